import type { Definition, Edit, Project } from "../editing/definition.js";
import { indexById, quoteName } from "../../../utils/index.js";
import { threeWayMerge, isSameValue } from "../editing/merge.js";
import { columnLabel } from "./column.js";
import { columnsOf } from "./columns.js";
import { timingColumns } from "../periods/timing-columns.js";

/** A change to one cell: the exact text that the user saw, and the exact text that they want. */
export interface CellChange {
  project: string;
  column: string;
  before: string;
  after: string;
}

export class CellConflictError extends Error {}

/** Compare-and-swap for each cell: applies the changes to the latest projects, and throws if one has changed since. */
export function planCellChanges(
  changes: CellChange[],
  latest: Definition,
  added: Project[] = [],
): { save: { projects: Project[] } } {
  const columns = new Map([...columnsOf(latest), ...timingColumns(latest)].map((column) => [column.key, column]));
  const projects = indexById(latest.projects);
  const saved = indexById(added);
  for (const { project: id, column: key, before, after } of changes) {
    const project = saved.get(id) ?? projects.get(id);
    const column = columns.get(key);
    if (project === undefined || column === undefined) {
      throw new CellConflictError(`Someone else has removed the ${project === undefined ? "project" : "column"}.`);
    }
    const current = column.text(project);
    if (current !== before && current !== after) {
      const theirs = current === "" ? "a blank" : quoteName(current);
      throw new CellConflictError(
        `Someone else has changed ${columnLabel(column)} of ${quoteName(project.name)} to ${theirs}.`,
      );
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

/** Undoes a whole paste, and keeps other edits made since. It throws if it cannot do both. */
export function planPasteUndo(paste: PastedProject[], latest: Definition): Edit {
  const projects = indexById(latest.projects);
  const restored: Project[] = [];
  const removed: string[] = [];
  for (const { before, after, added } of paste) {
    const current = projects.get(after.id);
    if (current === undefined) continue;
    const { merged, conflicts } = threeWayMerge(after, before, current);
    if (conflicts.length > 0 || (added && !isSameValue(merged, before))) {
      throw new CellConflictError(
        `The paste cannot be undone, because ${quoteName(current.name)} has been changed since.`,
      );
    }
    if (added) removed.push(current.id);
    else restored.push(merged);
  }
  return { save: { projects: restored }, remove: { projects: removed } };
}
