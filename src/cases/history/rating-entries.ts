import { describeRatedLevel, type RatingTarget } from "../../model/index.js";
import { isBlindTo } from "../panel/visibility.js";
import { hasConflict, NAMELESS } from "../ratings/conflicts.js";
import { ratedParts } from "../ratings/read-ratings.js";
import type { CaseView } from "../view.js";
import type { RatingsAction } from "./actions.js";
import type { HistoryMessage } from "./messages.js";

export interface RatingEntry {
  message: HistoryMessage;
  round?: number;
  /** In place of the writer's name. */
  by?: string;
}

/** What this person may read of an action about ratings. */
export function ratingEntryOf(view: CaseView, action: RatingsAction): RatingEntry | undefined {
  const nameOf = (project: string): string => ratedParts(view.definition).projects.get(project)?.name ?? project;
  if (action.kind === "recusal") {
    const { recusal, declared } = action;
    const params = { project: nameOf(recusal.project), declared };
    return { message: { code: "CONFLICT_DECLARED", params }, ...(recusal.nameless && { by: NAMELESS }) };
  }
  const target: RatingTarget | undefined = action.kind === "rating" ? (action.after ?? action.before) : action.target;
  if (target === undefined) return undefined;
  const concern = view.definition.concerns.find(({ id }) => id === target.concern);
  const names = { project: nameOf(target.project), concern: concern?.name ?? target.concern };
  const isWithheld = hasConflict(view.state, view.you.id, target.project);
  if (action.kind === "agreed-rating") {
    const level = action.level && describeRatedLevel(concern, action.level);
    return isWithheld ? undefined : { message: { code: "RATING_AGREED", params: { ...names, level } } };
  }
  const { sheet, before, after, superseded = false } = action;
  if (sheet.kind !== "expert") return undefined;
  const round = view.round(sheet.round);
  if (sheet.expert !== view.you.id && (isWithheld || isBlindTo(view, round))) return undefined;
  const [previous, level] = [before, after].map((rating) => rating && describeRatedLevel(concern, rating.level));
  const message: HistoryMessage = { code: "RATING_SET", params: { ...names, level, previous, superseded } };
  // Not even an alias: the projects that it did and did not rate would show whose it is.
  return { message, round: round.number, ...(round.anonymous && { by: NAMELESS }) };
}
