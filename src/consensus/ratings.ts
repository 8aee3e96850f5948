/**
 * How far raters are apart, and who is consistently harsher or kinder than the others (rater severity).
 * Both count steps between levels, so they need no scale. See docs/method/ratings.md.
 */
import { type Expert, levelsNamed, type RatedConcern, type RatedLevel, ratingKey } from "../model/index.js";
import { groupBy, sum } from "../utils/index.js";

type Levels = Pick<RatedConcern, "levels">;

/** The steps from the least attractive level up to each end of a rating. */
function stepsOf({ levels }: Levels, level: RatedLevel): number[] {
  return levelsNamed(level).map((named) => levels.length - 1 - levels.findIndex(({ id }) => id === named));
}

/** The steps between the two ratings that are farthest apart. It is 0 when some level lies within every rating. */
export function spreadOf(concern: Levels, ratings: readonly RatedLevel[]): number {
  const ranges = ratings.map((level) => stepsOf(concern, level)).filter((ends) => ends.length > 0);
  const highestStart = Math.max(...ranges.map((ends) => Math.min(...ends)));
  return Math.max(0, highestStart - Math.min(...ranges.map((ends) => Math.max(...ends))));
}

export interface RaterTendency {
  expert: string;
  name: string;
  /** The mean of their rating less the others' median, in levels. Below 0 they are harsher. */
  difference: number;
  /** The projects on which they could be compared. */
  projects: number;
}

/** A project is one observation, since a rater's view of it colours all its criteria. */
const MIN_PROJECTS = 5;
const MIN_LEVELS = 0.5;
/** Stricter than the usual 2, because a panel of sixty is sixty tests. */
const MIN_STANDARD_ERRORS = 3.5;
/** Of two raters who differ, nothing says which is the odd one. */
const MIN_OTHERS = 2;

interface Observation {
  expert: string;
  project: string;
  step: number;
}

const mean = (values: readonly number[]): number => sum(values) / values.length;

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1));
}

/** The most marked first. Each one found is taken out of the comparison, so that a harsh rater makes nobody look kind. */
export function findRaterTendencies(concerns: readonly RatedConcern[], panel: readonly Expert[]): RaterTendency[] {
  const observed = panel.flatMap(({ id: expert, weight, ratings = [], recused = [] }) =>
    (weight > 0 ? ratings : []).flatMap((rating) => {
      const concern = concerns.find(({ id }) => id === rating.concern);
      if (concern === undefined || rating.level === null || recused.includes(rating.project)) return [];
      return { key: ratingKey(rating), expert, project: rating.project, step: mean(stepsOf(concern, rating.level)) };
    }),
  );
  let cells: Observation[][] = [...groupBy(observed, ({ key }) => key).values()];
  const found: RaterTendency[] = [];
  for (;;) {
    const [next] = significantDifferences(cells).sort((a, b) => Math.abs(b.difference) - Math.abs(a.difference));
    if (next === undefined) return found;
    found.push({ ...next, name: panel.find(({ id }) => id === next.expert)?.name ?? next.expert });
    cells = cells.map((cell) => cell.filter(({ expert }) => expert !== next.expert));
  }
}

function significantDifferences(cells: Observation[][]): Omit<RaterTendency, "name">[] {
  const gaps = cells
    .filter((cell) => cell.length > MIN_OTHERS)
    .flatMap((cell) =>
      cell.map((own) => ({
        ...own,
        step: own.step - median(cell.filter((each) => each !== own).map(({ step }) => step)),
      })),
    );
  return [...groupBy(gaps, ({ expert }) => expert)].flatMap(([expert, own]) => {
    const byProject = [...groupBy(own, ({ project }) => project).values()].map((some) =>
      mean(some.map(({ step }) => step)),
    );
    const [projects, difference] = [byProject.length, mean(byProject)];
    if (projects < MIN_PROJECTS || Math.abs(difference) < MIN_LEVELS) return [];
    const variance = sum(byProject.map((gap) => (gap - difference) ** 2)) / (projects - 1);
    return Math.abs(difference) >= MIN_STANDARD_ERRORS * Math.sqrt(variance / projects)
      ? [{ expert, difference, projects }]
      : [];
  });
}
