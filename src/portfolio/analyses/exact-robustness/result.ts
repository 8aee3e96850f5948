import type { Swap } from "../../interpret/choice.js";
import type { Analysis } from "../analysis.js";

/** `ranges` includes the spread of the panel's ratings. */
export const UNCERTAINTY_KINDS = ["weights", "scales", "ranges"] as const;
export type UncertaintyKind = (typeof UNCERTAINTY_KINDS)[number];

/** A project is in every potentially optimal portfolio, in some, or in none. `undecided` means that time ran out. */
export type Firmness = "core" | "borderline" | "exterior" | "undecided";

/** A scenario that the case allows, and how the portfolio that is better there differs from the recommended one. */
export interface Witness extends Swap {
  /** A sentence, such as: It drops out if “Safety” weighs less than “Access” (12% against 18%; now 25% against 15%). */
  description: string;
  /** Over the recommended portfolio, in this scenario. */
  gain: number;
  weights: { concern: string; weight: number }[];
  /** The levels of each scale that differs from the one in use. Its references stay at 0 and 1. */
  scores: { concern: string; level: string; score: number }[];
  /** The figures that differ from those in use, at most the 50 that matter most: a number, a level, or the two levels that it lies between. */
  figures: { project: string; concern: string; number: number | null; levels: string[] }[];
}

export interface ProjectFirmness {
  project: string;
  name: string;
  recommended: boolean;
  firmness: Firmness;
  /** A scenario whose best portfolio gives it the other outcome. Every borderline project has one. */
  witness: Witness | null;
}

export interface RegretBounds {
  lower: number;
  /** Null when a scale has no limit. */
  upper: number | null;
}

export interface MinimaxPortfolio extends Swap {
  selected: string[];
  /** With the weights and figures in use. */
  value: number;
  cost: number;
}

/** A judgment has `matrix`, `a` and `b`. A rating or a range has `project` and `concern`. */
export interface OpenQuestion {
  kind: "judgment" | "rating" | "range";
  description: string;
  matrix: string | null;
  a: string | null;
  b: string | null;
  project: string | null;
  concern: string | null;
}

/** Lists are empty, and figures null, when the case has no portfolio. */
export interface ExactRobustness extends Analysis {
  /** Those of the kinds asked for that leave something open in this case. */
  uncertain: UncertaintyKind[];
  core: string[];
  borderline: string[];
  exterior: string[];
  undecided: string[];
  projects: ProjectFirmness[];
  /** The most that the recommended portfolio can lose against the best. Null unless its bounds meet. */
  maxRegret: number | null;
  maxRegretBounds: RegretBounds | null;
  /** Where it loses `maxRegretBounds.lower`. Null when that is 0. */
  worst: Witness | null;
  /** The least maximum regret of any portfolio. Null unless its bounds meet. */
  minimaxRegret: number | null;
  minimaxRegretBounds: RegretBounds | null;
  /** Its maximum regret is at most `minimaxRegretBounds.upper`. It is the recommended one unless another does better. */
  minimaxPortfolio: MinimaxPortfolio | null;
  /** The few things whose settling would most reduce the maximum regret, the most useful first. */
  toSettle: OpenQuestion[];
  /** The maximum regret if all of those were fixed at exactly the values in use. Null when there are none. */
  regretIfSettled: RegretBounds | null;
}
