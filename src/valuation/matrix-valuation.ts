import type { Score } from "../model/index.js";

/** Where a matrix takes its numbers from, in order of precedence. */
export type Basis = "scores" | "judgments" | "proposal" | "implied";

export const BASIS_LABELS: Record<Basis, string> = {
  scores: "the scores set by hand",
  judgments: "the agreed judgments",
  proposal: "the panel's proposal",
  implied: "the implied judgments alone",
};

export interface MatrixValuation {
  matrix: string;
  name: string;
  basis: Basis;
  /** It is not agreed, or only in part, although judgments could change its numbers. */
  provisional: boolean;
  /** Before anchoring: the basic scale, or the scores set by hand. */
  scale: Score[];
  /** Level scores between 0 and 1 at the references, factors, or weights. */
  anchoredScale: Score[];
}
