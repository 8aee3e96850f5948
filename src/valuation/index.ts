export { anchorScale, referencesOf, scoreOf } from "./anchor.js";
export { appraise, performanceOf, type Profile, weigh } from "./appraisal.js";
export { inconsistency, judgedBasis, scalesOf } from "./matrices.js";
export { type JudgedScale, proposedScale, sheetScale } from "./matrix-scale.js";
export type { Basis, MatrixValuation } from "./matrix-valuation.js";
export { type ValueFunction, valueFunctionOf } from "./performance.js";
export * from "./value-case.js";
export { listNames, type Warning, type WarningCode } from "./warnings.js";
export { groupOf, reweigh, totalOver, type WeightGroup, type WeightTarget } from "./weights.js";
