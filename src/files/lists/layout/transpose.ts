import { quoteName } from "../../../utils/index.js";
import { checkCount } from "../../limits.js";
import { type Cell, cellText, type Grid } from "../../tables/grid.js";
import { isFigure, isTextCell } from "../../tables/numbers.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import type { Obstacle } from "../preview.js";
import { HEADING_WORDS, normaliseHeading, TOTAL_WORD } from "../vocabulary.js";

const ROWS_SEARCHED = 200;
/** In words. */
const LONGEST_LABEL = 5;

/** The sheet with its rows and columns swapped. */
export function transposed(grid: Grid): Grid {
  const width = grid.rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  checkCount(grid.rows.length, "columns");

  return {
    ...grid,
    rows: Array.from({ length: width }, (_, column) => grid.rows.map((cells) => cells[column])),
    hiddenRows: grid.hiddenColumns,
    hiddenColumns: grid.hiddenRows,
    struckRows: new Set(),
    sumFormulas: new Map(),
    merged: grid.merged.map(({ top, left, bottom, right }) => ({ top: left, left: top, bottom: right, right: bottom })),
  };
}

/**
 * An obstacle if the projects seem to run across the sheet: a row is labelled as their cost, and the sheet does not read
 * well downwards. It may seem to, if a project's name sounds like a cost, but then a row of scores gives it away.
 */
export function findProjectsInColumns(
  grid: Grid,
  columns: MappedColumn[],
  isUnreadable: boolean,
): Obstacle | undefined {
  const rows = grid.rows.slice(0, ROWS_SEARCHED).filter((cells) => cells.filter(isFigure).length > 1);
  const labelOf = (cells: Cell[]): string => cellText(cells.find(isTextCell));
  // "Project cost" is a label, and "Cost review" may be a project.
  const labelled = (patterns: readonly RegExp[], byLastWord: boolean): string[] =>
    rows.map(labelOf).filter((label) => {
      const words = normaliseHeading(label).split(" ");
      return (
        words.length <= LONGEST_LABEL &&
        patterns.some((pattern) => pattern.test(words.slice(byLastWord ? -1 : 0).join(" ")))
      );
    });
  const [cost] = labelled(HEADING_WORDS.cost, !isUnreadable).filter((label) => isUnreadable || !TOTAL_WORD.test(label));
  if (cost === undefined) return undefined;
  const isDoubtful =
    !columns.some(({ role, guessed }) => role === "performance" || !guessed) &&
    labelled(HEADING_WORDS.performance, true).length > 0;
  if (!isUnreadable && !isDoubtful) return undefined;
  return {
    message: `The projects seem to be in columns, since ${quoteName(cost)} labels a row of figures. Birnam expects one row for each project, so have the table transposed.`,
    option: "transpose",
  };
}
