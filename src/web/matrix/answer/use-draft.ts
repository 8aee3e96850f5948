import { useState } from "react";
import { type CaseJudgment, differenceOf, type Judgment, ranksOf, sameAnswer } from "../../../model/index.js";
import { elementOf, type ElementPair, type WordedMatrix } from "../words.js";

/** The ranks of the weakest and the strongest category chosen. */
type RankRange = [lo: number, hi: number];

/** An answer that is being made up. */
export interface Draft {
  more: string;
  less: string;
  hesitant: boolean;
  /** Undefined until one is asked for. */
  reason?: string;
  /** Undefined until a category is chosen. */
  judgment?: CaseJudgment;
  /** There is a judgment, and it is not the stored one. */
  unsaved: boolean;
  /** One of the two has changed its meaning while the question was on screen, which undid any choice. */
  meaningChanged: boolean;
  has(rank: number): boolean;
  pick(rank: number): void;
  /** The judgment that choosing this category alone would make. */
  judgmentFor(rank: number): CaseJudgment;
  swap(): void;
  toggleHesitation(): void;
  setReason(reason: string): void;
}

const isRange = (span?: RankRange): boolean => span !== undefined && span[0] < span[1];

/** A hesitant range grows to take in an answer, and shrinks when one of its ends is picked again. */
function widened(span: RankRange | undefined, rank: number): RankRange {
  if (span === undefined || span[0] === 0 || rank === 0) return [rank, rank];
  const [lo, hi] = span;
  if (rank < lo || rank > hi) return [Math.min(lo, rank), Math.max(hi, rank)];
  if (lo < hi && rank === lo) return [lo + 1, hi];
  if (lo < hi && rank === hi) return [lo, hi - 1];
  return [rank, rank];
}

/** Where a reason is kept from the first letter typed, so that it outlives the question. */
export interface ReasonDraft {
  text?: string;
  onChange(text: string): void;
}

export function useDraft(matrix: WordedMatrix, { a, b }: ElementPair, current?: Judgment, kept?: ReasonDraft): Draft {
  const given = current === undefined || current.difference === "positive" ? undefined : ranksOf(current.difference);
  const [ahead, setAhead] = useState(current === undefined || current.difference === "no" ? a : current.more);
  const [span, setSpan] = useState(given);
  const [hesitant, setHesitant] = useState(isRange(given));
  const [reason, setReason] = useState(kept?.text ?? current?.reason);

  const meaning = JSON.stringify([a, b].sort().map((id) => elementOf(matrix, id).meaning));
  const [asked, setAsked] = useState({ meaning, overtaken: false });
  if (asked.meaning !== meaning) {
    setAsked({ meaning, overtaken: true });
    setSpan(undefined);
  }

  const [more, less] = ahead === b ? [b, a] : [a, b];
  const explained = reason?.trim() ? { reason: reason.trim() } : {};
  const judgmentOver = (range: RankRange): CaseJudgment => ({
    matrix: matrix.id,
    more,
    less,
    difference: differenceOf(...range),
    ...explained,
  });
  const judgment = span && judgmentOver(span);
  const isStored = judgment && current && sameAnswer(judgment, current) && judgment.reason === current.reason;
  return {
    more,
    less,
    hesitant,
    reason,
    judgment,
    unsaved: judgment !== undefined && !isStored,
    meaningChanged: asked.overtaken,
    has: (rank) => span !== undefined && span[0] <= rank && rank <= span[1],
    pick: (rank) => setSpan(hesitant ? widened(span, rank) : [rank, rank]),
    judgmentFor: (rank) => judgmentOver([rank, rank]),
    swap() {
      setAhead(less);
      // A category chosen for one order says nothing about the other.
      setSpan(undefined);
    },
    toggleHesitation() {
      if (isRange(span)) setSpan(undefined);
      setHesitant(!hesitant);
    },
    setReason(text) {
      setReason(text);
      kept?.onChange(text);
    },
  };
}
