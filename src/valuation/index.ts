export { anchorScale, referencesOf, scoreOf } from "./anchor.js";
export {
  computePartialValues,
  performanceChanges,
  performanceIfStopped,
  performanceOf,
  type ConcernVector,
  weightedSum,
} from "./partial-values.js";
export { inconsistencyError, solveJudgedScale, scalesOf } from "./value-matrices.js";
export {
  averageScale,
  type Camp,
  campsAmong,
  type OwnScale,
  solveOwnScale,
  type WeightedScale,
} from "./expert-scales.js";
export { reversalWarnings } from "./reversal-warnings.js";
export { type CountedCase, type JudgedScale, solveProposedScale, solveSheetScale } from "./matrix-scale.js";
export type { Basis, MatrixValuation } from "./matrix-valuation.js";
export { type PooledValue, type PooledValues, poolRatings, ratingValue } from "./pooling.js";
export { type ValueFunction, valueFunctionOf } from "./value-function.js";
export * from "./value-case.js";
export { excerpt, warning, type Warning, type WarningCode } from "./warning-messages.js";
export { weightGroupOf, rescaleWeights, totalOver, type WeightGroup, type WeightTarget } from "./weights.js";
