import { BirnamError } from "../../model/index.js";
import { type Grid, keyOf } from "../tables/grid.js";
import { formatList, quoteName } from "../../utils/index.js";
import { candidatesFor } from "./guess.js";
import { columnsCalled, findHeader, type Header } from "./header.js";
import type { ImportOptions } from "./options.js";
import type { Findings } from "./preview.js";

/** The stated sheet, or else the first of those that look most like a project list. */
export function chooseSheet(grids: Grid[], options: ImportOptions, findings: Findings): { grid: Grid; header: Header } {
  const { sheet } = options;
  const isText = grids[0]?.delimiter !== undefined;
  const exact = grids.filter(({ name }) => name === sheet);
  const allowed =
    sheet === undefined || isText
      ? grids
      : exact.length > 0
        ? exact
        : grids.filter(({ name }) => keyOf(name) === keyOf(sheet));
  const ranked = allowed
    .map((grid) => ({ grid, header: findHeader(grid, options) }))
    .map((found) => ({ ...found, fit: allowed.length > 1 ? fitOf(found.grid, found.header, options) : 0 }))
    .sort((a, b) => b.fit - a.fit);
  const [best, ...others] = ranked;
  if (best === undefined) {
    const names = formatList(
      grids.map(({ name }) => quoteName(name)),
      40,
    );
    const message = `No sheet called ${quoteName(sheet ?? "")} holds anything. The sheets are ${names}.`;
    throw new BirnamError("INVALID_INPUT", message, [{ place: "sheet", message }]);
  }
  const rivals = others.filter(({ fit }) => Math.floor(fit) === Math.floor(best.fit) && best.grid.name !== "Projects");
  if (rivals.length > 0) {
    findings.warnings.push(
      `Only the sheet ${quoteName(best.grid.name)} is read, not ${formatList(rivals.map(({ grid }) => quoteName(grid.name)))}.`,
    );
  }
  return best;
}

function fitOf(grid: Grid, { columns, end }: Header, options: ImportOptions): number {
  const rows = grid.rows.slice(end, end + 200).map((cells, at) => ({ number: end + at + 1, cells }));
  const named = (options.columns ?? []).filter(({ column }) => columnsCalled(columns, column).length > 0).length;
  const has = (role: "cost" | "performance"): number =>
    Number(named === 0 && candidatesFor(role, columns, rows).length > 0);
  const isOwn = grid.name === "Projects" && columnsCalled(columns, "Id").length > 0;
  return (
    10 * named +
    (isOwn ? 4 : 2 * has("cost") + has("performance")) +
    (grid.hidden ? 0 : 0.5) +
    (/^proje/i.test(grid.name) ? 0.25 : 0)
  );
}
