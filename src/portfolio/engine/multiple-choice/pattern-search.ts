// Depth-first branch and bound over patterns, with reduced-cost fixing. It can be stopped and taken up again.
// See docs/method/solving.md, "Plans".
import type { Incumbent } from "../program/incumbent.js";
import type { WorkBudget } from "../program/work-budget.js";
import { GubSimplex } from "./gub-simplex.js";
import { type MultipleChoiceKnapsack, pricesOf } from "./knapsack.js";

const INTEGRALITY_TOLERANCE = 1e-7;

/** Each child keeps those of the block's patterns that are nearer to the one at its position. */
interface Split {
  block: number;
  first: number;
  second: number;
}

/** A node on the path from the root. */
interface Branching extends Split {
  node: GubSimplex;
  bound: number;
  childrenTried: number;
}

export class PatternSearch {
  /** The fraction of the tree that is closed, counting each child as half of its parent. */
  progress = 0;
  /** Arithmetic steps so far. */
  work = 0;
  private readonly path: Branching[] = [];
  /** By depth, for reuse. */
  private readonly nodes: (GubSimplex | undefined)[] = [];
  private readonly rowWeights: Float64Array;
  private readonly normal: Float64Array;
  private root: GubSimplex | undefined;

  constructor(
    private readonly knapsack: MultipleChoiceKnapsack,
    choices: readonly number[][],
    duals: Float64Array,
    private readonly incumbent: Incumbent,
  ) {
    this.root = GubSimplex.first(knapsack, choices, duals);
    this.rowWeights = pricesOf(duals).map((price) => price * price);
    this.normal = new Float64Array(knapsack.rows);
  }

  /** Returns an upper bound on what is left to search: −Infinity once nothing is. */
  run(workBudget: WorkBudget): number {
    const { path, incumbent } = this;
    let work = this.root ? this.visit(this.root) : 0;
    this.root = undefined;
    while (path.length > 0 && workBudget.spend(work)) {
      const branching = path.at(-1)!;
      const { node, bound, block } = branching;
      work = 0;
      if (branching.childrenTried === 2) {
        path.pop();
        continue;
      }
      const isFirst = branching.childrenTried++ === 0;
      const gap = bound - incumbent.cutoff;
      const child = gap >= 0 && node.narrowed(gap, block, this.sideOf(branching, isFirst), this.nodes[path.length]);
      if (child) work = this.visit((this.nodes[path.length] = child));
      else this.close();
    }
    return path.reduce(
      (most, { bound, childrenTried }) => (childrenTried < 2 ? Math.max(most, bound) : most),
      -Infinity,
    );
  }

  private close(): void {
    this.progress += 2 ** -this.path.length;
  }

  /** Returns the work that it took. */
  private visit(node: GubSimplex): number {
    const bound = node.solve(this.incumbent.cutoff);
    const split = bound < this.incumbent.cutoff ? undefined : (this.fractionalSplit(node) ?? this.offerAndSplit(node));
    if (split) this.path.push({ node, bound, ...split, childrenTried: 0 });
    else this.close();
    this.work += node.work;
    return node.work;
  }

  /** The fractional block whose rounding moves most of the rows' capacity. */
  private fractionalSplit(node: GubSimplex): Split | undefined {
    const { basic, basicBlocks, basicValues, keys } = node;
    let best: Split | undefined;
    let bestScore = -1;
    for (let row = 0; row < basic.length; row++) {
      const block = basicBlocks[row]!;
      const value = basicValues[row]!;
      if (block < 0 || !(value > INTEGRALITY_TOLERANCE && value < 1 - INTEGRALITY_TOLERANCE)) continue;
      const distance = this.setNormal(node.patterns[basic[row]!]!, node.patterns[keys[block]!]!);
      const score = Math.sqrt(distance) * value * (1 - value);
      if (!(score > bestScore)) continue;
      bestScore = score;
      const [first, second] = value > node.keyValue(block) ? [basic[row]!, keys[block]!] : [keys[block]!, basic[row]!];
      best = { block, first, second };
    }
    return best;
  }

  /** Branches even so, since the selection may barely violate a constraint, or fall just short of the bound. */
  private offerAndSplit(node: GubSimplex): Split | undefined {
    const { knapsack } = this;
    this.incumbent.offer(knapsack.program, knapsack.picksOf(node.rounded()));
    node.work += knapsack.program.values.length * knapsack.rows;
    const first = node.keys[0]!;
    return node.blocks === 0 ? undefined : { block: 0, first, second: first === 0 ? 1 : 0 };
  }

  /** Sets `normal` to the weighted difference of two patterns, and returns their squared distance. */
  private setNormal(one: number, other: number): number {
    const { rows, weights } = this.knapsack;
    let distance = 0;
    for (let row = 0; row < rows; row++) {
      const difference = weights[one * rows + row]! - weights[other * rows + row]!;
      this.normal[row] = difference * this.rowWeights[row]!;
      distance += difference * this.normal[row]!;
    }
    return distance;
  }

  private sideOf({ node: { patterns }, first, second }: Branching, isFirst: boolean): (position: number) => boolean {
    const { knapsack, normal } = this;
    const distance = this.setNormal(patterns[first]!, patterns[second]!);
    const midpoint = knapsack.price(patterns[first]!, normal) - distance / 2;
    const isNearerFirst = (at: number): boolean =>
      at === first || (at !== second && knapsack.price(patterns[at]!, normal) > midpoint);
    return (position) => isNearerFirst(position) === isFirst;
  }
}
