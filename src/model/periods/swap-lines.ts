import { type ById, lookup } from "../../utils/index.js";

export type SwapWord = "in" | "out" | "sooner" | "later";

interface Difference {
  enter: readonly string[];
  leave: readonly string[];
  moved?: readonly { project: string; from: string; to: string }[] | null;
  enterStarts?: ById<string>;
}

interface SwapNames {
  project(id: string): string;
  periods?: readonly { id: string; name: string }[];
}

/**
 * How one portfolio differs from another, for people: each word that applies, with its projects. In a plan these come
 * with their periods, such as `["later", ["Bridge (2027 → 2029)"]]`.
 */
export function swapLines(difference: Difference, { project, periods = [] }: SwapNames): [SwapWord, string[]][] {
  const { enter, leave, enterStarts } = difference;
  const positionOf = (id: string): number => periods.findIndex((period) => period.id === id);
  const periodName = (id: string): string => periods[positionOf(id)]?.name ?? id;
  const entering = (id: string): string => {
    const start = lookup(enterStarts, id);
    return start === undefined ? project(id) : `${project(id)} from ${periodName(start)}`;
  };
  const moving = (isSooner: boolean): string[] =>
    (difference.moved ?? [])
      .filter(({ from, to }) => positionOf(to) < positionOf(from) === isSooner)
      .map(({ project: id, from, to }) => `${project(id)} (${periodName(from)} → ${periodName(to)})`);
  const lines: [SwapWord, string[]][] = [
    ["in", enter.map(entering)],
    ["out", leave.map((id) => project(id))],
    ["sooner", moving(true)],
    ["later", moving(false)],
  ];
  return lines.filter(([, projects]) => projects.length > 0);
}
