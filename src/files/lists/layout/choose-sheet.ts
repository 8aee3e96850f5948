import { BirnamError } from "../../../model/index.js";
import { formatList, quoteName } from "../../../utils/index.js";
import { parseHeading } from "../../project-columns.js";
import { type Grid, matchKey } from "../../tables/grid.js";
import { isFigure, isMissingValue, isTextCell } from "../../tables/numbers.js";
import { compareKeys, isHeadedAs, rankColumnsFor } from "../columns/guess-roles.js";
import { findPeriodColumns } from "../columns/periods.js";
import type { ImportOptions } from "../options.js";
import type { Diagnostics } from "../preview.js";
import { columnsByReference, findHeader, type Header } from "./header.js";

const ROWS_SAMPLED = 200;
const WORKINGS =
  /working|calc|scratch|draft|lookup|pivot|\bold\b|backup|berechnung|entwurf|brouillon|cálculo|borrador/i;
const UNASSESSED = { merit: [0], holdsList: false };

interface Sheet {
  grid: Grid;
  header: Header;
}

/** The stated sheet, or else the first of those that look most like a project list. */
export function chooseSheet(grids: Grid[], options: ImportOptions, diagnostics: Diagnostics): Sheet {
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
    .map((found) => ({ ...found, ...(allowed.length > 1 ? assess(found, options) : UNASSESSED) }))
    .sort((a, b) => compareKeys(b.merit, a.merit));
  const [best, ...others] = ranked;
  if (best === undefined) {
    const names = formatList(
      grids.map(({ name }) => quoteName(name)),
      40,
    );
    const message = `No sheet called ${quoteName(sheet ?? "")} holds anything. The sheets are ${names}.`;
    throw new BirnamError("INVALID_INPUT", message, [{ place: "sheet", message }]);
  }
  const lists = others.filter(({ holdsList }) => holdsList).map(({ grid }) => quoteName(grid.name));
  if (lists.length > 0 && !isExported(best)) {
    diagnostics.warnings.push(`Only the sheet ${quoteName(best.grid.name)} is read, not ${formatList(lists, 40)}.`);
  }
  return best;
}

/** The project sheet of one of Birnam's own workbooks, whose other sheets are results. */
const isExported = ({ grid, header }: Sheet): boolean =>
  grid.name === "Projects" &&
  header.columns[0]?.heading === "Id" &&
  header.columns.some(({ heading }) => parseHeading(heading) !== undefined);

/** `merit` is a sort key, highest first, for how much a sheet looks like the project list. */
function assess(sheet: Sheet, options: ImportOptions): typeof UNASSESSED {
  const { grid, header } = sheet;
  const { columns, end } = header;
  const rows = grid.rows.slice(end, end + ROWS_SAMPLED).map((cells, at) => ({ number: end + at + 1, cells }));
  const named = (options.columns ?? []).filter(({ column }) => columnsByReference(columns, column).length > 0);
  const entries = rows.filter(({ cells }) => cells.some(isFigure) && cells.some(isTextCell));
  const cost = rankColumnsFor("cost", columns, rows)[0] ?? findPeriodColumns(columns, rows)[0];
  const costs = entries.map(({ cells }) => cells[cost?.index ?? -1]).filter((cell) => !isMissingValue(cell));
  const projects = costs.filter(isFigure).length;
  const [name] = rankColumnsFor("name", columns, rows);
  const merit = [
    named.length,
    isExported(sheet),
    projects > 0,
    projects > 1 && 2 * projects > costs.length,
    !grid.hidden,
    !WORKINGS.test(grid.name),
    rankColumnsFor("performance", columns, rows).length > 0,
    /^proje/i.test(grid.name),
    name !== undefined && isHeadedAs("name", name),
  ];
  return { merit: merit.map(Number), holdsList: projects > 0 || entries.length > 1 };
}
