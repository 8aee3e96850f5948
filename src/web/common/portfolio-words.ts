import { formatNumber } from "../../utils/index.js";

export interface Swap {
  enter: readonly string[];
  leave: readonly string[];
}

export type NameOf = (project: string) => string;

export const isEmptySwap = ({ enter, leave }: Swap): boolean => enter.length + leave.length === 0;

export function swapBetween(from: readonly string[], to: readonly string[]): Swap {
  const [before, after] = [new Set(from), new Set(to)];
  return { enter: to.filter((id) => !before.has(id)), leave: from.filter((id) => !after.has(id)) };
}

/** Joins names with semicolons, since names often contain commas. */
export function listProjects(ids: readonly string[], nameOf: NameOf, limit: number): string {
  const names = ids.slice(0, limit).map(nameOf).join("; ");
  return ids.length > limit ? `${names}; and ${formatNumber(ids.length - limit)} more` : names;
}

/** For example "In: A; B. Out: C." */
export function describeSwap(swap: Swap, nameOf: NameOf): string {
  const side = (word: string, ids: readonly string[]): string[] =>
    ids.length === 0 ? [] : [`${word}: ${listProjects(ids, nameOf, 3)}.`];
  return isEmptySwap(swap) ? "The same projects." : [...side("In", swap.enter), ...side("Out", swap.leave)].join(" ");
}

/** For example "1 of 12 scenarios". */
export const formatCountOf = (part: number, whole: number, plural: string): string =>
  `${formatNumber(part)} of ${formatNumber(whole)} ${plural}`;
