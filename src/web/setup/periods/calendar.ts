// The periods of a case with their budgets, as one form edits them, and the edit that saves that form.
import { totalOf } from "../../../model/index.js";
import { formatNames, formatQuantity, pluralise, quoteName } from "../../../utils/index.js";
import { type Definition, type Edit, newId, type Period, type Project, type Resource } from "../editing/definition.js";
import { isSameValue } from "../editing/merge.js";

export interface CalendarRow extends Omit<Period, "factor"> {
  factor: number | null;
  budgets: Project["cost"];
}

export interface Calendar {
  periods: CalendarRow[];
  /** The ids of the resources that have it. */
  carryOver: string[];
}

export function calendarOf({ periods, resources }: Pick<Definition, "periods" | "resources">): Calendar {
  const budgetsIn = (id: string): CalendarRow["budgets"] =>
    resources.flatMap(({ id: resource, budgetByPeriod }) =>
      (budgetByPeriod ?? []).filter(({ period }) => period === id).map(({ amount }) => ({ resource, amount })),
    );
  return {
    periods: periods.map((period) => ({ ...period, budgets: budgetsIn(period.id) })),
    carryOver: resources.filter(({ carryOver }) => carryOver).map(({ id }) => id),
  };
}

/** The period after the last, with its budgets: 2028 after 2027, and 2028/29 after 2027/28. The first is next year. */
export function nextPeriod(rows: readonly CalendarRow[], saved: readonly Period[]): CalendarRow {
  const last = rows.at(-1);
  const counted = last?.name.replace(/\d+/g, (digits) => String(Number(digits) + 1).padStart(digits.length, "0"));
  const name = last === undefined ? String(new Date().getFullYear() + 1) : counted === last.name ? "" : (counted ?? "");
  // A readable id suits files and the command line. One that is taken would inherit the start limits that name it.
  const isFree = /^\w/.test(name) && ![...rows, ...saved].some(({ id }) => id === name);
  return { id: isFree ? name : newId(), name, factor: last?.factor ?? 1, budgets: last?.budgets ?? [] };
}

export const budgetsOf = (rows: readonly CalendarRow[], resource: string): NonNullable<Resource["budgetByPeriod"]> =>
  rows.flatMap(({ id: period, budgets }) =>
    budgets.filter((each) => each.resource === resource).map(({ amount }) => ({ period, amount })),
  );

/** The cap on a resource's spend over all periods, or null while it has no budget. */
export const totalBudgetOf = ({ budget, budgetByPeriod }: Pick<Resource, "budget" | "budgetByPeriod">): number | null =>
  budget ?? (budgetByPeriod && totalOf(budgetByPeriod.map(({ amount }) => amount)));

/** A total from before there were budgets by period is dropped, since it would go on capping their sum unnoticed. */
function resourceWith({ periods, carryOver }: Calendar, resource: Resource): Resource {
  const budgetByPeriod = budgetsOf(periods, resource.id);
  if (budgetByPeriod.length === 0)
    return { ...resource, budget: totalBudgetOf(resource), budgetByPeriod: null, carryOver: null };
  const budget = resource.budgetByPeriod === null ? null : resource.budget;
  return { ...resource, budget, budgetByPeriod, carryOver: carryOver.includes(resource.id) || null };
}

function projectWith({ periods }: Calendar, project: Project): Project {
  if (periods.length === 0) return { ...project, phasing: null, start: null };
  const kept = (period?: string | null): string | null => periods.find(({ id }) => id === period)?.id ?? null;
  const [earliest, latest] = [kept(project.start?.earliest), kept(project.start?.latest)];
  return { ...project, start: (earliest ?? latest) === null ? null : { earliest, latest } };
}

const changed = <T>(items: T[], change: (item: T) => T): T[] =>
  items.map(change).filter((item, index) => !isSameValue(item, items[index]));

function savedParts(
  calendar: Calendar,
  { resources, projects, rules }: Definition,
): Pick<Definition, "resources" | "projects" | "rules"> {
  return {
    resources: resources.map((resource) => resourceWith(calendar, resource)),
    projects: changed(projects, (project) => projectWith(calendar, project)),
    rules: calendar.periods.length === 0 ? changed(rules, (rule) => ({ ...rule, timing: null })) : [],
  };
}

export function planCalendar(calendar: Calendar, latest: Definition): Edit {
  const { periods } = calendar;
  for (const { id, name } of latest.resources) {
    const blank = periods.filter((row) => budgetsOf([row], id).length === 0);
    if (blank.length === 0 || blank.length === periods.length) continue;
    const where = formatNames(blank.map((row) => row.name));
    throw new Error(`${quoteName(name)} has no budget in ${where}. Write 0 for none, or leave its whole column blank.`);
  }
  const repeated = periods.find(({ name }, index) => periods.findIndex((other) => other.name === name) < index);
  if (repeated) throw new Error(`Two periods are called ${quoteName(repeated.name)}.`);
  return {
    periods: periods.map(({ id, name, factor }) => ({ id, name, factor: factor ?? 1 })),
    save: savedParts(calendar, latest),
  };
}

export function calendarConsequences(calendar: Calendar, definition: Definition): string[] {
  const { resources, projects, rules } = savedParts(calendar, definition);
  const totals = resources.flatMap((resource, index) => {
    const before = definition.resources[index] ?? resource;
    const [name, total] = [
      quoteName(resource.name),
      formatQuantity(totalBudgetOf(before) ?? 0, resource.unit ?? undefined),
    ];
    if (before.budget !== null && resource.budget === null)
      return `The periods’ budgets replace the budget of ${total} for ${name}.`;
    if (before.budgetByPeriod !== null && resource.budgetByPeriod === null)
      return `${name} keeps only a total, of ${total}.`;
    return resource.budget !== null && resource.budgetByPeriod !== null
      ? `${name} stays capped at ${total} in all.`
      : [];
  });
  const lost =
    calendar.periods.length === 0 ? "spend by period and start limits" : "start limits that name a removed period";
  return [
    ...totals,
    ...(projects.length > 0 ? [`The ${lost} are deleted from ${pluralise(projects.length, "project")}.`] : []),
    ...(rules.length > 0 ? [`${pluralise(rules.length, "rule loses its", "rules lose their")} timing.`] : []),
  ];
}
