import { LIMITS, type Project } from "../../../model/index.js";
import { groupBy, indexById, quoteName } from "../../../utils/index.js";
import { matchKey, cellText } from "../../tables/grid.js";
import { isMissingValue } from "../../tables/numbers.js";
import { indexOfRole, type MappedColumn } from "../columns/mapped-column.js";
import { formatRowNumbers } from "../layout/data-rows.js";
import type { Diagnostics } from "../preview.js";
import type { ParsedRow } from "./parse-rows.js";

/** Whether to use a column as ids. Bad ids are obstacles, except in a guessed column that matches no project's id. */
export function idsAreUsable(
  column: MappedColumn,
  parsedRows: ParsedRow[],
  projects: Project[],
  diagnostics: Diagnostics,
): boolean {
  const exact = indexById(projects);
  const exactOrTidied = (id: string): string => (exact.has(id) ? id : cellText(id));
  const given = parsedRows.filter(({ id }) => !isMissingValue(id));
  const repeated = [...groupBy(given, ({ cells }) => exactOrTidied(String(cells[column.index]))).values()].find(
    (same) => same.length > 1,
  );
  const bad = given.find(({ id }) => id.startsWith("@") || id.length > LIMITS.idLength);
  const ids = new Set(projects.map(({ id }) => cellText(id)));
  const known = given.some(({ id }) => ids.has(id));
  if (column.guessed && !known) {
    const names = new Set(projects.map(({ name }) => matchKey(name)));
    if (repeated || bad || parsedRows.some(({ name }) => names.has(matchKey(name)))) return false;
  }
  if (repeated?.[0]) {
    const message = `The id ${quoteName(repeated[0].id)} is in ${formatRowNumbers(repeated.map(({ number }) => number))}. Each project needs its own.`;
    diagnostics.obstacles.push({ message, option: "skipRows", row: repeated[1]?.number });
  }
  if (bad) {
    const message = `The id in row ${bad.number} starts with "@" or is longer than ${LIMITS.idLength} characters.`;
    diagnostics.obstacles.push({ message, option: "skipRows", row: bad.number });
  }
  return true;
}

/** The existing project that each row updates: the one with its id or, for a row with none, with its name. */
export function matchProjects(
  parsedRows: ParsedRow[],
  projects: Project[],
  columns: MappedColumn[],
  diagnostics: Diagnostics,
): Map<ParsedRow, Project> {
  const matches = new Map<ParsedRow, Project>();
  const unmatched = new Set(projects);
  const pair = (parsedRow: ParsedRow | undefined, project: Project | undefined): void => {
    if (parsedRow && project && unmatched.delete(project)) matches.set(parsedRow, project);
  };
  const id = indexOfRole(columns, "id");
  const description = indexOfRole(columns, "description");
  const exact = indexById(projects);
  const tidied = new Map(projects.map((project) => [cellText(project.id), project]));
  const hasId = (parsedRow: ParsedRow): boolean => id !== -1 && parsedRow.id !== "";
  for (const parsedRow of parsedRows.filter(hasId))
    pair(parsedRow, exact.get(String(parsedRow.cells[id])) ?? tidied.get(parsedRow.id));

  // Projects of the same name are told apart by their description, and then by their order.
  const byName = groupBy(unmatched, ({ name }) => matchKey(name));
  for (const [name, namesakes] of groupBy(
    parsedRows.filter((parsedRow) => !hasId(parsedRow)),
    (parsedRow) => matchKey(parsedRow.name),
  )) {
    const candidates = byName.get(name) ?? [];
    const described = groupBy(candidates, (project) => matchKey(project.description));
    for (const [text, same] of description === -1
      ? []
      : groupBy(namesakes, ({ cells }) => matchKey(cells[description]))) {
      const sameDescription = described.get(text) ?? [];
      if (sameDescription.length === same.length) same.forEach((parsedRow, at) => pair(parsedRow, sameDescription[at]));
    }
    const rest = namesakes.filter((parsedRow) => !matches.has(parsedRow));
    const left = candidates.filter((project) => unmatched.has(project));
    const [first] = rest;
    if (first === undefined || left.length === 0) continue;
    const rows = formatRowNumbers(rest.map(({ number }) => number));
    if (rest.length !== left.length) {
      const message = `${quoteName(first.name)} is the name in ${rows} and of ${left.length} in the case, so it is unclear which is which. Add a column of ids.`;
      diagnostics.obstacles.push({ message, option: "columns", row: first.number });
    } else if (rest.length > 1) {
      diagnostics.warnings.push(
        `Several projects are called ${quoteName(first.name)}. They are matched in order with ${rows}.`,
      );
    }
    rest.forEach((parsedRow, at) => pair(parsedRow, left[at]));
  }
  return matches;
}
