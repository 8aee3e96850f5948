// Depth-first branch and bound with lazy rows, pseudo-cost branching and reduced-cost fixing, for 0-1 columns beside
// continuous variables. See docs/method/robustness.md, "The search".
import type { Row } from "../../../../solver/index.js";
import type { Solution } from "../../../formulate/column-map.js";
import { type BinaryRows, type Fixings, FREE } from "./binary-rows.js";
import type { BoxedLp } from "./boxed-lp.js";

/** A linear relaxation on the free columns. */
export interface Relaxation {
  lp: BoxedLp;
  /** The variable of the first free column. The others follow in order. */
  firstColumn: number;
  /** Adds the rows that have been learnt since the last call. */
  addLazyRows(): void;
}

export interface OpenNode {
  fixings: Fixings;
  bound: number;
}

export const rootOf = ({ fixings }: BinaryRows): OpenNode[] => [{ fixings, bound: Infinity }];

export interface Search {
  rows: BinaryRows;
  /** What is left to search. It is kept up to date, so that a search that was cut short can go on. */
  frontier: OpenNode[];
  extraRows?: readonly Row[];
  /** Undefined when it would be too large to solve. */
  relax(fixings: Fixings, freeColumns: readonly number[]): Relaxation | undefined;
  /** Only a value above this is of interest. It may rise. */
  cutoff(): number;
  /**
   * Takes in a solution of the relaxation, which may break a row, and gives an upper bound on its value.
   * It may instead add a lazy row that cuts the solution off, and give nothing. It is then asked again if need be.
   */
  visit(solution: Solution): Promise<number | undefined>;
  deadline: number;
  /** Asked before each solve. */
  mayContinue?(): boolean;
  pseudoCosts: PseudoCosts;
}

const INTEGRALITY_TOLERANCE = 1e-7;

/** A smaller relaxation is built once this fraction of the columns is left, if the first child took enough nodes to repay it. */
const SHRINK_AT = 0.6;
const NODES_TO_SHRINK = 60;
const SMALL_RELAXATION = 24;

/** A larger basis takes longer to copy than to find again. */
const MOST_SAVED_VARIABLES = 400;

/** By column and direction, the mean fall in the bound for each unit that branching moved the column. */
export class PseudoCosts {
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private total = 0;
  private count = 0;

  constructor(columns: number) {
    this.sums = new Float64Array(2 * columns);
    this.counts = new Float64Array(2 * columns);
  }

  record(column: number, value: number, fall: number): void {
    this.sums[2 * column + value]! += fall;
    this.counts[2 * column + value]!++;
    this.total += fall;
    this.count++;
  }

  /** The product rule. A direction not yet tried counts as the mean of all. */
  score(column: number, fraction: number): number {
    const mean = this.count === 0 ? 1 : this.total / this.count + Number.EPSILON;
    const estimate = (at: number): number => (this.sums[at]! + mean) / (this.counts[at]! + 1);
    return estimate(2 * column) * fraction * estimate(2 * column + 1) * (1 - fraction);
  }
}

export interface Subtree extends Relaxation {
  fixings: Fixings;
  free: number[];
}

interface Branch {
  column: number;
  value: number;
  distance: number;
}

/** The relaxation of a node, with the case's rows on the columns that are still free. */
export function buildSubtree(
  search: Pick<Search, "rows" | "extraRows" | "relax">,
  given: Fixings,
): Subtree | "infeasible" | "too-large" {
  const presolved = search.rows.presolve(given, search.extraRows);
  if (presolved === undefined) return "infeasible";
  const { fixings } = presolved;
  const free = [...fixings.keys()].filter((column) => fixings[column] === FREE);
  const relaxation = search.relax(fixings, free);
  if (relaxation === undefined) return "too-large";
  const variables = new Map(free.map((column, at) => [column, relaxation.firstColumn + at]));
  for (const { terms, min, max } of presolved.rows) {
    relaxation.lp.addRow({ terms: terms.map(([column, factor]) => [variables.get(column)!, factor]), min, max });
  }
  return { ...relaxation, fixings, free };
}

/** An upper bound on every solution that is still open. It is −Infinity when none can be above the cutoff. */
export async function branchAndBound(search: Search): Promise<number> {
  const { rows, frontier, deadline, pseudoCosts } = search;
  const mustStop = (): boolean => performance.now() > deadline || search.mayContinue?.() === false;
  const visited = new Map<string, number>();
  let nodes = 0;

  async function exploreAfresh(given: Fixings, bound: number): Promise<void> {
    const subtree = buildSubtree(search, given);
    if (subtree === "too-large") frontier.push({ fixings: given, bound });
    else if (subtree !== "infeasible") await explore(subtree, bound);
  }

  /** Leaves the variables' bounds as it found them. */
  async function explore(subtree: Subtree, parentBound: number, branch?: Branch): Promise<void> {
    const { lp, firstColumn, free } = subtree;
    const fixedHere: number[] = [];
    const leaveOpen = (bound: number): void => void frontier.push({ fixings: presentFixings(subtree), bound });
    try {
      for (let bound = parentBound, first = true; ; first = false) {
        if (bound <= search.cutoff()) return;
        if (mustStop()) return leaveOpen(bound);
        nodes++;
        subtree.addLazyRows();
        const outcome = lp.solveAgainst(search.cutoff(), deadline);
        if (branch !== undefined && first) {
          const fall = Math.max(0, parentBound - Math.max(lp.bound, search.cutoff()));
          pseudoCosts.record(branch.column, branch.value, fall / Math.max(branch.distance, 0.01));
        }
        bound = Math.min(bound, lp.bound);
        if (bound <= search.cutoff()) return;
        if (outcome === "stopped" && performance.now() > deadline) return leaveOpen(bound);

        const open = fixByReducedCost(subtree, lp.bound - search.cutoff(), fixedHere);
        let at = mostPromising(subtree, open);
        if (at === undefined) {
          const solution = roundedSolution(subtree);
          const known = visited.get(solution.join());
          if (known === undefined) {
            const value = await search.visit(solution);
            if (value !== undefined) visited.set(solution.join(), value);
            continue;
          }
          // The relaxation overrates this solution, so branching must set it apart from the others.
          at = open[0];
          if (at === undefined) return known <= search.cutoff() ? undefined : leaveOpen(Math.min(bound, known));
        }

        const variable = firstColumn + at;
        const fraction = lp.point[variable]!;
        fixedHere.push(variable);
        const restore = lp.size <= MOST_SAVED_VARIABLES ? lp.checkpoint() : undefined;
        const mayShrink = free.length > SMALL_RELAXATION && open.length <= SHRINK_AT * free.length;
        const before = nodes;
        for (const [index, value] of (fraction > 0.5 ? [1, 0] : [0, 1]).entries()) {
          if (index > 0) restore?.();
          lp.lower[variable] = lp.upper[variable] = value;
          const child = { column: free[at]!, value, distance: Math.abs(value - fraction) };
          if (mayShrink && nodes - before > NODES_TO_SHRINK && !mustStop())
            await exploreAfresh(presentFixings(subtree), bound);
          else await explore(subtree, bound, child);
        }
        return;
      }
    } finally {
      for (const variable of fixedHere) {
        lp.lower[variable] = 0;
        lp.upper[variable] = 1;
      }
    }
  }

  function mostPromising({ lp, firstColumn, free }: Subtree, open: readonly number[]): number | undefined {
    let best: number | undefined;
    let most = 0;
    for (const at of open) {
      const fraction = lp.point[firstColumn + at]!;
      if (Math.min(fraction, 1 - fraction) < INTEGRALITY_TOLERANCE) continue;
      // Products come last, and follow from their members. Branching on them too doubled the size of the trees.
      if (best !== undefined && free[at]! >= rows.items) break;
      const score = pseudoCosts.score(free[at]!, fraction);
      if (score <= most) continue;
      best = at;
      most = score;
    }
    return best;
  }

  function roundedSolution(subtree: Subtree): Solution {
    const { lp, firstColumn, free } = subtree;
    const values = presentFixings(subtree);
    free.forEach((column, at) => {
      if (values[column] === FREE) values[column] = lp.point[firstColumn + at]! > 0.5 ? 1 : 0;
    });
    return [...values.keys()].filter((column) => column < rows.items && values[column] === 1);
  }

  const root = buildSubtree(search, rows.fixings);
  for (const node of root === "too-large" ? [] : frontier.splice(0)) {
    if (typeof root !== "string" && narrowTo(root, node.fixings)) await explore(root, node.bound);
  }
  return frontier.reduce((most, { bound }) => (bound > search.cutoff() ? Math.max(most, bound) : most), -Infinity);
}

/** Sets the variables' bounds to those of a node. False if the node contradicts what the subtree has fixed. */
function narrowTo({ lp, firstColumn, free, fixings }: Subtree, node: Fixings): boolean {
  free.forEach((column, at) => {
    lp.lower[firstColumn + at] = node[column] === 1 ? 1 : 0;
    lp.upper[firstColumn + at] = node[column] === 0 ? 0 : 1;
  });
  return fixings.every((value, column) => value === FREE || node[column] === FREE || node[column] === value);
}

/** Fixes each column whose other value would cost more than the gap, and gives the positions of those still open. */
function fixByReducedCost({ lp, firstColumn, free }: Subtree, gap: number, fixed: number[]): number[] {
  const open: number[] = [];
  for (let at = 0; at < free.length; at++) {
    const variable = firstColumn + at;
    if (lp.lower[variable] === lp.upper[variable]) continue;
    const cost = lp.reducedCosts[variable]!;
    if (Math.abs(cost) < gap) open.push(at);
    else {
      lp.lower[variable] = lp.upper[variable] = cost > 0 ? 1 : 0;
      fixed.push(variable);
    }
  }
  return open;
}

function presentFixings({ lp, firstColumn, free, fixings }: Subtree): Fixings {
  const present = fixings.slice();
  free.forEach((column, at) => {
    if (lp.lower[firstColumn + at] === lp.upper[firstColumn + at]) present[column] = lp.lower[firstColumn + at]!;
  });
  return present;
}
