import type { NumberFormat } from "./grid.js";
import { parseNumberFormat } from "./number-format.js";
import { visitXml } from "./xml.js";

/** The parts of a cell's style that change how it is read. */
export interface Style {
  format?: NumberFormat | "date";
  struck: boolean;
}

export const isXmlTrue = (flag: string | undefined): boolean => flag === "1" || flag === "true";

export function readStyles(part: Buffer | undefined): Style[] {
  const codes = new Map<number, string>();
  const struckFonts: boolean[] = [];
  const styles: Style[] = [];
  let list: string | undefined;
  visitXml(part, {
    open(tag, attribute) {
      if (["numFmts", "fonts", "cellXfs"].includes(tag)) list = tag;
      const format = Number(attribute("numFmtId"));
      if (list === "numFmts" && tag === "numFmt") codes.set(format, attribute("formatCode") ?? "");
      if (list === "fonts" && tag === "font") struckFonts.push(false);
      if (list === "fonts" && tag === "strike")
        struckFonts[struckFonts.length - 1] = isXmlTrue(attribute("val") ?? "1");
      if (list !== "cellXfs" || tag !== "xf") return;
      styles.push({
        format: parseNumberFormat(codes.get(format) ?? builtInCode(format)),
        struck: struckFonts[Number(attribute("fontId"))] ?? false,
      });
    },
    close(tag) {
      if (tag === list) list = undefined;
    },
  });
  return styles;
}

/** The built-in formats 9 and 10 are percentages, and 14 to 22 and 45 to 47 are dates and times. */
function builtInCode(format: number): string {
  if (format === 9 || format === 10) return "0%";
  return (format >= 14 && format <= 22) || (format >= 45 && format <= 47) ? "yyyy-mm-dd" : "General";
}
