import { parse } from "csv-parse/sync";
import { BirnamError, LIMITS, type Role, ROLES } from "../../model/index.js";
import { addressKey, isEmailAddress } from "../../utils/email.js";
import { capitalise, formatNumber, MEGABYTE, quoteName, truncate } from "../../utils/index.js";
import { decodeText } from "../code-pages.js";
import { checkSize } from "../limits.js";
import { cellText } from "../tables/grid.js";
import { readGrids } from "../tables/read.js";
import { hasSignature } from "../unicode.js";
import { readAddressList } from "./address-list.js";
import type { ListEntry } from "./entry.js";
import { findHeader, readTable } from "./table.js";

const PEOPLE_LIST_BYTES = 5 * MEGABYTE;
/** A workbook, old or new, and a PDF document, which `readGrids` refuses by name. */
const BINARY_SIGNATURES = [[0x50, 0x4b, 3, 4], [0xd0, 0xcf, 0x11, 0xe0], [...Buffer.from("%PDF")]];

export interface ListedPerson extends Omit<ListEntry, "role"> {
  role?: Role;
  /** The list gave no name, so one was made from the address. */
  nameGuessed: boolean;
}

export interface PeopleList {
  people: ListedPerson[];
  warnings: string[];
}

/** The people in pasted text, a CSV file or a workbook. Someone who cannot be read is listed with a `problem`. */
export function readPeople(bytes: Uint8Array): PeopleList {
  checkSize(bytes.length, PEOPLE_LIST_BYTES, "The list");
  const isBinary = BINARY_SIGNATURES.some((signature) => hasSignature(bytes, ...signature));
  const { entries, warnings } = isBinary ? readWorkbook(bytes) : { entries: readText(bytes), warnings: [] };
  if (entries.length > LIMITS.members) {
    throw new BirnamError("LIMIT_EXCEEDED", `A list may have at most ${formatNumber(LIMITS.members)} people.`);
  }
  // A line of dashes, or a code fence, is nobody.
  const people = entries.filter(({ name, email, problem }) => email || problem || /[\p{L}\p{N}]/u.test(name));
  return { people: markRepeats(people.map(checkEntry)), warnings };
}

function readWorkbook(bytes: Uint8Array): { entries: ListEntry[]; warnings: string[] } {
  const sheets = readGrids(bytes)
    .filter(({ hidden }) => !hidden)
    .map((grid) => ({ grid, rows: Array.from(grid.rows, (row = []) => Array.from(row, cellText)) }));
  const addressed = sheets.filter(({ rows }) => rows.some((row) => row.some((cell) => cell.includes("@"))));
  const [sheet, ...others] = addressed.length > 0 ? addressed : sheets;
  if (sheet === undefined) return { entries: [], warnings: [] };
  const { hiddenRows, struckRows } = sheet.grid;
  const entries = readTable(sheet.rows).map((entry) =>
    hiddenRows.has(entry.line - 1) || struckRows.has(entry.line - 1)
      ? { ...entry, problem: "The row is hidden or struck through." }
      : entry,
  );
  return { entries, warnings: others.map(({ grid }) => `The sheet ${quoteName(grid.name)} was not read.`) };
}

/** Undefined if the quotes do not pair up. */
function splitCells(text: string, delimiter: string): string[][] | undefined {
  try {
    const options = { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true };
    return parse(text, { ...options, ltrim: delimiter !== "\t" }).map((row) => row.map(cellText));
  } catch {
    return undefined;
  }
}

function readText(bytes: Uint8Array): ListEntry[] {
  const text = decodeText(bytes)
    .text.replace(/\r\n?/g, "\n")
    .replace(/^"?sep=.*/i, "");
  if (/^\s*(BEGIN:VCARD|<[!?]|<html|[{[]\s*["{])|\0/i.test(text)) {
    throw new BirnamError("INVALID_INPUT", "This is not a list of people. Paste the list, or save it as CSV or XLSX.");
  }
  const tables = ["\t", ";", ","].flatMap((delimiter) => {
    const rows = splitCells(text, delimiter) ?? [];
    const header = rows[findHeader(rows)];
    return header === undefined ? [] : [{ rows, width: header.length }];
  });
  const [widest] = tables.sort((a, b) => b.width - a.width);
  if (widest !== undefined) return readTable(widest.rows);

  const lines = text.split("\n");
  const listed = lines.map((line, index) => readAddressList(line, index + 1));
  const addresses = listed.map((entries) => entries.filter(({ email }) => email?.includes("@")).length);
  const isOnePerLine = addresses.every((count) => count <= 1);
  return lines.flatMap((line, index) => {
    const entries = listed[index] ?? [];
    const isRow = /\S\s*\t\s*\S/.test(line) || (isOnePerLine && addresses[index] === 1);
    return isRow && (addresses[index] ?? 0) <= 1 ? readLineAsRow(line, index + 1, entries) : entries;
  });
}

/** One person, perhaps followed by their group. */
function readLineAsRow(text: string, line: number, asList: ListEntry[]): ListEntry[] {
  const [first, second] = asList;
  if (!text.includes("\t") && /[<([][^\s<>]*@/.test(text)) {
    // After Outlook's semicolon comes another person, whose address it left out.
    const endsInGroup = asList.length === 2 && first?.email !== undefined && !text.includes(";");
    return endsInGroup ? [{ ...first, group: second?.name }] : asList;
  }
  const delimiter = ["\t", ";"].find((candidate) => text.includes(candidate)) ?? ",";
  const cells = splitCells(text, delimiter)?.[0];
  return cells === undefined ? asList : readTable([cells]).map((entry) => ({ ...entry, line }));
}

/** Every member sees names, and only moderators see addresses, so a name is never the address itself. */
const nameFromAddress = (address: string): string =>
  (address.split(/[@+]/)[0] ?? "").split(/[._]+/).map(capitalise).join(" ").trim();

function checkEntry({ line, role, group, ...entry }: ListEntry): ListedPerson {
  const email = entry.email || undefined;
  const given = entry.name.replace(/\S+@\S+/g, "").trim();
  const name = given || nameFromAddress(email ?? "");
  const problem = entry.problem ?? problemWith(name, email, group);
  return {
    line,
    name: truncate(name, LIMITS.nameLength),
    email: email && truncate(email, LIMITS.nameLength),
    group: group && truncate(group, LIMITS.nameLength),
    role: ROLES.find((known) => known === role),
    nameGuessed: given === "" && name !== "",
    problem,
  };
}

function problemWith(name: string, email: string | undefined, group = ""): string | undefined {
  if (email !== undefined && !isEmailAddress(email)) return `${quoteName(email)} is not an e-mail address.`;
  if (name === "") return "There is no name and no address.";
  return Math.max(name.length, group.length) > LIMITS.nameLength ? "The name or the group is too long." : undefined;
}

function markRepeats(people: ListedPerson[]): ListedPerson[] {
  const seen = new Map<string, ListedPerson>();
  return people.map((person) => {
    if (person.problem !== undefined) return person;
    const key = addressKey(person.email ?? person.name);
    const earlier = seen.get(key);
    if (earlier === undefined) seen.set(key, person);
    const what = person.email === undefined ? "name" : "address";
    return earlier ? { ...person, problem: `The same ${what} as ${quoteName(earlier.name)} above.` } : person;
  });
}
