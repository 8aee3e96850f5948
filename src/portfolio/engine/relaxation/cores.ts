import { range } from "../model/arithmetic.js";
import type { Incumbent } from "../model/incumbent.js";
import { FREE, type Model, type Picks } from "../model/model.js";
import { reduce } from "../model/reduce.js";

/** What the best selection would be if limits could be broken at a price. */
export interface Relaxation {
  /** No selection is worth more. */
  bound: number;
  picks: Picks;
  /** By item: no selection that differs from `picks` in it is worth more than the bound less this. */
  losses: Float64Array;
  /** By item: how far it is from whole in the linear relaxation. It orders the items that lose nothing. */
  doubts?: Float64Array;
}

/** A core frees the items that a relaxation is least sure of, and fixes the rest as the relaxation has them. */
export class Cores {
  /** The least sure first. */
  private readonly order: number[];

  constructor(
    private readonly model: Model,
    readonly relaxation: Relaxation,
    private readonly incumbent: Incumbent,
  ) {
    const { losses, doubts } = relaxation;
    this.order = range(model.items).sort((a, b) => losses[a]! - losses[b]! || (doubts ? doubts[b]! - doubts[a]! : 0));
  }

  /** The items still in doubt. In all others, every selection worth finding agrees with the relaxation. */
  get open(): number[] {
    const count = this.order.findIndex((_, size) => this.boundOutside(size) < this.incumbent.needed);
    return count < 0 ? this.order : this.order.slice(0, count);
  }

  /** Nothing is returned when the limits cannot hold in it. */
  core(size: number): Model | undefined {
    const fixings = Int8Array.from(this.relaxation.picks);
    for (const item of this.order.slice(0, size)) fixings[item] = FREE;
    return reduce(this.model, fixings);
  }

  /** It holds every selection worth finding. */
  openCore(): Model | undefined {
    return this.core(this.open.length);
  }

  /** No selection outside the core of this size is worth more. */
  boundOutside(size: number): number {
    const { bound, losses } = this.relaxation;
    return size < this.order.length ? bound - losses[this.order[size]!]! : -Infinity;
  }
}
