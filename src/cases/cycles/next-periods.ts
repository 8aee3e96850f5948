// A rolling plan: the periods that have passed go, and as many are added at the end.
import { type Period, type Project, type Resource, totalOf } from "../../model/index.js";
import { lookup } from "../../utils/index.js";

/** "2028" gives "2029", and "FY 2028/29" gives "FY 2029/30". A label with no year gets a number, or its next one. */
function followingLabel(label: string): string {
  const increment = (digits: string): string => String(Number(digits) + 1).padStart(digits.length, "0");
  const inYears = label.replace(
    /\b(\d{4})(?:([/–-])(\d{4}|\d{2})\b)?/,
    (whole, year: string, dash?: string, end?: string) => {
      const spansYears = dash !== undefined && end !== undefined && increment(year).endsWith(end);
      if (spansYears) return increment(year) + dash + increment(increment(year)).slice(-end.length);
      return whole === label.trim() && dash === undefined ? increment(year) : whole;
    },
  );
  if (inYears !== label) return inYears;
  return /\d/.test(label) ? label.replace(/\d{1,9}(?=\D*$)/, increment) : `${label} 2`;
}

/** A factor belongs to a position in the plan, so the new first period takes that of the old one. */
export function nextPeriods(periods: Period[], passed: number): Period[] {
  const all = [...periods];
  for (let last = all.at(-1); last !== undefined && all.length < periods.length + passed; last = all.at(-1)) {
    let id = followingLabel(last.id);
    while (all.some((period) => period.id === id)) id += "+";
    all.push({ ...last, id, name: followingLabel(last.name) });
  }
  return all.slice(passed).map((period, position) => ({ ...period, factor: periods[position]?.factor ?? 1 }));
}

/** An added period starts with the budget of the last one. */
export function withNextBudgets(resource: Resource, before: Period[], after: Period[]): Resource {
  const { budgetByPeriod } = resource;
  if (budgetByPeriod === undefined) return resource;
  const last = lookup(budgetByPeriod, before.at(-1)?.id ?? "") ?? 0;
  return {
    ...resource,
    budgetByPeriod: Object.fromEntries(after.map(({ id }) => [id, lookup(budgetByPeriod, id) ?? last])),
  };
}

/** A project with only what it still has to spend, after running for some periods. */
export function afterRunning({ start, ...project }: Project, periods: number): Project {
  const phasing = Object.entries(project.phasing ?? {})
    .map(([resource, amounts]) => [resource, amounts.slice(periods)] as const)
    .filter(([, amounts]) => amounts.length > 0);
  const spent = Object.keys(project.cost).map((resource) => [resource, 0] as const);
  const left = phasing.map(([resource, amounts]) => [resource, totalOf(amounts)] as const);
  return { ...project, phasing: Object.fromEntries(phasing), cost: Object.fromEntries([...spent, ...left]) };
}

/** Without the ends of its start window that have passed. */
export function withNextWindow({ start, ...project }: Project, periods: Period[]): Project {
  const remaining = (id?: string): string | undefined => periods.find((period) => period.id === id)?.id;
  const latest = remaining(start?.latest);
  // With no window at all, an ongoing project could no longer be put on hold.
  const mayWait = project.ongoing !== undefined && start?.earliest !== undefined && start.latest === undefined;
  const earliest = remaining(start?.earliest) ?? (mayWait ? periods[0]?.id : undefined);
  return earliest === undefined && latest === undefined ? project : { ...project, start: { earliest, latest } };
}
