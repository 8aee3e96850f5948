import { useEffect } from "react";
import { type CaseJudgment, roundCovers } from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatPercent, pluralise } from "../../../utils/index.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOnline, useOutline, useSaved } from "../../api/session.js";
import { tabStorage } from "../../api/storage.js";
import { fromGraphql, JUDGMENT, useMatrices, type WordedMatrix } from "../../matrix/index.js";
import { disputedPairs, openPairs, pairsToReview } from "../interview/pending-pairs.js";
import { useRevisited } from "../interview/use-revisited.js";
import { useRound, useRoundKey } from "../round/use-round.js";

const TOPIC_STATUSES = graphql(
  `
    query MyStanding($caseId: ID!, $round: Int!) {
      case(caseId: $caseId) {
        matrices {
          id
          mine(round: $round) {
            verdict {
              consistent
            }
            guidance {
              settled
              enough
            }
          }
          myLastAnswers {
            ...JudgmentParts
          }
          lastClosedPanel {
            pairs {
              a
              b
              agreement
              orderDisputed
            }
          }
        }
      }
    }
  `,
  [JUDGMENT],
);

type TopicStatuses = ResultOf<typeof TOPIC_STATUSES>["case"]["matrices"];

export interface Task {
  matrix: WordedMatrix;
  state: "conflict" | "review" | "new" | "begun" | "disputed" | "done";
  /** The state in a few words. */
  words: string;
}

interface Tasks {
  /** Undefined until the server has had its say, or cannot. */
  tasks?: Task[];
  error?: Error;
  retry(): void;
}

/** How the expert stands in each matrix of the round. Offline, it goes by the answers and the server's last word. */
export function useTasks(judgments: readonly CaseJudgment[]): Tasks {
  const { caseId, matrices: outlines } = useOutline();
  const round = useRound();
  const matrices = useMatrices();
  const revisited = useRevisited();
  const online = useOnline();
  const key = useRoundKey("standing");
  const asOf = [judgments, outlines];
  const { data, error, stale, retry } = useApiQuery(
    TOPIC_STATUSES,
    { caseId, round: round.number },
    { refetchKey: asOf, enabled: useSaved() },
  );
  const fresh = stale ? undefined : data?.case.matrices;
  useEffect(() => fresh && tabStorage.write(key, fresh), [key, fresh]);
  const standings = fresh ?? tabStorage.read<TopicStatuses>(key);
  if (standings === undefined && online && error === undefined) return { retry };

  const taskOf = (matrix: WordedMatrix): Task => {
    const own = judgments.filter((judgment) => judgment.matrix === matrix.id);
    const { mine, myLastAnswers = [], lastClosedPanel } = standings?.find(({ id }) => id === matrix.id) ?? {};
    const task = (state: Task["state"], words: string): Task => ({ matrix, state, words });
    const toReview = pairsToReview(own).length;
    if (mine?.verdict.consistent === false) return task("conflict", "Answers conflict");
    if (toReview > 0) return task("review", `${pluralise(toReview, "answer")} to review`);
    if (!mine?.guidance.enough && openPairs(matrix, own, round).length > 0) {
      if (own.length === 0) return task("new", "Not started");
      return task("begun", mine?.guidance.settled ? `${formatPercent(mine.guidance.settled)} settled` : "Started");
    }
    const past = { pairs: lastClosedPanel?.pairs ?? [], mine: myLastAnswers.map(fromGraphql) };
    const disputed = disputedPairs(matrix, own, round, past).filter((pair) => !revisited.has(matrix.id, pair));
    if (disputed.length === 0 || round.closedAt !== undefined) return task("done", "Settled");
    return task("disputed", pluralise(disputed.length, "disputed pair"));
  };
  const asked = matrices.filter(({ id, elements }) => roundCovers(round, id) && elements.length > 1);
  return { tasks: asked.map(taskOf), error: online ? error : undefined, retry };
}
