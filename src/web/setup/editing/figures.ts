import { type Amount, type Definition, type Measure, type Performance, findById } from "./definition.js";

export const createMeasure = (given: Partial<Measure>): Measure => ({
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

/** Replaces the matching entry in place, or appends if none matches. A null entry removes the match. */
export function withEntry<T>(entries: T[], matches: (entry: T) => boolean, entry: T | null): T[] {
  const index = entries.findIndex(matches);
  const given = entry === null ? [] : [entry];
  return index < 0 ? [...entries, ...given] : entries.toSpliced(index, 1, ...given);
}

export const withAmount = (amounts: Amount[], resource: string, amount: number | null): Amount[] =>
  withEntry(amounts, (entry) => entry.resource === resource, amount === null ? null : { resource, amount });

export const withMeasure = (performances: Performance[], concern: string, measure: Measure | null): Performance[] =>
  withEntry(performances, (entry) => entry.concern === concern, measure && { ...measure, concern });

// A draft may still hold figures for a resource or a concern that someone has since removed. Drop them on saving.

export const knownAmounts = (amounts: Amount[], { resources }: Definition): Amount[] =>
  amounts.filter(({ resource }) => findById(resources, resource));

export const knownPerformances = (performances: Performance[], { concerns }: Definition): Performance[] =>
  performances.filter(({ concern }) => findById(concerns, concern));
