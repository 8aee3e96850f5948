import { swapLines, type SwapWord } from "../../model/index.js";
import { formatNumber } from "../../utils/index.js";

/** What an operation must select of a swap. Without the moves, a plan that only delays projects would seem the same. */
export const SWAP_FIELDS = "enter leave moved { project from to } enterStarts { project period }";
export const PLAN_FIELDS = "selected starts { project period }";

type Starts = readonly { project: string; period: string }[] | null;

export interface Plan {
  selected: readonly string[];
  starts?: Starts;
}

export interface Swap {
  enter: readonly string[];
  leave: readonly string[];
  moved?: readonly { project: string; from: string; to: string }[] | null;
  enterStarts?: Starts;
}

export type NameOf = (project: string) => string;
export type Periods = readonly { id: string; name: string }[];

export const startsByProject = (starts: Starts = null): Map<string, string> =>
  new Map(starts?.map(({ project, period }) => [project, period]));

export const isEmptySwap = ({ enter, leave, moved }: Swap): boolean =>
  enter.length + leave.length + (moved?.length ?? 0) === 0;

export function swapBetween(from: Plan, to: Plan): Swap {
  const [before, after] = [new Set(from.selected), new Set(to.selected)];
  const startsBefore = startsByProject(from.starts);
  return {
    enter: to.selected.filter((id) => !before.has(id)),
    leave: from.selected.filter((id) => !after.has(id)),
    moved: to.starts?.flatMap(({ project, period }) => {
      const was = startsBefore.get(project) ?? period;
      return was === period ? [] : [{ project, from: was, to: period }];
    }),
    enterStarts: to.starts?.filter(({ project }) => !before.has(project)),
  };
}

export const SWAP_TITLES: Record<SwapWord, string> = { in: "In", out: "Out", sooner: "Sooner", later: "Later" };

/** Each kind of change in a swap, with the names of its projects and their periods. */
export function linesOf(swap: Swap, nameOf: NameOf, periods?: Periods): [SwapWord, string[]][] {
  const enterStarts = Object.fromEntries(startsByProject(swap.enterStarts));
  return swapLines({ ...swap, enterStarts }, { project: nameOf, periods });
}

/** Joins names with semicolons, since names often contain commas. */
export function listProjects(ids: readonly string[], nameOf: NameOf, limit: number): string {
  const names = ids.slice(0, limit).map(nameOf).join("; ");
  return ids.length > limit ? `${names}; and ${formatNumber(ids.length - limit)} more` : names;
}

/** For example "In: A; B. Out: C. Later: D (2027 → 2028)." */
export function describeSwap(swap: Swap, nameOf: NameOf, periods?: Periods): string {
  const lines = linesOf(swap, nameOf, periods);
  return (
    lines.map(([word, names]) => `${SWAP_TITLES[word]}: ${listProjects(names, String, 3)}.`).join(" ") ||
    "The same projects."
  );
}

/** For example "1 of 12 scenarios". */
export const formatCountOf = (part: number, whole: number, plural: string): string =>
  `${formatNumber(part)} of ${formatNumber(whole)} ${plural}`;
