// Core problems and reduced-cost fixing: subproblems on the items that a relaxation is least sure of.
// See docs/method/solving.md, "The stages".
import { range } from "../program/arithmetic.js";
import type { Incumbent } from "../program/incumbent.js";
import { FREE, type BinaryProgram, type Picks } from "../program/binary-program.js";
import { presolve } from "../program/presolve.js";

/** The solution of a relaxation, in which constraints may be violated at a price. */
export interface Relaxation {
  /** No selection is worth more. */
  bound: number;
  picks: Picks;
  /** By item: a selection that differs from `picks` in this item is worth at most bound − loss. */
  losses: Float64Array;
  /** By item: its distance from 0 or 1 in the linear relaxation. It orders the items of equal loss. */
  fractionalities?: Float64Array;
}

/** A core frees the items that a relaxation is least sure of, and fixes the rest as the relaxation has them. */
export class Cores {
  /** The items by rising loss. */
  private readonly order: number[];

  constructor(
    private readonly program: BinaryProgram,
    readonly relaxation: Relaxation,
    private readonly incumbent: Incumbent,
  ) {
    const { losses, fractionalities } = relaxation;
    this.order = range(program.items).sort(
      (a, b) => losses[a]! - losses[b]! || (fractionalities ? fractionalities[b]! - fractionalities[a]! : 0),
    );
  }

  /**
   * The items that reduced-cost fixing leaves free. In all others, every improving selection agrees with the
   * relaxation.
   */
  get open(): number[] {
    const count = this.order.findIndex((_, size) => this.boundOutside(size) < this.incumbent.cutoff);
    return count < 0 ? this.order : this.order.slice(0, count);
  }

  /** Undefined when it is found infeasible. */
  core(size: number): BinaryProgram | undefined {
    const fixings = Int8Array.from(this.relaxation.picks);
    for (const item of this.order.slice(0, size)) fixings[item] = FREE;
    return presolve(this.program, fixings);
  }

  /** The core that contains every improving selection. */
  openCore(): BinaryProgram | undefined {
    return this.core(this.open.length);
  }

  /** No selection outside the core of this size is worth more. */
  boundOutside(size: number): number {
    const { bound, losses } = this.relaxation;
    return size < this.order.length ? bound - losses[this.order[size]!]! : -Infinity;
  }
}
