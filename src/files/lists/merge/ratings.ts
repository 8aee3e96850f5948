import {
  type Agreed,
  type CaseDefinition,
  type Concern,
  type Expert,
  LIMITS,
  type Project,
} from "../../../model/index.js";
import { groupBy, quoteName, truncate } from "../../../utils/index.js";
import { matchKey } from "../../tables/grid.js";
import { uniqueIdGenerator } from "../../unique-ids.js";
import type { Diagnostics } from "../preview.js";
import type { ParsedRow } from "../values/parse-rows.js";

/** Whole scores up to this are taken for a scale, of which every step becomes a level, used or not. */
const LONGEST_FILLED_SCALE = 10;

export interface ImportedRatings {
  panel: Expert[];
  /** The value of each level that was a number. */
  scores: Agreed["scores"];
}

/** Makes the reviewers a panel, and their scores its ratings. `projects` has one project for each row. */
export function withRatings(
  definition: CaseDefinition,
  rows: ParsedRow[],
  projects: Project[],
  { obstacles }: Diagnostics,
): { definition: CaseDefinition; ratings: ImportedRatings } {
  const reviews = rows.flatMap((row, at) =>
    (row.reviews ?? []).map((review) => ({ ...review, project: projects[at]?.id ?? "" })),
  );
  const byConcern = groupBy(reviews, ({ concern }) => concern);
  const refuse = (message: string): void => void obstacles.push({ message, option: "combine" });
  if (reviews.length === 0) refuse("No column holds reviewers' scores.");
  const scores: [string, Record<string, number>][] = [];
  const concerns = definition.concerns.map((concern): Concern => {
    const given = byConcern.get(concern.id)?.flatMap(({ value }) => value ?? []);
    if (given === undefined) return concern;
    if (concern.kind === "qualitative") return { ...concern, rated: "mean" };
    const steps = scaleOf(given.map(Number));
    if (concern.kind !== "direct" || steps.length > LIMITS.matrixElements) {
      const most = LIMITS.matrixElements;
      refuse(
        `${quoteName(concern.name)} cannot be rated, since it is not a scale of at most ${most} steps. Take the mean instead.`,
      );
    }
    scores.push([`levels:${concern.id}`, Object.fromEntries(steps.map((step) => [String(step), step]))]);
    const levels = steps.map((step) => ({ id: String(step), name: String(step) }));
    return { ...concern, kind: "qualitative", rated: "mean", levels, upper: levels[0]?.id, lower: "0" };
  });

  const newId = uniqueIdGenerator();
  const panel = [...groupBy(reviews, ({ reviewer }) => matchKey(reviewer)).values()].map((own): Expert => {
    const name = truncate(own[0]?.reviewer ?? "", LIMITS.nameLength);
    const ratings = own.flatMap(({ project, concern, value }) =>
      value === undefined ? [] : [{ project, concern, level: String(value) }],
    );
    const recused = [...new Set(own.flatMap(({ project, value }) => (value === undefined ? [project] : [])))];
    return { id: newId(name), name, weight: 1, judgments: [], ratings, ...(recused.length > 0 ? { recused } : {}) };
  });
  if (
    panel.length > LIMITS.experts ||
    reviews.length > LIMITS.ratings ||
    panel.some(({ ratings = [] }) => ratings.length > LIMITS.ratingsPerExpert)
  )
    refuse("There are more reviewers or ratings than a case can hold. Take the mean instead.");
  // A level in a project's own performance would be the agreed rating, and overrule the panel's.
  const unagreed = definition.projects.map((project) => ({
    ...project,
    performance: Object.fromEntries(Object.entries(project.performance).filter(([concern]) => !byConcern.has(concern))),
  }));
  return {
    definition: { ...definition, concerns, projects: unagreed },
    ratings: { panel, scores: Object.fromEntries(scores) },
  };
}

/** Highest first. 0 is always a level, so that a project's value is in proportion to its mean score. */
function scaleOf(given: number[]): number[] {
  const highest = given.reduce((most, score) => Math.max(most, score), 1);
  const isShort = highest <= LONGEST_FILLED_SCALE && given.every(Number.isInteger);
  const filling = isShort ? Array.from({ length: highest }, (_, step) => step + 1) : [];
  return [...new Set([0, ...filling, ...given])].sort((a, b) => b - a);
}
