// The library: pure functions from a case or a matrix to plain JSON. Every name here is a promise to its users.

export { BirnamError, CATEGORIES, missingParts, NONE, parseCase, parseMatrix, toCaseFile } from "./model/index.js";
export type {
  Agreed,
  Area,
  ById,
  Case,
  CaseDefinition,
  CaseJudgment,
  Category,
  Concern,
  ConcernKind,
  CountRule,
  Difference,
  Effect,
  ErrorCode,
  Expert,
  Failure,
  Interaction,
  Judgment,
  Level,
  Matrix,
  Ongoing,
  Performance,
  Problem,
  Project,
  RequiresRule,
  Resource,
  Rule,
  Screening,
  ShareRule,
  WhatIf,
} from "./model/index.js";

export {
  adjustScore,
  contradictedJudgments,
  explainConflict,
  findRepairs,
  nextQuestion,
  scoreIntervals,
  verdictOf,
} from "./macbeth/index.js";
export type { NextQuestion, Repair, Repairs, Score, ScoreInterval, Verdict } from "./macbeth/index.js";

export { agreementOf, propose } from "./consensus/index.js";
export type { Agreement, Ballot, Departure, PairAgreement, Proposal, ProposalOptions } from "./consensus/index.js";

export { valueCase } from "./valuation/index.js";
export type {
  Basis,
  ConcernValue,
  InteractionValue,
  MatrixValuation,
  ProjectValue,
  Valuation,
  Warning,
  WarningCode,
  WeightTarget,
} from "./valuation/index.js";

export {
  analyseSensitivity,
  checkBaselines,
  compareVariants,
  efficientFrontier,
  explainProjects,
  networkOf,
  nextBestPortfolios,
  priceRules,
  rankDisagreements,
  reviewDecision,
  sampleRobustness,
  solvePortfolio,
} from "./portfolio/index.js";
export type {
  Alternative,
  Analysis,
  AnalysisOptions,
  AnalysisProgress,
  BaselineCheck,
  Breakdown,
  BudgetScenario,
  Choice,
  Condition,
  DecisionReview,
  Disagreements,
  ExplainOptions,
  Explanations,
  Frontier,
  FrontierOptions,
  Infeasibility,
  Network,
  NextBest,
  NextBestOptions,
  Portfolio,
  PriceOptions,
  RecordedDecision,
  Robustness,
  RobustnessOptions,
  RulePrices,
  Sensitivity,
  SensitivityOptions,
  SolverChoice,
  Status,
  Variants,
  WeightScenario,
} from "./portfolio/index.js";
