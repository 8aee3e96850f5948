import { Button, Stack, Text } from "@mantine/core";
import { type ReactElement, type ReactNode, useState } from "react";
import type { CaseJudgment } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOnline, useOutline, useSaved, useSession } from "../../api/session.js";
import { Failure } from "../../common/states.js";
import { AnswerPicker, type ElementPair, fromGraphql, JUDGMENT, judgmentOn } from "../../matrix/index.js";
import { signatureOn } from "../interview/pending-pairs.js";
import type { Interview } from "../interview/use-interview.js";
import { useRound } from "../round/use-round.js";

const CONSISTENT = graphql(
  `
    query ConsistentAnswers($caseId: ID!, $id: ID!, $round: Int!, $a: ID!, $b: ID!) {
      case(caseId: $caseId) {
        matrix(id: $id) {
          mine(round: $round) {
            consistentAnswers(a: $a, b: $b) {
              ...JudgmentParts
            }
          }
        }
      }
    }
  `,
  [JUDGMENT],
);

interface QuestionProps {
  interview: Interview;
  pair: ElementPair;
  onAnswer(judgment: CaseJudgment): void;
  actions?: ReactNode;
  children?: ReactNode;
}

/** One question. Which answers fit is shown only on request, so that it does not lead the expert. */
export function Question({ interview, pair, onAnswer, actions, children }: QuestionProps): ReactElement {
  const { matrix, judgments } = interview;
  const [wanted, setWanted] = useState(false);
  const session = useSession();
  const online = useOnline();
  const round = useRound().number;
  const variables = { caseId: useOutline().caseId, id: matrix.id, round, a: pair.a, b: pair.b };
  const answer = useApiQuery(CONSISTENT, variables, { enabled: useSaved() && wanted, refetchKey: judgments });
  const fitting = wanted && !answer.stale ? answer.data?.case.matrix.mine?.consistentAnswers : undefined;
  const current = judgmentOn(judgments, pair);
  // The closed round refuses it, which keeps it for the expert to send in the next round or to discard.
  const onInterrupted = (judgment: CaseJudgment): void => {
    if (session.outline.rounds[round - 1]?.closedAt === undefined) return;
    session
      .mySheet(round)
      .judge(judgment)
      .catch(() => {});
  };
  return (
    <Stack gap="xs">
      <AnswerPicker
        // The sheet may arrive, or change on another device, while the question is on screen.
        key={signatureOn(judgments, pair)}
        {...{ matrix, pair, current, onAnswer, onInterrupted, actions, children }}
        consistent={fitting?.map(fromGraphql)}
        autoFocus
        help={
          <Button
            variant="subtle"
            size="compact-sm"
            aria-pressed={wanted}
            disabled={!online}
            onClick={() => setWanted(!wanted)}
          >
            Which answers fit?
          </Button>
        }
      />
      {wanted && answer.error && <Failure error={answer.error} retry={answer.retry} />}
      {wanted && !answer.error && (
        <Text size="sm" c="dimmed" role="status">
          {fitting === undefined
            ? "Checking against your other answers…"
            : fitting.length === 0
              ? "None fits, because your other answers conflict among themselves."
              : "An answer fits if it agrees with your other answers. You may still give any."}
        </Text>
      )}
    </Stack>
  );
}
