// Which ratings are left in an interview, and which comes next.
import { ratingSeconds } from "../../../interview/index.js";
import { type RatedConcern, type Rating, ratingKey, type RatingTarget, sameLevel } from "../../../model/index.js";
import { indexById } from "../../../utils/index.js";
import type { AnswerSheet } from "../answer-sheet.js";
import type { Choices, Mode } from "../interview/agenda.js";
import type { PanelCell, ProjectToRate, RatingData } from "./use-rating-data.js";

export interface RatingStep extends RatingTarget {
  kind: "rating";
}

/** One project on one criterion, as it stands for this expert. */
export interface RatingCell {
  target: RatingTarget;
  concern: RatedConcern;
  asked: boolean;
  rating?: Rating;
  /** The expert's own rating before this round. */
  last?: Rating;
  /** What the panel said in the last closed round. */
  panel?: PanelCell;
  /** The panel differed, and the expert's last rating still stands. */
  disputed: boolean;
  /** It has yet to be rated or, if it is disputed, looked at again. */
  pending: boolean;
}

export interface RatedProject {
  project: ProjectToRate;
  hasConflict: boolean;
  /** One for each rated criterion. */
  cells: RatingCell[];
  secondsLeft: number;
  secondsDone: number;
}

/** The projects that are asked, in order, and then those that were rated earlier or that the expert has a conflict with. */
export function readProjects(
  data: RatingData,
  concerns: readonly RatedConcern[],
  sheet: AnswerSheet,
  choices: Choices,
  mode: Mode,
): RatedProject[] {
  const ratings = new Map(sheet.ratings?.map((rating) => [ratingKey(rating), rating]));
  const tasks = new Map(sheet.tasks.map((task) => [task.project, task.concerns]));
  const revisited = new Set(choices.revisited);
  const byId = indexById(data.projects);
  const others = sheet.preview ? [] : data.projects.filter(({ id }) => !tasks.has(id));
  const projects = [...[...tasks.keys()].flatMap((id) => byId.get(id) ?? []), ...others];

  return projects.map((project) => {
    const hasConflict = sheet.conflicts.includes(project.id);
    const done: string[] = [];
    const cells = concerns.map((concern): RatingCell => {
      const target = { project: project.id, concern: concern.id };
      const key = ratingKey(target);
      const [rating, last] = [ratings.get(key), data.myLast.get(key)];
      // This tab may hold the panel's ratings from before the conflict was declared.
      const panel = hasConflict ? undefined : data.panel.get(key);
      const asked = !hasConflict && (tasks.get(project.id)?.includes(concern.id) ?? false);
      const isCarried = rating !== undefined && last !== undefined && sameLevel(rating.level, last.level);
      const disputed = asked && isCarried && rating.level !== null && (panel?.spread ?? 0) > 0;
      if (asked && rating !== undefined && (!isCarried || revisited.has(key))) done.push(concern.id);
      const pending = asked && (rating === undefined || (disputed && mode !== "finished" && !revisited.has(key)));
      return { target, concern, asked, rating, last, panel, disputed, pending };
    });
    const secondsFor = (ids: string[]): number => ratingSeconds([{ project: project.id, concerns: ids }]);
    const pending = cells.flatMap((cell) => (cell.pending ? cell.concern.id : []));
    // The time to read the project is spent on its first rating.
    const secondsDone = secondsFor(done);
    return { project, hasConflict, cells, secondsDone, secondsLeft: secondsFor([...done, ...pending]) - secondsDone };
  });
}

export const isAsked = ({ cells }: RatedProject): boolean => cells.some(({ asked }) => asked);

export function findCell(
  projects: RatedProject[],
  target: RatingTarget,
): { project: RatedProject; cell: RatingCell } | undefined {
  const project = projects.find((each) => each.project.id === target.project);
  const cell = project?.cells.find(({ concern }) => concern.id === target.concern);
  return project && cell && { project, cell };
}

/** `unanswered` have a reason that was typed, and no rating to carry it. */
export function nextRatingStep(projects: RatedProject[], unanswered: RatingTarget[]): RatingStep | undefined {
  const begun = new Set(unanswered.map(ratingKey));
  const cell = projects
    .flatMap(({ cells }) => cells)
    .find(({ asked, pending, target }) => pending || (asked && begun.has(ratingKey(target))));
  return cell && { kind: "rating", ...cell.target };
}

export const describeProject = ({ code, name }: ProjectToRate): string => (code ? `${code} ${name}` : name);
