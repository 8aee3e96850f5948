export { anchorScale, referencesOf, scoreOf } from "./anchor.js";
export { computePartialValues, performanceOf, type ConcernVector, weightedSum } from "./partial-values.js";
export { inconsistencyError, solveJudgedScale, scalesOf } from "./value-matrices.js";
export { type JudgedScale, solveProposedScale, solveSheetScale } from "./matrix-scale.js";
export type { Basis, MatrixValuation } from "./matrix-valuation.js";
export { type ValueFunction, valueFunctionOf } from "./value-function.js";
export * from "./value-case.js";
export { excerpt, warning, type Warning, type WarningCode, type WarningParams } from "./warning-messages.js";
export { weightGroupOf, rescaleWeights, totalOver, type WeightGroup, type WeightTarget } from "./weights.js";
