import { range, ROUNDING } from "../model/arithmetic.js";
import { allFree, type Fixings, FREE, type Model } from "../model/model.js";

/** Moving half as far again as would make two rates equal evens them all out much sooner. */
const OVERSHOOT = 1.5;

/** A quadratic knapsack in typed arrays. */
interface Pairs {
  /** By item. */
  weights: Float64Array;
  /** By pair. */
  firsts: Int32Array;
  seconds: Int32Array;
  gains: Float64Array;
  /** How much of its gain to move for each unit by which its members' rates differ. */
  steps: Float64Array;
}

/**
 * A bound for a quadratic knapsack. However each pair's gain is shared between its two members, the plain knapsack that
 * results is worth at least as much. Evening out the items' rates brings that down to the linear relaxation's value.
 */
export class SharedGains {
  /** The free items, by falling rate as of the last bound. */
  free: number[] = [];
  /** What the items fixed in are worth, and the room they leave. */
  value = 0;
  room = 0;
  /** The rate of the first item that did not fit, as of the last bound. */
  price = 0;
  /** How many pairs have both members free. */
  count = 0;
  /** By item: its value and its shares, for each unit of weight. */
  readonly rates: Float64Array;
  /** By item: its value with the gains of its pairs with items fixed in. */
  private readonly own: Float64Array;
  /** The pairs with both members free, and the share of each one's first member. */
  private readonly open: Int32Array;
  private readonly shares: Float64Array;

  private constructor(
    readonly pairs: Pairs,
    private readonly capacity: number,
  ) {
    this.rates = new Float64Array(pairs.weights.length);
    this.own = new Float64Array(pairs.weights.length);
    this.open = new Int32Array(capacity);
    this.shares = new Float64Array(capacity);
  }

  static first({ items, products, values, constant, limits: [limit] }: Model): SharedGains {
    const weights = new Float64Array(items);
    limit!.columns.forEach((item, at) => (weights[item] = Number(limit!.weights[at])));
    const pairs = {
      weights,
      firsts: Int32Array.from(products, ([first]) => first!),
      seconds: Int32Array.from(products, ([, second]) => second!),
      gains: Float64Array.from(values.slice(items)),
      steps: Float64Array.from(products, ([a, b]) => OVERSHOOT / (1 / weights[a!]! + 1 / weights[b!]!)),
    };
    const whole = new SharedGains(pairs, products.length);
    whole.free = range(items);
    whole.value = constant;
    whole.room = Number(limit!.max);
    whole.count = products.length;
    whole.own.set(values.slice(0, items));
    whole.open.set(range(products.length));
    whole.shares.set(pairs.gains.map((gain) => gain / 2));
    return whole.narrowed(allFree(items), undefined);
  }

  /** A copy without the items that are fixed. It may reuse `spare`. */
  narrowed(fixings: Fixings, spare: SharedGains | undefined): SharedGains {
    const { weights, firsts, seconds, gains } = this.pairs;
    const copy = spare && spare.capacity >= this.count ? spare : new SharedGains(this.pairs, this.count);
    const { own, rates } = copy;
    own.set(this.own);
    rates.fill(0);
    copy.free = this.free.filter((item) => fixings[item] === FREE);
    copy.value = this.value;
    copy.room = this.room;
    copy.count = 0;
    for (const item of this.free) {
      if (fixings[item] !== 1) continue;
      copy.value += own[item]!;
      copy.room -= weights[item]!;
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
        rates[first]! += this.shares[at]!;
        rates[second]! += gains[pair]! - this.shares[at]!;
        copy.open[copy.count] = pair;
        copy.shares[copy.count++] = this.shares[at]!;
      }
    }
    for (const item of copy.free) rates[item] = (rates[item]! + own[item]!) / weights[item]!;
    return copy;
  }

  /** Moves each pair's gain towards the member with the lower rate. */
  evenOut(): void {
    const { open, shares, rates, count } = this;
    const { weights, firsts, seconds, gains, steps } = this.pairs;
    for (let at = 0; at < count; at++) {
      const pair = open[at]!;
      const first = firsts[pair]!;
      const second = seconds[pair]!;
      const wanted = shares[at]! + (rates[second]! - rates[first]!) * steps[pair]!;
      const share = wanted < 0 ? 0 : wanted > gains[pair]! ? gains[pair]! : wanted;
      const moved = share - shares[at]!;
      if (moved === 0) continue;
      shares[at] = share;
      rates[first]! += moved / weights[first]!;
      rates[second]! -= moved / weights[second]!;
    }
  }

  /** Fills the room with the items of the highest rates, and a part of the next. */
  bound(): number {
    const { free, rates } = this;
    const { weights } = this.pairs;
    // An insertion sort, since the order changes little from one bound to the next.
    for (let at = 1; at < free.length; at++) {
      const item = free[at]!;
      let to = at;
      for (; to > 0 && rates[free[to - 1]!]! < rates[item]!; to--) free[to] = free[to - 1]!;
      free[to] = item;
    }
    let { room } = this;
    let gained = 0;
    this.price = 0;
    for (const item of free) {
      if (rates[item]! <= 0) break;
      if (weights[item]! > room) {
        this.price = rates[item]!;
        break;
      }
      room -= weights[item]!;
      gained += rates[item]! * weights[item]!;
    }
    return this.value + (gained + room * this.price) * (1 + 32 * ROUNDING);
  }
}
