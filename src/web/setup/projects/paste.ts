import { parse } from "csv-parse/browser/esm/sync";
import { type Definition, newProject, type Project } from "../editing/definition.js";
import { indexById, quoteName } from "../../../utils/index.js";
import { type DecimalMark, isNumber, ParseError } from "../fields/parse-numbers.js";
import type { CellChange } from "./cell-edits.js";
import { BLANK_IS_NOT_ZERO, type Column, normaliseName, columnLabel } from "./column.js";
import { costColumns, NAME_COLUMN_KEY } from "./columns.js";

/** The cells that a spreadsheet puts on the clipboard. */
export function splitCells(text: string): string[][] {
  const options = { delimiter: "\t", record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true };
  try {
    return parse(text, options);
  } catch {
    // Some spreadsheets leave a cell's own quotes as they are.
    return parse(text, { ...options, quote: false });
  }
}

/** Whether the first row names columns, or has words where the second has a number. */
export function hasHeadings([first = [], second]: string[][], columns: Column[]): boolean {
  if (second === undefined || first.length < 2) return false;
  const names = (cell: string): boolean => columns.some(({ title }) => normaliseName(title) === normaliseName(cell));
  return first.some(
    (cell, index) => names(cell) || (/\p{L}/u.test(cell) && !isNumber(cell) && isNumber(second[index] ?? "")),
  );
}

/** A block of cells, and where it lands. */
export interface PastedBlock {
  cells: string[][];
  /** The ids of the projects that it covers, from the top. Rows beyond them become new projects. */
  projects: string[];
  columns: Column[];
  /** Blank cells clear what they cover. Otherwise they change nothing. */
  clears?: boolean;
}

interface PastedChange extends CellChange {
  /** Of the project. */
  name: string;
  heading: string;
}

export interface PasteResult {
  changes: PastedChange[];
  added: Project[];
  /** Numbers that could be read two ways. */
  ambiguous: string[];
  problems: string[];
}

const emptyResult = (): PasteResult => ({ changes: [], added: [], ambiguous: [], problems: [] });

export const isBlank = (cell: string): boolean => cell.trim() === "";

/** What a row does to a project. */
function parseRow(row: string[], start: Project, { columns, clears }: PastedBlock, mark?: DecimalMark): PasteResult {
  const result = emptyResult();
  let project = start;
  for (const [columnIndex, text] of row.entries()) {
    const column = columns[columnIndex];
    if (isBlank(text) && !clears) continue;
    if (column === undefined) return { ...result, problems: [...result.problems, "It runs past the last column."] };
    const before = column.text(project);
    const heading = columnLabel(column);
    if (clears && before === "") continue;
    try {
      if (clears && column.blank === "none") throw new ParseError(BLANK_IS_NOT_ZERO);
      project = column.write(project, text, mark);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      if (error.interpretations.length > 0) result.ambiguous.push(text.trim());
      else result.problems.push(`${heading}: ${error.message}`);
    }
    const after = column.text(project);
    const name = start.name || project.name;
    if (after !== before)
      result.changes.push({ project: project.id, column: column.key, before, after, name, heading });
  }
  return result;
}

/** What a row lacks to become a new project. */
function newProjectProblems(row: string[], columns: Column[], definition: Definition): string[] {
  const given = new Set(columns.filter((_, columnIndex) => !isBlank(row[columnIndex] ?? "")).map(({ key }) => key));
  if (!given.has(NAME_COLUMN_KEY)) return ["It lies below the last project, and a new project needs a name."];
  const missingCost = costColumns(definition).find(({ key }) => !given.has(key));
  return missingCost ? [`A new project needs a figure for ${columnLabel(missingCost)}. Write 0 for none.`] : [];
}

/** Rows in another order than the grid's would give each project another's name, and leave it its rules. */
function duplicateNameProblems({ changes }: PasteResult, names: Set<string>): string[] {
  return changes
    .filter(({ column, before, after }) => column === NAME_COLUMN_KEY && normaliseName(after) !== normaliseName(before))
    .filter(({ after }) => names.has(normaliseName(after)))
    .map(
      ({ after }) =>
        `Another project is called ${quoteName(after)}. To match rows by name, paste the table with its headings.`,
    );
}

function mixedCurrencyProblems({ cells, columns }: PastedBlock): string[] {
  const signsAt = (columnIndex: number): Set<string> =>
    new Set(cells.flatMap((row) => row[columnIndex]?.match(/\p{Sc}/u) ?? []));
  return columns
    .filter(({ numeric }, columnIndex) => numeric && signsAt(columnIndex).size > 1)
    .map((column) => `${columnLabel(column)} has figures in different currencies.`);
}

export function parseBlock(block: PastedBlock, definition: Definition, mark?: DecimalMark): PasteResult {
  const { cells, projects, columns } = block;
  const byId = indexById(definition.projects);
  const names = new Set(definition.projects.map(({ name }) => normaliseName(name)));
  const rows = cells.map((row, index): PasteResult => {
    if (row.every(isBlank) && !block.clears) return emptyResult();
    const id = projects[index];
    const start = id === undefined ? newProject() : byId.get(id);
    if (start === undefined) return { ...emptyResult(), problems: ["Someone else has removed this project."] };
    const result = parseRow(row, start, block, mark);
    const problems = [...result.problems, ...duplicateNameProblems(result, names)];
    if (id !== undefined) return { ...result, problems };
    return { ...result, added: [start], problems: [...problems, ...newProjectProblems(row, columns, definition)] };
  });
  const problemsByRow = rows.flatMap(({ problems }, index) =>
    problems.map((problem) => `Row ${index + 1}: ${problem}`),
  );
  return {
    changes: rows.flatMap(({ changes }) => changes),
    added: rows.flatMap(({ added }) => added),
    ambiguous: rows.flatMap(({ ambiguous }) => ambiguous),
    problems: [...problemsByRow, ...mixedCurrencyProblems(block)],
  };
}
