import { Box, Group, Progress, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { isGraded, type Judgment, ranksOf, sameAnswer } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { capitalise, groupBy, pluralise } from "../../../utils/index.js";
import { type ApiResult, useApiQuery } from "../../api/hooks.js";
import { useOfflineCopy } from "../../api/offline-copy.js";
import { useOnline, useOutline } from "../../api/session.js";
import {
  describeAnswer,
  describeJudgment,
  type ElementPair,
  fromGraphql,
  JUDGMENT,
  judgmentOn,
  keyOfPair,
  nameOf,
  type WordedMatrix,
} from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { PreviousRound, PreviousRoundPair } from "../interview/pending-pairs.js";
import { useExpertKey } from "./use-round.js";

const LAST_ROUND = graphql(
  `
    query LastRound($caseId: ID!, $id: ID!) {
      case(caseId: $caseId) {
        matrix(id: $id) {
          myLastAnswers {
            ...JudgmentParts
          }
          lastClosedPanel {
            round
            pairs {
              a
              b
              agreement
              orderDisputed
              votes {
                voice {
                  name
                  isYou
                }
                judgment {
                  ...JudgmentParts
                }
              }
            }
          }
        }
      }
    }
  `,
  [JUDGMENT],
);

interface Vote {
  name: string;
  isYou: boolean;
  judgment: Judgment;
}

export interface LastRound extends PreviousRound {
  round: number;
  pairs: (PreviousRoundPair & { votes: Vote[] })[];
}

/** The last closed round over a matrix. Its data is null when there is none, and in a preview. */
export function useLastRound(matrix: string): ApiResult<LastRound | null> {
  const { caseId, rounds } = useOutline();
  const closed = useAnswerSheet().preview ? 0 : rounds.filter(({ closedAt }) => closedAt !== undefined).length;
  const fetched = useApiQuery(
    LAST_ROUND,
    { caseId, id: matrix },
    { enabled: useOnline() && closed > 0, refetchKey: closed },
  );
  const answer = useOfflineCopy(useExpertKey(`votes:${matrix}`), closed, fetched);
  if (closed === 0 || answer.data === undefined) return { ...answer, data: closed === 0 ? null : undefined };
  const { myLastAnswers, lastClosedPanel } = answer.data.case.matrix;
  const data = lastClosedPanel && {
    round: lastClosedPanel.round,
    mine: myLastAnswers.map(fromGraphql),
    pairs: lastClosedPanel.pairs.map((pair) => ({
      ...pair,
      votes: pair.votes.map(({ voice, judgment }) => ({ ...voice, judgment: fromGraphql(judgment) })),
    })),
  };
  return { ...answer, data };
}

/** Fetches a topic's votes ahead of its questions, so that they are there at once, and offline. */
export function PrefetchLastRound({ matrix }: { matrix: string }): null {
  useLastRound(matrix);
  return null;
}

export function votesOn(past: LastRound, pair: ElementPair): Vote[] {
  return past.pairs.find((other) => keyOfPair(other) === keyOfPair(pair))?.votes ?? [];
}

/** A hesitant vote counts for each category in its range. One that gives only the order counts for none. */
export function countVotes(votes: Vote[], answer: Judgment): number {
  const [rank] = ranksOf(answer.difference);
  return votes.filter(({ judgment }) => {
    const [lo, hi] = ranksOf(judgment.difference);
    return isGraded(judgment) && lo <= rank && rank <= hi && (rank === 0 || judgment.more === answer.more);
  }).length;
}

interface PanelAnswersProps {
  matrix: WordedMatrix;
  pair: ElementPair;
  past: LastRound;
}

/** The expert's last answer on a pair, beside how the panel's answers fell and the reasons given. */
export function PanelAnswers({ matrix, pair, past }: PanelAnswersProps): ReactElement {
  const votes = votesOn(past, pair);
  const mine = votes.find(({ isYou }) => isYou)?.judgment ?? judgmentOn(past.mine, pair);
  const signed = ({ more, difference }: Judgment): number =>
    (more === pair.a ? 1 : -1) * ranksOf(difference).reduce((lo, hi) => lo + hi);
  const answers = votes.map(({ judgment }) => judgment).sort((one, other) => signed(other) - signed(one));
  const sides = groupBy(answers, ({ more, difference }) =>
    difference === "no" ? "Neither is ahead" : `${nameOf(matrix, more)} is ahead`,
  );
  return (
    <Stack gap="sm" style={{ overflowWrap: "anywhere" }}>
      <div>
        <Text size="xs" c="dimmed">
          Your last answer
        </Text>
        <Text size="sm" fw={560}>
          {mine === undefined ? "You gave none." : describeJudgment(matrix, mine)}
        </Text>
      </div>
      {votes.length === 0 && <Text size="sm">Nobody answered this question.</Text>}
      {[...sides].map(([side, judgments]) => (
        <Stack key={side} gap={4}>
          <Text size="xs" c="dimmed">
            {side}
          </Text>
          {[...groupBy(judgments, describeAnswer)].map(([words, alike]) => (
            <Group key={words} gap="xs" wrap="nowrap">
              <Text size="sm" w="48%" flex="none">
                {capitalise(words)}
                {mine !== undefined && alike.some((other) => sameAnswer(other, mine)) && <b> (you)</b>}
              </Text>
              <Progress value={(100 * alike.length) / votes.length} color="blue.5" flex={1} aria-hidden />
              <Text size="xs" w={54} ta="right" flex="none">
                {pluralise(alike.length, "vote")}
              </Text>
            </Group>
          ))}
        </Stack>
      ))}
      {votes
        .filter(({ judgment }) => judgment.reason !== undefined)
        .map(({ name, isYou, judgment }, index) => (
          <Box key={index} pl="xs" style={{ borderLeft: "2px solid var(--mantine-color-gray-3)" }}>
            <Text size="sm" style={{ whiteSpace: "pre-wrap" }}>
              {judgment.reason}
            </Text>
            <Text size="xs" c="dimmed">
              {isYou ? "You" : name} · {sides.size > 1 ? describeJudgment(matrix, judgment) : describeAnswer(judgment)}
            </Text>
          </Box>
        ))}
    </Stack>
  );
}
