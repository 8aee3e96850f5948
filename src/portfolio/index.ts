/**
 * `solvePortfolio` takes a case through three steps, each with its folder. Each folder uses only those above it:
 *
 *   engine     solves 0-1 programs, and knows nothing of cases
 *   formulate  from a case and a what-if to a 0-1 program
 *   solve      runs the engine under one time limit, and explains infeasibility
 *   interpret  from the engine's columns back to projects, resources and rules
 *   analyses   questions about the recommended portfolio, most of them answered by solving changed programs
 */
export * from "./solve-portfolio.js";

export type { SolverChoice } from "./engine/problem.js";

export type { ColumnMap, Plan, Solution } from "./formulate/column-map.js";
export type { Condition, ConditionKind } from "./formulate/constraints.js";
export { type Formulation, formulate, toSelectionProblem } from "./formulate/formulation.js";
export type { Exclusion } from "./formulate/screening.js";
export { checkWhatIf, withBudgets } from "./formulate/what-if.js";

export type { Cure, Increase } from "./solve/budget-relaxation.js";
export type { Infeasibility } from "./solve/infeasibility.js";
export { type AnalysisOptions, type AnalysisProgress, DEFAULT_TIME_LIMIT_MS } from "./solve/solve-session.js";

export type { Breakdown, ResourceUse, RuleState } from "./interpret/breakdown.js";
export { type Alternative, type Choice, type Move, type Status, type Swap, swapOf } from "./interpret/choice.js";
export type { PeriodUse } from "./interpret/period-use.js";
export type { Outcome, Portfolio, ProjectOutcome } from "./interpret/portfolio.js";
export { resultToRecord } from "./interpret/record.js";

export type { Analysis } from "./analyses/analysis.js";
export { type BaselineCheck, checkBaselines } from "./analyses/baseline.js";
export * from "./analyses/decision.js";
export {
  type ContestedProject,
  type Disagreements,
  type DisputedMatrix,
  type ExpertPortfolio,
  rankDisagreements,
} from "./analyses/disagreements.js";
export * from "./analyses/explain.js";
export { type ExactRobustnessOptions, proveRobustness } from "./analyses/exact-robustness/index.js";
export * from "./analyses/exact-robustness/result.js";
export * from "./analyses/frontier.js";
export * from "./analyses/group-portfolios.js";
export * from "./analyses/network.js";
export * from "./analyses/next-best.js";
export * from "./analyses/override.js";
export * from "./analyses/robustness.js";
export * from "./analyses/ranked-list/index.js";
export * from "./analyses/rule-prices.js";
export type { BudgetScenario, ScenarioOutcome, WeightScenario } from "./analyses/scenarios.js";
export { askSecondOpinion } from "./analyses/second-opinion.js";
export * from "./analyses/sensitivity.js";
export * from "./analyses/variants.js";
export type { WeightInterval } from "./analyses/weight-intervals.js";
export { rankRatingStakes, type ProjectStake, type RatingStake, type RatingStakes } from "./analyses/rating-stakes.js";
export * from "./analyses/summary/summarise.js";
export * from "./analyses/summary/verdict.js";
