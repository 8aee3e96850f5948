import type { ById } from "../../utils/index.js";
import type { AcceptedPair, CaseJudgment } from "../judgments/judgment.js";
import type { Rule } from "../rules/index.js";
import type { PoolingMethod, Rating } from "../ratings/rating.js";

export interface Named {
  id: string;
  name: string;
  description?: string;
}

/** One step of a plan, such as a year. */
export interface Period {
  id: string;
  name: string;
  /** Multiplies the value of what starts in this period. */
  factor: number;
}

export interface Resource extends Named {
  unit?: string;
  /** Caps the spend over all periods. Read it with `totalBudget`, since it defaults to the sum of `budgetByPeriod`. */
  budget?: number;
  /** Caps the spend in each period. It names every one. */
  budgetByPeriod?: ById<number>;
  /** What a period leaves unspent passes to later ones. */
  carryOver?: boolean;
}

export interface Area extends Named {
  parent?: string;
}

export const CONCERN_KINDS = ["qualitative", "quantitative", "equivalent", "npv", "direct"] as const;
export type ConcernKind = (typeof CONCERN_KINDS)[number];

export interface Level extends Named {
  /** The performance at this level. Qualitative levels have none. */
  at?: number;
  /** The ids of levels that were merged into this one. Judgments and ratings that name them follow it. */
  merged?: string[];
}

/** By kind of concern: a level's id, a number (quantitative, direct), a quantity per type, or yearly cash flows. */
export type Performance = string | number | ById<number> | number[];

/**
 * A candidate outside these thresholds is excluded. They are level ids on a qualitative concern (`min` is the least
 * attractive level allowed), and otherwise numbers: the quantity, equivalent units, net present value or score.
 */
export interface Screening {
  min?: number | string;
  max?: number | string;
}

export interface Concern extends Named {
  kind: ConcernKind;
  area?: string;
  unit?: string;
  /** Most attractive first. A direct concern has none. */
  levels: Level[];
  /** The level worth 1. */
  upper?: string;
  /** The level worth 0. */
  lower?: string;
  /** Only an equivalent concern has types. */
  types: Named[];
  referenceType?: string;
  /** What happens if a project is not done. Left out, it is worth 0. */
  baseline?: Performance;
  screening?: Screening;
  /** The panel rates the projects on it, and their ratings are pooled this way. Only for a qualitative concern. */
  rated?: PoolingMethod;
  /**
   * Projects' figures add up to a total that means something, as households do and percentages do not. By default only
   * present values and quantities by type do. A qualitative concern never does.
   */
  addsUp?: boolean;
}

export interface Ongoing {
  salvage: ById<number>;
  reputationCost: number;
  performanceIfStopped: ById<Performance>;
}

/** Two numbers, the lower first, or two levels in either order. */
export type PerformanceRange = [low: number, high: number] | [string, string];

/** min ≤ Σ factor × weight ≤ max, for weights that are not negative and sum to 1. */
export interface WeightConstraint {
  /** The factors, by concern. */
  terms: ById<number>;
  min?: number;
  max?: number;
}

export interface Uncertainty {
  /** These alone limit the weights, in place of the judgments on them. An empty list allows any weights. */
  weights?: WeightConstraint[];
}

/** The periods in which a project may start. */
export interface StartWindow {
  earliest?: string;
  latest?: string;
}

export interface Project extends Named {
  tags: string[];
  /** By resource, over all periods. One left out costs 0. */
  cost: ById<number>;
  /** By resource: the spend in the project's first period, its second, and so on. Each adds up to its `cost`. */
  phasing?: ById<number[]>;
  start?: StartWindow;
  /** By concern. On a rated concern, a level here is the agreed rating, and replaces the pooled value. */
  performance: ById<Performance>;
  /** By concern: how far the performance may vary in the robustness analysis. */
  ranges?: ById<PerformanceRange>;
  ongoing?: Ongoing;
  /** What people call it, such as an application number. Unlike the id, it is shown and can change. */
  code?: string;
  /** The http or https addresses of its documents. */
  links?: string[];
}

/** A change to one member of an interaction. Numbers add, by year or by type; a level replaces. */
export interface Effect {
  project: string;
  cost: ById<number>;
  performance: ById<Performance>;
}

/** Applies when all its projects are selected. */
export interface Interaction {
  id: string;
  name?: string;
  projects: string[];
  value: number;
  effects: Effect[];
}

/** Everything about a decision except what people think of it. */
export interface CaseDefinition {
  name: string;
  description?: string;
  discountRate?: number;
  /** In order, and never empty. With them, a portfolio is a plan, which also says when each project starts. */
  periods?: Period[];
  uncertainty?: Uncertainty;
  resources: Resource[];
  areas: Area[];
  concerns: Concern[];
  projects: Project[];
  interactions: Interaction[];
  rules: Rule[];
}

export const CASE_LISTS = ["resources", "areas", "concerns", "projects", "interactions", "rules"] as const;
export type CaseList = (typeof CASE_LISTS)[number];

export function emptyDefinition(name: string): CaseDefinition {
  return { name, resources: [], areas: [], concerns: [], projects: [], interactions: [], rules: [] };
}

export interface Agreed {
  judgments: CaseJudgment[];
  /** By matrix, then by element: scores set by hand, which replace the basic scale. `@none` is 0 and left out. */
  scores: ById<ById<number>>;
  /** The matrices in which an element's meaning has changed since their scores were set. */
  scoresToReview?: string[];
  /**
   * The matrices in which the panel's proposal stands for the pairs that are not agreed, each with the pairs accepted
   * from it, earliest first. In any other matrix with agreed judgments, only those count.
   */
  partial?: ById<AcceptedPair[]>;
}

export interface Expert {
  id: string;
  name: string;
  /** Such as a department. A round can give matrices to a group. */
  group?: string;
  weight: number;
  judgments: CaseJudgment[];
  /** At most one for each project and rated concern. */
  ratings?: Rating[];
  /** The projects on which they have declared a conflict of interest. Their ratings of these do not count. */
  recused?: string[];
}

/** All that an analysis needs. It is plain JSON. */
export interface Case extends CaseDefinition {
  agreed: Agreed;
  panel: Expert[];
  /** The rated concerns on which a round is still open. */
  provisionalRatings?: string[];
}
