export { AnswerPicker } from "./answer-picker.js";
export { ConflictPanel, type RepairPreview } from "./conflict-panel.js";
export { fromGraphql, JUDGMENT } from "./convert.js";
export { type CellExtra, MatrixGrid } from "./matrix-grid.js";
export { byPair, hasPair, judgmentOn, keyOfPair, pairIn } from "./order.js";
export { Ranking } from "./ranking.js";
export { ScaleView } from "./scale-view.js";
export { Threads } from "./threads.js";
export { useConcernWords, useMatrices } from "./use-matrices.js";
export { useSheet, useSheetValue } from "./use-sheet.js";
export {
  capitalise,
  describeAnswer,
  describeEdit,
  describeJudgment,
  describePair,
  describeScore,
  type ElementPair,
  nameOf,
  type WordedMatrix,
  WORDING,
} from "./words.js";
