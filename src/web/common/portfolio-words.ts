import { formatNumber } from "../../utils/index.js";

export interface Swap {
  enter: readonly string[];
  leave: readonly string[];
}

export type NameOf = (project: string) => string;

export const isSame = ({ enter, leave }: Swap): boolean => enter.length + leave.length === 0;

export function swapBetween(from: readonly string[], to: readonly string[]): Swap {
  const [before, after] = [new Set(from), new Set(to)];
  return { enter: to.filter((id) => !before.has(id)), leave: from.filter((id) => !after.has(id)) };
}

/** With semicolons, since names often have commas. */
export function listProjects(ids: readonly string[], nameOf: NameOf, most: number): string {
  const names = ids.slice(0, most).map(nameOf).join("; ");
  return ids.length > most ? `${names}; and ${formatNumber(ids.length - most)} more` : names;
}

/** For example "In: A; B. Out: C." */
export function describeSwap(swap: Swap, nameOf: NameOf): string {
  const side = (word: string, ids: readonly string[]): string[] =>
    ids.length === 0 ? [] : [`${word}: ${listProjects(ids, nameOf, 3)}.`];
  return isSame(swap) ? "The same projects." : [...side("In", swap.enter), ...side("Out", swap.leave)].join(" ");
}

/** For example "1 of 12 scenarios". */
export const partOf = (part: number, whole: number, plural: string): string =>
  `${formatNumber(part)} of ${formatNumber(whole)} ${plural}`;
