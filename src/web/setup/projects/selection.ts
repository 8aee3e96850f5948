import { formatAmount, pluralise, sum } from "../../../utils/index.js";
import type { Project } from "../editing/definition.js";
import type { Column } from "./column.js";
import type { Position } from "./keyboard-navigation.js";
import { figureIn } from "./sorting.js";

/** A rectangle of cells. Both corners are in it. */
export interface CellRange {
  first: Position;
  last: Position;
}

export interface Selection {
  projects: Project[];
  columns: Column[];
}

export const rangeBetween = (a: Position, b: Position): CellRange => ({
  first: { row: Math.min(a.row, b.row), column: Math.min(a.column, b.column) },
  last: { row: Math.max(a.row, b.row), column: Math.max(a.column, b.column) },
});

export const isInRange = ({ first, last }: CellRange, row: number, column: number): boolean =>
  row >= first.row && row <= last.row && column >= first.column && column <= last.column;

export const selectionOf = ({ first, last }: CellRange, projects: Project[], columns: Column[]): Selection => ({
  projects: projects.slice(first.row, last.row + 1),
  columns: columns.slice(first.column, last.column + 1),
});

export const countCells = ({ projects, columns }: Selection): number => projects.length * columns.length;

/** As a spreadsheet puts cells on the clipboard. */
export function selectionText(
  { projects, columns }: Selection,
  textOf: (project: Project, column: Column) => string,
): string {
  const quoted = (text: string): string => (/["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return projects.map((project) => columns.map((column) => quoted(textOf(project, column))).join("\t")).join("\n");
}

export const figuresIn = (projects: Project[], column: Column): number[] =>
  projects.flatMap((project) => figureIn(project, column) ?? []);

/** Figures are added up only within one column, since two columns may have different units. */
export function describeSelection(selection: Selection): string {
  const count = `${pluralise(countCells(selection), "cell")} selected`;
  const [column, another] = selection.columns.filter(({ numeric }) => numeric);
  const figures = column && !another ? figuresIn(selection.projects, column) : [];
  if (figures.length < 2) return count;
  return `${count} · ${column?.title}: sum ${formatAmount(sum(figures))}, average ${formatAmount(sum(figures) / figures.length)}`;
}
