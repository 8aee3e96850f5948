import { Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Judgment } from "../../../model/index.js";
import { useOnline, useOutline } from "../../api/session.js";
import {
  type CellExtra,
  ContradictionCard,
  type ElementPair,
  keyOfPair,
  MatrixGrid,
  type RepairPreview,
  Repairs,
  type RepairsProps,
} from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Topic } from "../interview/agenda.js";
import { explainContradiction } from "../interview/checks.js";
import { leftOutIn } from "../interview/pending-pairs.js";
import type { Interview } from "../interview/use-interview.js";

interface TopicProps {
  interview: Interview;
  topic: Topic;
}

/** Every answer in a matrix, below any contradiction among them. */
export function WholeMatrix({
  interview,
  topic,
  onSelect,
}: TopicProps & { onSelect(pair: ElementPair): void }): ReactElement {
  const { matrix, judgments, contradiction, disputed } = topic;
  const { round } = useAnswerSheet();
  // A repair holds only for the judgments that it was found for.
  const [previewed, setPreviewed] = useState<{ repair?: RepairPreview; about: readonly Judgment[] }>();
  const preview = previewed?.about === judgments ? previewed.repair : undefined;
  const closed = round.closedAt !== undefined;
  const leftOut = leftOutIn(round, matrix);
  const differed = new Set(disputed.map(keyOfPair));
  const extra = (pair: ElementPair): CellExtra | undefined => {
    const key = keyOfPair(pair);
    const label = leftOut.has(key) ? "panel agrees" : differed.has(key) ? "disputed" : undefined;
    const content = (
      <Text span fz={11} c="gray.7" fs="italic">
        {label}
      </Text>
    );
    return label && { label, content };
  };
  return (
    <Stack>
      {contradiction && !closed && (
        <ContradictionCard
          {...{ matrix, onSelect }}
          conflict={contradiction}
          explanation={explainContradiction(topic, contradiction)}
        >
          <OwnRepairs
            {...{ interview, topic, preview }}
            onPreview={(repair) => setPreviewed({ repair, about: judgments })}
          />
        </ContradictionCard>
      )}
      <Text size="sm" c="dimmed">
        {closed
          ? "Choose a cell to see what the panel said."
          : "Choose a cell to answer it. You need not fill them all."}
      </Text>
      <MatrixGrid {...{ matrix, judgments, onSelect, extra }} conflict={contradiction} preview={preview?.changes} />
    </Stack>
  );
}

/** Repairs that change several answers at once. They need a solver, and so the server and a stored sheet. */
export function OwnRepairs({
  interview,
  topic,
  ...previewing
}: TopicProps & Pick<RepairsProps, "preview" | "onPreview">): ReactElement {
  const { round, preview } = useAnswerSheet();
  const sheet = { kind: "expert", round: round.number, expert: useOutline().you.id } as const;
  if (!useOnline() || preview) {
    return (
      <Text size="sm" c="dimmed">
        Change or withdraw one of these answers. More than one may need to change.
      </Text>
    );
  }
  const { matrix, judgments } = topic;
  return (
    <Repairs {...{ matrix, judgments, sheet, ...previewing }} onApply={(changes) => interview.repair(topic, changes)} />
  );
}
