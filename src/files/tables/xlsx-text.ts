import type { Attribute } from "./xml.js";

const SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Joins the runs of a rich text, without its pronunciation guide. */
export class RichText {
  private text = "";
  private lastRun = "";
  private isSuperscript = false;

  open(tag: string, attribute: Attribute): void {
    if (tag === "vertAlign") this.isSuperscript = attribute("val") === "superscript";
  }

  close(tag: string, text: string): void {
    if (tag === "t") {
      this.lastRun = this.isSuperscript ? superscriptAfter(this.text, text) : text;
      this.text += this.lastRun;
    }
    if (tag === "r") this.isSuperscript = false;
    if (tag === "rPh") this.text = this.text.slice(0, this.text.length - this.lastRun.length);
  }

  take(): string {
    const { text } = this;
    this.text = "";
    this.isSuperscript = false;
    return unescapeText(text);
  }
}

/** A footnote's mark must not become part of the number before it, as its last digit or as "b" for billion. */
function superscriptAfter(before: string, run: string): string {
  if (before.trim() === "") return run;
  if (/\d$/.test(before.trimEnd()) && /^ ?[a-z] ?$/i.test(run)) return ` (${run.trim()})`;
  return run.replace(/\d/g, (digit) => SUPERSCRIPT_DIGITS.charAt(Number(digit)));
}

/** Decodes the `_xHHHH_` escapes in a workbook's strings. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
