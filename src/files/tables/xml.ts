import { Parser } from "saxen";
import { decodeUnicode } from "../unicode.js";

export type Attribute = (name: string) => string | undefined;

export interface XmlVisitor {
  open?(tag: string, attribute: Attribute): void;
  /** `text` is what the element holds after its last child. */
  close?(tag: string, text: string): void;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

function decode(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code?: string, name?: string) =>
    code === undefined ? (ENTITIES[name ?? ""] ?? "") : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Walks an XML part, ignoring namespaces. Entities that a document defines for itself are never expanded. */
export function visitXml(part: Uint8Array | undefined, visitor: XmlVisitor): void {
  if (part === undefined) return;
  const parser = new Parser();
  let text = "";
  parser.on("openTag", (name, attributes) => {
    text = "";
    visitor.open?.(withoutPrefix(name), (wanted) => {
      const all = attributes();
      const value = all[wanted] ?? Object.entries(all).find(([key]) => key.endsWith(`:${wanted}`))?.[1];
      return value === undefined ? undefined : decode(value);
    });
  });
  parser.on("text", (more) => (text += decode(more)));
  parser.on("cdata", (more) => (text += more));
  parser.on("closeTag", (name) => {
    visitor.close?.(withoutPrefix(name), text);
    text = "";
  });
  parser.parse(decodeUnicode(part).text);
}
