import type { Definition, Edit, Project } from "../editing/definition.js";
import { indexById, quoteName } from "../../../utils/index.js";
import { merge, same } from "../editing/merge.js";
import { labelOf } from "./column.js";
import { columnsOf } from "./columns.js";

/** A change to one cell, as the exact text that its editor saw and the exact text that they want. */
export interface CellChange {
  project: string;
  column: string;
  before: string;
  after: string;
}

export class CellClash extends Error {}

/** Changes those cells alone in the latest projects, and none that someone else has changed since. */
export function planCells(
  changes: CellChange[],
  latest: Definition,
  added: Project[] = [],
): { save: { projects: Project[] } } {
  const columns = new Map(columnsOf(latest).map((column) => [column.key, column]));
  const projects = indexById(latest.projects);
  const saved = indexById(added);
  for (const { project: id, column: key, before, after } of changes) {
    const [project, column] = [saved.get(id) ?? projects.get(id), columns.get(key)];
    if (project === undefined || column === undefined) {
      throw new CellClash(`Someone else has removed the ${project === undefined ? "project" : "column"}.`);
    }
    const now = column.text(project);
    if (now !== before && now !== after) {
      const theirs = now === "" ? "a blank" : quoteName(now);
      throw new CellClash(`Someone else has changed ${labelOf(column)} of ${quoteName(project.name)} to ${theirs}.`);
    }
    saved.set(id, column.write(project, after));
  }
  return { save: { projects: [...saved.values()] } };
}

/** What a paste did to one project. One that it added was blank before. */
export interface PastedProject {
  before: Project;
  after: Project;
  added: boolean;
}

/** Takes a paste back whole, and keeps other edits made since. It throws if it cannot do both. */
export function planUndoing(paste: PastedProject[], latest: Definition): Edit {
  const projects = indexById(latest.projects);
  const restored: Project[] = [];
  const removed: string[] = [];
  for (const { before, after, added } of paste) {
    const now = projects.get(after.id);
    if (now === undefined) continue;
    const { merged, clashes } = merge(after, before, now);
    if (clashes.length > 0 || (added && !same(merged, before))) {
      throw new CellClash(`The paste cannot be undone, because ${quoteName(now.name)} has been changed since.`);
    }
    if (added) removed.push(now.id);
    else restored.push(merged);
  }
  return { save: { projects: restored }, remove: { projects: removed } };
}
