import type { Condition } from "../../formulate/constraints.js";
import type { Alternative } from "../../interpret/choice.js";
import type { Outcome } from "../../interpret/portfolio.js";
import type { Analysis } from "../analysis.js";

/** docs/analysis.md, "Why a project is in or out", says what each means. */
export type CauseKind =
  | "forced"
  | "screened"
  | "start-window"
  | "alternative"
  | "count-limit"
  | "mandatory"
  | "prerequisite"
  | "needed"
  | "share"
  | "other-rule"
  | "overlap"
  | "synergy"
  | "budget"
  | "no-value"
  | "tie"
  | "value"
  | "ranked-list"
  | "unknown";

export interface Cause {
  kind: CauseKind;
  /** The rule, budget or other condition, if the cause is one. */
  condition: Condition | null;
  interaction: string | null;
  /** The other projects that it is about, such as the alternative that won. */
  projects: string[];
  /** For a budget: by how much the project would pass it, if it were added to the portfolio as it stands. */
  shortfall: number | null;
}

/**
 * How the causes were verified.
 * - `lifted`: solved without them, the outcome changes.
 * - `replaced`: solved without their `projects`, it changes.
 * - `impossible`: no portfolio with the other outcome meets their conditions.
 * - `compared`: the best portfolio with the other outcome is worth no more.
 * - `listed`: the ranked list was followed.
 * - `none`: time ran out.
 */
export type CauseTest = "lifted" | "replaced" | "impossible" | "compared" | "listed" | "none";

export interface Reason {
  /** One short sentence. */
  summary: string;
  /** Further sentences: the rules concerned, and what was found without them. */
  details: string[];
  /** What the other outcome would lose, as a sentence. Null when no portfolio has it. */
  comparison: string | null;
  /** Usually one. Several act together. */
  causes: Cause[];
  test: CauseTest;
  /** False when time ran out on a solve, so that a more telling cause may have been missed. */
  proven: boolean;
}

/** Why a project in a plan does not start sooner. */
export interface SoonerExplanation {
  /** The best plan in which it does. */
  alternative: Alternative;
  /** The value that this loses. 0 is a tie. Null when no such plan exists, or none was found. */
  loss: number | null;
  /** When there is no such plan, the conditions that rule it out. */
  preventedBy: Condition[];
  reason: Reason;
}

export interface ProjectExplanation {
  project: string;
  name: string;
  selected: boolean;
  outcome: Outcome;
  /** Why it has that outcome. For a deferred project, `sooner` says why it waits. */
  reason: Reason;
  /** The best portfolio with the opposite forced. */
  opposite: Alternative;
  /** The value lost by forcing the opposite. 0 is a tie. Null when no such portfolio exists, or none was found. */
  loss: number | null;
  /** When the opposite is infeasible, the conditions that rule it out. */
  preventedBy: Condition[];
  /** Only in a case with periods: the period in which it starts, or null if it is out. */
  start?: string | null;
  /** Only in a case with periods. Null for a project that is out, or starts in the first period. */
  sooner?: SoonerExplanation | null;
}

export interface Explanations extends Analysis {
  projects: ProjectExplanation[];
}
