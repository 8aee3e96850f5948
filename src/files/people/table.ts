// Reads people from rows of cells: a spreadsheet, or the contacts that Outlook or Gmail export as CSV.
import { looseMatchKey } from "../tables/grid.js";
import { readAddressList } from "./address-list.js";
import type { ListEntry } from "./entry.js";

/** Headings, as `looseMatchKey` writes them. Within a field, an earlier pattern is preferred. */
const HEADINGS = {
  email: [/^(work|primary|contact)?e?mail(1value|address|adresse)?(es|s)?$/, /^(courriel|correo(electrónico)?|epost)$/],
  name: [/^(full|display|contact)?names?$/, /^(nom|nome|nombre|naam|person|participant|member)$/],
  given: [/^((first|given|fore)names?|first|prénom|vorname|voornaam)$/],
  family: [/^((last|family|sur)names?|last|nachname|achternaam|apellidos?)$/],
  group: [
    /^((stakeholder)?groups?|groupe|gruppe|grupo|groep)$/,
    /^(labels|groupmembership|categories)$/,
    /^(team|department|organi[sz]ation|company)$/,
  ],
  role: [/^role$/],
};
type Field = keyof typeof HEADINGS;
type Columns = Partial<Record<Field, number>>;

/** A title may stand above the header. */
const HEADER_WITHIN_ROWS = 10;
const ROLE_WORD = /^(expert|moderator|viewer)$/i;

const hasAddress = (cell: string): boolean => cell.includes("@");

function headingField(cell: string): Field | undefined {
  const key = looseMatchKey(cell);
  return (Object.keys(HEADINGS) as Field[]).find((field) => HEADINGS[field].some((pattern) => pattern.test(key)));
}

/** The row of headings, or -1. It comes before the first address. */
export function findHeader(rows: string[][]): number {
  for (const [index, row] of rows.slice(0, HEADER_WITHIN_ROWS).entries()) {
    if (row.some(hasAddress)) break;
    if (row.some((cell) => ["email", "name", "given", "family"].includes(headingField(cell) ?? ""))) return index;
  }
  return -1;
}

function columnsOf(header: string[], body: string[][]): Columns {
  const keys = header.map(looseMatchKey);
  const isFilled = (column: number): boolean => body.some((row) => row[column]);
  const find = (field: Field): number | undefined =>
    HEADINGS[field]
      .map((pattern) => keys.findIndex((key, column) => pattern.test(key) && isFilled(column)))
      .find((column) => column >= 0);
  const columns: Columns = Object.fromEntries((Object.keys(HEADINGS) as Field[]).map((field) => [field, find(field)]));
  columns.email ??= body.map((row) => row.findIndex(hasAddress)).find((column) => column >= 0);
  // Beside "Prénom" or "Vorname", "Nom" or "Name" is the family name, and beside "Surname" it is the given name.
  if ((columns.given === undefined) !== (columns.family === undefined)) {
    columns[columns.given === undefined ? "given" : "family"] = columns.name;
    columns.name = undefined;
  }
  if ([columns.name, columns.given, columns.family].every((column) => column === undefined)) {
    const taken = Object.values(columns);
    columns.name = keys.findIndex(
      (key, column) => !taken.includes(column) && /name|expert|panel/.test(key) && isFilled(column),
    );
  }
  return columns;
}

/** Gmail separates labels with ":::", and marks its own with "*". A person has one group: the first. */
const firstGroup = (cell: string): string | undefined =>
  cell
    .split(/:::|;/)
    .map((label) => label.trim())
    .find((label) => label !== "" && !label.startsWith("*"));

function entryFrom(line: number, name: string, addressCell: string, group: string, role: string): ListEntry {
  const listed = readAddressList(addressCell.split(":::")[0] ?? "", line);
  const addressed = listed.filter(({ email }) => email !== undefined);
  const [first] = addressed;
  return {
    line,
    name: name || (first?.name ?? ""),
    // Words before a bare address may be a part of it, cut off by a stray space.
    email: first === undefined || (name && first.name && !/[<([]/.test(addressCell)) ? addressCell : first.email,
    group: firstGroup(group),
    role: ROLE_WORD.test(role) ? role.toLowerCase() : undefined,
    problem: addressed.length > 1 ? "There are several addresses. Keep one." : undefined,
  };
}

/** With no headings: what precedes the address is the name, and what follows is the group. Or address, name, group. */
function readBareRow(row: string[], line: number): ListEntry[] {
  const cells = row.filter((cell) => cell !== "" && !/^\d+\.?$/.test(cell));
  if (cells.length === 1) return readAddressList(cells[0] ?? "", line);
  const role = cells.slice(1).find((cell) => ROLE_WORD.test(cell)) ?? "";
  const others = cells.filter((cell) => cell !== role);
  const at = others.findIndex(hasAddress);
  if (at === -1) return [entryFrom(line, others[0] ?? "", "", others[1] ?? "", role)];
  const addressCell = others.filter(hasAddress).join(";");
  const after = others.slice(at + 1).filter((cell) => !hasAddress(cell));
  const holdsName = at === 0 && readAddressList(addressCell, line)[0]?.name !== "";
  const name = at > 0 || holdsName ? others.slice(0, at).join(" ") : (after.shift() ?? "");
  return [entryFrom(line, name, addressCell, after[0] ?? "", role)];
}

export function readTable(rows: string[][]): ListEntry[] {
  const header = findHeader(rows);
  const columns = header === -1 ? undefined : columnsOf(rows[header] ?? [], rows.slice(header + 1));
  return rows.flatMap((row, index) => {
    if (index <= header || row.every((cell) => cell === "")) return [];
    if (columns === undefined) return readBareRow(row, index + 1);
    const cell = (field: Field): string => row[columns[field] ?? -1] ?? "";
    const name = cell("name") || `${cell("given")} ${cell("family")}`.trim();
    const entry = entryFrom(index + 1, name, cell("email"), cell("group"), cell("role"));
    const misplaced = !cell("email").includes("@") && row.some(hasAddress);
    return [misplaced ? { ...entry, problem: "The address is not in the column of addresses." } : entry];
  });
}
