// An upper-plane bound for the quadratic knapsack problem.
// See docs/method/solving.md, "Exact searches".
import { range, ROUNDING } from "../program/arithmetic.js";
import { allFree, type Fixings, FREE, type BinaryProgram } from "../program/binary-program.js";

/** Over-relaxation: moving 1.5 times as far as would equalise two ratios converges much sooner. */
const OVER_RELAXATION = 1.5;

/** A quadratic knapsack in typed arrays. */
interface Pairs {
  /** By item. */
  weights: Float64Array;
  /** By pair. */
  firsts: Int32Array;
  seconds: Int32Array;
  gains: Float64Array;
  /** How much of its gain to move per unit of difference between its members' ratios. */
  steps: Float64Array;
}

/**
 * However each pair's gain is split between its two members, the linear knapsack that results is worth at least as much
 * as the quadratic one. Equalising the items' value-to-weight ratios brings that down to the linear relaxation's value.
 */
export class UpperPlaneBound {
  /** The free items, by falling ratio as of the last bound. */
  free: number[] = [];
  /** The value of the items fixed in, and the slack that they leave. */
  value = 0;
  slack = 0;
  /** The ratio of the first item that did not fit, as of the last bound. */
  criticalRatio = 0;
  /** How many pairs have both members free. */
  count = 0;
  /** By item: (its value + its parts of its pairs' gains) / weight. */
  readonly ratios: Float64Array;
  /** By item: its value with the gains of its pairs with items fixed in. */
  private readonly own: Float64Array;
  /** The pairs with both members free, and the part of each one's gain that its first member has. */
  private readonly open: Int32Array;
  private readonly splits: Float64Array;

  private constructor(
    readonly pairs: Pairs,
    private readonly capacity: number,
  ) {
    this.ratios = new Float64Array(pairs.weights.length);
    this.own = new Float64Array(pairs.weights.length);
    this.open = new Int32Array(capacity);
    this.splits = new Float64Array(capacity);
  }

  static first({ items, products, values, constant, constraints: [constraint] }: BinaryProgram): UpperPlaneBound {
    const weights = new Float64Array(items);
    constraint!.columns.forEach((item, at) => (weights[item] = Number(constraint!.weights[at])));
    const pairs = {
      weights,
      firsts: Int32Array.from(products, ([first]) => first!),
      seconds: Int32Array.from(products, ([, second]) => second!),
      gains: Float64Array.from(values.slice(items)),
      steps: Float64Array.from(products, ([a, b]) => OVER_RELAXATION / (1 / weights[a!]! + 1 / weights[b!]!)),
    };
    const root = new UpperPlaneBound(pairs, products.length);
    root.free = range(items);
    root.value = constant;
    root.slack = Number(constraint!.max);
    root.count = products.length;
    root.own.set(values.slice(0, items));
    root.open.set(range(products.length));
    root.splits.set(pairs.gains.map((gain) => gain / 2));
    return root.narrowed(allFree(items), undefined);
  }

  /** A copy without the items that are fixed. It may reuse `spare`. */
  narrowed(fixings: Fixings, spare: UpperPlaneBound | undefined): UpperPlaneBound {
    const { weights, firsts, seconds, gains } = this.pairs;
    const copy = spare && spare.capacity >= this.count ? spare : new UpperPlaneBound(this.pairs, this.count);
    const { own, ratios } = copy;
    own.set(this.own);
    ratios.fill(0);
    copy.free = this.free.filter((item) => fixings[item] === FREE);
    copy.value = this.value;
    copy.slack = this.slack;
    copy.count = 0;
    for (const item of this.free) {
      if (fixings[item] !== 1) continue;
      copy.value += own[item]!;
      copy.slack -= weights[item]!;
    }
    for (let at = 0; at < this.count; at++) {
      const pair = this.open[at]!;
      const first = firsts[pair]!;
      const second = seconds[pair]!;
      if (fixings[first] === 0 || fixings[second] === 0) continue;
      if (fixings[first] === 1 && fixings[second] === 1) copy.value += gains[pair]!;
      else if (fixings[first] === 1) own[second]! += gains[pair]!;
      else if (fixings[second] === 1) own[first]! += gains[pair]!;
      else {
        ratios[first]! += this.splits[at]!;
        ratios[second]! += gains[pair]! - this.splits[at]!;
        copy.open[copy.count] = pair;
        copy.splits[copy.count++] = this.splits[at]!;
      }
    }
    for (const item of copy.free) ratios[item] = (ratios[item]! + own[item]!) / weights[item]!;
    return copy;
  }

  /** Moves each pair's gain towards the member with the lower ratio. */
  equaliseRatios(): void {
    const { open, splits, ratios, count } = this;
    const { weights, firsts, seconds, gains, steps } = this.pairs;
    for (let at = 0; at < count; at++) {
      const pair = open[at]!;
      const first = firsts[pair]!;
      const second = seconds[pair]!;
      const wanted = splits[at]! + (ratios[second]! - ratios[first]!) * steps[pair]!;
      const split = wanted < 0 ? 0 : wanted > gains[pair]! ? gains[pair]! : wanted;
      const moved = split - splits[at]!;
      if (moved === 0) continue;
      splits[at] = split;
      ratios[first]! += moved / weights[first]!;
      ratios[second]! -= moved / weights[second]!;
    }
  }

  /** Dantzig's bound: fills the slack with the items of the highest ratios, and a fraction of the next. */
  bound(): number {
    const { free, ratios } = this;
    const { weights } = this.pairs;
    // An insertion sort, since the order changes little from one bound to the next.
    for (let at = 1; at < free.length; at++) {
      const item = free[at]!;
      let to = at;
      for (; to > 0 && ratios[free[to - 1]!]! < ratios[item]!; to--) free[to] = free[to - 1]!;
      free[to] = item;
    }
    let { slack } = this;
    let gained = 0;
    this.criticalRatio = 0;
    for (const item of free) {
      if (ratios[item]! <= 0) break;
      if (weights[item]! > slack) {
        this.criticalRatio = ratios[item]!;
        break;
      }
      slack -= weights[item]!;
      gained += ratios[item]! * weights[item]!;
    }
    return this.value + (gained + slack * this.criticalRatio) * (1 + 32 * ROUNDING);
  }
}
