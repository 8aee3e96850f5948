import { indexById, quoteId } from "../../utils/index.js";
import type { Case, CaseDefinition } from "../definition/types.js";
import { LIMITS, tooManyMessage } from "../limits.js";
import { atPath, checkProjectList, checkUnique, unknownIdMessage } from "../validation/checks.js";
import type { ReportProblem } from "../validation/error-path.js";
import { isRated, levelsNamed, type Rating, ratingKey } from "./rating.js";

export function checkPanelRatings(theCase: Case, report: ReportProblem): void {
  const { panel, concerns, provisionalRatings = [] } = theCase;
  provisionalRatings.forEach((concern, index) => {
    if (concerns.some((each) => each.id === concern && isRated(each))) return;
    report(["provisionalRatings", index], unknownIdMessage("rated concern", concern));
  });
  if (!panel.some(({ ratings, recused }) => ratings ?? recused)) return;
  if (panel.reduce((total, { ratings = [] }) => total + ratings.length, 0) > LIMITS.ratings) {
    return report(["panel"], tooManyMessage(LIMITS.ratings, "ratings in a panel"));
  }
  const known = { project: indexById(theCase.projects) };
  panel.forEach(({ ratings = [], recused = [] }, index) => {
    checkRatings(ratings, known.project, theCase, atPath(report, "panel", index, "ratings"));
    checkUniqueRatings(ratings, atPath(report, "panel", index, "ratings"));
    checkProjectList(recused, known, atPath(report, "panel", index, "recused"));
  });
}

function checkRatings(
  ratings: Rating[],
  projects: ReadonlyMap<string, unknown>,
  { concerns }: CaseDefinition,
  report: ReportProblem,
): void {
  const byId = indexById(concerns);
  ratings.forEach(({ project, concern: id, level }, index) => {
    if (!projects.has(project)) report([index, "project"], unknownIdMessage("project", project));
    const concern = byId.get(id);
    if (concern === undefined) return report([index, "concern"], unknownIdMessage("concern", id));
    if (!isRated(concern)) {
      return report([index, "concern"], `the panel does not rate ${quoteId(id)}: give that concern "rated": "mean"`);
    }
    for (const named of levelsNamed(level)) {
      if (!concern.levels.some((each) => each.id === named)) report([index, "level"], unknownIdMessage("level", named));
    }
  });
}

export function checkUniqueRatings(ratings: Rating[], report: ReportProblem): void {
  checkUnique(ratings.map(ratingKey), report, (key) => `the project and concern ${key} are rated more than once`);
}
