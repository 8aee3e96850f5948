import { quoteName } from "../../../utils/index.js";
import { holdsCost } from "../../project-columns.js";
import { cellText } from "../../tables/grid.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import type { Row } from "../layout/data-rows.js";
import { describeColumn } from "../layout/header.js";
import type { ColumnNumbers } from "./column-numbers.js";

/**
 * Finds rows whose cells have slid sideways, as is common in tables copied from a PDF. Such a row still parses, so the
 * test is its currency sign: its score has one, unlike other scores, and its cost lacks one, unlike other costs.
 * @returns By row number, why the row seems shifted.
 */
export function findShiftedRows(rows: Row[], numbers: Map<MappedColumn, ColumnNumbers>): Map<number, string> {
  const scoreColumns = [...numbers].filter(
    ([{ role }, { rowsWithCurrency, values }]) => role === "performance" && 2 * rowsWithCurrency.size < values.size,
  );
  const costs = [...numbers].filter(([column]) => holdsCost(column));
  const reasons = new Map<number, string>();
  for (const { number, cells } of rows) {
    const [scoreColumn, scores] = scoreColumns.find(([, { rowsWithCurrency }]) => rowsWithCurrency.has(number)) ?? [];
    if (scoreColumn === undefined || scores === undefined) continue;
    const [costColumn] =
      costs.find(
        ([, { rowsWithCurrency, values }]) =>
          values.has(number) && !rowsWithCurrency.has(number) && rowsWithCurrency.size > scores.rowsWithCurrency.size,
      ) ?? [];
    if (costColumn === undefined) continue;
    const holds = (column: MappedColumn): string =>
      `${describeColumn(column)} holds ${quoteName(cellText(cells[column.index]))}`;
    reasons.set(
      number,
      `${holds(scoreColumn)} and ${holds(costColumn)}, so its cells seem to be in the wrong columns.`,
    );
  }
  return reasons;
}
