// Converts between the model, which keys figures by id, and GraphQL, which needs lists. Every object is spread, never
// rebuilt field by field, so that a field added later passes through, as does the null that clears it.
import {
  BirnamError,
  type Concern,
  type Interaction,
  type Performance,
  type PerformanceRange,
  type Period,
  type Project,
  type Resource,
  type Screening,
  type Uncertainty,
} from "../../model/index.js";
import { type ById, lookup, quoteId } from "../../utils/index.js";
import type {
  AmountType,
  ConcernType,
  InteractionType,
  MeasureType,
  PerformanceType,
  ProjectType,
  ResourceType,
  ScreeningType,
} from "./parts.js";
import type { PerformanceRangeType, UncertaintyType } from "./uncertainty.js";

function toMeasureType(performance: Performance): MeasureType {
  if (typeof performance === "string") return { level: performance };
  if (typeof performance === "number") return { number: performance };
  if (Array.isArray(performance)) return { cashFlows: performance };
  return { quantities: Object.entries(performance).map(([type, quantity]) => ({ type, quantity })) };
}

const toAmountTypes = (amounts: ById<number>): AmountType[] =>
  Object.entries(amounts).map(([resource, amount]) => ({ resource, amount }));

const toPerformanceTypes = (performances: ById<Performance>): PerformanceType[] =>
  Object.entries(performances).map(([concern, performance]) => ({ concern, ...toMeasureType(performance) }));

function toScreeningType({ min, max, ...screening }: Screening): ScreeningType {
  const number = (threshold: unknown): number | undefined => (typeof threshold === "number" ? threshold : undefined);
  const level = (threshold: unknown): string | undefined => (typeof threshold === "string" ? threshold : undefined);
  return { ...screening, min: number(min), max: number(max), minLevel: level(min), maxLevel: level(max) };
}

export function toConcernType({ baseline, screening, ...concern }: Concern): ConcernType {
  return {
    ...concern,
    baseline: baseline === undefined ? undefined : toMeasureType(baseline),
    screening: screening && toScreeningType(screening),
  };
}

export function toResourceType({ budgetByPeriod, ...resource }: Resource, periods: Period[] = []): ResourceType {
  return {
    ...resource,
    budgetByPeriod:
      budgetByPeriod && periods.map(({ id }) => ({ period: id, amount: lookup(budgetByPeriod, id) ?? 0 })),
  };
}

function toRangeType([concern, [low, high]]: [string, PerformanceRange]): PerformanceRangeType {
  return typeof low === "number" && typeof high === "number"
    ? { concern, low, high }
    : { concern, lowLevel: String(low), highLevel: String(high) };
}

export function toUncertaintyType({ weights }: Uncertainty = {}): UncertaintyType {
  return {
    weights: weights?.map(({ terms, ...limits }) => ({
      ...limits,
      terms: Object.entries(terms).map(([concern, factor]) => ({ concern, factor })),
    })),
  };
}

export function toProjectType({ cost, phasing, performance, ranges, ongoing, ...project }: Project): ProjectType {
  return {
    ...project,
    cost: toAmountTypes(cost),
    phasing: phasing && Object.entries(phasing).map(([resource, amounts]) => ({ resource, amounts })),
    performance: toPerformanceTypes(performance),
    ranges: ranges && Object.entries(ranges).map(toRangeType),
    ongoing: ongoing && {
      ...ongoing,
      salvage: toAmountTypes(ongoing.salvage),
      performanceIfStopped: toPerformanceTypes(ongoing.performanceIfStopped),
    },
  };
}

export function toInteractionType({ effects, ...interaction }: Interaction): InteractionType {
  return {
    ...interaction,
    effects: effects.map(({ cost, performance, ...effect }) => ({
      ...effect,
      cost: toAmountTypes(cost),
      performance: toPerformanceTypes(performance),
    })),
  };
}

const invalidInput = (place: string, message: string): BirnamError =>
  new BirnamError("INVALID_INPUT", `${place}: ${message}`, [{ place, message }]);

function toUniqueRecord<T>(place: string, entries: [string, T][]): ById<T> {
  const seen = new Set<string>();
  for (const [id] of entries) {
    if (seen.has(id)) throw invalidInput(place, `${quoteId(id)} is given more than once`);
    seen.add(id);
  }
  return Object.fromEntries(entries);
}

function fromMeasureInput(place: string, { level, number, quantities, cashFlows }: MeasureType): Performance {
  const byType = quantities?.map(({ type, quantity }): [string, number] => [type, quantity]);
  const forms = [level, number, cashFlows, byType && toUniqueRecord(place, byType)];
  const [given, another] = forms.filter((form) => form !== undefined);
  if (given !== undefined && another === undefined) return given;
  throw invalidInput(place, "give exactly one of level, number, quantities and cashFlows");
}

function fromAmountInputs(place: string, amounts: AmountType[]): ById<number> {
  return toUniqueRecord(
    place,
    amounts.map(({ resource, amount }) => [resource, amount]),
  );
}

function fromPerformanceInputs(place: string, performances: PerformanceType[]): ById<Performance> {
  return toUniqueRecord(
    place,
    performances.map((entry) => [entry.concern, fromMeasureInput(`${place}[${quoteId(entry.concern)}]`, entry)]),
  );
}

function fromScreeningInput(place: string, { min, max, minLevel, maxLevel, ...screening }: ScreeningType): Screening {
  if ((min ?? max) !== undefined && (minLevel ?? maxLevel) !== undefined) {
    throw invalidInput(place, "give numbers or levels, not both");
  }
  return { ...screening, min: min ?? minLevel, max: max ?? maxLevel };
}

export function fromConcernInput({ baseline, screening, ...concern }: ConcernType): Concern {
  const place = `concerns[${quoteId(concern.id)}]`;
  const thresholds = screening && fromScreeningInput(`${place}.screening`, screening);
  return {
    ...concern,
    baseline: baseline && fromMeasureInput(`${place}.baseline`, baseline),
    screening: thresholds,
  };
}

export function fromResourceInput({ budgetByPeriod, ...resource }: ResourceType): Resource {
  const entries = budgetByPeriod && budgetByPeriod.map(({ period, amount }): [string, number] => [period, amount]);
  const place = `resources[${quoteId(resource.id)}].budgetByPeriod`;
  return { ...resource, budgetByPeriod: entries && toUniqueRecord(place, entries) };
}

function fromRangeInputs(place: string, ranges: PerformanceRangeType[]): ById<PerformanceRange> {
  const entries = ranges.map(({ concern, low, high, lowLevel, highLevel }): [string, PerformanceRange] => {
    if (low != null && high != null && (lowLevel ?? highLevel) == null) return [concern, [low, high]];
    if (lowLevel != null && highLevel != null && (low ?? high) == null) return [concern, [lowLevel, highLevel]];
    throw invalidInput(`${place}[${quoteId(concern)}]`, "give low and high, or lowLevel and highLevel");
  });
  return toUniqueRecord(place, entries);
}

export function fromUncertaintyInput({ weights }: UncertaintyType): Uncertainty {
  return {
    weights: weights?.map(({ terms, min, max }, index) => ({
      terms: toUniqueRecord(
        `uncertainty.weights[${index}].terms`,
        terms.map(({ concern, factor }) => [concern, factor]),
      ),
      ...(min != null && { min }),
      ...(max != null && { max }),
    })),
  };
}

export function fromProjectInput({ cost, phasing, performance, ranges, ongoing, ...project }: ProjectType): Project {
  const place = `projects[${quoteId(project.id)}]`;
  return {
    ...project,
    cost: fromAmountInputs(`${place}.cost`, cost),
    phasing:
      phasing &&
      toUniqueRecord(
        `${place}.phasing`,
        phasing.map(({ resource, amounts }) => [resource, amounts]),
      ),
    performance: fromPerformanceInputs(`${place}.performance`, performance),
    ranges: ranges && fromRangeInputs(`${place}.ranges`, ranges),
    ongoing: ongoing && {
      ...ongoing,
      salvage: fromAmountInputs(`${place}.ongoing.salvage`, ongoing.salvage),
      performanceIfStopped: fromPerformanceInputs(
        `${place}.ongoing.performanceIfStopped`,
        ongoing.performanceIfStopped,
      ),
    },
  };
}

export function fromInteractionInput({ effects, ...interaction }: InteractionType): Interaction {
  const place = `interactions[${quoteId(interaction.id)}].effects`;
  return {
    ...interaction,
    effects: effects.map(({ cost, performance, ...effect }, index) => ({
      ...effect,
      cost: fromAmountInputs(`${place}[${index}].cost`, cost),
      performance: fromPerformanceInputs(`${place}[${index}].performance`, performance),
    })),
  };
}
