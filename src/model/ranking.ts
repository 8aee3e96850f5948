import { type CaseJudgment, pairKey, pairOf, type Pair } from "./judgment.js";

/** Judgments to write and pairs to clear, as one action. */
export interface SheetEdit {
  set?: CaseJudgment[];
  clear?: Pair[];
}

/**
 * The edit that ranks elements, most attractive first, with ties sharing a rank. It writes `positive` from each rank to
 * the next and `no` within a rank, keeps the judgments that agree with the ranking, and clears those that do not.
 */
export function rankingEdit(matrix: string, ranks: string[][], existing: readonly CaseJudgment[]): SheetEdit {
  const rankOf = new Map(ranks.flatMap((tied, rank) => tied.map((element) => [element, rank] as const)));
  const agrees = ({ more, less, difference }: CaseJudgment): boolean => {
    const [above, below] = [rankOf.get(more), rankOf.get(less)];
    return above === undefined || below === undefined || (difference === "no" ? above === below : above < below);
  };
  const judged = existing.filter((judgment) => judgment.matrix === matrix);
  const kept = new Set(judged.filter(agrees).map((judgment) => pairKey(pairOf(judgment))));
  const order = ranks.flat();
  const set = order
    .flatMap((more, index): CaseJudgment[] => {
      const less = order[index + 1];
      if (less === undefined) return [];
      return [{ matrix, more, less, difference: rankOf.get(more) === rankOf.get(less) ? "no" : "positive" }];
    })
    .filter((judgment) => !kept.has(pairKey(pairOf(judgment))));
  const rewritten = new Set(set.map((judgment) => pairKey(pairOf(judgment))));
  const contradicted = judged.filter((judgment) => !agrees(judgment)).map(pairOf);
  return { set, clear: contradicted.filter((pair) => !rewritten.has(pairKey(pair))) };
}
