export { consistentAnswers } from "./answers.js";
export type { PricedPair } from "./fit.js";
export { DEFAULT_TIME_LIMIT_MS, nearestConsistent } from "./nearest.js";
export { findRepairs, type Repair, type Repairs } from "./repairs.js";
export type { Score } from "./scale.js";
export { positionsOf, System } from "./system.js";
export { conflictOf, type Verdict, verdictOf } from "./verdict.js";
export {
  adjustScore,
  contradictedJudgments,
  type Interval,
  type References,
  type ScoreInterval,
  scoreIntervals,
} from "./adjust.js";
export { isBetween } from "./axis.js";
export { explainConflict, type ExplanationOptions } from "./explain.js";
export { type NextQuestion, nextQuestion, type QuestionOptions } from "./questions.js";
