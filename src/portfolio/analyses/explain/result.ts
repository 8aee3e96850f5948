import type { Period } from "../../../model/index.js";
import type { Condition } from "../../formulate/constraints.js";
import type { Breakdown } from "../../interpret/breakdown.js";
import type { Alternative } from "../../interpret/choice.js";
import type { Outcome, ProjectOutcome } from "../../interpret/portfolio.js";
import type { Analysis } from "../analysis.js";

/** docs/explanations.md says what each means. */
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
  /** What the other outcome would lose, as a sentence. Null when no portfolio has it, or a ranked list decided. */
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

interface Remedy {
  name: string;
  /** False when a smaller change may do too, or when none was found but one may exist. What is given always works. */
  exact: boolean;
  description: string;
}

export interface CostRemedy extends Remedy {
  resource: string;
  current: number;
  /** The highest multiple of `step` at which it would be funded. Its phasing is scaled in proportion. */
  cost: number | null;
  step: number;
}

export interface LevelRemedy extends Remedy {
  concern: string;
  /** On a qualitative concern, the least better level at which it would be funded. */
  level: string | null;
  /** On any other, the nearest such figure, to within `step`: a quantity, equivalent units, net present value or score. */
  figure: number | null;
  step: number | null;
}

/** What would get a project in. Each entry changes one thing, and nothing else. */
export interface Remedies {
  summary: string;
  /** One for each resource that it draws on. */
  costs: CostRemedy[];
  concerns: LevelRemedy[];
}

export interface RatingCount {
  /** A level's name, or a range such as "Fair to Good". */
  rating: string;
  count: number;
}

export interface ProjectScore {
  concern: string;
  name: string;
  /** Its figure, its level, or where its pooled ratings lie, in words. */
  result: string;
  /** Its value on the concern less the baseline's. */
  score: number;
  weight: number;
  value: number;
  /** The concern is rated, and an agreed level stands in place of the ratings. */
  agreed: boolean;
  /** The ratings that the score rests on, the best first. */
  ratings: RatingCount[];
}

export interface ProjectProfile extends Pick<ProjectOutcome, "value" | "terminationValue"> {
  description: string | null;
  code: string | null;
  costs: { resource: string; name: string; unit: string | null; amount: number }[];
  /** From 1, as on a ranked list without tiers. */
  rankByValue: number;
  rankByValueForMoney: number;
  projectCount: number;
  scores: ProjectScore[];
  /** Those of its interactions that apply. */
  interactions: Breakdown["byInteraction"];
  /** The projects of which a rule allows only one, or this one. */
  alternatives: string[];
  /** The project itself, then every other that its explanation refers to. A decision's may since have left the case. */
  mentioned: ProjectOutcome[];
  periods: Period[];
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
  /** Only if asked for. */
  profile?: ProjectProfile;
  /** Only if asked for, and null for a project that is in. */
  remedies?: Remedies | null;
}

export interface Explanations extends Analysis {
  projects: ProjectExplanation[];
}
