import { isTotalOf, type Period, phasingForCost, type Project, totalOf } from "../../../model/index.js";
import { groupBy, lookup, quoteName } from "../../../utils/index.js";
import { spendByPeriod } from "../../project-columns.js";
import { cellText, isBlank } from "../../tables/grid.js";
import { isMissingValue } from "../../tables/numbers.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { findPeriod } from "../columns/periods.js";
import { describeColumn } from "../layout/header.js";
import type { Diagnostics } from "../preview.js";
import type { ParsedRow } from "../values/parse-rows.js";
import type { ProjectsInput } from "./build-projects.js";

/**
 * Copies a row's spending by period and its start window into a project that already has the row's other figures.
 * The project may start where the list has it, or later. Returns warnings.
 */
export function writeSchedule(
  project: Project,
  row: ParsedRow,
  { columns, definition: { periods }, matches }: ProjectsInput,
  diagnostics: Diagnostics,
): string[] {
  if (periods === undefined) return [];
  const existing = matches.get(row);
  const warnings: string[] = [];
  const spendColumns = columns.filter(({ role }) => role === "spend");
  const isGiven = existing === undefined || spendColumns.some(({ index }) => !isBlank(row.cells[index]));
  const spends = new Map<string, number[]>();
  for (const [resource, own] of groupBy(isGiven ? spendColumns : [], ({ resource = "" }) => resource)) {
    const before = existing && spendByPeriod(existing, resource, periods);
    const amounts = periods.map(({ id }, position) => {
      const column = own.find(({ period }) => period === id);
      return Number((column && row.figures.get(column)) ?? before?.[position] ?? 0);
    });
    if (String(amounts) === String(before)) continue;
    const total = columns.find((column) => column.role === "cost" && column.resource === resource);
    const stated = Number((total && row.figures.get(total)) ?? NaN);
    const isNewTotal = total !== undefined && !Number.isNaN(stated) && stated !== lookup(existing?.cost, resource);
    if (isNewTotal && stated !== 0 && amounts.every((amount) => amount === 0)) {
      warnings.push(`No period has any spending, so ${describeColumn(total)} is all spent in the first`);
      continue;
    }
    if (isNewTotal && !isTotalOf(stated, amounts))
      warnings.push(`${describeColumn(total)} is not the sum of the periods, and that sum is taken as the cost`);
    spends.set(resource, amounts);
  }
  if (project.phasing) project.phasing = phasingForCost(project.phasing, project.cost);
  const [earliest, latest] = (["earliest-start", "latest-start"] as const).map((role) =>
    statedStart(
      row,
      columns.find((column) => column.role === role),
      periods,
      diagnostics,
    ),
  );
  if (spends.size > 0) {
    setPhasing(project, spends, periods, earliest);
    if (Object.values(project.cost).every((cost) => cost === 0))
      warnings.push("Nothing is spent in any period, so the project is free");
  }
  if (earliest && (existing === undefined ? project.start === undefined : earliest.id !== existing.start?.earliest))
    project.start = { ...project.start, earliest: earliest.id };
  if (latest) project.start = { ...project.start, latest: latest.id };
  return warnings;
}

/** All resources are phased from one start: the first period with any spending, or an earlier one that the row states. */
function setPhasing(
  project: Project,
  changed: Map<string, number[]>,
  periods: Period[],
  stated: Period | undefined,
): void {
  const kept = Object.keys(project.phasing ?? {}).map((id) => [id, spendByPeriod(project, id, periods)] as const);
  const spends = [...new Map([...kept, ...changed])];
  const firstSpend = periods.findIndex((_, position) => spends.some(([, amounts]) => amounts[position] !== 0));
  const start = Math.max(0, Math.min(firstSpend, stated ? periods.indexOf(stated) : Infinity));
  const phasings = spends.map(
    ([id, amounts]) => [id, amounts.slice(start, Math.max(start, amounts.findLastIndex(Boolean)) + 1)] as const,
  );
  project.phasing = Object.fromEntries(phasings);
  project.cost = { ...project.cost, ...Object.fromEntries(phasings.map(([id, amounts]) => [id, totalOf(amounts)])) };
  // An ongoing project with no earliest start continues at once.
  if (start > 0 || project.start?.earliest !== undefined)
    project.start = { ...project.start, earliest: periods[start]?.id };
}

function statedStart(
  row: ParsedRow,
  column: MappedColumn | undefined,
  periods: Period[],
  { obstacles }: Diagnostics,
): Period | undefined {
  const cell = row.cells[column?.index ?? -1];
  if (column === undefined || isMissingValue(cell)) return undefined;
  const period = findPeriod(cell, periods);
  const message = `In row ${row.number}, ${describeColumn(column)} holds ${quoteName(cellText(cell))}, which is not a period.`;
  if (period === undefined) obstacles.push({ message, option: "skipRows", row: row.number });
  return period;
}
