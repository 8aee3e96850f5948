import { parse } from "csv-parse/browser/esm/sync";
import { newProject, type Project } from "../editing/definition.js";
import { type DecimalMark, readNumber, Unreadable } from "../fields/numbers.js";
import type { CellChange } from "./cells.js";
import { type Column, labelOf, sameWords } from "./columns.js";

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

function isNumber(text = ""): boolean {
  try {
    return readNumber(text) !== null;
  } catch (error) {
    return error instanceof Unreadable && error.readings.length > 0;
  }
}

/** Whether the first row names columns, or has words where the second has a number. */
export function hasHeadings([first = [], second]: string[][], columns: Column[]): boolean {
  if (second === undefined || first.length < 2) return false;
  const names = (cell: string): boolean => columns.some(({ title }) => sameWords(title, cell));
  return first.some(
    (cell, index) => names(cell) || (/\p{L}/u.test(cell) && !isNumber(cell) && isNumber(second[index])),
  );
}

/** A block of cells, and where it lands. Rows beyond `projects` become new projects. */
export interface Block {
  cells: string[][];
  projects: (Project | undefined)[];
  columns: Column[];
}

export interface BlockReading {
  changes: (CellChange & { name: string; heading: string })[];
  added: Project[];
  /** Blank cells, which change nothing. */
  blanks: number;
  /** The first number that could be read two ways. */
  unclear?: string;
  faults: string[];
}

export function readBlock({ cells, projects, columns }: Block, costs: Column[], mark?: DecimalMark): BlockReading {
  const reading: BlockReading = { changes: [], added: [], blanks: 0, faults: [] };
  cells.forEach((row, index) => {
    const fault = (message: string): void => void reading.faults.push(`Row ${index + 1}: ${message}`);
    const isNew = index >= projects.length;
    const filled = row.flatMap((text, place) => (text.trim() === "" ? [] : { text, column: columns[place] }));
    reading.blanks += row.length - filled.length;
    if (filled.length === 0) return;
    const start = isNew ? newProject() : projects[index];
    if (start === undefined) return fault("Someone else has removed this project.");

    let project = start;
    const changes: BlockReading["changes"] = [];
    for (const { text, column } of filled) {
      if (column === undefined) return fault("It runs past the last column.");
      try {
        const before = column.text(project);
        project = column.write(project, text, mark);
        const after = column.text(project);
        if (after !== before)
          changes.push({
            project: project.id,
            column: column.key,
            before,
            after,
            name: start.name || project.name,
            heading: labelOf(column),
          });
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        if (error.readings.length > 0) reading.unclear ??= text.trim();
        else fault(`${labelOf(column)}: ${error.message}`);
      }
    }
    reading.changes.push(...changes);
    if (!isNew) return;
    reading.added.push(start);
    const given = new Set(filled.map(({ column }) => column?.key));
    const unpriced = costs.find(({ key }) => !given.has(key));
    if (!given.has("name")) fault("It lies below the last project, and a new project needs a name.");
    else if (unpriced) fault(`A new project needs a figure for ${labelOf(unpriced)}. Write 0 for none.`);
  });
  columns.forEach((column, place) => {
    const signs = new Set(cells.flatMap((row) => row[place]?.match(/\p{Sc}/u) ?? []));
    if (column.numeric && signs.size > 1)
      reading.faults.push(`${labelOf(column)} has figures in different currencies.`);
  });
  return reading;
}
