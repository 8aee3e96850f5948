import { BirnamError, type Concern, type Interaction, type Performance, type Project } from "../../model/index.js";
import { type ById, quoteId } from "../../utils/index.js";
import type { AmountType, ConcernType, InteractionType, MeasureType, PerformanceType, ProjectType } from "./parts.js";

// The model keys figures by id, where GraphQL needs lists.

function showMeasure(performance: Performance): MeasureType {
  if (typeof performance === "string") return { level: performance };
  if (typeof performance === "number") return { number: performance };
  if (Array.isArray(performance)) return { cashFlows: performance };
  return { quantities: Object.entries(performance).map(([type, quantity]) => ({ type, quantity })) };
}

const showAmounts = (amounts: ById<number>): AmountType[] =>
  Object.entries(amounts).map(([resource, amount]) => ({ resource, amount }));

const showPerformances = (performances: ById<Performance>): PerformanceType[] =>
  Object.entries(performances).map(([concern, performance]) => ({ concern, ...showMeasure(performance) }));

export function showConcern({ baseline, screening, ...concern }: Concern): ConcernType {
  const number = (threshold: unknown): number | undefined => (typeof threshold === "number" ? threshold : undefined);
  const level = (threshold: unknown): string | undefined => (typeof threshold === "string" ? threshold : undefined);
  const { min, max } = screening ?? {};
  return {
    ...concern,
    baseline: baseline === undefined ? undefined : showMeasure(baseline),
    screening: screening && { min: number(min), max: number(max), minLevel: level(min), maxLevel: level(max) },
  };
}

export function showProject({ cost, performance, ongoing, ...project }: Project): ProjectType {
  return {
    ...project,
    cost: showAmounts(cost),
    performance: showPerformances(performance),
    ongoing: ongoing && {
      reputationCost: ongoing.reputationCost,
      salvage: showAmounts(ongoing.salvage),
      performanceIfStopped: showPerformances(ongoing.performanceIfStopped),
    },
  };
}

export function showInteraction({ effects, ...interaction }: Interaction): InteractionType {
  return {
    ...interaction,
    effects: effects.map(({ project, cost, performance }) => ({
      project,
      cost: showAmounts(cost),
      performance: showPerformances(performance),
    })),
  };
}

const invalid = (place: string, message: string): BirnamError =>
  new BirnamError("INVALID_INPUT", `${place}: ${message}`, [{ place, message }]);

function keyed<T>(place: string, entries: [string, T][]): ById<T> {
  const seen = new Set<string>();
  for (const [id] of entries) {
    if (seen.has(id)) throw invalid(place, `${quoteId(id)} is given more than once`);
    seen.add(id);
  }
  return Object.fromEntries(entries);
}

function readMeasure(place: string, { level, number, quantities, cashFlows }: MeasureType): Performance {
  const byType = quantities?.map(({ type, quantity }): [string, number] => [type, quantity]);
  const forms = [level, number, cashFlows, byType && keyed(place, byType)];
  const [given, another] = forms.filter((form) => form !== undefined);
  if (given !== undefined && another === undefined) return given;
  throw invalid(place, "give exactly one of level, number, quantities and cashFlows");
}

function readAmounts(place: string, amounts: AmountType[]): ById<number> {
  return keyed(
    place,
    amounts.map(({ resource, amount }) => [resource, amount]),
  );
}

function readPerformances(place: string, performances: PerformanceType[]): ById<Performance> {
  return keyed(
    place,
    performances.map((entry) => [entry.concern, readMeasure(`${place}[${quoteId(entry.concern)}]`, entry)]),
  );
}

export function readConcern({ baseline, screening, ...concern }: ConcernType): Concern {
  const place = `concerns[${quoteId(concern.id)}]`;
  if ((screening?.min ?? screening?.max) !== undefined && (screening?.minLevel ?? screening?.maxLevel) !== undefined) {
    throw invalid(`${place}.screening`, "give numbers or levels, not both");
  }
  return {
    ...concern,
    baseline: baseline && readMeasure(`${place}.baseline`, baseline),
    screening: screening && { min: screening.min ?? screening.minLevel, max: screening.max ?? screening.maxLevel },
  };
}

export function readProject({ cost, performance, ongoing, ...project }: ProjectType): Project {
  const place = `projects[${quoteId(project.id)}]`;
  return {
    ...project,
    cost: readAmounts(`${place}.cost`, cost),
    performance: readPerformances(`${place}.performance`, performance),
    ongoing: ongoing && {
      reputationCost: ongoing.reputationCost,
      salvage: readAmounts(`${place}.ongoing.salvage`, ongoing.salvage),
      performanceIfStopped: readPerformances(`${place}.ongoing.performanceIfStopped`, ongoing.performanceIfStopped),
    },
  };
}

export function readInteraction({ effects, ...interaction }: InteractionType): Interaction {
  const place = `interactions[${quoteId(interaction.id)}].effects`;
  return {
    ...interaction,
    effects: effects.map(({ project, cost, performance }, index) => ({
      project,
      cost: readAmounts(`${place}[${index}].cost`, cost),
      performance: readPerformances(`${place}[${index}].performance`, performance),
    })),
  };
}
