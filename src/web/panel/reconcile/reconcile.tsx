import { Badge, Box, Button, Card, Group, Text } from "@mantine/core";
import { IconMessages } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link } from "react-router";
import type { Judgment } from "../../../client/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatAgreement, formatValue, pluralise } from "../../../utils/index.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Page, Section } from "../../common/page.js";
import type { Swap } from "../../common/portfolio-words.js";
import { useSwapWords } from "../../common/project-names.js";
import { Empty, Loaded } from "../../common/states.js";
import { elementsInOrder, keyOfPair, useMatrices, type WordedMatrix } from "../../matrix/index.js";
import { MatrixLink } from "../matrix-link.js";
import classes from "../panel.module.css";
import { Hint } from "../parts.js";
import { type Dispute, HeatKey, HeatThumbnail } from "./heat.js";
import { PortfolioWorth } from "./portfolio-worth.js";
import { RefusedEdits } from "./refused-edits.js";
import { isNothingAtStake, Ordering, STAKES, type Stakes, stakesIn } from "./stakes.js";
import { STANDING, standingOf } from "./standing.js";
import { type Topic, WorstPairs } from "./worst-pairs.js";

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
              agreement
              orderDisputed
              median {
                more
                less
                difference
              }
            }
          }
        }
      }
    }
  `,
  [STANDING],
);

type LiveMatrix = ResultOf<typeof DISPUTES>["case"]["matrices"][number];

interface Row extends LiveMatrix {
  matrix: WordedMatrix;
  /** With the element that the panel puts ahead as `a`. */
  pairs: Dispute[];
  /** Left out unless something is at stake. */
  atStake?: Stakes["matrices"][number];
}

function rowOf(live: LiveMatrix, matrix: WordedMatrix, stakes: Stakes | undefined): Row {
  const pairs = (live.panel?.pairs ?? []).map(({ median, ...dispute }) => ({
    ...dispute,
    a: median.more,
    b: median.less,
  }));
  const atStake = stakes?.matrices.find((each) => each.matrix === matrix.id && each.stake > 0);
  return { ...live, matrix, pairs, atStake };
}

/** The highest stake first, then the lowest agreement, and last those that have none to measure. */
function byUrgency(one: Row, other: Row): number {
  const byStake = (other.atStake?.stake ?? 0) - (one.atStake?.stake ?? 0);
  return byStake || (one.panel?.agreement ?? 2) - (other.panel?.agreement ?? 2);
}

function topicsOf({ matrix, pairs, agreed, atStake }: Row): Topic[] {
  const settled = new Set(agreed.judgments.map(keyOfPair));
  return pairs.map((pair) => ({
    ...pair,
    matrix,
    matters: atStake !== undefined,
    agreed: settled.has(keyOfPair(pair)),
  }));
}

export function Reconcile(): ReactElement {
  const { caseId } = useOutline();
  const matrices = useMatrices();
  const answer = useApiSubscription(DISPUTES, { caseId });
  const analysis = useApiSubscription(STAKES, { caseId });
  const stakes = answer.data && stakesIn(analysis, answer.data.case.revision);
  const rows = matrices
    .flatMap((matrix) => {
      const live = answer.data?.case.matrices.find(({ id }) => id === matrix.id);
      return live ? [rowOf(live, matrix, stakes)] : [];
    })
    .sort(byUrgency);
  const describeSwap = useSwapWords(rows.some(({ atStake }) => atStake));
  const answered = rows.some(({ pairs }) => pairs.length > 0);

  return (
    <Page
      title="Reconcile"
      lead="Turn the panel’s answers into one agreed view. A matrix holds the answers on one of the experts’ topics."
    >
      <Card padding="md">
        <PortfolioWorth withCautions />
      </Card>
      <RefusedEdits />
      <Loaded answer={answer}>
        {() => (
          <div className={classes.split}>
            <Section title="Matrices">
              {answered && <Ordering analysis={analysis} stakes={stakes} />}
              <ol className={classes.rows} aria-label="Matrices">
                {rows.map((row) => (
                  <MatrixRow key={row.id} row={row} stakes={stakes} describeSwap={describeSwap} />
                ))}
              </ol>
              {answered && <HeatKey />}
            </Section>
            {answered ? <WorstPairs topics={rows.flatMap(topicsOf)} /> : <NoAnswers />}
          </div>
        )}
      </Loaded>
    </Page>
  );
}

/** The order of the heat map, which needs only the direction of each median. */
function panelOrderOf({ matrix, panel }: Row): string[] {
  const directions = (panel?.pairs ?? []).map(({ median }): Judgment => {
    return { ...median, difference: median.difference === "NO" ? "no" : "positive" };
  });
  return elementsInOrder(matrix, directions);
}

function factsOf({ id, panel, pairs, threads }: Row, stakes: Stakes | undefined): string {
  const disputes = pairs.filter(({ orderDisputed }) => orderDisputed).length;
  const discussions = threads.filter(({ resolved }) => !resolved).length;
  const unmeasured = pairs.length === 0 ? "No answers" : "Too few answers to compare";
  const facts = [
    panel?.agreement == null ? unmeasured : `${formatAgreement(panel.agreement)} agreement`,
    disputes > 0 && `order disputed in ${pluralise(disputes, "pair")}`,
    discussions > 0 && pluralise(discussions, "open discussion"),
    pairs.length > 0 && isNothingAtStake(stakes, id) && "nothing at stake",
  ];
  return facts.filter(Boolean).join(" · ");
}

function MatrixRow(props: { row: Row; stakes?: Stakes; describeSwap(swap: Swap): string }): ReactElement {
  const { row, stakes, describeSwap } = props;
  const { matrix, pairs, atStake } = row;
  const { label, color } = standingOf(row, matrix, pairs);
  return (
    <Group component="li" wrap="nowrap" align="flex-start">
      <HeatThumbnail order={panelOrderOf(row)} pairs={pairs} />
      <Box flex={1} miw={0}>
        <Group justify="space-between" gap="xs" style={{ rowGap: 2 }}>
          <MatrixLink matrix={matrix.id} size="md" fw={560} />
          <Badge color={color}>{label}</Badge>
        </Group>
        <Hint>{factsOf(row, stakes)}</Hint>
        {stakes && atStake && (
          <Text size="sm" mt={2} c={stakes.outdated ? "dimmed" : undefined}>
            <b>
              {formatValue(atStake.stake)} {stakes.outdated && "was "}at stake
            </b>{" "}
            with the scale of {stakes.portfolios.find(({ expert }) => expert === atStake.expert)?.name ?? "one expert"}.{" "}
            {describeSwap(atStake)}
          </Text>
        )}
      </Box>
    </Group>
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
