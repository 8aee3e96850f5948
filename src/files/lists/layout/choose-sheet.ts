import { BirnamError } from "../../../model/index.js";
import { formatList, quoteName } from "../../../utils/index.js";
import { type Grid, matchKey } from "../../tables/grid.js";
import { rankColumnsFor } from "../columns/guess-roles.js";
import type { ImportOptions } from "../options.js";
import type { Diagnostics } from "../preview.js";
import { columnsByReference, findHeader, type Header } from "./header.js";

const ROWS_SAMPLED = 200;

/** The stated sheet, or else the first of those that look most like a project list. */
export function chooseSheet(
  grids: Grid[],
  options: ImportOptions,
  diagnostics: Diagnostics,
): { grid: Grid; header: Header } {
  const { sheet } = options;
  const isText = grids[0]?.delimiter !== undefined;
  const exact = grids.filter(({ name }) => name === sheet);
  const allowed =
    sheet === undefined || isText
      ? grids
      : exact.length > 0
        ? exact
        : grids.filter(({ name }) => matchKey(name) === matchKey(sheet));
  const ranked = allowed
    .map((grid) => ({ grid, header: findHeader(grid, options) }))
    .map((found) => ({ ...found, score: allowed.length > 1 ? sheetScore(found.grid, found.header, options) : 0 }))
    .sort((a, b) => b.score - a.score);
  const [best, ...others] = ranked;
  if (best === undefined) {
    const names = formatList(
      grids.map(({ name }) => quoteName(name)),
      40,
    );
    const message = `No sheet called ${quoteName(sheet ?? "")} holds anything. The sheets are ${names}.`;
    throw new BirnamError("INVALID_INPUT", message, [{ place: "sheet", message }]);
  }
  const ties = others.filter(
    ({ score }) => Math.floor(score) === Math.floor(best.score) && best.grid.name !== "Projects",
  );
  if (ties.length > 0) {
    diagnostics.warnings.push(
      `Only the sheet ${quoteName(best.grid.name)} is read, not ${formatList(ties.map(({ grid }) => quoteName(grid.name)))}.`,
    );
  }
  return best;
}

/** How much a sheet looks like the project list. The fraction only breaks ties: visible first, then by name. */
function sheetScore(grid: Grid, { columns, end }: Header, options: ImportOptions): number {
  const rows = grid.rows.slice(end, end + ROWS_SAMPLED).map((cells, at) => ({ number: end + at + 1, cells }));
  const named = (options.columns ?? []).filter(({ column }) => columnsByReference(columns, column).length > 0).length;
  const has = (role: "cost" | "performance"): number =>
    Number(named === 0 && rankColumnsFor(role, columns, rows).length > 0);
  const isExported = grid.name === "Projects" && columnsByReference(columns, "Id").length > 0;
  return (
    10 * named +
    (isExported ? 4 : 2 * has("cost") + has("performance")) +
    (grid.hidden ? 0 : 0.5) +
    (/^proje/i.test(grid.name) ? 0.25 : 0)
  );
}
