// Tells a list with several rows for one project from one whose projects merely share a name (docs/import-rules.md).
// Rows are one project's if they agree on all that identifies a project, and differ in a source, a year or a reviewer.
import { groupBy } from "../../../utils/index.js";
import { holdsCost, holdsFigures } from "../../project-columns.js";
import { isBlank, matchKey } from "../../tables/grid.js";
import { isMissingValue, isTextCell } from "../../tables/numbers.js";
import { sampleRows, valuesOf } from "../columns/guess-roles.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { periodIn } from "../columns/periods.js";
import type { Row } from "../layout/data-rows.js";
import type { Column } from "../layout/header.js";
import type { RepeatedRows } from "../preview.js";
import type { ParsedRow } from "../values/parse-rows.js";
import {
  LABEL_HEADING,
  normaliseHeading,
  OWNER_HEADING,
  REMARK_HEADING,
  REVIEWER_HEADING,
  SOURCE_HEADING,
  YEAR_HEADING,
} from "../vocabulary.js";

export type RepeatKind = RepeatedRows["kind"];

/** A column that tells one project's rows apart. */
export interface Divider {
  column: Column;
  /** Undefined if neither its heading nor its values say what it holds. */
  kind?: RepeatKind;
}

export interface Repeats {
  /** Every row, in a group for each project. */
  groups: ParsedRow[][];
  /** The columns that divide some group, the likeliest first. */
  dividers: Divider[];
  /** Set if the groups are plainly projects. Otherwise their rows may as well be namesakes. */
  kind?: RepeatKind;
  /** Whether each group's rows all give the same cost. */
  repeatsCost: boolean;
}

const KIND_ORDER = ["reviewer", "source", "period", undefined];
const IDENTIFYING_ROLES = ["id", "code", "description"];

export function findRepeats(rows: ParsedRow[], all: Column[], mapped: MappedColumn[], stated?: Column): Repeats {
  const roleOf = ({ index }: Column): MappedColumn | undefined => mapped.find((column) => column.index === index);
  const isFree = (column: Column): boolean => [undefined, "tags"].includes(roleOf(column)?.role);
  const sample = sampleRows(rows);
  const known = all.flatMap((column): Divider[] => {
    const kind = isFree(column) ? kindOf(column, sample) : undefined;
    return kind !== undefined || column.index === stated?.index ? [{ column, kind }] : [];
  });
  const namesakes = groupByName(rows, known);
  const isLong = isMostlyRepeated(namesakes);
  const varying = all.filter((column) => namesakes.some((group) => varies(group, column)));

  // Where most names repeat, a column whose words recur from name to name divides projects, whatever its heading.
  const others = varying.filter((column) => isFree(column) && !known.some((divider) => divider.column === column));
  const unknown = others.filter((column) => isLong && isDescriptive(column, sample) && recurs(column, namesakes));
  const dividers: Divider[] = [
    ...known,
    ...unknown.filter((column) => !isHeaded(column, OWNER_HEADING)).map((column) => ({ column })),
  ];
  const dividesMost = isLong && dividers.some(({ column }) => varying.includes(column));
  const hasReviewers = known.some(({ column, kind }) => kind === "reviewer" && varying.includes(column));
  const identifying = varying.filter((column) => {
    const { role = "", guessed } = roleOf(column) ?? {};
    // A plain "Id" that is different in every row of such a list numbers its lines.
    const numbersLines =
      guessed &&
      matchKey(column.heading) === "id" &&
      new Set(valuesOf(column, rows).map(matchKey)).size === rows.length;
    if (numbersLines && dividesMost) return false;
    // Reviewers differ in all that they write.
    if (hasReviewers && isFree(column) && !isHeaded(column, OWNER_HEADING)) return false;
    if (IDENTIFYING_ROLES.includes(role)) return true;
    return others.includes(column) && isDescriptive(column, sample) && !dividers.some((each) => each.column === column);
  });

  const groups = namesakes.flatMap((group) => splitBy(group, identifying));
  const repeated = groups.filter((group) => group.length > 1);
  const active = dividers
    .filter(({ column }) => repeated.some((group) => varies(group, column)))
    .sort((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind));
  const agreeOn = (group: ParsedRow[], columns: MappedColumn[]): boolean =>
    columns.every((column) => new Set(group.flatMap(({ figures }) => figures.get(column) ?? [])).size <= 1);
  const costs = mapped.filter(holdsCost);
  const scores = mapped.filter((column) => holdsFigures(column) && column.role === "performance");
  const mostAgreeOn = (columns: MappedColumn[]): boolean =>
    2 * repeated.filter((group) => agreeOn(group, columns)).length >= repeated.length;
  const repeatsCost = repeated.every((group) => agreeOn(group, costs));

  const fits = ({ kind }: Divider): boolean => {
    if (kind === "reviewer") return mostAgreeOn(costs);
    return mostAgreeOn(scores) || (kind !== undefined && isMostlyRepeated(groups));
  };
  const divider = active.find(fits);
  const scoredApart = isMostlyRepeated(groups) && repeatsCost && !mostAgreeOn(scores);
  const kind = divider ? (divider.kind ?? "source") : scoredApart ? "reviewer" : undefined;
  const byName = (): ParsedRow[][] =>
    namesakes.flatMap((group) =>
      splitBy(
        group,
        identifying.filter((column) => roleOf(column)?.guessed === false),
      ),
    );
  return {
    groups: (repeated.length > 0 ? groups : byName()).sort((a, b) => (a[0]?.number ?? 0) - (b[0]?.number ?? 0)),
    dividers: [...new Set([...(divider ? [divider] : []), ...active, ...known])],
    kind,
    repeatsCost,
  };
}

const isHeaded = ({ heading }: Column, pattern: RegExp): boolean => pattern.test(normaliseHeading(heading));

function kindOf(column: Column, sample: Row[]): RepeatKind | undefined {
  const values = valuesOf(column, sample);
  if (isHeaded(column, REVIEWER_HEADING) && !isHeaded(column, REMARK_HEADING)) return "reviewer";
  const years = values.filter((cell) => periodIn(cell)?.rest === "");
  if (years.length > 0.8 * values.length || (isHeaded(column, YEAR_HEADING) && isCategory(values.map(matchKey))))
    return "period";
  const isLabel = values.some(isTextCell) || isHeaded(column, LABEL_HEADING) || /^\S+$/.test(column.heading);
  return isHeaded(column, SOURCE_HEADING) && isLabel ? "source" : undefined;
}

const isCategory = (keys: string[]): boolean =>
  2 * new Set(keys).size <= keys.length && keys.every(({ length }) => length <= 12);

/** Words or numbers that say something about the project, as opposed to amounts and remarks. */
function isDescriptive(column: Column, sample: Row[]): boolean {
  if (isHeaded(column, REMARK_HEADING)) return false;
  const values = valuesOf(column, sample);
  return isHeaded(column, OWNER_HEADING) || 2 * values.filter(isTextCell).length > values.length;
}

/** A row with no name continues the row above, if it names a source, a year or a reviewer of its own. */
function groupByName(rows: ParsedRow[], dividers: Divider[]): ParsedRow[][] {
  let above = { key: "", number: -1 };
  const keyOf = ({ number, name, id, cells }: ParsedRow): string => {
    const own = matchKey(isMissingValue(name) ? id : name);
    const continues = above.number === number - 1 && dividers.some(({ column }) => !isBlank(cells[column.index]));
    above = { key: own !== "" ? `=${own}` : continues ? above.key : `#${number}`, number };
    return above.key;
  };
  return [...groupBy(rows, keyOf).values()];
}

function isMostlyRepeated(groups: ParsedRow[][]): boolean {
  const repeated = groups.filter((group) => group.length > 1);
  return repeated.length > 1 && 2 * repeated.flat().length > groups.flat().length;
}

const varies = (group: ParsedRow[], column: Column): boolean =>
  group.length > 1 && new Set(valuesOf(column, group).map(matchKey)).size > 1;

/** Whether most of a column's cells hold something that it also holds under another name. */
function recurs(column: Column, namesakes: ParsedRow[][]): boolean {
  const keys = namesakes.flatMap((group) => [...new Set(valuesOf(column, group).map(matchKey))]);
  const shared = [...groupBy(keys, (key) => key).values()].filter(({ length }) => length > 1);
  return 2 * shared.flat().length > keys.length;
}

/** A blank says the same as the cell above it. */
function splitBy(group: ParsedRow[], columns: Column[]): ParsedRow[][] {
  if (group.length === 1) return [group];
  const above = columns.map((column) => matchKey(valuesOf(column, group)[0]));
  const keyOf = ({ cells }: ParsedRow): string => {
    columns.forEach(({ index }, at) => isMissingValue(cells[index]) || (above[at] = matchKey(cells[index])));
    return JSON.stringify(above);
  };
  return [...groupBy(group, keyOf).values()];
}
