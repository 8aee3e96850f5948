import { Alert, Button, Text } from "@mantine/core";
import { IconHistory } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { type CaseJudgment, roundCovers, judgmentKey, pairKey, latestRoundFor } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiMutation, useApiQuery } from "../../api/hooks.js";
import { useOnline, useOutline } from "../../api/session.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { RatingCell } from "../ratings/rating-agenda.js";

const LAST_PAIRS = graphql(`
  query MyLastPairs($caseId: ID!) {
    case(caseId: $caseId) {
      matrices {
        id
        myLastAnswers {
          a: more
          b: less
        }
      }
    }
  }
`);

const CARRY_OVER = graphql(`
  mutation CarryOverAnswers($caseId: ID!, $matrix: ID) {
    carryOverAnswers(caseId: $caseId, matrix: $matrix) {
      revision
    }
  }
`);

interface CarryOverProps {
  judgments: CaseJudgment[];
  /** Without one, the offer is for every matrix. */
  matrix?: string;
  /** The ratings that it is for. */
  cells?: RatingCell[];
}

/** Anonymous answers enter a named round only if the expert says so. */
export function CarryOver({ judgments, matrix, cells = [] }: CarryOverProps): ReactElement | null {
  const { caseId, rounds } = useOutline();
  const { round, preview, rate } = useAnswerSheet();
  const earlier = rounds.slice(0, -1);
  const enabled =
    useOnline() && !preview && !round.anonymous && !round.closedAt && earlier.some(({ anonymous }) => anonymous);
  const last = useApiQuery(LAST_PAIRS, { caseId }, { enabled, refetchKey: round.number });
  const carry = useApiMutation(CARRY_OVER);
  const judged = new Set(judgments.map(judgmentKey));
  const waiting = (last.data?.case.matrices ?? [])
    .filter(({ id }) => (matrix ?? id) === id && roundCovers(round, id) && latestRoundFor(earlier, id)?.anonymous)
    .some(({ id, myLastAnswers }) => myLastAnswers.some((pair) => !judged.has(pairKey({ matrix: id, ...pair }))));
  const ratings = cells.flatMap(({ rating, last, panel }) =>
    !rating && last && rounds[(panel?.round ?? earlier.length) - 1]?.anonymous ? last : [],
  );
  if (!enabled || !(waiting || ratings.length > 0)) return null;
  const carryAll = (): void => {
    if (waiting) carry.mutate({ caseId, matrix });
    if (ratings.length > 0) rate({ set: ratings });
  };
  return (
    <Alert color="blue" icon={<IconHistory size={20} />} title="Start from your last answers?">
      <Text size="sm">
        You gave them anonymously, so they were not carried into this round. If you carry them over, they and their
        reasons appear under your name, and others could work out which anonymous answers were yours.
      </Text>
      <Button variant="default" size="xs" mt="xs" loading={carry.isPending} onClick={carryAll}>
        Carry over my answers
      </Button>
    </Alert>
  );
}
