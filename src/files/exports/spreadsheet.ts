import { stringify } from "csv-stringify/sync";
import writeExcelFile, { type Cell as WorkbookCell } from "write-excel-file/node";
import { FORMULA_START } from "../tables/delimited.js";
import type { Cell } from "../tables/grid.js";

const LINE_HEIGHT_POINTS = 16;
/** In a sheet of more columns than this, the id and name columns are frozen. */
const WIDEST_ON_SCREEN = 8;

/** One sheet of a workbook, or one CSV file. */
export interface Table {
  name: string;
  head: string[];
  rows: Cell[][];
}

/** UTF-8 with a byte-order mark, without which Excel garbles accents. */
export function toCsv({ head, rows }: Table): Uint8Array {
  const written = (cell: Cell = ""): string => {
    if (typeof cell === "string") return FORMULA_START.test(cell) ? `'${cell}` : cell;
    // An import could take the point in 1.234 for a thousands separator, but not the one in 1.2340.
    return String(cell).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
  };
  const lines = [head, ...rows].map((row) => head.map((_, index) => written(row[index])));
  return Buffer.from(stringify(lines, { bom: true, record_delimiter: "\r\n", quoted_match: /[;\t\r\n]/ }));
}

export function toXlsx(tables: Table[]): Promise<Uint8Array> {
  const sheets = tables.map(({ name, head, rows }) => {
    const widths = head.map((heading, index) =>
      widthOf(
        heading,
        rows.slice(0, 200).map((row) => row[index]),
      ),
    );
    // LibreOffice does not make a row tall enough for wrapped text. Bold letters and whole words need some slack.
    const lines = Math.max(
      1,
      ...head.map((heading, index) => Math.ceil((1.4 * heading.length) / (widths[index] ?? 1))),
    );
    return {
      sheet: name,
      stickyRowsCount: 1,
      stickyColumnsCount: head[0] === "Id" && head.length > WIDEST_ON_SCREEN ? 2 : undefined,
      columns: widths.map((width) => ({ width })),
      data: [
        head.map((heading): WorkbookCell => ({
          ...textCell(heading),
          fontWeight: "bold",
          wrap: true,
          height: LINE_HEIGHT_POINTS * Math.min(lines, 12),
          backgroundColor: "#E8EEEA",
        })),
        ...rows.map((row) =>
          row.map((cell) => (typeof cell === "number" ? cell : cell ? textCell(String(cell)) : null)),
        ),
      ],
    };
  });
  return writeExcelFile(sheets).toBuffer();
}

/** The text format keeps "=1+1" text even after someone edits the cell. */
function textCell(text: string): { value: string; type: StringConstructor; format?: string } {
  const escaped = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}_`;
  const safe = text.replace(/_(?=x[\da-fA-F]{4}_)|[^\P{Cc}\n\t]/gu, escaped);
  // The library keeps its texts in a plain object, where "constructor" and the like would corrupt the file.
  const value = safe in Object.prototype ? safe.replace(/./, escaped) : safe;
  return { value, type: String, ...(FORMULA_START.test(text) ? { format: "@" } : {}) };
}

function widthOf(heading: string, cells: Cell[]): number {
  const lengths = cells.map((cell) => (typeof cell === "string" ? cell.length : 12));
  return 2 + Math.min(60, Math.max(8, Math.min(24, heading.length), ...lengths));
}
