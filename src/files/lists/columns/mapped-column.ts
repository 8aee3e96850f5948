import type { CaseDefinition, Concern } from "../../../model/index.js";
import { type ColumnRole, type ColumnTarget, holdsRange, projectFieldOf } from "../../project-columns.js";
import type { Column } from "../layout/header.js";
import type { ColumnChoice } from "../options.js";

/** What a user may say of a column besides its target, such as its decimal mark. */
export type ColumnSettings = Omit<ColumnChoice, "column" | keyof ColumnTarget>;

/** A column of the file with a role, whose resource or concern may still be open. */
export interface DraftColumn extends Column, ColumnTarget, ColumnSettings {
  guessed: boolean;
}

/** A column of the file, and the part of a project that it is read into. */
export interface MappedColumn extends DraftColumn {
  /** The heading that the case's own sheet gives that part. */
  meaning: string;
}

/** The position of the column with a role, or -1, at which no row has a cell. */
export function indexOfRole(columns: MappedColumn[], role: ColumnRole): number {
  return columns.find((column) => column.role === role)?.index ?? -1;
}

export function qualitativeConcern({ concern }: MappedColumn, { concerns }: CaseDefinition): Concern | undefined {
  return concerns.find(({ id, kind }) => id === concern && kind === "qualitative");
}

/** Whether a column refers to a part of the case but cannot add one, as salvage does. */
export function needsExistingTarget(target: ColumnTarget): boolean {
  if (target.role === "earliest-start" || target.role === "latest-start" || holdsRange(target)) return true;
  const type = projectFieldOf(target)?.type;
  return (type === "amounts" || type === "performances") && target.role !== "cost" && target.role !== "performance";
}
