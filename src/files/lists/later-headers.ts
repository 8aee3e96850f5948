import { looseKeyOf } from "../tables/grid.js";
import { quoteName } from "../../utils/index.js";
import { type Body, inOtherTable, type LaterHeader } from "./body.js";
import { holdsFigures } from "./fields.js";
import { describeColumn } from "./header.js";
import type { MappedColumn } from "./mapped-column.js";
import type { ImportOptions } from "./options.js";
import type { Findings } from "./preview.js";
import { DERIVED_HEADING, HEADING_WORDS, wordsOf } from "./vocabulary.js";

/**
 * A second table often starts with the same headings as the first, and then has other figures in the same places.
 * It is read only if its headings over the costs and scores could mean the same.
 */
export function withoutOtherFigures(
  body: Body,
  columns: MappedColumn[],
  { keepRows = [] }: ImportOptions,
  { warnings }: Findings,
): Body {
  const startOf = new Map<number, number>();
  for (const header of body.laterHeaders) {
    const changed = columns.filter((column) => holdsFigures(column) && isRenamed(column, header));
    const alien = changed.find((column) => !couldMeanTheSame(column, header.headings[column.index] ?? ""));
    const column = alien ?? changed[0];
    if (column === undefined || header.rows.length === 0 || keepRows.includes(header.row)) continue;
    const change = `Row ${header.row} has ${quoteName(header.headings[column.index] ?? "")} in place of ${describeColumn(column)}`;
    warnings.push(
      alien
        ? `${change}, so the rows below it are not read. Keep that row to read on.`
        : `${change}. The rows below it are read as if both meant the same.`,
    );
    if (alien) for (const number of header.rows) startOf.set(number, header.row);
  }
  const leftOut = body.rows.flatMap((row) => {
    const start = startOf.get(row.number);
    return start === undefined ? [] : [inOtherTable(row, start)];
  });
  return {
    ...body,
    rows: body.rows.filter(({ number }) => !startOf.has(number)),
    leftOut: [...body.leftOut, ...leftOut],
  };
}

/** Pages of one table may break the same heading over their rows differently. */
function isRenamed({ index, heading }: MappedColumn, { headings }: LaterHeader): boolean {
  return heading !== "" && !looseKeyOf(heading).includes(looseKeyOf(headings[index]));
}

function couldMeanTheSame({ role, heading }: MappedColumn, later: string): boolean {
  const words = wordsOf(later);
  if (DERIVED_HEADING.test(words)) return false;
  if (looseKeyOf(later).includes(looseKeyOf(heading))) return true;
  return HEADING_WORDS[role === "cost" ? role : "performance"].some((pattern) => pattern.test(words));
}
