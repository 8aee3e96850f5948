import { type CaseDefinition, LIMITS } from "../../../model/index.js";
import { formatList, groupBy, quoteName } from "../../../utils/index.js";
import { holdsCost } from "../../project-columns.js";
import { cellText, matchKey } from "../../tables/grid.js";
import { noSuchPeriod, periodFor, resourceFor } from "../columns/assign-targets.js";
import type { Mapping } from "../columns/map-columns.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { periodIn } from "../columns/periods.js";
import { formatRowNumbers } from "../layout/data-rows.js";
import { type Column, describeColumn } from "../layout/header.js";
import type { Diagnostics } from "../preview.js";
import type { ParsedRow } from "../values/parse-rows.js";

/** A column of the combined rows, which adds up a column of the file over the rows that it includes. */
export interface CostPart {
  column: MappedColumn;
  source: MappedColumn;
  includes(row: ParsedRow): boolean;
}

/** Makes a resource or a period of each value in the column `by`. With no division, each cost column is one part. */
export function divideCosts(
  { columns, base, definition: mapped }: Mapping & { base: CaseDefinition },
  rows: ParsedRow[],
  division: { by: Column; mode: "resources" | "periods" } | undefined,
  { obstacles }: Diagnostics,
): { parts: CostPart[]; definition: CaseDefinition } {
  const costs = columns.filter(holdsCost);
  const whole = (source: MappedColumn): CostPart => ({ column: source, source, includes: () => true });
  const undivided = { parts: costs.map(whole), definition: mapped };
  const [first] = costs;
  if (division === undefined || first === undefined) return undivided;
  const { by, mode } = division;
  const refuse = (message: string, option: "combine" | "skipRows" = "combine", row?: number): typeof undivided => {
    obstacles.push({ message, option, row });
    return undivided;
  };
  const sources = mode === "periods" ? costs : costs.filter(({ resource }) => resource === first.resource);
  const spending = rows.filter(({ figures }) => sources.some((source) => (figures.get(source) ?? 0) !== 0));
  // Programs that keep all numbers as decimals write a year as "2027.0".
  const labelOf = ({ cells }: ParsedRow): string => cellText(cells[by.index]).replace(/^(\d+)\.0$/, "$1");
  const keyOf = (row: ParsedRow): string => matchKey(labelOf(row));
  const unplaced = spending.filter((row) => keyOf(row) === "").map(({ number }) => number);
  if (unplaced.length > 0)
    return refuse(`${describeColumn(by)} is blank in ${formatRowNumbers(unplaced)}.`, "skipRows", unplaced[0]);
  if (mode === "periods" && costs.some(({ role }) => role === "spend"))
    return refuse("The periods cannot come both from columns and from rows.");
  const labels = [...groupBy(spending, keyOf).values()].flatMap((same) => same.slice(0, 1).map(labelOf));
  if (labels.length > LIMITS[mode])
    return refuse(`${describeColumn(by)} would make ${labels.length} ${mode}, and a case has at most ${LIMITS[mode]}.`);

  const definition = { ...mapped, resources: [...mapped.resources] };
  const partsFor = (label: string, target: Partial<MappedColumn>): CostPart[] =>
    sources.map((source) => ({
      column: { ...source, ...target },
      source,
      includes: (row) => keyOf(row) === matchKey(label),
    }));
  if (mode === "resources") {
    const { unit } = mapped.resources.find(({ id }) => id === first.resource) ?? {};
    // The resource that the column's heading added gives way to those that its rows name.
    definition.resources = mapped.resources.filter(
      (each) => each.id !== first.resource || base.resources.includes(each),
    );
    const parts = labels.flatMap((name) =>
      partsFor(name, { resource: resourceFor({ id: name, name, ...(unit ? { unit } : {}) }, definition) }),
    );
    return { parts: [...parts, ...costs.filter((column) => !sources.includes(column)).map(whole)], definition };
  }
  const years = inYearOrder(labels, base.periods === undefined);
  if (years === undefined) {
    const odd = labels.filter((label) => periodIn(label) === undefined).map(quoteName);
    if (base.periods === undefined)
      return refuse(`${describeColumn(by)} holds ${formatList(odd)}, so the order of the periods is unclear.`);
  }
  const placed = (years ?? labels).map((name) => ({ name, period: periodFor({ id: name, name }, base, definition) }));
  const unknown = placed.find(({ period }) => !definition.periods?.some(({ id }) => id === period));
  if (unknown !== undefined) return refuse(noSuchPeriod(unknown.name, definition));
  // The list is the whole of a project's spending, so it spends nothing in a period that no row names.
  const parts = (definition.periods ?? []).flatMap(({ id: period }) =>
    partsFor(placed.find((each) => each.period === period)?.name ?? "\0", { role: "spend", period }),
  );
  return { parts, definition };
}

/** Undefined unless each label is a year or a number. A year that no row names is added, so that time runs evenly. */
function inYearOrder(labels: string[], fillsGaps: boolean): string[] | undefined {
  const yearOf = (label: string): number => periodIn(label)?.year ?? (/^\d+$/.test(label) ? Number(label) : NaN);
  if (labels.some((label) => Number.isNaN(yearOf(label)))) return undefined;
  const sorted = labels.toSorted((a, b) => yearOf(a) - yearOf(b));
  return sorted.flatMap((label, at) => {
    const steps = yearOf(sorted[at + 1] ?? label) - yearOf(label);
    const later = (step: number): string =>
      label.replace(/\d+/g, (digits) => String(Number(digits) + step).padStart(digits.length, "0"));
    return fillsGaps && steps > 1 && steps < LIMITS.periods
      ? Array.from({ length: steps }, (_, step) => later(step))
      : [label];
  });
}
