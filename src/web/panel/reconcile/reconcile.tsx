import { Badge, Box, Button, Card, Group, Text } from "@mantine/core";
import { IconMessages } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { counted, formatAgreement } from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { useLive } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Page, Section } from "../../common/page.js";
import { useSwapWords } from "../../common/project-names.js";
import { Empty, Loaded } from "../../common/states.js";
import { formatValue, type Swap } from "../../common/portfolio-words.js";
import {
  describePair,
  elementsInOrder,
  fromGraphql,
  JUDGMENT,
  useMatrices,
  type WordedMatrix,
} from "../../matrix/index.js";
import classes from "../panel.module.css";
import { Hint, MatrixLink } from "../parts.js";
import { byDispute, describeDispute, DisputeMark, HeatKey, HeatThumbnail, isDisputed } from "./heat.js";
import { addressOf } from "./pair-address.js";
import { PortfolioWorth } from "./portfolio-worth.js";
import { Ordering, STAKES, type Stakes, stakesIn } from "./stakes.js";
import { STANDING, standingOf } from "./standing.js";

const DISPUTES = graphql(
  `
    subscription Disputes($caseId: ID!) {
      case(caseId: $caseId) {
        revision
        matrices {
          id
          ...StandingParts
          threads {
            resolved
          }
          panel {
            agreement
            pairs {
              a
              b
              agreement
              orderDisputed
              median {
                ...JudgmentParts
              }
            }
          }
        }
      }
    }
  `,
  [STANDING, JUDGMENT],
);

const WORST_PAIRS = 8;

type Row = ResultOf<typeof DISPUTES>["case"]["matrices"][number] & {
  matrix: WordedMatrix;
  atStake?: Stakes["matrices"][number];
};

const stakeOf = ({ atStake }: Row): number => atStake?.stake ?? 0;
const agreementOf = ({ panel }: Row): number => panel?.agreement ?? 2;

export function Reconcile(): ReactElement {
  const { caseId } = useOutline();
  const matrices = useMatrices();
  const answer = useLive(DISPUTES, { caseId });
  const analysis = useLive(STAKES, { caseId });
  const stakes = stakesIn(analysis);
  const rows = (answer.data?.case.matrices ?? [])
    .flatMap((row): Row[] => {
      const matrix = matrices.find(({ id }) => id === row.id);
      return matrix ? [{ ...row, matrix, atStake: stakes?.matrices.find((each) => each.matrix === row.id) }] : [];
    })
    .sort((one, other) => stakeOf(other) - stakeOf(one) || agreementOf(one) - agreementOf(other));
  const describeSwap = useSwapWords(rows.some((row) => stakeOf(row) > 0));
  const answered = rows.some(({ panel }) => panel?.pairs.length);

  return (
    <Page
      title="Reconcile"
      lead="Turn the panel’s answers into one agreed view. A matrix holds the answers on one of the experts’ topics."
    >
      <Card padding="md">
        <PortfolioWorth withCautions />
      </Card>
      <Loaded answer={answer}>
        {({ case: { revision } }) => (
          <div className={classes.split}>
            <Section title="Matrices">
              {answered && <Ordering analysis={analysis} revision={revision} />}
              <ol className={classes.rows} aria-label="Matrices">
                {rows.map((row) => (
                  <MatrixRow key={row.id} row={row} stakes={stakes} describeSwap={describeSwap} />
                ))}
              </ol>
              {answered && <HeatKey />}
            </Section>
            {answered ? <WorstPairs rows={rows} /> : <NoAnswers />}
          </div>
        )}
      </Loaded>
    </Page>
  );
}

function MatrixRow(props: { row: Row; stakes?: Stakes; describeSwap(swap: Swap): string }): ReactElement {
  const { row, stakes, describeSwap } = props;
  const { matrix, panel, threads, atStake } = row;
  const pairs = panel?.pairs ?? [];
  const { label, color } = standingOf(row, matrix);
  const disputes = pairs.filter(({ orderDisputed }) => orderDisputed).length;
  const discussions = threads.filter(({ resolved }) => !resolved).length;
  const order = elementsInOrder(
    matrix,
    pairs.map(({ median }) => fromGraphql(median)),
  );
  const facts = [
    pairs.length === 0
      ? "No answers"
      : panel?.agreement == null
        ? "Too few answers to compare"
        : `${formatAgreement(panel.agreement)} agreement`,
    disputes > 0 && `order disputed in ${counted(disputes, "pair")}`,
    discussions > 0 && counted(discussions, "open discussion"),
    stakes?.complete && stakes.proven && pairs.length > 0 && stakeOf(row) === 0 && "nothing at stake",
  ];
  return (
    <Group component="li" wrap="nowrap" align="flex-start">
      <HeatThumbnail order={order} pairs={pairs} />
      <Box flex={1} miw={0}>
        <Group justify="space-between" gap="xs" style={{ rowGap: 2 }}>
          <MatrixLink matrix={matrix.id} size="md" fw={560} />
          <Badge color={color}>{label}</Badge>
        </Group>
        <Hint>{facts.filter(Boolean).join(" · ")}</Hint>
        {atStake && atStake.stake > 0 && (
          <Text size="sm" mt={2}>
            <b>{formatValue(atStake.stake)} at stake</b> with the scale of{" "}
            {stakes?.portfolios.find(({ expert }) => expert === atStake.expert)?.name ?? "one expert"}.{" "}
            {describeSwap(atStake)}
          </Text>
        )}
      </Box>
    </Group>
  );
}

function WorstPairs({ rows }: { rows: Row[] }): ReactElement {
  const worst = rows
    .flatMap((row) => (row.panel?.pairs ?? []).map((pair) => ({ pair, matrix: row.matrix, matters: stakeOf(row) > 0 })))
    .filter(({ pair }) => isDisputed(pair))
    .sort((one, other) => Number(other.matters) - Number(one.matters) || byDispute(one.pair, other.pair))
    .slice(0, WORST_PAIRS);
  const lead = worst[0]?.matters ? "The most disputed, where something is at stake." : "The most disputed.";
  return (
    <Section title="Pairs to discuss" lead={worst.length > 0 ? lead : "So far, no two experts differ on any pair."}>
      {worst.length > 0 && (
        <ol className={classes.rows}>
          {worst.map(({ pair, matrix }) => (
            <li key={matrix.id + addressOf(pair)}>
              <MatrixLink matrix={matrix.id} search={{ pair: addressOf(pair) }} fw={560}>
                {describePair(matrix, pair)}
              </MatrixLink>
              <Hint>{matrix.name}</Hint>
              <Text size="sm">
                {pair.orderDisputed && <DisputeMark />} {describeDispute(pair)}
              </Text>
            </li>
          ))}
        </ol>
      )}
    </Section>
  );
}

function NoAnswers(): ReactElement {
  const rounds = (
    <Button variant="default" component={Link} to={`/cases/${useOutline().caseId}/rounds`}>
      See the round
    </Button>
  );
  return (
    <Card>
      <Empty icon={IconMessages} title="No answers to reconcile yet" action={rounds}>
        They appear here as the experts give them. You can also open a matrix and fill it in yourself.
      </Empty>
    </Card>
  );
}
