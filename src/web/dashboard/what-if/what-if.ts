// A what-if is a set of overrides to a case: budgets, weights, forced projects, starts and two switches. It is JSON in the
// URL's `whatIf` parameter, and never changes the case. These functions parse, edit and describe one.
import { type Period, type Resource, totalBudget, type WhatIf, withBudgets } from "../../../model/index.js";
import { formatPercent, formatQuantity, lookup } from "../../../utils/index.js";

/** The parts of a case that a what-if refers to. */
export interface WhatIfCase {
  resources: Resource[];
  periods?: Period[];
  areas: { id: string; name: string; parent?: string | null }[];
  concerns: { id: string; name: string; area?: string | null }[];
  nameOf(project: string): string;
}

export interface WeightTarget {
  concern?: string;
  area?: string;
}

type Validator = (value: unknown) => boolean;

const isId: Validator = (value) => typeof value === "string";
const isBoolean: Validator = (value) => typeof value === "boolean";
const listOf =
  (check: Validator): Validator =>
  (value) =>
    Array.isArray(value) && [...(value as unknown[])].every(check);
const objectOf =
  (checks: Record<string, Validator>, ...required: string[]): Validator =>
  (value) =>
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    required.every((key) => key in value) &&
    Object.entries(value).every(([key, part]) => Object.hasOwn(checks, key) && checks[key]?.(part));

// Checks only the shape. The server validates the rest, and importing its schemas would enlarge the bundle.
const isWhatIf = objectOf({
  budget: Number.isFinite,
  budgets: listOf(objectOf({ resource: isId, amount: Number.isFinite }, "resource", "amount")),
  periodBudgets: listOf(
    objectOf({ resource: isId, period: isId, amount: Number.isFinite }, "resource", "period", "amount"),
  ),
  starts: listOf(objectOf({ project: isId, period: isId }, "project", "period")),
  interactions: isBoolean,
  termination: isBoolean,
  forceIn: listOf(isId),
  forceOut: listOf(isId),
  weights: listOf(objectOf({ concern: isId, area: isId, weight: Number.isFinite }, "weight")),
});

/** Drops the settings that change nothing, so that a what-if is active exactly when it has a key. */
function withoutDefaults(whatIf: WhatIf): WhatIf {
  const changesCase = (part: unknown): boolean =>
    Array.isArray(part) ? part.length > 0 : part !== undefined && part !== true;
  return Object.fromEntries(Object.entries(whatIf).filter(([, part]) => changesCase(part)));
}

export const isActive = (whatIf: WhatIf): boolean => Object.keys(withoutDefaults(whatIf)).length > 0;

export const serialiseWhatIf = (whatIf: WhatIf): string | null =>
  isActive(whatIf) ? JSON.stringify(withoutDefaults(whatIf)) : null;

/** Undefined when the text is not a what-if. `budget` becomes the entry of `budgets` for the first resource. */
export function parseWhatIf(text: string | null, firstResource: string | undefined): WhatIf | undefined {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text ?? "{}", (_, part: unknown) => part ?? undefined);
  } catch {
    return undefined;
  }
  if (!isWhatIf(parsed)) return undefined;
  const { budget, budgets = [], ...rest } = parsed as WhatIf;
  const first = budget === undefined ? [] : [{ resource: firstResource ?? "", amount: budget }];
  return withoutDefaults({ ...rest, budgets: [...first, ...budgets] });
}

/** Converts a what-if from the API, where unset fields are null. */
export const whatIfFromApi = (saved: object, { resources }: WhatIfCase): WhatIf =>
  parseWhatIf(JSON.stringify(saved), resources[0]?.id) ?? {};

function resourceUnder(whatIf: WhatIf, whatIfCase: WhatIfCase, resource: string): Partial<Resource> {
  return withBudgets(whatIfCase, whatIf).resources.find(({ id }) => id === resource) ?? {};
}

export const totalUnder = (whatIf: WhatIf, whatIfCase: WhatIfCase, resource: string): number | undefined =>
  totalBudget(resourceUnder(whatIf, whatIfCase, resource));

/** Sets a total, or without an amount drops it. Periods' budgets that the what-if has set are scaled with the others. */
export function withBudget(whatIf: WhatIf, whatIfCase: WhatIfCase, resource: string, amount?: number): WhatIf {
  const isOther = (each: { resource: string }): boolean => each.resource !== resource;
  const others = (whatIf.budgets ?? []).filter(isOther);
  const isAsInCase = amount === undefined || amount === totalUnder({}, whatIfCase, resource);
  const budgets = isAsInCase ? others : [...others, { resource, amount }];
  const { periodBudgets = [] } = whatIf;
  if (amount === undefined || periodBudgets.every(isOther)) return { ...whatIf, budgets };
  const scaled = resourceUnder({ budgets: [{ resource, amount }] }, withBudgets(whatIfCase, whatIf), resource);
  const own = (whatIfCase.periods ?? []).map(({ id }) => ({
    resource,
    period: id,
    amount: lookup(scaled.budgetByPeriod, id) ?? 0,
  }));
  return { ...whatIf, budgets, periodBudgets: [...periodBudgets.filter(isOther), ...own] };
}

/** Sets one period's budget, or without an amount drops that setting. */
export function withPeriodBudget(
  whatIf: WhatIf,
  whatIfCase: WhatIfCase,
  resource: string,
  period: string,
  amount?: number,
): WhatIf {
  const others = (whatIf.periodBudgets ?? []).filter((each) => each.resource !== resource || each.period !== period);
  const without = { ...whatIf, periodBudgets: others };
  const otherwise = lookup(resourceUnder(without, whatIfCase, resource).budgetByPeriod, period);
  if (amount === undefined || amount === otherwise) return without;
  return { ...whatIf, periodBudgets: [...others, { resource, period, amount }] };
}

/** Pins a project's start, which forces it in, or without a period drops the pin. */
export function withStart(whatIf: WhatIf, project: string, period?: string): WhatIf {
  const others = (whatIf.starts ?? []).filter((each) => each.project !== project);
  if (period === undefined) return { ...whatIf, starts: others };
  return { ...withForced(whatIf, project), starts: [...others, { project, period }] };
}

export function withForced(whatIf: WhatIf, project: string, side?: "forceIn" | "forceOut"): WhatIf {
  const list = (name: "forceIn" | "forceOut"): string[] => [
    ...(whatIf[name] ?? []).filter((id) => id !== project),
    ...(side === name ? [project] : []),
  ];
  const unpinned = side === "forceOut" ? withStart(whatIf, project) : whatIf;
  return { ...unpinned, forceIn: list("forceIn"), forceOut: list("forceOut") };
}

export const isSameTarget = (one: WeightTarget, other: WeightTarget): boolean =>
  one.concern === other.concern && one.area === other.area;

/** A concern's weight cannot be set twice, so this drops any weight set on the target's ancestors or descendants. */
export function withWeight(
  whatIf: WhatIf,
  { areas, concerns }: WhatIfCase,
  target: WeightTarget,
  weight: number,
): WhatIf {
  const areaAndAncestors = (area?: string | null): string[] =>
    area == null ? [] : [area, ...areaAndAncestors(areas.find(({ id }) => id === area)?.parent)];
  const isWithin = ({ concern, area }: WeightTarget, outer: WeightTarget): boolean =>
    areaAndAncestors(area ?? concerns.find(({ id }) => id === concern)?.area).some((id) => id === outer.area);
  const others = (whatIf.weights ?? []).filter(
    (each) => !isSameTarget(each, target) && !isWithin(each, target) && !isWithin(target, each),
  );
  return { ...whatIf, weights: [...others, { ...target, weight }] };
}

/** One setting in which a what-if differs from the case. */
export interface Override {
  label: string;
  /** Returns the what-if without this override. */
  undo(): WhatIf;
}

export function listOverrides(whatIf: WhatIf, whatIfCase: WhatIfCase): Override[] {
  const { budgets = [], weights = [], forceIn = [], forceOut = [], periodBudgets = [], starts = [] } = whatIf;
  const periodName = (id: string): string => whatIfCase.periods?.find((period) => period.id === id)?.name ?? id;
  const insteadOf = (budget?: number): string => (budget === undefined ? "" : ` instead of ${formatQuantity(budget)}`);
  const forced = (word: string) => (project: string) => ({
    label: `${whatIfCase.nameOf(project)} forced ${word}`,
    undo: () => withForced(whatIf, project),
  });
  const switchedOff = (name: "interactions" | "termination", label: string): Override[] =>
    whatIf[name] === false ? [{ label, undo: () => ({ ...whatIf, [name]: true }) }] : [];
  return [
    ...budgets.map(({ resource, amount }) => {
      const { name = resource, unit, ...inCase } = resourceUnder({}, whatIfCase, resource);
      const label = `${name}: ${formatQuantity(amount, unit)}${insteadOf(totalBudget(inCase))}`;
      return { label, undo: () => withBudget(whatIf, whatIfCase, resource) };
    }),
    ...periodBudgets.map(({ resource, period, amount }) => {
      const { name = resource, unit, budgetByPeriod } = resourceUnder({}, whatIfCase, resource);
      const label = `${name} in ${periodName(period)}: ${formatQuantity(amount, unit)}${insteadOf(lookup(budgetByPeriod, period))}`;
      return { label, undo: () => withPeriodBudget(whatIf, whatIfCase, resource, period) };
    }),
    ...starts.map(({ project, period }) => ({
      label: `${whatIfCase.nameOf(project)} starts in ${periodName(period)}`,
      undo: () => withStart(whatIf, project),
    })),
    ...weights.map((setting) => {
      const id = setting.area ?? setting.concern;
      const named = (setting.area === undefined ? whatIfCase.concerns : whatIfCase.areas).find(
        (each) => each.id === id,
      );
      const label = `${named?.name ?? id} weighs ${formatPercent(setting.weight, 2)}`;
      return { label, undo: () => ({ ...whatIf, weights: weights.filter((each) => each !== setting) }) };
    }),
    ...switchedOff("interactions", "Interactions ignored"),
    ...switchedOff("termination", "No project may be stopped"),
    ...forceIn.map(forced("in")),
    ...forceOut.map(forced("out")),
  ];
}
