import { checkCount, FILE_LIMITS } from "../limits.js";
import type { Grid } from "./grid.js";
import type { GridBuilder } from "./grid-builder.js";
import { type Attribute, visitXml } from "./xml.js";

const isHidden = (attribute: Attribute): boolean => (attribute("visibility") ?? "visible") !== "visible";
const repeats = (count: string | undefined): number => Math.max(1, Math.floor(Number(count)) || 1);

/**
 * Reads from an ODS file what SheetJS does not: hidden sheets, rows and columns, and formulas with no result. It also
 * applies the limits on size, since one element can stand for millions of cells, which SheetJS would all create.
 * @returns A grid for each sheet, for its cells to be added to.
 */
export function scanOds(content: Uint8Array, builder: GridBuilder): Grid[] {
  const grids: Grid[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let declaredColumns = 0;
  let row = 0;
  let column = 0;
  let rowCount = 1;
  let cellCount = 0;
  let cell = { count: 0, filled: false, formula: undefined as string | undefined };
  const hide = (hidden: Set<number> | undefined, from: number, count: number, limit: number): void => {
    for (let at = from; at < Math.min(from + count, limit); at++) hidden?.add(at);
  };
  const closeCell = (grid: Grid): void => {
    if (cell.filled || cell.formula !== undefined) {
      checkCount(row + rowCount, "rows");
      checkCount(column + cell.count, "columns");
      checkCount((cellCount += rowCount * cell.count), "cells");
      if (!cell.filled) builder.store(grid, { row, column, value: undefined, formula: cell.formula });
    }
    column += cell.count;
  };
  visitXml(content, {
    open(tag, attribute) {
      const grid = grids.at(-1);
      if (tag === "style") style = attribute("name");
      else if (tag === "table-properties" && attribute("display") === "false") hiddenStyles.add(style);
      else if (tag === "table") {
        grids.push(builder.addSheet(attribute("name") ?? "", hiddenStyles.has(attribute("style-name"))));
        declaredColumns = 0;
        row = 0;
      } else if (tag === "table-column") {
        const count = repeats(attribute("number-columns-repeated"));
        if (isHidden(attribute)) hide(grid?.hiddenColumns, declaredColumns, count, FILE_LIMITS.columns);
        declaredColumns += count;
      } else if (tag === "table-row") {
        rowCount = repeats(attribute("number-rows-repeated"));
        column = 0;
        if (isHidden(attribute)) hide(grid?.hiddenRows, row, rowCount, FILE_LIMITS.rows);
      } else if (tag.endsWith("table-cell")) {
        const count = repeats(attribute("number-columns-repeated"));
        const formula = attribute("formula")?.replace(/^\w*:?=|[[\]]|\.(?=\$?[A-Z])/g, "");
        cell = { count, filled: attribute("value-type") !== undefined, formula };
      } else if (tag === "p") cell.filled = true;
    },
    close(tag) {
      const grid = grids.at(-1);
      if (tag === "table-row") row += rowCount;
      else if (grid && tag.endsWith("table-cell")) closeCell(grid);
    },
  });
  return grids;
}
