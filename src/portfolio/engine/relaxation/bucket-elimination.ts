// Bucket elimination (non-serial dynamic programming). It finds the best selection under the products and the local
// constraints, and the loss of flipping each item.
// See docs/method/solving.md, "Relaxations".
import { compensatedSum, range, ROUNDING } from "../program/arithmetic.js";
import { isSatisfied, type IntegerConstraint } from "../program/constraint.js";
import { membersOf, type BinaryProgram, type Picks, scopeOf } from "../program/binary-program.js";
import { type Bucket, minimumDegreeBuckets } from "./elimination-order.js";

/** Takes linear time when each item interacts with few others, and can be solved again cheaply with other values. */
export class BucketElimination {
  /** By item: the position of its bucket in the elimination order. */
  private readonly positions: number[] = [];
  /** 0, or −Infinity where a choice breaks a constraint. */
  private readonly allowed: Float64Array;
  private readonly tables: Float64Array;
  private readonly messages: Float64Array;
  /** Pairs of a cell and a column that is on in it. */
  private readonly terms: number[] = [];
  /** By bucket: pairs of one of its cells and a message of an earlier bucket that adds to it. */
  private readonly inflows: number[][];

  private constructor(
    private readonly program: BinaryProgram,
    constraints: IntegerConstraint[],
    private readonly buckets: Bucket[],
  ) {
    const cells = buckets.at(-1)?.end ?? 0;
    this.allowed = new Float64Array(cells);
    this.tables = new Float64Array(cells);
    this.messages = new Float64Array(cells / 2);
    this.inflows = buckets.map(() => []);
    buckets.forEach(({ items }, position) => (this.positions[items[0]!] = position));

    for (const column of range(program.values.length)) {
      const members = membersOf(program, column);
      const all = 2 ** members.length - 1;
      this.eachCell(members, (cell, assignment) => {
        if (assignment === all) this.terms.push(cell, column);
      });
    }
    const on = new Uint8Array(program.values.length);
    for (const constraint of constraints) {
      const scope = scopeOf(program, constraint);
      this.eachCell(scope, (cell, assignment) => {
        scope.forEach((item, bit) => (on[item] = (assignment >> bit) & 1));
        for (const column of constraint.columns)
          on[column] = Number(membersOf(program, column).every((item) => on[item]));
        if (!isSatisfied(constraint, on)) this.allowed[cell] = -Infinity;
      });
    }
    for (const { items, start } of buckets.filter((bucket) => bucket.items.length > 1)) {
      this.eachCell(items.slice(1), (cell, assignment, position) =>
        this.inflows[position]!.push(cell, start / 2 + assignment),
      );
    }
  }

  /** Undefined when the buckets would be too large. */
  static of(program: BinaryProgram, constraints: IntegerConstraint[]): BucketElimination | undefined {
    const buckets = minimumDegreeBuckets(program.items, [
      ...program.products,
      ...constraints.map((constraint) => scopeOf(program, constraint)),
    ]);
    return buckets && new BucketElimination(program, constraints, buckets);
  }

  /** The best selection for these values by column, and its value rounded up: −Infinity when infeasible. */
  solve(values: ArrayLike<number>): { value: number; picks: Picks } {
    const { buckets, tables, messages, terms } = this;
    tables.set(this.allowed);
    for (let at = 0; at < terms.length; at += 2) tables[terms[at]!]! += values[terms[at + 1]!]!;
    const parts: number[] = [];
    buckets.forEach(({ items, start, end }, position) => {
      const inflow = this.inflows[position]!;
      for (let at = 0; at < inflow.length; at += 2) tables[inflow[at]!]! += messages[inflow[at + 1]!]!;
      for (let cell = start; cell < end; cell += 2) messages[cell >> 1] = Math.max(tables[cell]!, tables[cell + 1]!);
      if (items.length === 1) parts.push(messages[start >> 1]!);
    });

    // Traceback: in reverse order, each item's neighbours are decided before it is.
    const picks = new Uint8Array(this.program.items);
    let size = 0;
    for (let position = buckets.length - 1; position >= 0; position--) {
      const { items, start } = buckets[position]!;
      let cell = start;
      for (let bit = 1; bit < items.length; bit++) cell += picks[items[bit]!]! << bit;
      picks[items[0]!] = tables[cell + 1]! > tables[cell]! ? 1 : 0;
      size += Math.abs(messages[cell >> 1]!);
    }
    return { value: size < Infinity ? compensatedSum(parts) + ROUNDING * size : -Infinity, picks };
  }

  /** By item: the optimum − the best value with that item flipped. `picks` must be the result of the last `solve`. */
  losses(picks: Picks): Float64Array {
    const { buckets, tables, messages } = this;
    const losses = new Float64Array(this.program.items).fill(Infinity);
    // By message cell: the least loss in all later buckets, given that assignment to the neighbours.
    const outside = new Float64Array(messages.length).fill(Infinity);
    const cellLosses = new Float64Array(tables.length);
    for (let position = buckets.length - 1; position >= 0; position--) {
      const { items, start, end } = buckets[position]!;
      const item = items[0]!;
      const inflow = this.inflows[position]!;
      if (items.length === 1) outside[start >> 1] = 0;
      for (let cell = start; cell < end; cell++) {
        const loss =
          tables[cell] === -Infinity ? Infinity : outside[cell >> 1]! + (messages[cell >> 1]! - tables[cell]!);
        cellLosses[cell] = loss;
        if ((cell & 1) !== picks[item]) losses[item] = Math.min(losses[item]!, loss);
      }
      for (let at = 0; at < inflow.length; at += 2) {
        outside[inflow[at + 1]!] = Math.min(outside[inflow[at + 1]!]!, cellLosses[inflow[at]!]!);
      }
    }
    return losses;
  }

  /** Visits the cells of the first bucket that holds a whole group, each with the group's assignment as bits. */
  private eachCell(group: number[], visit: (cell: number, assignment: number, position: number) => void): void {
    const position = group.reduce((first, item) => Math.min(first, this.positions[item]!), Infinity);
    const { items, start, end } = this.buckets[position]!;
    const bits = group.map((item) => items.indexOf(item));
    for (let cell = 0; cell < end - start; cell++) {
      let assignment = 0;
      for (let at = 0; at < bits.length; at++) assignment |= ((cell >> bits[at]!) & 1) << at;
      visit(start + cell, assignment, position);
    }
  }
}
