import { useEffect, useState } from "react";
import type { SheetVerdict } from "../../client/index.js";
import { type CaseJudgment, pairOf, rankingEdit, type SheetEdit } from "../../model/index.js";
import { graphql } from "../api/graphql.js";
import { type Answer, useAnswer } from "../api/hooks.js";
import { useOutline, useSession } from "../api/session.js";
import {
  describeJudgment,
  describePair,
  type ElementPair,
  judgmentOn,
  keyOfPair,
  pairIn,
  useOnline,
  useSheetValue,
  type WordedMatrix,
} from "../matrix/index.js";
import { disputedPairs, isAnswered, needsRanking, openPairs, pairsToReview } from "./agenda.js";
import { type LastRound, useLastRound } from "./last-round.js";
import { signatureOf, useRound, useSaved } from "./use-my-sheet.js";
import { useRevisited } from "./use-revisited.js";

/** How long the next question waits for a slow server before the simple order is used. */
const PATIENCE_MS = 3_000;

const GUIDANCE = graphql(`
  query Guidance($caseId: ID!, $matrix: ID!, $round: Int!, $skip: [PairInput!]!) {
    case(caseId: $caseId) {
      matrix(id: $matrix) {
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

export type Step =
  | { kind: "waiting" | "ranking" | "conflict" | "stop" }
  | { kind: "question"; pair: ElementPair; why: "open" | "review" | "disputed" };

interface Action {
  words: string;
  /** The edit that takes it back. A skip has none. */
  inverse?: SheetEdit;
  pair?: ElementPair;
}

/** An expert's way through one matrix: what to do next, and what they can do. */
export interface Interview {
  matrix: WordedMatrix;
  judgments: CaseJudgment[];
  verdict?: SheetVerdict;
  past: Answer<LastRound | null>;
  step: Step;
  /** From 0 to 1. Unknown offline, and once the round has closed. */
  settled?: number;
  /** The server says that the present answers are enough. */
  enough: boolean;
  open: ElementPair[];
  disputed: ElementPair[];
  /** Disputed pairs that have not been looked at again. */
  unvisited: ElementPair[];
  lastAction?: string;
  answer(judgment: CaseJudgment): void;
  withdraw(pair: ElementPair): void;
  rank(ranks: string[][]): void;
  repair(changes: CaseJudgment[]): void;
  skip(pair: ElementPair): void;
  undo(): void;
  /** Asks on past the stop, skipped questions included. */
  askMore(): void;
  postponeConflict(postponed: boolean): void;
  markDisputed(revisited: boolean): void;
}

function inverseOf({ set = [], clear = [] }: SheetEdit, judgments: readonly CaseJudgment[]): SheetEdit {
  const pairs = [...set.map(pairOf), ...clear];
  return {
    set: pairs.flatMap((pair) => judgmentOn(judgments, pair) ?? []),
    clear: pairs.filter((pair) => judgmentOn(judgments, pair) === undefined),
  };
}

function useOutOfPatience(waitingFor: string): boolean {
  const [expired, setExpired] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setExpired(waitingFor), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [waitingFor]);
  return expired === waitingFor;
}

export function useInterview(
  matrix: WordedMatrix,
  judgments: CaseJudgment[],
  write: (edit: SheetEdit) => void,
): Interview {
  const [round, online, revisited, past] = [useRound(), useOnline(), useRevisited(), useLastRound(matrix.id)];
  const pushed = useSheetValue(useSession().mySheet(round.number), (sheet) => sheet.verdict(matrix.id));
  const verdict = judgments.length === 0 ? undefined : pushed;
  const [actions, setActions] = useState<Action[]>([]);
  const [skipped, setSkipped] = useState<ElementPair[]>([]);
  const [undone, setUndone] = useState<ElementPair>();
  const [eager, setEager] = useState(false);
  const [postponed, setPostponed] = useState(false);
  const [turn, setTurn] = useState(0);
  const [shown, setShown] = useState<{ moment: string; step: Step }>();

  const inCase = ({ a, b }: ElementPair): boolean => [a, b].every((id) => matrix.elements.some((e) => e.id === id));
  const asOf = signatureOf(judgments) + JSON.stringify(matrix.elements.map(({ id }) => id));
  const variables = {
    caseId: useOutline().caseId,
    matrix: matrix.id,
    round: round.number,
    skip: skipped.filter(inCase),
  };
  const advice = useAnswer(GUIDANCE, variables, { asOf, enabled: useSaved() && round.closedAt === undefined });
  const latest = advice.data?.case.matrix.mine ?? undefined;
  const fresh = advice.stale ? undefined : latest;
  const moment = `${turn}:${asOf}`;
  const impatient = useOutOfPatience(moment);

  const isSkipped = (pair: ElementPair): boolean => skipped.some((other) => keyOfPair(other) === keyOfPair(pair));
  const open = openPairs(matrix, judgments, round);
  const disputed = past.data ? disputedPairs(matrix, judgments, round, past.data) : [];
  const unvisited = disputed.filter((pair) => !revisited.has(matrix.id, pair));
  const inConflict = verdict?.consistent === false;
  if (postponed && !inConflict) setPostponed(false);

  const nextStep = (): Step => {
    const ask = (why: "open" | "review" | "disputed", pairs: ElementPair[]): Step | undefined => {
      const pair = pairs.find((candidate) => inCase(candidate) && !isSkipped(candidate));
      return pair && { kind: "question", pair, why };
    };
    if (undone !== undefined && inCase(undone)) return { kind: "question", pair: undone, why: "open" };
    if (needsRanking(matrix, judgments)) return { kind: "ranking" };
    // The verdict is pushed apart from the guidance, so one may be ahead of the other.
    const informed = fresh?.verdict.consistent === !inConflict && (past.data !== undefined || past.error !== undefined);
    if (!informed && online && !impatient && advice.error === undefined) return { kind: "waiting" };
    const review = ask("review", pairsToReview(judgments));
    if (review !== undefined) return review;
    if (inConflict && online && !postponed) return { kind: "conflict" };
    const suggested = fresh?.guidance.question ? [fresh.guidance.question] : [];
    const worthAsking = fresh?.guidance.enough && !eager ? [] : [...suggested, ...open];
    return ask("disputed", unvisited) ?? ask("open", worthAsking) ?? { kind: "stop" };
  };
  // A question stays until the expert acts, whatever arrives from the server while they think.
  const step = shown?.moment === moment ? shown.step : nextStep();
  if (step.kind === "question" && shown?.moment !== moment) setShown({ moment, step });

  const moveOn = (): void => {
    setUndone(undefined);
    setTurn(turn + 1);
  };
  const act = (words: string, edit: SheetEdit, pair?: ElementPair): void => {
    const changes = (edit.set?.length ?? 0) + (edit.clear?.length ?? 0) > 0;
    if (changes) {
      write(edit);
      setActions([...actions, { words, pair, inverse: inverseOf(edit, judgments) }]);
    }
    moveOn();
  };

  return {
    matrix,
    judgments,
    verdict,
    past,
    step,
    open,
    disputed,
    unvisited,
    settled: online && round.closedAt === undefined ? latest?.guidance.settled : undefined,
    enough: fresh?.guidance.enough ?? false,
    lastAction: actions.at(-1)?.words,
    answer(judgment) {
      const pair = pairIn(judgment);
      if (round.number > 1) revisited.mark(matrix.id, [pair], true);
      // The widest hesitation says no more than the order, and would be asked again at once.
      if (!isAnswered(judgment)) setSkipped([...skipped, pair]);
      act(describeJudgment(matrix, judgment), { set: [judgment] }, pair);
    },
    withdraw: (pair) => act(`Withdrew ${describePair(matrix, pair)}`, { clear: [{ matrix: matrix.id, ...pair }] }),
    rank: (ranks) => act("Set the order", rankingEdit(matrix, ranks, judgments)),
    repair: (changes) => act("Applied a repair", { set: changes }),
    skip(pair) {
      setSkipped([...skipped, pair]);
      setActions([...actions, { words: `Skipped ${describePair(matrix, pair)}`, pair }]);
      moveOn();
    },
    undo() {
      const action = actions.at(-1);
      if (action === undefined) return;
      if (action.inverse !== undefined) write(action.inverse);
      setSkipped(skipped.filter((pair) => pair !== action.pair));
      setActions(actions.slice(0, -1));
      moveOn();
      setUndone(action.pair);
    },
    askMore() {
      setEager(true);
      setSkipped([]);
      moveOn();
    },
    postponeConflict(next) {
      setPostponed(next);
      moveOn();
    },
    markDisputed(seen) {
      revisited.mark(matrix.id, disputed, seen);
      if (!seen) setSkipped([]);
      moveOn();
    },
  };
}
