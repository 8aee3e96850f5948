export { BirnamError, CATEGORIES } from "../model/index.js";
export type {
  CaseJudgment,
  Category,
  Difference,
  ErrorCode,
  Failure,
  Judgment,
  MatrixElement,
  MatrixOutline,
  Pair,
  Problem,
  RatedConcern,
  RatedLevel,
  Rating,
  RatingEdit,
  RatingTarget,
  RatingTask,
  Role,
  Round,
  Score,
  SheetEdit,
} from "../model/index.js";
export type {
  CaseOutline,
  ConflictDeclaration,
  Focus,
  Presence,
  SheetId,
  SheetVerdict,
  Verdict,
} from "../protocol/index.js";
export { BirnamClient, type ClientOptions } from "./client.js";
export type { Operation, SubscribeOptions } from "./graphql.js";
export type { RefusedEdit, Session, SessionEvents, SessionStatus } from "./session.js";
export type { Sheet, SheetEvents } from "./sheet.js";
export type { ClientStorage } from "./storage.js";
