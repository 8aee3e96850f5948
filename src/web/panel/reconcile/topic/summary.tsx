import { Badge, Card, Divider, Group, SimpleGrid, Stack, Text, Title, UnstyledButton } from "@mantine/core";
import type { ReactElement } from "react";
import { elementsInOrder, NONE } from "../../../../model/index.js";
import { capitalise, byDispute, describeSplit, isDisputed, isOrderDisputed } from "../../../../utils/index.js";
import type { ApiResult } from "../../../api/hooks.js";
import { Bullets } from "../../../common/bullets.js";
import { Loaded } from "../../../common/states.js";
import { describePair, keyOfPair, pairIn, fromGraphql, WORDING } from "../../../matrix/index.js";
import { Hint, Note } from "../../parts.js";
import { StakeLine, StakesNotice } from "../agenda/stake-line.js";
import type { Agenda } from "../agenda/use-agenda.js";
import { DisputeMark } from "../common/heat-map.js";
import type { WorkspaceProps } from "../common/workspace.js";
import { Choices } from "./choices.js";
import { ScaleChart, scoreIn } from "./scale-chart.js";
import classes from "./topic.module.css";
import type { Scales } from "./use-scales.js";

const PAIRS_SHOWN = 3;
const NO_SCALES: Scales = { experts: [], average: [], camps: [], agreed: [] };

interface SummaryProps extends WorkspaceProps {
  result: ApiResult<Scales>;
  agenda: Agenda;
  onAgreed(): void;
}

/** What a meeting needs to settle a topic: where the experts stand, what turns on it, and the choices. */
export function Summary(props: SummaryProps): ReactElement {
  const { matrix, medians, status, superseded, proposals, result, agenda } = props;
  // The proposal can be accepted even while the experts' own scales are slow to come, or fail.
  const scales = result.data ?? NO_SCALES;
  const isOpen = status?.stage === "open";
  const proposal = (isOpen && proposals.data?.keepingAgreed) || proposals.data?.own;
  const topic = superseded ? undefined : agenda.topics.find(({ id }) => id === matrix.id);
  const isSafe = topic && agenda.isCurrent && agenda.stakes?.nothingAtStake.includes(matrix.id);
  const order = elementsInOrder(matrix, medians)
    .filter((id) => id !== NONE)
    .sort((one, other) => (scoreIn(scales.average, other) ?? 0) - (scoreIn(scales.average, one) ?? 0));
  const camps = scales.camps.map(({ experts }) => experts.length);
  const reversals = [
    ...(proposal?.warnings ?? []).map(({ message }) => `The proposal: ${message}`),
    ...scales.experts.flatMap(({ name, warnings }) => warnings.map((message) => `${name}: ${message}`)),
  ];
  return (
    <>
      <div className={classes.columns}>
        <Card component="section" aria-label="Where the experts stand" padding="md">
          <Stack gap="xs">
            <Group gap="xs" justify="space-between">
              <Title order={2}>Where the experts stand</Title>
              {camps.length > 0 && (
                <Badge
                  color="blue"
                  size="lg"
                >{`The panel splits into ${camps.length} camps, ${camps.join("–")}`}</Badge>
              )}
            </Group>
            <Hint>{WORDING[matrix.kind].reading}</Hint>
            <Loaded result={result}>
              {() => (
                <ScaleChart
                  matrix={matrix}
                  order={order}
                  scales={scales}
                  proposed={proposal?.anchoredScale ?? []}
                  agreed={isOpen ? undefined : scales.agreed}
                />
              )}
            </Loaded>
          </Stack>
        </Card>
        <Card component="section" aria-label="What turns on it" padding="md">
          <Stack gap="xs">
            <Title order={2}>What turns on it</Title>
            {topic && <StakeLine topic={topic} agenda={agenda} />}
            {isSafe && (
              <Text size="sm">
                <b>Nothing at stake.</b> No expert’s own scale here would change the portfolio.
              </Text>
            )}
            {topic && <StakesNotice agenda={agenda} />}
            {topic && <Divider />}
            <Choices {...props} scales={scales} dispute={agenda.isCurrent ? topic?.dispute : undefined} />
          </Stack>
        </Card>
      </div>
      {reversals.length > 0 && (
        <Note color="yellow" title="Answers that reverse an order">
          <Bullets items={reversals} />
        </Note>
      )}
      <DisputedPairs {...props} />
    </>
  );
}

function DisputedPairs({ matrix, pairs, agreed, onSelect }: WorkspaceProps): ReactElement | null {
  const settled = new Set(agreed.map((judgment) => keyOfPair(pairIn(judgment))));
  const worst = pairs
    .filter((pair) => isDisputed(pair) && !settled.has(keyOfPair(pair)))
    .sort(byDispute)
    .slice(0, PAIRS_SHOWN);
  if (worst.length === 0) return null;
  return (
    <SimpleGrid
      component="section"
      aria-label="Pairs to discuss"
      cols={{ base: 1, sm: PAIRS_SHOWN }}
      spacing="md"
      verticalSpacing="xs"
    >
      {worst.map((split) => {
        const pair = pairIn(fromGraphql(split.median));
        return (
          <UnstyledButton key={keyOfPair(pair)} className={classes.pair} onClick={() => onSelect(pair)}>
            <Text span display="block" size="sm" fw={560}>
              {describePair(matrix, pair)}
            </Text>
            <Text span display="block" size="sm" c="dimmed">
              {isOrderDisputed(split) && <DisputeMark />} {capitalise(describeSplit(split))}
              {split.hasReasons ? " · See the reasons" : " · See the votes"}
            </Text>
          </UnstyledButton>
        );
      })}
    </SimpleGrid>
  );
}
