import { useEffect, useState } from "react";
import type { CaseJudgment } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOnline, useOutline, useSaved } from "../../api/session.js";
import { type ElementPair, hasPair, type WordedMatrix } from "../../matrix/index.js";
import { useRound } from "../round/use-round.js";

/** How long the next question waits for a slow server before the simple order is used. */
const GUIDANCE_TIMEOUT_MS = 3_000;

const GUIDANCE = graphql(`
  query Guidance($caseId: ID!, $id: ID!, $round: Int!, $skip: [PairInput!]!) {
    case(caseId: $caseId) {
      matrix(id: $id) {
        mine(round: $round) {
          verdict {
            consistent
          }
          guidance(skip: $skip) {
            question {
              a
              b
            }
            settled
            enough
          }
        }
      }
    }
  }
`);

/** What the server makes of the expert's present answers in one matrix. */
export interface Guidance {
  /** Undefined until the server has spoken. */
  consistent?: boolean;
  /** The question that would settle most. */
  question?: ElementPair;
  enough: boolean;
  /** From 0 to 1, and perhaps one answer behind. Unknown offline, and once the round has closed. */
  settled?: number;
  /** False when the server is away, has failed, or is taking too long. */
  worthWaitingFor: boolean;
}

function useTimedOut(waitingFor: string): boolean {
  const [expired, setExpired] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setExpired(waitingFor), GUIDANCE_TIMEOUT_MS);
    return () => clearTimeout(timer);
  }, [waitingFor]);
  return expired === waitingFor;
}

export function useGuidance(matrix: WordedMatrix, judgments: CaseJudgment[], skipped: ElementPair[]): Guidance {
  const { caseId } = useOutline();
  const round = useRound();
  const online = useOnline();
  const saved = useSaved();
  const open = round.closedAt === undefined;
  const skip = skipped.filter((pair) => hasPair(matrix, pair));
  const asOf = [judgments, matrix.elements.map(({ id }) => id)];
  const variables = { caseId, id: matrix.id, round: round.number, skip };
  const { data, stale, error } = useApiQuery(GUIDANCE, variables, { refetchKey: asOf, enabled: saved && open });
  const impatient = useTimedOut(JSON.stringify([asOf, skip]));
  const latest = data?.case.matrix.mine;
  const fresh = stale ? undefined : latest;
  return {
    consistent: fresh?.verdict.consistent,
    question: fresh?.guidance.question ?? undefined,
    enough: fresh?.guidance.enough ?? false,
    settled: online && open ? latest?.guidance.settled : undefined,
    worthWaitingFor: online && !impatient && error === undefined,
  };
}
