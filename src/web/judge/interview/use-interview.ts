import { useState } from "react";
import type { SheetVerdict } from "../../../client/index.js";
import { type CaseJudgment, rankingEdit, type SheetEdit } from "../../../model/index.js";
import type { ApiResult } from "../../api/hooks.js";
import { useOnline, useSession } from "../../api/session.js";
import {
  describeJudgment,
  describePair,
  type ElementPair,
  pairIn,
  useSheetValue,
  type WordedMatrix,
} from "../../matrix/index.js";
import { disputedPairs, isAnswered, openPairs } from "./pending-pairs.js";
import { type LastRound, useLastRound } from "../round/last-round.js";
import { inverseOf, useUndoStack } from "./use-undo-stack.js";
import { useGuidance } from "./use-guidance.js";
import { useRevisited } from "./use-revisited.js";
import { useRound } from "../round/use-round.js";
import { type Step, useStep, type InterviewPreferences } from "./use-step.js";

/** An expert's way through one matrix: what to do next, and what they can do. */
export interface Interview {
  matrix: WordedMatrix;
  judgments: CaseJudgment[];
  verdict?: SheetVerdict;
  past: ApiResult<LastRound | null>;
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

export function useInterview(
  matrix: WordedMatrix,
  judgments: CaseJudgment[],
  write: (edit: SheetEdit) => void,
): Interview {
  const round = useRound();
  const online = useOnline();
  const revisited = useRevisited();
  const past = useLastRound(matrix.id);
  const pushed = useSheetValue(useSession().mySheet(round.number), (sheet) => sheet.verdict(matrix.id));
  const verdict = judgments.length === 0 ? undefined : pushed;
  const inConflict = verdict?.consistent === false;
  const [actions, setActions] = useUndoStack(matrix);
  const [preferences, setPreferences] = useState<InterviewPreferences>({ turn: 0, skipped: [] });
  if (preferences.postponed && !inConflict) setPreferences({ ...preferences, postponed: false });
  const { skipped } = preferences;
  const guidance = useGuidance(matrix, judgments, skipped);

  const open = openPairs(matrix, judgments, round);
  const disputed = past.data ? disputedPairs(matrix, judgments, round, past.data) : [];
  const unvisited = disputed.filter((pair) => !revisited.has(matrix.id, pair));
  const pastKnown = past.data !== undefined || past.error !== undefined;
  const step = useStep({ matrix, judgments, guidance, inConflict, online, pastKnown, open, unvisited }, preferences);

  const moveOn = (changed: Partial<InterviewPreferences> = {}): void =>
    setPreferences({ ...preferences, turn: preferences.turn + 1, undone: undefined, ...changed });
  const make = (words: string, edit: SheetEdit, pair?: ElementPair): void => {
    if (!edit.set?.length && !edit.clear?.length) return;
    write(edit);
    setActions([...actions, { words, pair, inverse: inverseOf(edit, judgments) }]);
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
    settled: guidance.settled,
    enough: guidance.enough,
    lastAction: actions.at(-1)?.words,
    answer(judgment) {
      const pair = pairIn(judgment);
      if (round.number > 1) revisited.mark(matrix.id, [pair], true);
      make(describeJudgment(matrix, judgment), { set: [judgment] }, pair);
      // The widest hesitation says no more than the order, and would be asked again at once.
      moveOn(isAnswered(judgment) ? {} : { skipped: [...skipped, pair] });
    },
    withdraw(pair) {
      make(`Withdrew ${describePair(matrix, pair)}`, { clear: [{ matrix: matrix.id, ...pair }] });
      moveOn();
    },
    rank(ranks) {
      make("Set the order", rankingEdit(matrix, ranks, judgments));
      moveOn();
    },
    repair(changes) {
      make("Applied a repair", { set: changes });
      moveOn();
    },
    skip(pair) {
      setActions([...actions, { words: `Skipped ${describePair(matrix, pair)}`, pair }]);
      moveOn({ skipped: [...skipped, pair] });
    },
    undo() {
      const action = actions.at(-1);
      if (action === undefined) return;
      if (action.inverse !== undefined) write(action.inverse);
      setActions(actions.slice(0, -1));
      moveOn({ skipped: skipped.filter((pair) => pair !== action.pair), undone: action.pair });
    },
    askMore: () => moveOn({ eager: true, skipped: [] }),
    postponeConflict: (postponed) => moveOn({ postponed }),
    markDisputed(seen) {
      revisited.mark(matrix.id, disputed, seen);
      moveOn(seen ? {} : { skipped: [] });
    },
  };
}
