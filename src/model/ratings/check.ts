import { formatNumber, groupBy, indexById, quoteId } from "../../utils/index.js";
import type { Case, CaseDefinition } from "../definition/types.js";
import { LIMITS, tooManyMessage } from "../limits.js";
import { atPath, checkProjectList, checkUnique, unknownIdMessage } from "../validation/checks.js";
import type { ReportProblem } from "../validation/error-path.js";
import {
  fitsConcerns,
  isRated,
  levelsNamed,
  ratedConcernsOf,
  type Rating,
  ratingKey,
  sameLevel,
  standingRound,
} from "./rating.js";
import type { Archive } from "../case-file/archive.js";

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

function checkUniqueRatings(ratings: Rating[], report: ReportProblem): void {
  checkUnique(ratings.map(ratingKey), report, (key) => `the project and concern ${key} are rated more than once`);
}

export function checkRatedSize({ projects, concerns }: CaseDefinition, report: ReportProblem): void {
  const rated = concerns.filter(isRated).length;
  if (projects.length * rated <= LIMITS.ratingsPerExpert) return;
  const size = `${formatNumber(projects.length)} × ${rated}`;
  report(["projects"], `${tooManyMessage(LIMITS.ratingsPerExpert, "projects × rated concerns")}, and this is ${size}`);
}

/** The panel repeats the ratings that stand in the rounds. If the two differed, one would be dropped silently. */
export function checkRatingsMatchRounds({ rounds, panel, projects, concerns }: Archive, report: ReportProblem): void {
  const [experts, known, rated] = [indexById(panel), indexById(projects), ratedConcernsOf(concerns)];
  const given = rounds.flatMap(({ number: round, sheets }, index) =>
    sheets.flatMap(({ expert, ratings = [] }, position) => {
      checkUniqueRatings(ratings, atPath(report, "rounds", index, "sheets", position, "ratings"));
      const { weight = 0, recused = [] } = experts.get(expert) ?? {};
      return ratings
        .filter((rating) => known.has(rating.project) && fitsConcerns(rated, rating))
        .map((rating) => {
          const counts = rating.level !== null && weight > 0 && !recused.includes(rating.project);
          return { round, expert, rating, counts };
        });
    }),
  );
  const standing = [...groupBy(given, ({ rating }) => ratingKey(rating)).values()].flatMap((all) => {
    const latest = standingRound(all);
    return all.filter(({ round }) => round === latest);
  });
  const byExpert = groupBy(standing, ({ expert }) => expert);
  panel.forEach(({ id, ratings = [] }, index) => {
    const expected = new Map(byExpert.get(id)?.map(({ rating }) => [ratingKey(rating), rating]));
    const stands = (rating: Rating): boolean => {
      const twin = expected.get(ratingKey(rating));
      return twin !== undefined && sameLevel(twin.level, rating.level) && twin.reason === rating.reason;
    };
    if (ratings.length === expected.size && ratings.every(stands)) return;
    report(
      ["panel", index, "ratings"],
      'these differ from the ratings that stand under "rounds"; change both, or delete "rounds" to keep the panel alone',
    );
  });
}
