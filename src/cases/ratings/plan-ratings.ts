import { BirnamError, fitsConcerns, LIMITS, type Rating, followRating } from "../../model/index.js";
import { ratingNotInCaseError, type SheetId } from "../../protocol/index.js";
import { formatNumber, quoteName } from "../../utils/index.js";
import type { CellEffect } from "../judging/check-update.js";
import { ownExpertSheet } from "../panel/visibility.js";
import { countRatingsIn, getSheet } from "../state/sheet-set.js";
import { assignmentIn } from "../state/state.js";
import type { CaseView, Commit } from "../view.js";
import { ratedParts } from "./read-ratings.js";
import { RoundRaters } from "./round-raters.js";

/** Checks what an update does to the ratings on the writer's own sheet, and gives what must be stored beside it. */
export function planRatings(view: CaseView, sheet: SheetId, effects: CellEffect<Rating>[]): Commit {
  if (effects.length === 0) return { changes: [], history: [] };
  if (sheet.kind === "agreed") {
    throw new BirnamError("INVALID_INPUT", "The agreed sheet holds no ratings. Agree one with agreeRatings.");
  }
  const { projects, concerns } = ratedParts(view.definition);
  const raters = new RoundRaters(view, view.round(sheet.round));
  for (const { after } of effects) {
    if (after === undefined) continue;
    const project = projects.get(after.project);
    if (project === undefined || !fitsConcerns(concerns, followRating(concerns, after)))
      throw ratingNotInCaseError(after);
    if (raters.covers(after)) continue;
    throw new BirnamError(
      "FORBIDDEN",
      `Round ${sheet.round} does not ask for this rating of ${quoteName(project.name)}.`,
    );
  }
  const added = effects.filter(({ before, after, superseded }) => after && !before && !superseded).length;
  if (added > 0) checkRoom(view, sheet.round, added);
  const { round, expert } = sheet;
  // Ratings can be carried over, so having some is no sign of having started.
  const hasOpened = assignmentIn(view.state, round)?.opened?.includes(expert);
  return {
    changes: hasOpened ? [] : [{ kind: "opened", round, expert }],
    history: effects.map((effect) => ({ kind: "rating", sheet, ...effect })),
  };
}

function checkRoom(view: CaseView, round: number, added: number): void {
  const { sheets, members } = view.state;
  const own = getSheet(sheets, ownExpertSheet(view, round)).ratings.size;
  const refuse = (most: number, where: string): never => {
    throw new BirnamError("LIMIT_EXCEEDED", `There may be at most ${formatNumber(most)} ratings ${where}.`);
  };
  if (own + added > LIMITS.ratingsPerExpert) refuse(LIMITS.ratingsPerExpert, "on one sheet");
  if (countRatingsIn(sheets, round, members) + added > LIMITS.ratings) refuse(LIMITS.ratings, "in one round");
}
