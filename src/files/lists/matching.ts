import { LIMITS, type Project } from "../../model/index.js";
import { keyOf, textOf } from "../tables/grid.js";
import { groupBy, indexById, quoteName } from "../../utils/index.js";
import { isNoValue } from "../tables/numbers.js";
import { rowList } from "./body.js";
import type { Entry } from "./entries.js";
import { indexOfRole, type MappedColumn } from "./mapped-column.js";
import type { Findings } from "./preview.js";

/** Whether the entries' ids can be the projects' ids. A column that was only guessed to hold ids may not. */
export function idsAreUsable(column: MappedColumn, entries: Entry[], projects: Project[], findings: Findings): boolean {
  const exact = indexById(projects);
  const exactOrTidied = (id: string): string => (exact.has(id) ? id : textOf(id));
  const given = entries.filter(({ id }) => !isNoValue(id));
  const repeated = [...groupBy(given, ({ cells }) => exactOrTidied(String(cells[column.index]))).values()].find(
    (same) => same.length > 1,
  );
  const bad = given.find(({ id }) => id.startsWith("@") || id.length > LIMITS.idLength);
  const ids = new Set(projects.map(({ id }) => textOf(id)));
  const known = given.some(({ id }) => ids.has(id));
  if (column.guessed && !known) {
    const names = new Set(projects.map(({ name }) => keyOf(name)));
    if (repeated || bad || entries.some(({ name }) => names.has(keyOf(name)))) return false;
  }
  if (repeated?.[0]) {
    const message = `The id ${quoteName(repeated[0].id)} is in ${rowList(repeated.map(({ number }) => number))}. Each project needs its own.`;
    findings.obstacles.push({ message, option: "skipRows", row: repeated[1]?.number });
  }
  if (bad) {
    const message = `The id in row ${bad.number} starts with "@" or is longer than ${LIMITS.idLength} characters.`;
    findings.obstacles.push({ message, option: "skipRows", row: bad.number });
  }
  return true;
}

/** The existing project that each entry updates: the one with its id or, for an entry with none, with its name. */
export function matchProjects(
  entries: Entry[],
  projects: Project[],
  columns: MappedColumn[],
  findings: Findings,
): Map<Entry, Project> {
  const matches = new Map<Entry, Project>();
  const free = new Set(projects);
  const pair = (entry: Entry | undefined, project: Project | undefined): void => {
    if (entry && project && free.delete(project)) matches.set(entry, project);
  };
  const [id, description] = [indexOfRole(columns, "id"), indexOfRole(columns, "description")];
  const [exact, tidied] = [indexById(projects), new Map(projects.map((project) => [textOf(project.id), project]))];
  const hasId = (entry: Entry): boolean => id !== -1 && entry.id !== "";
  for (const entry of entries.filter(hasId)) pair(entry, exact.get(String(entry.cells[id])) ?? tidied.get(entry.id));

  const byName = groupBy(free, ({ name }) => keyOf(name));
  for (const [name, namesakes] of groupBy(
    entries.filter((entry) => !hasId(entry)),
    (entry) => keyOf(entry.name),
  )) {
    const candidates = byName.get(name) ?? [];
    const described = groupBy(candidates, (project) => keyOf(project.description));
    for (const [text, same] of description === -1 ? [] : groupBy(namesakes, ({ cells }) => keyOf(cells[description]))) {
      const twins = described.get(text) ?? [];
      if (twins.length === same.length) same.forEach((entry, at) => pair(entry, twins[at]));
    }
    const [rest, left] = [
      namesakes.filter((entry) => !matches.has(entry)),
      candidates.filter((project) => free.has(project)),
    ];
    const [first] = rest;
    if (first === undefined || left.length === 0) continue;
    const rows = rowList(rest.map(({ number }) => number));
    if (rest.length !== left.length) {
      const message = `${quoteName(first.name)} is the name in ${rows} and of ${left.length} in the case, so it is unclear which is which. Add a column of ids.`;
      findings.obstacles.push({ message, option: "columns", row: first.number });
    } else if (rest.length > 1) {
      findings.warnings.push(
        `Several projects are called ${quoteName(first.name)}. They are matched in order with ${rows}.`,
      );
    }
    rest.forEach((entry, at) => pair(entry, left[at]));
  }
  return matches;
}
