import { formatList, formatQuantity, lookup, quoteId } from "../../utils/index.js";
import type { CaseDefinition, Period, Project, Resource } from "../definition/types.js";
import { atPath, checkUniqueIds, NEEDS_PERIODS, unknownIdMessage } from "../validation/checks.js";
import type { ReportProblem } from "../validation/error-path.js";
import { isTotalOf, totalOf } from "./amounts.js";

/** Checks the periods, and the budgets, phasings and start windows that rest on them. */
export function checkPeriods({ periods = [], resources, projects }: CaseDefinition, report: ReportProblem): void {
  checkUniqueIds(periods, atPath(report, "periods"));
  resources.forEach((resource, index) => checkBudgets(resource, periods, atPath(report, "resources", index)));
  projects.forEach((project, index) => {
    const here = atPath(report, "projects", index);
    if (periods.length > 0) {
      checkPhasing(project, resources, here);
      checkStart(project, periods, atPath(here, "start"));
    } else for (const key of ["phasing", "start"] as const) if (project[key] !== undefined) here([key], NEEDS_PERIODS);
  });
}

function checkBudgets({ budgetByPeriod }: Resource, periods: readonly Period[], report: ReportProblem): void {
  if (budgetByPeriod === undefined) return;
  if (periods.length === 0) return report(["budgetByPeriod"], NEEDS_PERIODS);
  for (const id of Object.keys(budgetByPeriod)) {
    if (!periods.some((period) => period.id === id)) report(["budgetByPeriod", id], unknownIdMessage("period", id));
  }
  const missing = periods.filter(({ id }) => lookup(budgetByPeriod, id) === undefined).map(({ id }) => quoteId(id));
  if (missing.length > 0) report(["budgetByPeriod"], `every period needs a budget, so add ${formatList(missing)}`);
}

function checkPhasing({ phasing = {}, cost }: Project, resources: readonly Resource[], report: ReportProblem): void {
  for (const [resource, amounts] of Object.entries(phasing)) {
    const total = lookup(cost, resource);
    if (!resources.some(({ id }) => id === resource)) {
      report(["phasing", resource], unknownIdMessage("resource", resource));
    } else if (total !== undefined && !isTotalOf(total, amounts)) {
      const phased = formatQuantity(totalOf(amounts));
      report(["cost", resource], `the cost is ${formatQuantity(total)}, but its phasing adds up to ${phased}`);
    }
  }
}

function checkStart({ start = {} }: Project, periods: readonly Period[], report: ReportProblem): void {
  const [earliest = -1, latest = -1] = (["earliest", "latest"] as const).map((end) => {
    const id = start[end];
    const position = periods.findIndex((period) => period.id === id);
    if (id !== undefined && position < 0) report([end], unknownIdMessage("period", id));
    return position;
  });
  if (latest >= 0 && earliest > latest) report([], "the earliest start is after the latest");
}
