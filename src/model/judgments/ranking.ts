import { quoteId } from "../../utils/index.js";
import { BirnamError } from "../errors.js";
import { type CaseJudgment, type Judgment, judgmentKey, type Pair } from "./judgment.js";
import { impliedJudgments, type MatrixOutline } from "./matrices.js";

/** Judgments to write and pairs to clear, as one action. */
export interface SheetEdit {
  set?: CaseJudgment[];
  clear?: Pair[];
}

/**
 * The edit that ranks elements, most attractive first, with ties sharing a rank. It writes `positive` from each rank to
 * the next and `no` within a rank. Judgments that agree with the ranking stay; the others take its order.
 */
export function rankingEdit(outline: MatrixOutline, ranks: string[][], existing: readonly CaseJudgment[]): SheetEdit {
  const order = ranks.flat();
  const stray = order.find((id, index) => order.indexOf(id) < index || !outline.elements.some((e) => e.id === id));
  if (stray !== undefined) {
    throw new BirnamError("INVALID_INPUT", `${quoteId(stray)} is ranked twice, or is not in ${quoteId(outline.id)}.`);
  }
  const rankOf = new Map(ranks.flatMap((tied, rank) => tied.map((element) => [element, rank] as const)));
  const agrees = ({ more, less, difference }: Judgment): boolean => {
    const [above, below] = [rankOf.get(more), rankOf.get(less)];
    return above === undefined || below === undefined || (difference === "no" ? above === below : above < below);
  };
  const ranked = (a: string, b: string): CaseJudgment => {
    const [more, less] = order.indexOf(a) < order.indexOf(b) ? [a, b] : [b, a];
    return { matrix: outline.id, more, less, difference: rankOf.get(a) === rankOf.get(b) ? "no" : "positive" };
  };

  const judged = existing.filter(({ matrix }) => matrix === outline.id);
  const kept = new Set(judged.filter(agrees).map(judgmentKey));
  const neighbours = order.slice(1).map((less, index) => ranked(order[index] ?? less, less));
  const overruled = [...judged, ...impliedJudgments(outline, judged)].filter((judgment) => !agrees(judgment));
  const written = [...neighbours, ...overruled.map(({ more, less }) => ranked(more, less))];
  const byPair = new Map(written.map((judgment) => [judgmentKey(judgment), judgment]));
  return { set: [...byPair].flatMap(([key, judgment]) => (kept.has(key) ? [] : [judgment])) };
}
