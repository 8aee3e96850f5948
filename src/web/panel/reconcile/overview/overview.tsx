import { Badge, Box, Button, Card, Group, Text } from "@mantine/core";
import { IconMessages } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link } from "react-router";
import type { Judgment } from "../../../../client/index.js";
import { elementsInOrder } from "../../../../model/index.js";
import { graphql, type ResultOf } from "../../../api/graphql.js";
import { formatAgreement, formatValue, pluralise } from "../../../../utils/index.js";
import { useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Page, Section } from "../../../common/page.js";
import type { Swap } from "../../../common/portfolio-words.js";
import { useDescribeSwap } from "../../../common/project-names.js";
import { Empty, Loaded } from "../../../common/states.js";
import { keyOfPair, useMatrices, type WordedMatrix } from "../../../matrix/index.js";
import { MatrixLink } from "../../matrix-link.js";
import classes from "../../panel.module.css";
import { Hint } from "../../parts.js";
import { type PairAgreement, HeatLegend, HeatThumbnail } from "../common/heat-map.js";
import { PortfolioSummary } from "../common/portfolio-summary.js";
import { RefusedEdits } from "../common/refused-edits.js";
import { isNothingAtStake, SortOrderNote, STAKES, type Stakes, stakesIn } from "./stakes.js";
import { MATRIX_STATUS, matrixStatus } from "../common/matrix-status.js";
import { type AgendaItem, Agenda } from "./agenda.js";

const DISPUTES = graphql(
  `
    subscription Disputes($caseId: ID!) {
      case(caseId: $caseId) {
        revision
        matrices {
          id
          ...MatrixStatusParts
          threads {
            resolved
          }
          panel {
            agreement
            pairs {
              answers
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
  [MATRIX_STATUS],
);

type LiveMatrix = ResultOf<typeof DISPUTES>["case"]["matrices"][number];

interface Row extends LiveMatrix {
  matrix: WordedMatrix;
  /** In each pair, `a` is the element that the panel's median prefers. */
  pairs: PairAgreement[];
  /** Undefined unless the matrix's stake is above 0. */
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

/** Highest stake first, then lowest agreement. A matrix with no agreement counts as 2, so that it sorts last. */
function byUrgency(one: Row, other: Row): number {
  const byStake = (other.atStake?.stake ?? 0) - (one.atStake?.stake ?? 0);
  return byStake || (one.panel?.agreement ?? 2) - (other.panel?.agreement ?? 2);
}

function agendaItemsOf({ matrix, pairs, agreed, atStake }: Row): AgendaItem[] {
  const settled = new Set(agreed.judgments.map(keyOfPair));
  return pairs.map((pair) => ({
    ...pair,
    matrix,
    matrixHasStake: atStake !== undefined,
    agreed: settled.has(keyOfPair(pair)),
  }));
}

export function ReconcileScreen(): ReactElement {
  const { caseId } = useOutline();
  const matrices = useMatrices();
  const subscription = useApiSubscription(DISPUTES, { caseId });
  const analysis = useApiSubscription(STAKES, { caseId });
  const stakes = subscription.data && stakesIn(analysis, subscription.data.case.revision);
  const rows = matrices
    .flatMap((matrix) => {
      const live = subscription.data?.case.matrices.find(({ id }) => id === matrix.id);
      return live ? [rowOf(live, matrix, stakes)] : [];
    })
    .sort(byUrgency);
  const describeSwap = useDescribeSwap(rows.some(({ atStake }) => atStake));
  const answered = rows.some(({ pairs }) => pairs.length > 0);

  return (
    <Page
      title="Reconcile"
      lead="Turn the panel’s answers into one agreed view. A matrix holds the answers on one of the experts’ topics."
    >
      <Card padding="md">
        <PortfolioSummary withCautions />
      </Card>
      <RefusedEdits />
      <Loaded result={subscription}>
        {() => (
          <div className={classes.split}>
            <Section title="Matrices">
              {answered && <SortOrderNote analysis={analysis} stakes={stakes} />}
              <ol className={classes.rows} aria-label="Matrices">
                {rows.map((row) => (
                  <MatrixRow key={row.id} row={row} stakes={stakes} describeSwap={describeSwap} />
                ))}
              </ol>
              {answered && <HeatLegend />}
            </Section>
            {answered ? <Agenda items={rows.flatMap(agendaItemsOf)} /> : <NoAnswers />}
          </div>
        )}
      </Loaded>
    </Page>
  );
}

/** The order of the elements in the heat map. It needs only the direction of each median, not its category. */
function panelOrderOf({ matrix, panel }: Row): string[] {
  const directions = (panel?.pairs ?? []).map(({ median }): Judgment => {
    return { ...median, difference: median.difference === "NO" ? "no" : "positive" };
  });
  return elementsInOrder(matrix, directions);
}

function describeRow({ id, panel, pairs, threads }: Row, stakes: Stakes | undefined): string {
  const disputes = pairs.filter(({ orderDisputed }) => orderDisputed).length;
  const discussions = threads.filter(({ resolved }) => !resolved).length;
  const unmeasured = pairs.length === 0 ? "No answers" : "Too few answers to compare";
  const details = [
    panel?.agreement == null ? unmeasured : `${formatAgreement(panel.agreement)} agreement`,
    disputes > 0 && `order disputed in ${pluralise(disputes, "pair")}`,
    discussions > 0 && pluralise(discussions, "open discussion"),
    pairs.length > 0 && isNothingAtStake(stakes, id) && "nothing at stake",
  ];
  return details.filter(Boolean).join(" · ");
}

function MatrixRow(props: { row: Row; stakes?: Stakes; describeSwap(swap: Swap): string }): ReactElement {
  const { row, stakes, describeSwap } = props;
  const { matrix, pairs, atStake } = row;
  const { label, color } = matrixStatus(row, matrix, pairs);
  return (
    <Group component="li" wrap="nowrap" align="flex-start">
      <HeatThumbnail order={panelOrderOf(row)} pairs={pairs} />
      <Box flex={1} miw={0}>
        <Group justify="space-between" gap="xs" style={{ rowGap: 2 }}>
          <MatrixLink matrix={matrix.id} size="md" fw={560} />
          <Badge color={color}>{label}</Badge>
        </Group>
        <Hint>{describeRow(row, stakes)}</Hint>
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
