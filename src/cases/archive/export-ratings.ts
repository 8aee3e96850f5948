import { isRaterSlot, type Rating, type RatingAssignment, type ProjectRaters, type Round } from "../../model/index.js";
import { compareText } from "../../utils/index.js";
import { panelRatingsOf, type Rater } from "../ratings/panel-ratings.js";
import { ratedParts } from "../ratings/read-ratings.js";
import type { CaseView } from "../view.js";

export interface RatedSheet {
  rater: Rater;
  ratings: Rating[];
}

/** A round's ratings by the id that they appear under, with those that are set aside. */
export function ratedSheets(view: CaseView, round: Round): Map<string, RatedSheet> {
  const panel = panelRatingsOf(view);
  const { projects } = ratedParts(view.definition);
  const removed = panel.projects.filter((id) => !projects.has(id)).sort(compareText);
  const sheets = new Map<string, RatedSheet>();
  for (const project of panel.projects.length === 0 ? [] : [...projects.keys(), ...removed]) {
    const { all, setAside } = panel.of(project);
    for (const { rater, rating } of [...all, ...setAside].filter((shown) => shown.round === round.number)) {
      const sheet = sheets.get(rater.id) ?? { rater, ratings: [] };
      sheet.ratings.push(rating);
      sheets.set(rater.id, sheet);
    }
  }
  return sheets;
}

export const slotsAmong = (sheets: Map<string, RatedSheet>): Rater[] =>
  [...sheets.values()].map(({ rater }) => rater).filter(({ id }) => isRaterSlot(id));

/** Names only experts in the file's `panel`, and in an anonymous round nobody. */
export function exportedRatingAssignment(stored: RatingAssignment, round: Round, panel: Set<string>): RatingAssignment {
  const { rule, byHand, shares, ...scope } = stored;
  if (round.anonymous) return { ...scope, rule: rule && { raters: rule.raters } };
  const inPanel = <T extends Pick<ProjectRaters, "experts">>(entry: T): T => ({
    ...entry,
    experts: entry.experts.filter((id) => panel.has(id)),
  });
  return {
    ...scope,
    rule: rule && { ...rule, pools: rule.pools?.map(inPanel) },
    byHand: byHand?.map(inPanel),
    shares: shares?.map(inPanel),
  };
}
