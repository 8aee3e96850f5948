import { Alert, Button, Text } from "@mantine/core";
import { IconHistory } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { type CaseJudgment, roundCovers, judgmentKey, pairKey, latestRoundFor } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiMutation, useApiQuery } from "../../api/hooks.js";
import { useOnline, useOutline } from "../../api/session.js";
import { useAnswerSheet } from "../answer-sheet.js";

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

/** Anonymous answers enter a named round only if the expert says so. Without `matrix`, the offer is for them all. */
export function CarryOver({ judgments, matrix }: { judgments: CaseJudgment[]; matrix?: string }): ReactElement | null {
  const { caseId, rounds } = useOutline();
  const { round, preview } = useAnswerSheet();
  const earlier = rounds.slice(0, -1);
  const enabled =
    useOnline() && !preview && !round.anonymous && !round.closedAt && earlier.some(({ anonymous }) => anonymous);
  const last = useApiQuery(LAST_PAIRS, { caseId }, { enabled, refetchKey: round.number });
  const carry = useApiMutation(CARRY_OVER);
  const judged = new Set(judgments.map(judgmentKey));
  const waiting = (last.data?.case.matrices ?? [])
    .filter(({ id }) => (matrix ?? id) === id && roundCovers(round, id) && latestRoundFor(earlier, id)?.anonymous)
    .some(({ id, myLastAnswers }) => myLastAnswers.some((pair) => !judged.has(pairKey({ matrix: id, ...pair }))));
  if (!enabled || !waiting) return null;
  return (
    <Alert color="blue" icon={<IconHistory size={20} />} title="Start from your last answers?">
      <Text size="sm">
        You gave them anonymously, so they were not carried into this round. If you carry them over, they and their
        reasons appear under your name, and others could work out which anonymous answers were yours.
      </Text>
      <Button
        variant="default"
        size="xs"
        mt="xs"
        loading={carry.isPending}
        onClick={() => carry.mutate({ caseId, matrix })}
      >
        Carry over my answers
      </Button>
    </Alert>
  );
}
