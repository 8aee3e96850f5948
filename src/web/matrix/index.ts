export { AnswerPicker, Tool } from "./answer/answer-picker.js";
export { DifferenceMark } from "./answer/choices.js";
export { ConflictPanel, ContradictionCard } from "./conflict-panel.js";
export { fromGraphql, JUDGMENT } from "./convert.js";
export { type CellExtra, MatrixGrid } from "./matrix-grid.js";
export { byPair, hasPair, judgmentOn, keyOfPair, pairIn } from "./order.js";
export { ProjectThreads } from "./project-threads.js";
export { Ranking } from "./ranking.js";
export { type RepairPreview, Repairs, type RepairsProps } from "./repairs.js";
export { ScaleView } from "./scale-view.js";
export { Threads } from "./threads.js";
export { useConcernWords, useMatrices } from "./use-matrices.js";
export { useSheet, useSheetValue } from "./use-sheet.js";
export {
  type ConcernWords,
  describeAnswer,
  describeEdit,
  describeJudgment,
  describePair,
  describeScore,
  elementOf,
  type ElementPair,
  nameOf,
  type WordedMatrix,
  WORDING,
} from "./words.js";
