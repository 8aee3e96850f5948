import { textOf } from "../tables/grid.js";
import { quoteName } from "../../utils/index.js";
import type { Row } from "./body.js";
import type { Figures } from "./figures.js";
import { describeColumn } from "./header.js";
import type { MappedColumn } from "./mapped-column.js";

/**
 * Tables copied from a PDF often have rows that slid sideways, and a number in the wrong column is still a number.
 * Currency signs give them away: the score has one, unlike other scores, and the cost lacks one, unlike other costs.
 * @returns By row number, why the row seems shifted.
 */
export function findShifted(rows: Row[], numbers: Map<MappedColumn, Figures>): Map<number, string> {
  const plain = [...numbers].filter(
    ([{ role }, { priced, values }]) => role === "performance" && 2 * priced.size < values.size,
  );
  const costs = [...numbers].filter(([{ role }]) => role === "cost");
  const reasons = new Map<number, string>();
  for (const { number, cells } of rows) {
    const [gained, scores] = plain.find(([, { priced }]) => priced.has(number)) ?? [];
    if (gained === undefined || scores === undefined) continue;
    const [lost] =
      costs.find(
        ([, { priced, values }]) => values.has(number) && !priced.has(number) && priced.size > scores.priced.size,
      ) ?? [];
    if (lost === undefined) continue;
    const [one, other] = [gained, lost].map(
      (column) => `${describeColumn(column)} holds ${quoteName(textOf(cells[column.index]))}`,
    );
    reasons.set(number, `${one} and ${other}, so its cells seem to be in the wrong columns.`);
  }
  return reasons;
}
