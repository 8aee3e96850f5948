import { describePoints, formatPoints, formatShareOfTotal } from "../../../../utils/index.js";
import type { RegretBounds, UncertaintyKind } from "./operations.js";

export const KIND_WORDS: Record<UncertaintyKind, { label: string; phrase: string }> = {
  WEIGHTS: { label: "Weights", phrase: "weights" },
  SCALES: { label: "Points for each level", phrase: "points for each level" },
  RANGES: { label: "Figures and ratings", phrase: "projects’ figures" },
};

/** One figure once it is proven, and otherwise both bounds. */
export function describeLoss({ lower, upper }: RegretBounds): string {
  if (upper === null) return "No known limit";
  return lower === upper ? describePoints(lower) : `${formatPoints(lower)} to ${describePoints(upper)}`;
}

/** Undefined when a percentage would mean nothing. */
export function describeShareOf({ lower, upper }: RegretBounds, total: number | null): string | undefined {
  if (upper === null || upper === 0 || total === null || total <= 0) return undefined;
  const share = (loss: number): string => formatShareOfTotal(loss, total) ?? "0%";
  return `${lower === upper ? share(lower) : `${share(lower)} to ${share(upper)}`} of the portfolio’s value`;
}
