// Reads what is copied from the To field of a mail program. That is looser than RFC 5322, and a parser of mail headers
// would split the unquoted names in Outlook's `Surname, Given <a@example.org>; Surname, Given <b@example.org>`.
import { cellText } from "../tables/grid.js";
import type { ListEntry } from "./entry.js";

const TOKEN = /"(?:[^"\\]|\\.)*"|<[^<>]*>|[;,]|[^\s;,<]+|</g;

/** Gives each of Outlook's ways to write an address the form `<address>`, and drops a leading "To:". */
function normalise(line: string): string {
  return cellText(line)
    .replace(/^(?:to|cc|bcc):\s*/i, "")
    .replace(/[“”]/g, '"')
    .replace(/(<[^<>]*)<mailto:[^<>]*>/gi, "$1")
    .replace(/[([]([^\s()[\]@]+@[^\s()[\]]+)[)\]]/g, "<$1>")
    .replace(/\bmailto:/gi, "");
}

const unquote = (text: string): string =>
  /^".*"$/.test(text) ? text.slice(1, -1).replace(/\\(.)/g, "$1") : text.replace(/^'(.*)'$/, "$1");

const nameFrom = (tokens: string[]): string =>
  unquote(
    tokens
      .map((token) => (token.startsWith('"') ? unquote(token) : token))
      .join(" ")
      .replaceAll(" ,", ",")
      .replace(/^[,\s]+|[,:\s-]+$/g, ""),
  ).trim();

function splitAt(separator: string, tokens: string[]): string[][] {
  const parts: string[][] = [[]];
  for (const token of tokens) {
    if (token === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** "Surname, Given" is one person. Three parts, or two full names, are several. */
function namesIn(tokens: string[]): string[] {
  const parts = splitAt(",", tokens);
  const several = parts.length > 2 || parts.every((part) => part.length > 1 || part[0]?.startsWith('"'));
  return (several ? parts : [tokens]).map(nameFrom).filter((name) => name !== "");
}

function addressAt(tokens: string[], index: number): string | undefined {
  const token = tokens[index] ?? "";
  if (/^<(.*@.*|\S*)>$/.test(token)) return token.slice(1, -1).trim();
  // Mail programs write `a@example.org <a@example.org>` for someone who has no name.
  const standsAsName = tokens[index + 1]?.startsWith("<") ?? false;
  return token.includes("@") && !standsAsName ? unquote(token) : undefined;
}

/** The people on one line, in order. An address belongs to the words just before it. */
export function readAddressList(text: string, line: number): ListEntry[] {
  return splitAt(";", normalise(text).match(TOKEN) ?? []).flatMap((tokens) => {
    const entries: ListEntry[] = [];
    let start = 0;
    for (const index of tokens.keys()) {
      const email = addressAt(tokens, index);
      if (email === undefined) continue;
      entries.push({ line, name: nameFrom(tokens.slice(start, index)), email });
      start = index + 1;
    }
    return [...entries, ...namesIn(tokens.slice(start)).map((name) => ({ line, name }))];
  });
}
