import { type Amount, type Definition, type Measure, type Performance, withId } from "./definition.js";

export const measureOf = (given: Partial<Measure>): Measure => ({
  level: null,
  number: null,
  cashFlows: null,
  quantities: null,
  ...given,
});

export const amountIn = (amounts: Amount[], resource: string): number | null =>
  amounts.find((entry) => entry.resource === resource)?.amount ?? null;

export const measureIn = (performances: Performance[], concern: string): Measure | null =>
  performances.find((entry) => entry.concern === concern) ?? null;

/** Replaces an entry where it stands, adds it at the end, or with null takes it out. */
export function withEntry<T>(entries: T[], isIt: (entry: T) => boolean, entry: T | null): T[] {
  const index = entries.findIndex(isIt);
  const given = entry === null ? [] : [entry];
  return index < 0 ? [...entries, ...given] : entries.toSpliced(index, 1, ...given);
}

export const withAmount = (amounts: Amount[], resource: string, amount: number | null): Amount[] =>
  withEntry(amounts, (entry) => entry.resource === resource, amount === null ? null : { resource, amount });

export const withMeasure = (performances: Performance[], concern: string, measure: Measure | null): Performance[] =>
  withEntry(performances, (entry) => entry.concern === concern, measure && { ...measure, concern });

// A draft may still hold figures for a resource or a concern that someone has removed since, and that it cannot show.

export const knownAmounts = (amounts: Amount[], { resources }: Definition): Amount[] =>
  amounts.filter(({ resource }) => withId(resources, resource));

export const knownPerformances = (performances: Performance[], { concerns }: Definition): Performance[] =>
  performances.filter(({ concern }) => withId(concerns, concern));
