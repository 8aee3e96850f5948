import type { Attribute } from "./xml.js";

const RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Joins the runs of a rich text, without its pronunciation guide. */
export class RichText {
  private text = "";
  private lastRun = "";
  private raised = false;

  open(tag: string, attribute: Attribute): void {
    if (tag === "vertAlign") this.raised = attribute("val") === "superscript";
  }

  close(tag: string, text: string): void {
    if (tag === "t") this.text += this.lastRun = this.raised ? raisedAfter(this.text, text) : text;
    if (tag === "r") this.raised = false;
    if (tag === "rPh") this.text = this.text.slice(0, this.text.length - this.lastRun.length);
  }

  take(): string {
    const { text } = this;
    [this.text, this.raised] = ["", false];
    return unescaped(text);
  }
}

/** A footnote's mark must not become part of the number before it, as its last digit or as "b" for billion. */
function raisedAfter(before: string, run: string): string {
  if (before.trim() === "") return run;
  if (/\d$/.test(before.trimEnd()) && /^ ?[a-z] ?$/i.test(run)) return ` (${run.trim()})`;
  return run.replace(/\d/g, (digit) => RAISED_DIGITS.charAt(Number(digit)));
}

export function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
