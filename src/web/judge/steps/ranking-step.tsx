import { Button, Group, Text, Title } from "@mantine/core";
import { IconArrowsSort, IconPlayerSkipForward, IconRestore } from "@tabler/icons-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { orderIn, rankingEdit } from "../../../model/index.js";
import { onSingleClick } from "../../common/single-click.js";
import { Ranking, Tool, type WordedMatrix } from "../../matrix/index.js";
import type { Topic } from "../interview/agenda.js";
import type { Interview } from "../interview/use-interview.js";
import { StepFrame } from "../layout/layout.js";
import { FOCUSED } from "./focus.js";
import { TapRanking } from "./tap-ranking.js";
import { useReversalCheck } from "./use-reversal-check.js";

interface RankingStepProps {
  interview: Interview;
  topic: Topic;
  /** An order to start from. */
  ranks?: string[][];
  /** Given when an order is changed out of turn. */
  onDone?(): void;
}

function wordRanking({ kind, lessIsBetter }: WordedMatrix): [question: string, hint: string] {
  if (kind === "levels") return ["Which of these results is best?", "The best comes first."];
  if (kind === "weights")
    return ["Which improvement would you choose first?", "Imagine that a project could have only one."];
  return [`Which would you most want to ${lessIsBetter ? "avoid" : "gain"}?`, "Imagine the same amount of each."];
}

export function RankingStep({ interview, topic, ranks: initial, onDone }: RankingStepProps): ReactElement {
  const { matrix, judgments } = topic;
  const given = orderIn(matrix, judgments).ranks;
  // The case lists levels best first. Its order of types and criteria means nothing, and must not pass for an answer.
  const [draft, setDraft] = useState(initial ?? (matrix.kind === "levels" || onDone ? given : []));
  const [dragging, setDragging] = useState(onDone !== undefined);
  const [check, reversalDialog] = useReversalCheck(topic);
  // The moderator may add or remove an element meanwhile.
  const elements = given.flat();
  const placed = draft.map((rank) => rank.filter((id) => elements.includes(id))).filter((rank) => rank.length > 0);
  const unplaced = elements.filter((id) => !placed.flat().includes(id));
  const ranks = [...placed, ...unplaced.map((id) => [id])];
  const complete = dragging || unplaced.length === 0;

  const confirmButton = useRef<HTMLButtonElement>(null);
  const wasComplete = useRef(complete);
  useEffect(() => {
    if (complete && !wasComplete.current && !dragging) confirmButton.current?.focus();
    wasComplete.current = complete;
  }, [complete, dragging]);
  const confirm = (): void =>
    check(rankingEdit(matrix, ranks, judgments).set ?? [], () => {
      interview.rank(topic, ranks);
      onDone?.();
    });
  const startAgain = (): void => {
    setDraft([]);
    setDragging(false);
  };

  const [question, hint] = wordRanking(matrix);
  const how = dragging
    ? "Drag them, or use the arrows. The equals sign makes a tie."
    : complete
      ? "Confirm the order if it is yours."
      : "Tap them in order.";
  return (
    <StepFrame>
      <div>
        <Title order={2} fz={{ base: "1.125rem", sm: "1.5rem" }} lh={1.25} {...FOCUSED}>
          {question}
        </Title>
        <Text size="sm" c="dimmed" lh={1.3} mt={2} mih={{ base: "2.6em", sm: 0 }}>
          {hint} {how}
          {judgments.length > 0 && " Answers that go against the new order are replaced."}
        </Text>
      </div>
      {dragging ? (
        <Ranking matrix={matrix} ranks={ranks} onChange={setDraft} />
      ) : (
        <TapRanking {...{ matrix, unplaced }} ranks={placed} onChange={setDraft} />
      )}
      <Button
        ref={confirmButton}
        size="md"
        flex="none"
        disabled={!complete || matrix.stale}
        onClick={onSingleClick(confirm)}
      >
        Confirm this order
      </Button>
      <Group gap={0} justify="space-between">
        <Tool icon={IconRestore} label="Start again" onClick={startAgain} />
        {!dragging && <Tool icon={IconArrowsSort} label="Move or tie" onClick={() => setDragging(true)} />}
        {!onDone && (
          <Tool
            icon={IconPlayerSkipForward}
            label="Skip topic"
            onClick={onSingleClick(() => interview.skipTopic(topic))}
          />
        )}
      </Group>
      {reversalDialog}
    </StepFrame>
  );
}
