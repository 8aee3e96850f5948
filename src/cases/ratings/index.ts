export { editOwnRatings } from "../judging/sheets.js";
export { startProjectThread } from "../reconciling/comments.js";
export { agreeRatings, assignRaters, declareConflict, requireProject } from "./actions.js";
export { visibleDefinition } from "./conflicts.js";
export { disputedTargets, lastRatings, type RatingSettings } from "./next-round.js";
export { declaredConflicts, missingIn, type ShownConflict } from "./panel-entries.js";
export { ownProjects, RatingBoard, type RatingCell, raterTendencies, workloadsIn } from "./rating-board.js";
export { ratingsOn } from "./read-ratings.js";
export { RoundRaters } from "./round-raters.js";
