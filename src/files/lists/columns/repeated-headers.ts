import { quoteName } from "../../../utils/index.js";
import { holdsCost, holdsFigures } from "../../project-columns.js";
import { looseMatchKey } from "../../tables/grid.js";
import { type DataRows, inOtherTable, type RepeatedHeader } from "../layout/data-rows.js";
import { describeColumn } from "../layout/header.js";
import type { ImportOptions } from "../options.js";
import type { Diagnostics } from "../preview.js";
import { DERIVED_HEADING, HEADING_WORDS, normaliseHeading } from "../vocabulary.js";
import type { MappedColumn } from "./mapped-column.js";
import { periodIn } from "./periods.js";

/**
 * Drops the rows below a repeated header whose cost or score heading has changed to one of another meaning.
 * A second table often starts with the same headings as the first, but has other figures in the same columns.
 */
export function dropOtherTables(
  dataRows: DataRows,
  columns: MappedColumn[],
  { keepRows = [] }: ImportOptions,
  { warnings }: Diagnostics,
): DataRows {
  const tableStartByRow = new Map<number, number>();
  for (const header of dataRows.repeatedHeaders) {
    const changed = columns.filter((column) => holdsFigures(column) && isRenamed(column, header));
    const unrelated = changed.find((column) => !couldMeanTheSame(column, header.headings[column.index] ?? ""));
    const column = unrelated ?? changed[0];
    if (column === undefined || header.rows.length === 0 || keepRows.includes(header.row)) continue;
    const later = header.headings[column.index];
    const change = `Row ${header.row} has ${later === undefined ? "no column for" : `${quoteName(later)} in place of`} ${describeColumn(column)}`;
    warnings.push(
      unrelated
        ? `${change}, so the rows below it are not read. Keep that row to read on.`
        : `${change}. The rows below it are read as if both meant the same.`,
    );
    if (unrelated) for (const number of header.rows) tableStartByRow.set(number, header.row);
  }
  const leftOut = dataRows.rows.flatMap((row) => {
    const start = tableStartByRow.get(row.number);
    return start === undefined ? [] : [inOtherTable(row, start)];
  });
  return {
    ...dataRows,
    rows: dataRows.rows.filter(({ number }) => !tableStartByRow.has(number)),
    leftOut: [...dataRows.leftOut, ...leftOut],
  };
}

/** A part of the first heading is no change, since each page of a table may split it over rows differently. */
function isRenamed({ index, heading }: MappedColumn, { headings }: RepeatedHeader): boolean {
  if (headings[index] === undefined) return true;
  return heading !== "" && !looseMatchKey(heading).includes(looseMatchKey(headings[index]));
}

function couldMeanTheSame({ role, heading }: MappedColumn, later: string): boolean {
  const words = normaliseHeading(later);
  if (DERIVED_HEADING.test(words)) return false;
  // Next year's figures under this year's heading are not this year's.
  if (role === "spend") return periodIn(later) !== undefined && periodIn(later)?.year === periodIn(heading)?.year;
  if (looseMatchKey(later).includes(looseMatchKey(heading))) return true;
  return HEADING_WORDS[holdsCost({ role }) ? "cost" : "performance"].some((pattern) => pattern.test(words));
}
