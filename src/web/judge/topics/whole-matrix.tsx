import { Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { Section } from "../../common/page.js";
import {
  type CellExtra,
  ConflictPanel,
  type ElementPair,
  keyOfPair,
  MatrixGrid,
  type RepairPreview,
} from "../../matrix/index.js";
import { leftOutIn } from "../interview/pending-pairs.js";
import type { Interview } from "../interview/use-interview.js";
import { useRound } from "../round/use-round.js";

/** Every answer in a matrix, below any conflict among them. */
export function WholeMatrix({
  interview,
  onSelect,
}: {
  interview: Interview;
  onSelect(pair: ElementPair): void;
}): ReactElement {
  const { matrix, judgments, verdict, disputed } = interview;
  const round = useRound();
  const [preview, setPreview] = useState<RepairPreview>();
  const closed = round.closedAt !== undefined;
  const leftOut = leftOutIn(round, matrix);
  const differed = new Set(closed ? [] : disputed.map(keyOfPair));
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
      {verdict?.consistent === false && !closed && (
        <ConflictPanel
          {...{ matrix, judgments, verdict, preview, onSelect }}
          onPreview={setPreview}
          onApply={interview.repair}
        />
      )}
      <Section
        title="All your answers"
        lead={
          closed
            ? "Choose a cell to see what the panel said."
            : "Choose a cell to answer it. You need not fill them all."
        }
      >
        <MatrixGrid
          {...{ matrix, judgments, onSelect, extra }}
          conflict={verdict?.conflict}
          preview={preview?.revision === verdict?.revision ? preview?.changes : undefined}
        />
      </Section>
    </Stack>
  );
}
