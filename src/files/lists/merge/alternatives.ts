import { LIMITS, type Project, type Rule } from "../../../model/index.js";
import { groupBy, indexById, truncate } from "../../../utils/index.js";
import { cellText, matchKey } from "../../tables/grid.js";
import { isMissingValue } from "../../tables/numbers.js";
import { isHeadedAs, sampleRows, valuesOf } from "../columns/guess-roles.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import type { Row } from "../layout/data-rows.js";
import type { Column } from "../layout/header.js";
import type { ParsedRow } from "../values/parse-rows.js";
import { normaliseHeading, VARIANT_HEADING } from "../vocabulary.js";

/** Marks the rules that an import made, and so may change. */
const ID_PREFIX = "alternatives: ";

/** A row's group of alternatives, or "" for none. */
export const groupOf = ({ cells }: ParsedRow, { index }: MappedColumn): string =>
  isMissingValue(cells[index]) ? "" : cellText(cells[index]);

/** A column headed as variants, beside a column of projects' names in which some repeat. */
export function findVariantColumn(columns: Column[], mapped: MappedColumn[], rows: Row[]): Column | undefined {
  const name = mapped.find(({ role }) => role === "name");
  if (name === undefined || !isHeadedAs("name", name)) return undefined;
  const names = valuesOf(name, sampleRows(rows)).map((cell) => matchKey(cellText(cell)));
  if (new Set(names).size === names.length) return undefined;
  return columns.find(({ index, heading }) => index !== name.index && VARIANT_HEADING.test(normaliseHeading(heading)));
}

/** "Basic" and "Full" name nothing by themselves, so such variants are named after their group: "Bridge: Basic". */
export function nameAlternatives(rows: ParsedRow[], columns: MappedColumn[]): void {
  const group = columns.find(({ role }) => role === "alternatives");
  const name = columns.find(({ role }) => role === "name");
  if (group === undefined || name === undefined || group.index === name.index) return;
  const named = groupBy(
    rows.filter((row) => row.name !== "" && groupOf(row, group) !== ""),
    (row) => matchKey(row.name),
  );
  const isInSeveralGroups = (same: ParsedRow[]): boolean => new Set(same.map((row) => groupOf(row, group))).size > 1;
  const isVariant = !isHeadedAs("name", name) || /^option/i.test(name.heading);
  if (!(isVariant && isHeadedAs("name", group)) && ![...named.values()].some(isInSeveralGroups)) return;
  for (const row of rows.filter(({ figures }) => figures.size > 0)) {
    row.name = [groupOf(row, group), row.name].filter(Boolean).join(": ");
    row.cells = Object.assign([...row.cells], { [name.index]: row.name });
  }
}

/**
 * The rules, with one for each group of two or more, which allows at most one of them.
 * @param groups By project id, the group that the list gives it. A project that the list lacks stays in its group.
 */
export function withAlternatives(rules: Rule[], groups: Map<string, string>, projects: Project[]): Rule[] {
  if (groups.size === 0) return rules;
  const present = indexById(projects);
  const earlier = rules.flatMap((rule) => (rule.kind === "count" && rule.id.startsWith(ID_PREFIX) ? [rule] : []));
  const before = earlier.flatMap(({ id, projects: members = [] }) =>
    members.map((member) => [member, id.slice(ID_PREFIX.length)] as const),
  );
  const members = [...new Map([...before, ...groups])]
    .filter(([id, group]) => group !== "" && present.has(id))
    .map(([id, group]) => ({ id, name: truncate(group, LIMITS.idLength - ID_PREFIX.length) }));
  const made = [...groupBy(members, ({ name }) => matchKey(name)).values()].flatMap(([first, ...others]): Rule[] => {
    if (first === undefined || others.length === 0) return [];
    const id = ID_PREFIX + first.name;
    const rule = earlier.find((each) => each.id === id) ?? { id, kind: "count", name: first.name, max: 1 };
    return [{ ...rule, projects: [first, ...others].map((member) => member.id) }];
  });
  const kept = rules.filter(
    (rule) => !earlier.some(({ id }) => id === rule.id) || made.some(({ id }) => id === rule.id),
  );
  return [...indexById([...kept, ...made]).values()];
}
