import type { Cell, Grid } from "../../tables/grid.js";
import { isMissingValue, readNumber } from "../../tables/numbers.js";
import type { Header } from "./header.js";

/** A sheet's rows with merged cells resolved into the values that a reader sees. */
export function unmergeCells(grid: Grid, header: Header): Cell[][] {
  return collapseMergedColumns(fillDownMergedText(grid, header), grid, header);
}

/** A name merged down over several rows belongs to each. A merged number does not: it would be counted twice. */
function fillDownMergedText({ rows, merged }: Grid, header: Header): Cell[][] {
  const filled = [...rows];
  for (const { top, left, bottom } of merged) {
    const cell = rows[top]?.[left];
    if (top < header.end || cell === undefined || readNumber(cell)) continue;
    for (let index = top + 1; index <= Math.min(bottom, rows.length - 1); index++) {
      const cells = filled[index] ?? [];
      if (cells[left] !== undefined) break;
      if (cells.length === 0) continue;
      filled[index] = Array.from({ length: Math.max(cells.length, left + 1) }, (_, at) =>
        at === left ? cell : cells[at],
      );
    }
  }
  return filled;
}

/**
 * A workbook made from a PDF has headings merged over several columns, with each row's value in any one of them.
 * Moves the values to the first of those columns, unless some row has more than one.
 */
function collapseMergedColumns(rows: Cell[][], { merged }: Grid, header: Header): Cell[][] {
  const body = rows.slice(header.end);
  for (const { top, bottom, left, right } of merged) {
    if (left === right || top >= header.end || bottom < header.end - 1) continue;
    const valuesIn = (cells: Cell[]): Cell[] => cells.slice(left, right + 1).filter((cell) => !isMissingValue(cell));
    if (body.some((cells) => valuesIn(cells).length > 1)) continue;
    body.forEach((cells, index) => {
      const [value = cells[left]] = valuesIn(cells);
      if (value !== cells[left])
        body[index] = cells.map((cell, at) => (at === left ? value : at > left && at <= right ? undefined : cell));
    });
  }
  return [...rows.slice(0, header.end), ...body];
}
