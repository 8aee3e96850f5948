import { parse } from "csv-parse/browser/esm/sync";
import { type Definition, newProject, type Project } from "../editing/definition.js";
import { indexById, quoteName } from "../../../utils/index.js";
import { type DecimalMark, isNumber, Unreadable } from "../fields/numbers.js";
import type { CellChange } from "./cells.js";
import { type Column, folded, labelOf } from "./column.js";
import { costColumn, NAME } from "./columns.js";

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
  const names = (cell: string): boolean => columns.some(({ title }) => folded(title) === folded(cell));
  return first.some(
    (cell, index) => names(cell) || (/\p{L}/u.test(cell) && !isNumber(cell) && isNumber(second[index] ?? "")),
  );
}

/** A block of cells, and where it lands. */
export interface Block {
  cells: string[][];
  /** The ids of the projects that it covers, from the top. Rows beyond them become new projects. */
  projects: string[];
  columns: Column[];
}

interface PastedChange extends CellChange {
  /** Of the project. */
  name: string;
  heading: string;
}

export interface Outcome {
  changes: PastedChange[];
  added: Project[];
  /** Numbers that could be read two ways. */
  unclear: string[];
  faults: string[];
}

const nothing = (): Outcome => ({ changes: [], added: [], unclear: [], faults: [] });

export const isBlank = (cell: string): boolean => cell.trim() === "";

/** What a row does to a project. Its blank cells change nothing. */
function readRow(row: string[], start: Project, columns: Column[], mark?: DecimalMark): Outcome {
  const outcome = nothing();
  let project = start;
  for (const [place, text] of row.entries()) {
    const column = columns[place];
    if (isBlank(text)) continue;
    if (column === undefined) return { ...outcome, faults: [...outcome.faults, "It runs past the last column."] };
    const [before, heading] = [column.text(project), labelOf(column)];
    try {
      project = column.write(project, text, mark);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (error.readings.length > 0) outcome.unclear.push(text.trim());
      else outcome.faults.push(`${heading}: ${error.message}`);
    }
    const [after, name] = [column.text(project), start.name || project.name];
    if (after !== before)
      outcome.changes.push({ project: project.id, column: column.key, before, after, name, heading });
  }
  return outcome;
}

/** What a row lacks to become a new project. */
function lacksOf(row: string[], columns: Column[], { resources }: Definition): string[] {
  const given = new Set(columns.filter((_, place) => !isBlank(row[place] ?? "")).map(({ key }) => key));
  if (!given.has(NAME.key)) return ["It lies below the last project, and a new project needs a name."];
  const unpriced = resources.map(costColumn).find(({ key }) => !given.has(key));
  return unpriced ? [`A new project needs a figure for ${labelOf(unpriced)}. Write 0 for none.`] : [];
}

/** Rows in another order than the grid's would give each project another's name, and leave it its rules. */
function takenNames({ changes }: Outcome, names: Set<string>): string[] {
  return changes
    .filter(({ column, before, after }) => column === NAME.key && folded(after) !== folded(before))
    .filter(({ after }) => names.has(folded(after)))
    .map(
      ({ after }) =>
        `Another project is called ${quoteName(after)}. To match rows by name, paste the table with its headings.`,
    );
}

function mixedCurrencies({ cells, columns }: Block): string[] {
  const signsAt = (place: number): Set<string> => new Set(cells.flatMap((row) => row[place]?.match(/\p{Sc}/u) ?? []));
  return columns
    .filter(({ numeric }, place) => numeric && signsAt(place).size > 1)
    .map((column) => `${labelOf(column)} has figures in different currencies.`);
}

export function readBlock(block: Block, definition: Definition, mark?: DecimalMark): Outcome {
  const { cells, projects, columns } = block;
  const byId = indexById(definition.projects);
  const names = new Set(definition.projects.map(({ name }) => folded(name)));
  const rows = cells.map((row, index): Outcome => {
    if (row.every(isBlank)) return nothing();
    const id = projects[index];
    const start = id === undefined ? newProject() : byId.get(id);
    if (start === undefined) return { ...nothing(), faults: ["Someone else has removed this project."] };
    const outcome = readRow(row, start, columns, mark);
    const faults = [...outcome.faults, ...takenNames(outcome, names)];
    if (id !== undefined) return { ...outcome, faults };
    return { ...outcome, added: [start], faults: [...faults, ...lacksOf(row, columns, definition)] };
  });
  const faultsByRow = rows.flatMap(({ faults }, index) => faults.map((fault) => `Row ${index + 1}: ${fault}`));
  return {
    changes: rows.flatMap(({ changes }) => changes),
    added: rows.flatMap(({ added }) => added),
    unclear: rows.flatMap(({ unclear }) => unclear),
    faults: [...faultsByRow, ...mixedCurrencies(block)],
  };
}
