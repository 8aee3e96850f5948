import { type CaseDefinition, totalOf } from "../../../model/index.js";
import { formatList, pluralise, quoteName } from "../../../utils/index.js";
import { holdsCost, holdsFigures } from "../../project-columns.js";
import { cellText, isBlank, matchKey } from "../../tables/grid.js";
import { isMissingValue, isUnknownValue } from "../../tables/numbers.js";
import { valuesOf } from "../columns/guess-roles.js";
import { type Mapping, resolveReference } from "../columns/map-columns.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { formatRowNumbers } from "../layout/data-rows.js";
import { type Column, describeColumn, referenceTo } from "../layout/header.js";
import type { CombineMode, ImportOptions } from "../options.js";
import type { Diagnostics, RepeatedRows } from "../preview.js";
import type { ParsedRow } from "../values/parse-rows.js";
import { divideCosts, type CostPart } from "./divide-costs.js";
import { findRepeats, type RepeatKind, type Repeats } from "./find-repeats.js";
import { poolReviews, reviewsIn } from "./reviews.js";

/** Rows with the columns that their figures are keyed by, and the case that those columns refer to. */
export interface ParsedTable extends Mapping {
  rows: ParsedRow[];
}

interface CombineInput extends ParsedTable {
  /** Every column of the file. */
  all: Column[];
  /** The rows that were taken for totals. */
  totals: ParsedRow[];
  base: CaseDefinition;
}

const MODES: Record<RepeatKind, CombineMode[]> = {
  source: ["sum", "resources"],
  period: ["periods", "sum"],
  reviewer: ["mean", "ratings"],
};
const DIVIDED_BY: Partial<Record<CombineMode, RepeatKind>> = {
  resources: "source",
  periods: "period",
  mean: "reviewer",
  ratings: "reviewer",
};
const NOUNS: Record<RepeatKind, string> = { source: "source of funds", period: "year", reviewer: "reviewer" };

/** Makes one row of each project's rows, as the user chose. Without a choice, such rows are an obstacle. */
export function combineRows(
  input: CombineInput,
  { combine: mode, combineBy }: ImportOptions,
  diagnostics: Diagnostics,
): ParsedTable & { repeatedRows?: RepeatedRows } {
  const { rows, all, columns } = input;
  // Alternatives share a name on purpose.
  if (mode === undefined && columns.some(({ role }) => role === "alternatives")) return input;
  const stated = combineBy === undefined ? undefined : resolveReference(all, rows, combineBy, diagnostics);
  const withFigures = rows.filter(({ figures, fault }) => figures.size > 0 || fault !== undefined);
  const repeats = findRepeats(withFigures, all, columns, stated);
  const repeatedRows = describeRepeats(repeats, input.base);
  const isForColumns =
    (mode === "mean" || mode === "ratings") && columns.some(({ reviewer }) => reviewer !== undefined);
  if (mode === undefined || (isForColumns && repeats.kind !== "reviewer")) {
    if (repeats.kind !== undefined) reportRepeats(repeats, repeats.kind, input.totals, diagnostics);
    return { ...input, repeatedRows };
  }
  if (mode === "none") return { ...input, repeatedRows };

  const wanted = DIVIDED_BY[mode];
  const { dividers, groups } = repeats;
  const by =
    stated ?? (dividers.find(({ kind }) => kind === wanted) ?? dividers.find(({ kind }) => kind === undefined))?.column;
  if (by === undefined && mode !== "sum" && mode !== "mean") {
    diagnostics.obstacles.push({
      message: `Say which column names the ${NOUNS[wanted ?? "source"]} in each row.`,
      option: "combineBy",
    });
    return { ...input, repeatedRows };
  }
  const divided = divideCosts(
    input,
    withFigures,
    mode === "resources" || mode === "periods" ? by && { by, mode } : undefined,
    diagnostics,
  );
  const totalsByName = new Map(input.totals.map((row) => [matchKey(row.name), row]));
  const merger = { mode, by, parts: divided.parts, columns, diagnostics };
  const merged = groups.map((group) => mergeGroup(group, totalsByName.get(matchKey(group[0]?.name)), merger));
  const repeated = groups.filter((group) => group.length > 1);
  if (repeated.length > 0) {
    diagnostics.warnings.push(
      `${pluralise(repeated.flat().length, "row")} are combined into ${pluralise(repeated.length, "project")}.`,
    );
    if (repeats.repeatsCost && wanted !== "reviewer")
      diagnostics.warnings.push(
        "Each project's rows give the same amount, and these are added up. Check that it is not the whole cost, repeated.",
      );
  }
  const isBlankPart = ({ figures, fault }: ParsedRow): boolean =>
    fault === undefined && ![...figures.keys()].some(holdsCost);
  const blank = wanted === "reviewer" || !columns.some(holdsCost) ? [] : repeated.flat().filter(isBlankPart);
  if (blank.length > 0)
    diagnostics.warnings.push(
      `No amount is given in ${formatRowNumbers(blank.map(({ number }) => number))}, of a project with several rows.`,
    );
  const grouped = new Set(withFigures);
  return {
    rows: [...merged, ...rows.filter((row) => !grouped.has(row))].sort((a, b) => a.number - b.number),
    columns: [...columns.filter((column) => !holdsCost(column)), ...divided.parts.map(({ column }) => column)],
    definition: divided.definition,
    repeatedRows,
  };
}

function describeRepeats({ kind, dividers, repeatsCost }: Repeats, base: CaseDefinition): RepeatedRows | undefined {
  if (kind === undefined) return undefined;
  const kinds =
    kind === "reviewer"
      ? [kind]
      : [kind, ...dividers.flatMap((each) => (each.kind === "reviewer" ? [] : (each.kind ?? [])))];
  const modes = [...(repeatsCost ? ["mean" as const] : []), ...kinds.flatMap((each) => MODES[each]), "none" as const];
  const [divider] = dividers;
  const isPossible = (mode: CombineMode): boolean =>
    mode !== "ratings" || (divider !== undefined && base.projects.length === 0);
  return { kind, column: divider && referenceTo(divider.column), modes: [...new Set(modes)].filter(isPossible) };
}

function reportRepeats(
  { groups, dividers }: Repeats,
  kind: RepeatKind,
  totals: ParsedRow[],
  { obstacles }: Diagnostics,
): void {
  const repeated = groups.filter((group) => group.length > 1);
  const [first = []] = repeated;
  const name = first[0]?.name || (first[0]?.id ?? "");
  const column = dividers[0]?.column;
  const each = column ? `one for each ${describeColumn(column)}` : "with the same cost and different scores";
  const total = totals.find((row) => matchKey(row.name) === matchKey(name));
  const more =
    repeated.length > 1
      ? ` So ${repeated.length > 2 ? "do" : "does"} ${pluralise(repeated.length - 1, "other project")}.`
      : "";
  const harm = kind === "reviewer" ? "could be funded more than once" : "could be funded in part";
  obstacles.push({
    message:
      `${quoteName(name)} repeats in ${formatRowNumbers(first.map(({ number }) => number))}, ${each}${total ? `, with its total in row ${total.number}` : ""}.${more} ` +
      `Read row by row, a project ${harm}. Say how to combine rows with the same name, or that they are separate projects.`,
    option: "combine",
    row: first[1]?.number,
  });
}

interface Merger {
  mode: CombineMode;
  by?: Column;
  parts: CostPart[];
  columns: MappedColumn[];
  diagnostics: Diagnostics;
}

/** Sources and years add up their amounts and agree on the scores. Reviewers agree on the amounts and pool the scores. */
function mergeGroup(group: ParsedRow[], total: ParsedRow | undefined, merger: Merger): ParsedRow {
  const { mode, by, parts, columns, diagnostics } = merger;
  const [first] = group as [ParsedRow];
  const byReviewer = DIVIDED_BY[mode] === "reviewer";
  const merged: ParsedRow = { ...first, cells: mergeCells(group, columns), figures: new Map() };
  const faulty = group.find(({ fault }) => fault !== undefined);
  merged.fault =
    faulty === first ? first.fault : faulty && `row ${faulty.number} is part of it, and there ${faulty.fault}`;
  const where = `${quoteName(first.name || first.id)} in ${formatRowNumbers(group.map(({ number }) => number))}`;
  const setAgreed = (target: MappedColumn, source: MappedColumn): void => {
    const given = [...new Set(group.flatMap(({ figures }) => figures.get(source) ?? []))];
    const value = given[0] ?? total?.figures.get(source);
    if (value !== undefined) merged.figures.set(target, value);
    if (given.length < 2) return;
    const message = `${where} has ${formatList(given)} for ${describeColumn(source)}, and a project can have only one.`;
    diagnostics.obstacles.push({
      message,
      option: "skipRows",
      row: group.find(({ figures }) => figures.get(source) === given[1])?.number,
    });
  };

  for (const { column, source, includes } of parts) {
    const amounts = group.flatMap((row) =>
      row.figures.has(source) ? [includes(row) ? Number(row.figures.get(source)) : 0] : [],
    );
    const unknown = group.find(({ cells }) => isUnknownValue(cells[source.index]));
    if (byReviewer) setAgreed(column, source);
    else if (unknown !== undefined) merged.cells[source.index] = unknown.cells[source.index];
    else if (amounts.length > 0) merged.figures.set(column, totalOf(amounts));
  }
  for (const source of byReviewer ? [] : columns.filter(({ role }) => role === "cost")) {
    const [stated, added] = [
      Number(total?.figures.get(source)),
      totalOf(group.map(({ figures }) => Number(figures.get(source) ?? 0))),
    ];
    if (Math.abs(stated - added) > Math.abs(stated) * TOTAL_TOLERANCE)
      diagnostics.warnings.push(`${where} adds up to ${added}, but its total in row ${total?.number} is ${stated}.`);
  }
  for (const column of columns.filter((each) => holdsFigures(each) && !holdsCost(each))) {
    if (!byReviewer || column.role !== "performance" || (column.type ?? column.year ?? column.reviewer) !== undefined) {
      setAgreed(column, column);
      continue;
    }
    const reviews = group.flatMap((row) => reviewsIn(row, column, cellText(row.cells[by?.index ?? -1])));
    poolReviews(merged, column, reviews, mode, diagnostics);
  }
  return merged;
}

/** A total may have been added up before its parts were rounded. */
const TOTAL_TOLERANCE = 2e-3;

/** Each column's first value, or all its tags. */
function mergeCells(group: ParsedRow[], columns: MappedColumn[]): ParsedRow["cells"] {
  const width = group.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return Array.from({ length: width }, (_, index) => {
    const tags = columns.find((column) => column.role === "tags" && column.index === index);
    if (tags) return [...new Set(valuesOf(tags, group).map(cellText))].join("; ");
    const cells = group.map((row) => row.cells[index]);
    return cells.find((cell) => !isMissingValue(cell)) ?? cells.find((cell) => !isBlank(cell));
  });
}
