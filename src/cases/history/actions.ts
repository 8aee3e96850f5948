import type { CaseJudgment, Rating, RatingTarget } from "../../model/index.js";
import type { SheetId } from "../../protocol/index.js";
import { describeHistoryMessage, type HistoryCode, type HistoryParams } from "./messages.js";
import type { Recusal } from "../state/state.js";

type StoredCode = Exclude<
  HistoryCode,
  "JUDGMENT_SET" | "JUDGMENT_CLEARED" | "RATING_SET" | "RATING_AGREED" | "CONFLICT_DECLARED"
>;

/** Stored as a code with parameters, beside its English. Entries from release 1.0.0 have only the English. */
export interface WordedAction {
  kind: "case" | "member" | "round" | "scores" | "scenario" | "decision";
  summary: string;
  code?: StoredCode;
  params?: HistoryParams[StoredCode];
  matrix?: string;
}

/** Stored as data alone. It gets its code and its English on reading, with the names that the elements have then. */
export interface JudgmentAction {
  kind: "judgment";
  sheet: SheetId;
  before?: CaseJudgment;
  after?: CaseJudgment;
  /** `after` never took effect, because a concurrent change won. */
  superseded?: boolean;
}

/** Stored as data alone too, since what a reader is shown of it depends on their conflicts of interest. */
export type RatingsAction =
  | { kind: "rating"; sheet: SheetId; before?: Rating; after?: Rating; superseded?: boolean }
  | { kind: "agreed-rating"; target: RatingTarget; level?: string }
  | { kind: "recusal"; recusal: Recusal; declared: boolean };

export type HistoryAction = WordedAction | JudgmentAction | RatingsAction;

/** One line of a case's history. `by` is a member's id, and is left out for an administrator, who may have a `byName`. */
export type HistoryEvent = HistoryAction & { at: string; by?: string; byName?: string };

/** The kind decides who sees an entry: only moderators see `member`. */
const KINDS: Record<StoredCode, WordedAction["kind"]> = {
  CASE_CREATED: "case",
  CYCLE_STARTED: "case",
  CASE_DETAIL_CHANGED: "case",
  ITEMS_ADDED: "case",
  ITEMS_CHANGED: "case",
  ITEMS_REMOVED: "case",
  MEMBER_INVITED: "member",
  MEMBER_CHANGED: "member",
  GROUP_SET: "member",
  MEMBER_RENAMED: "member",
  ADDRESS_CHANGED: "member",
  MAIL_QUEUED: "member",
  MAIL_SETTINGS_CHANGED: "member",
  MAIL_ONLY_SET: "case",
  MEMBER_REVOKED: "member",
  LINK_CREATED: "member",
  LINK_REVOKED: "member",
  ROUND_OPENED: "round",
  ROUND_CLOSED: "round",
  ROUND_CLOSED_AT_DEADLINE: "round",
  PRIVACY_SET: "round",
  ROUND_FINISHED: "member",
  DEADLINE_SET: "round",
  ASSIGNMENT_CHANGED: "round",
  RATERS_CHANGED: "round",
  SCORE_MOVED: "scores",
  SCORES_SET: "scores",
  SCORES_RESET: "scores",
  OPEN_PAIRS_SET: "scores",
  SCENARIO_SAVED: "scenario",
  SCENARIO_DELETED: "scenario",
  DECISION_RECORDED: "decision",
};

export function historyAction<Code extends StoredCode>(code: Code, params: HistoryParams[Code]): WordedAction {
  return { kind: KINDS[code], summary: describeHistoryMessage<Code>({ code, params }), code, params };
}
