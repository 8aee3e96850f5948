import {
  type CaseDefinition,
  fitsConcerns,
  type Project,
  type RatedConcern,
  ratedConcernsOf,
  type Rating,
  followRating,
} from "../../model/index.js";
import { indexById, lookup } from "../../utils/index.js";
import type { Sheet } from "../state/sheet.js";
import { getSheet, type ReadableSheet } from "../state/sheet-set.js";
import type { CaseView } from "../view.js";

interface RatedParts {
  concerns: RatedConcern[];
  projects: Map<string, Project>;
}

const partsByDefinition = new WeakMap<CaseDefinition, RatedParts>();
const concernsByList = new WeakMap<object, RatedConcern[]>();

/** `concerns` is the same array for as long as the definition's concerns do not change. */
export function ratedParts(definition: CaseDefinition): RatedParts {
  const known = partsByDefinition.get(definition);
  if (known !== undefined) return known;
  const concerns = concernsByList.get(definition.concerns) ?? ratedConcernsOf(definition.concerns);
  concernsByList.set(definition.concerns, concerns);
  const parts = { concerns, projects: indexById(definition.projects) };
  partsByDefinition.set(definition, parts);
  return parts;
}

export const isAgreed = (project: Project | undefined, concern: string): boolean =>
  lookup(project?.performance, concern) !== undefined;

/** One sheet's ratings of one project. It keeps its identity until one of them changes. */
export interface SheetPart {
  /** In the order of the concerns. */
  ratings: Rating[];
  /** Those whose concern is no longer rated, or whose level has been removed. */
  setAside: Rating[];
}

/** A project's ratings keep their identity until one is edited, so only an edited project is read again. */
const parts = new WeakMap<ReadonlyMap<string, Rating>, { concerns: RatedConcern[]; part: SheetPart }>();

function readPart(cells: ReadonlyMap<string, Rating>, concerns: RatedConcern[]): SheetPart {
  const known = parts.get(cells);
  if (known?.concerns === concerns) return known.part;
  const followed = Array.from(cells.values(), (cell) => followRating(concerns, cell));
  const ratings = concerns.flatMap(
    ({ id }) => followed.find((cell) => cell.concern === id && fitsConcerns(concerns, cell)) ?? [],
  );
  const part = { ratings, setAside: followed.filter((cell) => !ratings.includes(cell)) };
  parts.set(cells, { concerns, part });
  return part;
}

const readings = new WeakMap<Sheet, { concerns: RatedConcern[]; byProject: Map<string, SheetPart> }>();

/** A sheet's ratings by project. It may name projects that have left the case. */
export function readRatings({ state, definition }: CaseView, id: ReadableSheet): ReadonlyMap<string, SheetPart> {
  const sheet = getSheet(state.sheets, id);
  const { concerns } = ratedParts(definition);
  const known = readings.get(sheet);
  if (known?.concerns === concerns) return known.byProject;
  const byProject = new Map([...sheet.ratings.groups].map(([project, cells]) => [project, readPart(cells, concerns)]));
  readings.set(sheet, { concerns, byProject });
  return byProject;
}

/** The ratings on a sheet that are about the case as it is, in the case's order. */
export function ratingsOn(view: CaseView, id: ReadableSheet): Rating[] {
  const byProject = readRatings(view, id);
  return byProject.size === 0
    ? []
    : view.definition.projects.flatMap((project) => byProject.get(project.id)?.ratings ?? []);
}
