import { range } from "../program/arithmetic.js";
import { toInequality } from "../program/constraint.js";
import { membersOf, type BinaryProgram, type Picks } from "../program/binary-program.js";

/** A selection under single-item flips, with the effect of each flip updated incrementally. It starts empty. */
export class LocalSearchState {
  readonly picks: Picks;
  value: number;
  /** By item: value with it − value without it. */
  readonly gains: Float64Array;
  /** By constraint: activity − max, which is negative while there is slack. */
  readonly excess: Float64Array;
  /**
   * A sparse row for each item: one slot per constraint that it affects, from `firstSlots[item]` to the next item's.
   */
  private readonly firstSlots = [0];
  private readonly slotConstraints: number[] = [];
  /** By slot: the constraint's activity with the item − its activity without it. */
  private readonly loads: Float64Array;
  /** By item: the columns of its products. */
  private readonly productsOf: number[][];
  /** By column: how many members are not chosen. */
  private readonly missing: Int32Array;
  /** By column, where it has any: its weight in each constraint. */
  private readonly uses: ([constraint: number, weight: number][] | undefined)[];

  constructor(private readonly program: BinaryProgram) {
    const { items, values } = program;
    const constraints = program.constraints.map(toInequality);
    this.picks = new Uint8Array(items);
    this.value = program.constant;
    this.gains = new Float64Array(items);
    this.excess = Float64Array.from(constraints, ({ max }) => -max);
    this.missing = Int32Array.from(values, (_, column) => membersOf(program, column).length);
    this.productsOf = range(items).map(() => []);
    program.products.forEach((members, product) =>
      members.forEach((item) => this.productsOf[item]!.push(items + product)),
    );

    this.uses = values.map(() => undefined);
    const constraintsOf = range(items).map((): number[] => []);
    constraints.forEach(({ columns, weights }, constraint) =>
      columns.forEach((column, at) => {
        (this.uses[column] ??= []).push([constraint, weights[at]!]);
        for (const item of membersOf(program, column))
          if (constraintsOf[item]!.at(-1) !== constraint) constraintsOf[item]!.push(constraint);
      }),
    );
    for (const own of constraintsOf) {
      for (const constraint of own) this.slotConstraints.push(constraint);
      this.firstSlots.push(this.slotConstraints.length);
    }
    this.loads = new Float64Array(this.slotConstraints.length);
    for (const item of range(items)) this.credit(item, item, 1);
  }

  /** The approximate work of evaluating every flip and making one. */
  get stepWork(): number {
    const { picks, loads, excess, missing } = this;
    return 4 * (picks.length + loads.length + excess.length) + (20 * missing.length) / picks.length;
  }

  /** The number of violated constraints. */
  get violated(): number {
    let violated = 0;
    for (const excess of this.excess) if (excess > 0) violated++;
    return violated;
  }

  /** The change in value if the item were flipped. */
  valueChange(item: number): number {
    return this.picks[item] ? -this.gains[item]! : this.gains[item]!;
  }

  /** The change in Σ penalty × violation if the item were flipped. */
  violationChange(item: number, penalties: Float64Array): number {
    const sign = this.picks[item] ? -1 : 1;
    let violationChange = 0;
    for (let slot = this.firstSlots[item]!; slot < this.firstSlots[item + 1]!; slot++) {
      const constraint = this.slotConstraints[slot]!;
      const before = this.excess[constraint]!;
      const after = before + sign * this.loads[slot]!;
      violationChange += penalties[constraint]! * ((after > 0 ? after : 0) - (before > 0 ? before : 0));
    }
    return violationChange;
  }

  /** The slack that flipping the item would use, summed over the constraints with these multipliers. */
  slackUsed(item: number, multipliers: Float64Array, sign = this.picks[item] ? -1 : 1): number {
    let slackUsed = 0;
    for (let slot = this.firstSlots[item]!; slot < this.firstSlots[item + 1]!; slot++) {
      slackUsed += multipliers[this.slotConstraints[slot]!]! * Math.max(sign * this.loads[slot]!, 0);
    }
    return slackUsed;
  }

  /** The slack that flipping the item would free. */
  slackFreed(item: number, multipliers: Float64Array): number {
    return this.slackUsed(item, multipliers, this.picks[item] ? 1 : -1);
  }

  /** How many fewer constraints would be violated if the item were flipped. */
  violationsFixed(item: number): number {
    const sign = this.picks[item] ? -1 : 1;
    let mended = 0;
    for (let slot = this.firstSlots[item]!; slot < this.firstSlots[item + 1]!; slot++) {
      const before = this.excess[this.slotConstraints[slot]!]!;
      mended += Number(before > 0) - Number(before + sign * this.loads[slot]! > 0);
    }
    return mended;
  }

  flip(item: number): void {
    const { picks, missing, program } = this;
    const sign = picks[item] ? -1 : 1;
    this.value += sign * this.gains[item]!;
    for (let slot = this.firstSlots[item]!; slot < this.firstSlots[item + 1]!; slot++) {
      this.excess[this.slotConstraints[slot]!]! += sign * this.loads[slot]!;
    }
    for (const column of this.productsOf[item]!) {
      const othersMissing = missing[column]! - 1 + picks[item]!;
      missing[column]! -= sign;
      // Another member's gain changes when it is the only other one missing, or when none is.
      for (const other of program.products[column - program.items]!) {
        if (other !== item && othersMissing === 1 - picks[other]!) this.credit(other, column, sign);
      }
    }
    picks[item]! ^= 1;
  }

  moveTo(picks: Picks): void {
    for (let item = 0; item < picks.length; item++) if (picks[item] !== this.picks[item]) this.flip(item);
  }

  /** Records that a column now depends on this item alone (sign 1), or no longer does (−1). */
  private credit(item: number, column: number, sign: number): void {
    this.gains[item]! += sign * this.program.values[column]!;
    const uses = this.uses[column];
    if (!uses) return;
    let slot = this.firstSlots[item]!;
    for (const [constraint, weight] of uses) {
      while (this.slotConstraints[slot] !== constraint) slot++;
      this.loads[slot]! += sign * weight;
    }
  }
}
