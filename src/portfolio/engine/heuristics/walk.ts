import { range } from "../model/arithmetic.js";
import { approximate } from "../model/limit.js";
import { membersOf, type Model, type Picks } from "../model/model.js";

/** A selection that changes one item at a time, and knows at once what each change would do. It starts empty. */
export class Walk {
  readonly picks: Picks;
  value: number;
  /** By item: the value with it, less the value without it. */
  readonly gains: Float64Array;
  /** By limit: how far it is exceeded, which is negative while there is room. */
  readonly excess: Float64Array;
  /** Each item has one slot for each limit it bears on, from `firstSlots[item]` up to the next item's. */
  private readonly firstSlots = [0];
  private readonly slotLimits: number[] = [];
  /** By slot: the limit's sum with the item, less its sum without it. */
  private readonly loads: Float64Array;
  /** By item: the columns of its products. */
  private readonly productsOf: number[][];
  /** By column: how many members are not chosen. */
  private readonly missing: Int32Array;
  /** By column, where it has any: its weight in each limit. */
  private readonly uses: ([limit: number, weight: number][] | undefined)[];

  constructor(private readonly model: Model) {
    const { items, values } = model;
    const limits = model.limits.map(approximate);
    this.picks = new Uint8Array(items);
    this.value = model.constant;
    this.gains = new Float64Array(items);
    this.excess = Float64Array.from(limits, ({ max }) => -max);
    this.missing = Int32Array.from(values, (_, column) => membersOf(model, column).length);
    this.productsOf = range(items).map(() => []);
    model.products.forEach((members, product) =>
      members.forEach((item) => this.productsOf[item]!.push(items + product)),
    );

    this.uses = values.map(() => undefined);
    const limitsOf = range(items).map((): number[] => []);
    limits.forEach(({ columns, weights }, limit) =>
      columns.forEach((column, at) => {
        (this.uses[column] ??= []).push([limit, weights[at]!]);
        for (const item of membersOf(model, column)) if (limitsOf[item]!.at(-1) !== limit) limitsOf[item]!.push(limit);
      }),
    );
    for (const own of limitsOf) {
      for (const limit of own) this.slotLimits.push(limit);
      this.firstSlots.push(this.slotLimits.length);
    }
    this.loads = new Float64Array(this.slotLimits.length);
    for (const item of range(items)) this.credit(item, item, 1);
  }

  /** About how many steps it takes to look at every item and change one. */
  get stepWork(): number {
    const { picks, loads, excess, missing } = this;
    return 4 * (picks.length + loads.length + excess.length) + (20 * missing.length) / picks.length;
  }

  /** How many limits do not hold. */
  get broken(): number {
    let broken = 0;
    for (const excess of this.excess) if (excess > 0) broken++;
    return broken;
  }

  /** How much changing an item would add to the value. */
  change(item: number): number {
    return this.picks[item] ? -this.gains[item]! : this.gains[item]!;
  }

  /** How much changing an item would add to the excesses, each weighted by its limit's penalty. */
  harm(item: number, penalties: Float64Array): number {
    const sign = this.picks[item] ? -1 : 1;
    let harm = 0;
    for (let slot = this.firstSlots[item]!; slot < this.firstSlots[item + 1]!; slot++) {
      const limit = this.slotLimits[slot]!;
      const before = this.excess[limit]!;
      const after = before + sign * this.loads[slot]!;
      harm += penalties[limit]! * ((after > 0 ? after : 0) - (before > 0 ? before : 0));
    }
    return harm;
  }

  /** The room that changing an item would take, in each limit weighted by its price. */
  load(item: number, prices: Float64Array, sign = this.picks[item] ? -1 : 1): number {
    let load = 0;
    for (let slot = this.firstSlots[item]!; slot < this.firstSlots[item + 1]!; slot++) {
      load += prices[this.slotLimits[slot]!]! * Math.max(sign * this.loads[slot]!, 0);
    }
    return load;
  }

  /** The room that changing an item would free. */
  freed(item: number, prices: Float64Array): number {
    return this.load(item, prices, this.picks[item] ? 1 : -1);
  }

  /** How many fewer limits would be broken after changing an item. */
  mends(item: number): number {
    const sign = this.picks[item] ? -1 : 1;
    let mended = 0;
    for (let slot = this.firstSlots[item]!; slot < this.firstSlots[item + 1]!; slot++) {
      const before = this.excess[this.slotLimits[slot]!]!;
      mended += Number(before > 0) - Number(before + sign * this.loads[slot]! > 0);
    }
    return mended;
  }

  flip(item: number): void {
    const { picks, missing, model } = this;
    const sign = picks[item] ? -1 : 1;
    this.value += sign * this.gains[item]!;
    for (let slot = this.firstSlots[item]!; slot < this.firstSlots[item + 1]!; slot++) {
      this.excess[this.slotLimits[slot]!]! += sign * this.loads[slot]!;
    }
    for (const column of this.productsOf[item]!) {
      const othersMissing = missing[column]! - 1 + picks[item]!;
      missing[column]! -= sign;
      // Another member's gain changes when it is the only other one missing, or when none is.
      for (const other of model.products[column - model.items]!) {
        if (other !== item && othersMissing === 1 - picks[other]!) this.credit(other, column, sign);
      }
    }
    picks[item]! ^= 1;
  }

  moveTo(picks: Picks): void {
    for (let item = 0; item < picks.length; item++) if (picks[item] !== this.picks[item]) this.flip(item);
  }

  /** A column has come to depend on this item alone (1), or has ceased to (−1). */
  private credit(item: number, column: number, sign: number): void {
    this.gains[item]! += sign * this.model.values[column]!;
    const uses = this.uses[column];
    if (!uses) return;
    let slot = this.firstSlots[item]!;
    for (const [limit, weight] of uses) {
      while (this.slotLimits[slot] !== limit) slot++;
      this.loads[slot]! += sign * weight;
    }
  }
}
