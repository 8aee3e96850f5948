// Fixes items one at a time, and settles by bound propagation, or by a known selection, what needs no search.
import { type BinaryProgram, columnsOn, toBinaryProgram } from "./program/binary-program.js";
import { activityBounds } from "./program/constraint.js";
import type { SelectionProblem } from "./problem.js";

export class GrowingSelection {
  private readonly program: BinaryProgram;
  /** By column: the constraints that it is in. */
  private readonly entries: { row: number; weight: bigint }[][];
  /** By constraint: the least activity of any selection with the fixed items, and the activity of `on`. */
  private readonly least: bigint[];
  private readonly activity: bigint[];
  private on: Uint8Array;
  private readonly fixed = new Set<number>();
  private readonly refused = new Set<number>();

  constructor(private readonly original: SelectionProblem) {
    this.program = toBinaryProgram(original);
    const { constraints, values } = this.program;
    this.entries = values.map(() => []);
    constraints.forEach(({ columns, weights }, row) => {
      columns.forEach((column, at) => this.entries[column]!.push({ row, weight: weights[at]! }));
    });
    this.least = constraints.map((constraint) => activityBounds(constraint).least);
    this.activity = constraints.map(() => 0n);
    this.on = new Uint8Array(values.length);
  }

  /** Whether one row alone shows that no selection has this item beside the fixed ones. */
  rulesOut(item: number): boolean {
    const { constraints } = this.program;
    return this.entries[item]!.some(
      ({ row, weight }) => this.least[row]! + weight > constraints[row]!.max && weight > 0n,
    );
  }

  /** Whether this selection satisfies every row exactly. It is quick when it differs little from the last one. */
  allows(selection: readonly number[]): boolean {
    const picks = new Uint8Array(this.program.items);
    for (const item of selection) picks[item] = 1;
    const on = columnsOn(this.program, picks);
    for (let column = 0; column < on.length; column++) {
      if (on[column] === this.on[column]) continue;
      for (const { row, weight } of this.entries[column]!) this.activity[row]! += on[column] ? weight : -weight;
    }
    this.on = on;
    return this.program.constraints.every(({ max }, row) => this.activity[row]! <= max);
  }

  fixIn(item: number): void {
    this.fixed.add(item);
    for (const { row, weight } of this.entries[item]!) if (weight > 0n) this.least[row]! += weight;
  }

  fixOut(item: number): void {
    this.refused.add(item);
    for (const { row, weight } of this.entries[item]!) if (weight < 0n) this.least[row]! -= weight;
  }

  /** The problem with the fixings so far, and these items as well. Any selection is optimal for it. */
  problemWith(...items: number[]): SelectionProblem {
    const { fixedIn = [], fixedOut = [] } = this.original;
    return {
      ...this.original,
      objective: { terms: [], constant: 0 },
      fixedIn: [...fixedIn, ...this.fixed, ...items],
      fixedOut: [...fixedOut, ...this.refused],
    };
  }
}
