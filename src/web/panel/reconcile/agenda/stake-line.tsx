import { Button, Group, Loader, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { describePoints, formatList, formatShareOfTotal, quoteName } from "../../../../utils/index.js";
import { useDescribeSwap } from "../../../common/project-names.js";
import { Hint } from "../../parts.js";
import type { Agenda, Topic } from "./use-agenda.js";

/** What turns on a topic, alone or together with others. Nothing, where no change was found. */
export function StakeLine({ topic, agenda }: { topic: Topic; agenda: Agenda }): ReactElement | null {
  const { stakes, isCurrent, topics } = agenda;
  const found = topic.joint ?? (topic.dispute?.stake ? topic.dispute : undefined);
  const describeSwap = useDescribeSwap(found !== undefined);
  if (found === undefined || stakes === undefined) return null;
  const others = topics.filter(({ id }) => id !== topic.id && topic.joint?.matrices.includes(id));
  const together = formatList(others.map(({ matrix }) => quoteName(matrix.name)));
  const name = stakes.portfolios.find(({ expert }) => expert !== null && expert === found.expert)?.name;
  const share = formatShareOfTotal(found.stake, stakes.recommended.value);
  return (
    <Text size="sm" c={isCurrent ? undefined : "dimmed"} style={{ overflowWrap: "anywhere" }}>
      <b>
        {describePoints(found.stake)} {!isCurrent && "was "}at stake
      </b>
      {share && ` (${share} of the portfolio’s value)`}
      {topic.joint && ` together with ${together}`}, by the {topic.joint ? "scales" : "scale"} of{" "}
      {name ?? "several experts"}. {describeSwap(found)}
    </Text>
  );
}

/** Says when the stakes are missing, out of date or incomplete. */
export function StakesNotice({ agenda }: { agenda: Agenda }): ReactElement | null {
  const { stakes, isCurrent, isRunning, problem, update } = agenda;
  if (isRunning) {
    return (
      <Group gap="xs" role="status" wrap="nowrap">
        <Loader size="xs" />
        <Hint>Working out what is at stake…</Hint>
      </Group>
    );
  }
  if (isCurrent) {
    if (stakes?.complete && stakes.proven) return null;
    return <Hint>Time ran out, so more may be at stake than is shown.</Hint>;
  }
  return (
    <Group gap="xs" wrap="nowrap" justify="space-between" role="status">
      <Hint>
        {problem
          ? `What is at stake cannot be worked out. ${problem}`
          : "The case or the answers have changed since the stakes were worked out."}
      </Hint>
      <Button variant="default" size="xs" flex="none" onClick={update}>
        Work out again
      </Button>
    </Group>
  );
}
