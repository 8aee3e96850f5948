import { Group, Paper, Progress, Stack, Text, Title } from "@mantine/core";
import type { ReactElement } from "react";
import type { Judgment } from "../../../../client/index.js";
import { ranksOf } from "../../../../model/index.js";
import { graphql, type ResultOf } from "../../../api/graphql.js";
import { capitalise, formatList, formatNumber, groupBy, pluralise, sum } from "../../../../utils/index.js";
import { useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Loaded } from "../../../common/states.js";
import { describeAnswer, type ElementPair, fromGraphql, JUDGMENT, nameOf } from "../../../matrix/index.js";
import classes from "../../panel.module.css";
import { Hint } from "../../parts.js";
import type { WorkspaceProps } from "../common/workspace.js";

const VOTES = graphql(
  `
    subscription PairVotes($caseId: ID!, $matrix: ID!, $round: Int, $a: ID!, $b: ID!) {
      case(caseId: $caseId) {
        matrix(id: $matrix) {
          panel(round: $round) {
            pair(a: $a, b: $b) {
              votes {
                implied
                voice {
                  name
                  weight
                }
                judgment {
                  ...JudgmentParts
                  review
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

const MAX_NAMED = 50;
/** No element has this id. */
const NEITHER = "@neither";

type Panel = NonNullable<ResultOf<typeof VOTES>["case"]["matrix"]["panel"]>;
type Vote = NonNullable<Panel["pair"]>["votes"][number];

/** Votes that give the same answer. */
interface Tally {
  answer: Judgment;
  votes: Vote[];
}

/** Groups the votes by answer, sorted from the strongest preference for `a` to the strongest for `b`. */
function tallyVotes(votes: Vote[], { a, b }: ElementPair): Tally[] {
  const answerOf = ({ judgment }: Vote): Judgment => {
    const { more, less, difference } = fromGraphql(judgment);
    return difference === "no" ? { more: a, less: b, difference } : { more, less, difference };
  };
  const preferenceForA = ({ answer }: Tally): number => sum(ranksOf(answer.difference)) * (answer.more === a ? 1 : -1);
  return [...groupBy(votes, (vote) => JSON.stringify(answerOf(vote))).values()]
    .map((alike) => ({ answer: answerOf(alike[0] as Vote), votes: alike }))
    .sort((one, other) => preferenceForA(other) - preferenceForA(one));
}

function describeVoter({ voice: { name, weight }, judgment, implied }: Vote): string {
  const remarks = [
    implied && "implied by their order",
    weight !== 1 && `weight ${formatNumber(weight, 6)}`,
    judgment.review && "to review",
  ].filter(Boolean);
  return remarks.length === 0 ? name : `${name} (${remarks.join(", ")})`;
}

/** Who gave which answer on a pair, and why. Grouped by preferred element, so that a long name is written only once. */
export function PairVotes({ matrix, round, pair }: WorkspaceProps & { pair: ElementPair }): ReactElement {
  const answer = useApiSubscription(VOTES, {
    caseId: useOutline().caseId,
    matrix: matrix.id,
    round: round?.number,
    ...pair,
  });
  const votes = answer.data?.case.matrix.panel?.pair?.votes ?? [];
  const sides = groupBy(tallyVotes(votes, pair), ({ answer }) => (answer.difference === "no" ? NEITHER : answer.more));
  return (
    <Loaded result={answer}>
      {() => (
        <Stack gap="md" role="group" aria-label="Votes">
          {[...sides].map(([ahead, tallies]) => (
            <Paper key={ahead} withBorder p="sm">
              <Title order={4} size="sm" mb="xs">
                {ahead === NEITHER ? "Neither" : `“${nameOf(matrix, ahead)}”`} is ahead
              </Title>
              <ul className={classes.rows}>
                {tallies.map((tally) => (
                  <TallyRow key={describeAnswer(tally.answer)} tally={tally} total={votes.length} />
                ))}
              </ul>
            </Paper>
          ))}
        </Stack>
      )}
    </Loaded>
  );
}

function TallyRow({ tally: { answer, votes }, total }: { tally: Tally; total: number }): ReactElement {
  return (
    <li>
      <Group wrap="nowrap" gap="sm">
        <Text size="sm" flex={1}>
          {capitalise(describeAnswer(answer))}
        </Text>
        <Progress value={(100 * votes.length) / total} color="green.6" w="25%" aria-hidden />
        <Text size="sm" w={64} ta="right">
          {pluralise(votes.length, "vote")}
        </Text>
      </Group>
      <Hint>{formatList(votes.map(describeVoter), MAX_NAMED)}</Hint>
      {votes
        .filter(({ judgment }) => judgment.reason)
        .map(({ voice, judgment }, index) => (
          <Text key={index} size="sm" mt={4} style={{ whiteSpace: "pre-wrap" }}>
            {voice.name}: “{judgment.reason}”
          </Text>
        ))}
    </li>
  );
}
