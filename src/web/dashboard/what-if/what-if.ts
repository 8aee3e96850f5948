import type { WhatIf } from "../../../model/index.js";
import { formatPercent, formatQuantity } from "../../../utils/index.js";

/** As much of a case as a what-if refers to. */
export interface Subject {
  resources: { id: string; name: string; unit?: string | null; budget?: number | null }[];
  areas: { id: string; name: string; parent?: string | null }[];
  concerns: { id: string; name: string; area?: string | null }[];
  nameOf(project: string): string;
}

export interface WeightTarget {
  concern?: string;
  area?: string;
}

type Check = (value: unknown) => boolean;

const isId: Check = (value) => typeof value === "string";
const isSwitch: Check = (value) => typeof value === "boolean";
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && [...(value as unknown[])].every(check);
const objectOf =
  (checks: Record<string, Check>, ...required: string[]): Check =>
  (value) =>
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    required.every((key) => key in value) &&
    Object.entries(value).every(([key, part]) => Object.hasOwn(checks, key) && checks[key]?.(part));

// Only the shape, which the screen needs. The server checks the rest, and its validators would be a large download.
const isWhatIf = objectOf({
  budget: Number.isFinite,
  budgets: listOf(objectOf({ resource: isId, amount: Number.isFinite }, "resource", "amount")),
  interactions: isSwitch,
  termination: isSwitch,
  forceIn: listOf(isId),
  forceOut: listOf(isId),
  weights: listOf(objectOf({ concern: isId, area: isId, weight: Number.isFinite }, "weight")),
});

/** Without what changes nothing, so that a what-if is active exactly when it has a key. */
function tidy(whatIf: WhatIf): WhatIf {
  const counts = (part: unknown): boolean =>
    Array.isArray(part) ? part.length > 0 : part !== undefined && part !== true;
  return Object.fromEntries(Object.entries(whatIf).filter(([, part]) => counts(part)));
}

export const isActive = (whatIf: WhatIf): boolean => Object.keys(tidy(whatIf)).length > 0;

export const writeWhatIf = (whatIf: WhatIf): string | null => (isActive(whatIf) ? JSON.stringify(tidy(whatIf)) : null);

/** Undefined when the text is not a what-if. `budget` becomes the entry of `budgets` for the first resource. */
export function readWhatIf(text: string | null, firstResource: string | undefined): WhatIf | undefined {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text ?? "{}", (_, part: unknown) => part ?? undefined);
  } catch {
    return undefined;
  }
  if (!isWhatIf(parsed)) return undefined;
  const { budget, budgets = [], ...rest } = parsed as WhatIf;
  const first = budget === undefined ? [] : [{ resource: firstResource ?? "", amount: budget }];
  return tidy({ ...rest, budgets: [...first, ...budgets] });
}

/** A what-if as the API gives it, with nulls for what it leaves alone. */
export const fromSaved = (saved: object, { resources }: Subject): WhatIf =>
  readWhatIf(JSON.stringify(saved), resources[0]?.id) ?? {};

export function withBudget(whatIf: WhatIf, { resources }: Subject, resource: string, amount?: number): WhatIf {
  const others = (whatIf.budgets ?? []).filter((each) => each.resource !== resource);
  const own = resources.find(({ id }) => id === resource)?.budget;
  return { ...whatIf, budgets: amount === undefined || amount === own ? others : [...others, { resource, amount }] };
}

export function withForced(whatIf: WhatIf, project: string, side?: "forceIn" | "forceOut"): WhatIf {
  const list = (name: "forceIn" | "forceOut"): string[] => [
    ...(whatIf[name] ?? []).filter((id) => id !== project),
    ...(side === name ? [project] : []),
  ];
  return { ...whatIf, forceIn: list("forceIn"), forceOut: list("forceOut") };
}

export const isTarget = (one: WeightTarget, other: WeightTarget): boolean =>
  one.concern === other.concern && one.area === other.area;

/** No concern can be set twice, so this replaces the weights of what lies in the target and of what it lies in. */
export function withWeight(whatIf: WhatIf, { areas, concerns }: Subject, target: WeightTarget, weight: number): WhatIf {
  const upFrom = (area?: string | null): string[] =>
    area == null ? [] : [area, ...upFrom(areas.find(({ id }) => id === area)?.parent)];
  const liesIn = ({ concern, area }: WeightTarget, outer: WeightTarget): boolean =>
    upFrom(area ?? concerns.find(({ id }) => id === concern)?.area).some((id) => id === outer.area);
  const others = (whatIf.weights ?? []).filter(
    (each) => !isTarget(each, target) && !liesIn(each, target) && !liesIn(target, each),
  );
  return { ...whatIf, weights: [...others, { ...target, weight }] };
}

export interface Departure {
  words: string;
  /** The what-if without this one. */
  undo(): WhatIf;
}

export function departuresOf(whatIf: WhatIf, subject: Subject): Departure[] {
  const { budgets = [], weights = [], forceIn = [], forceOut = [] } = whatIf;
  const forced = (word: string) => (project: string) => ({
    words: `${subject.nameOf(project)} forced ${word}`,
    undo: () => withForced(whatIf, project),
  });
  const switchedOff = (name: "interactions" | "termination", words: string): Departure[] =>
    whatIf[name] === false ? [{ words, undo: () => ({ ...whatIf, [name]: true }) }] : [];
  return [
    ...budgets.map(({ resource, amount }) => {
      const { name = resource, unit, budget } = subject.resources.find(({ id }) => id === resource) ?? {};
      const own = budget == null ? "" : ` instead of ${formatQuantity(budget)}`;
      const words = `${name}: ${formatQuantity(amount, unit ?? "")}${own}`;
      return { words, undo: () => withBudget(whatIf, subject, resource) };
    }),
    ...weights.map((setting) => {
      const id = setting.area ?? setting.concern;
      const named = (setting.area === undefined ? subject.concerns : subject.areas).find((each) => each.id === id);
      const words = `${named?.name ?? id} weighs ${formatPercent(setting.weight, 2)}`;
      return { words, undo: () => ({ ...whatIf, weights: weights.filter((each) => each !== setting) }) };
    }),
    ...switchedOff("interactions", "Interactions ignored"),
    ...switchedOff("termination", "No project may be stopped"),
    ...forceIn.map(forced("in")),
    ...forceOut.map(forced("out")),
  ];
}
