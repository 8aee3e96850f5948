import { preciseSum, range, ROUNDING } from "../model/arithmetic.js";
import { holds, type Limit } from "../model/limit.js";
import { membersOf, type Model, type Picks, scopeOf } from "../model/model.js";
import { type Cluster, toClusters } from "./clusters.js";

/**
 * Finds the best selection under the products and some local limits, by eliminating one item after another. It takes
 * linear time when items interact with few others, and can be repeated cheaply with other values.
 */
export class Elimination {
  /** By item: the place of its cluster in the order. */
  private readonly turns: number[] = [];
  /** 0, or −Infinity where a choice breaks a limit. */
  private readonly allowed: Float64Array;
  private readonly tables: Float64Array;
  private readonly messages: Float64Array;
  /** Pairs of a cell and a column that is on in it. */
  private readonly terms: number[] = [];
  /** By cluster: pairs of one of its cells and a message of an earlier cluster that adds to it. */
  private readonly inflows: number[][];

  private constructor(
    private readonly model: Model,
    limits: Limit[],
    private readonly clusters: Cluster[],
  ) {
    const cells = clusters.at(-1)?.end ?? 0;
    this.allowed = new Float64Array(cells);
    this.tables = new Float64Array(cells);
    this.messages = new Float64Array(cells / 2);
    this.inflows = clusters.map(() => []);
    clusters.forEach(({ items }, turn) => (this.turns[items[0]!] = turn));

    for (const column of range(model.values.length)) {
      const members = membersOf(model, column);
      const all = 2 ** members.length - 1;
      this.eachCell(members, (cell, choice) => {
        if (choice === all) this.terms.push(cell, column);
      });
    }
    const on = new Uint8Array(model.values.length);
    for (const limit of limits) {
      const scope = scopeOf(model, limit);
      this.eachCell(scope, (cell, choice) => {
        scope.forEach((item, bit) => (on[item] = (choice >> bit) & 1));
        for (const column of limit.columns) on[column] = Number(membersOf(model, column).every((item) => on[item]));
        if (!holds(limit, on)) this.allowed[cell] = -Infinity;
      });
    }
    for (const { items, start } of clusters.filter((cluster) => cluster.items.length > 1)) {
      this.eachCell(items.slice(1), (cell, choice, turn) => this.inflows[turn]!.push(cell, start / 2 + choice));
    }
  }

  /** Nothing when the items are too entangled. */
  static of(model: Model, limits: Limit[]): Elimination | undefined {
    const clusters = toClusters(model.items, [...model.products, ...limits.map((limit) => scopeOf(model, limit))]);
    return clusters && new Elimination(model, limits, clusters);
  }

  /** The best selection for these values by column, and its value rounded up: −Infinity when the limits cannot hold. */
  best(values: ArrayLike<number>): { value: number; picks: Picks } {
    const { clusters, tables, messages, terms } = this;
    tables.set(this.allowed);
    for (let at = 0; at < terms.length; at += 2) tables[terms[at]!]! += values[terms[at + 1]!]!;
    const parts: number[] = [];
    clusters.forEach(({ items, start, end }, turn) => {
      const inflow = this.inflows[turn]!;
      for (let at = 0; at < inflow.length; at += 2) tables[inflow[at]!]! += messages[inflow[at + 1]!]!;
      for (let cell = start; cell < end; cell += 2) messages[cell >> 1] = Math.max(tables[cell]!, tables[cell + 1]!);
      if (items.length === 1) parts.push(messages[start >> 1]!);
    });

    // Backwards, each item's neighbours are decided before it is.
    const picks = new Uint8Array(this.model.items);
    let size = 0;
    for (let turn = clusters.length - 1; turn >= 0; turn--) {
      const { items, start } = clusters[turn]!;
      let cell = start;
      for (let bit = 1; bit < items.length; bit++) cell += picks[items[bit]!]! << bit;
      picks[items[0]!] = tables[cell + 1]! > tables[cell]! ? 1 : 0;
      size += Math.abs(messages[cell >> 1]!);
    }
    return { value: size < Infinity ? preciseSum(parts) + ROUNDING * size : -Infinity, picks };
  }

  /** By item: how much less the best selection that differs in it is worth than `picks`, the last one found. */
  losses(picks: Picks): Float64Array {
    const { clusters, tables, messages } = this;
    const losses = new Float64Array(this.model.items).fill(Infinity);
    // By message: the least that all later clusters lose when the neighbours are chosen that way.
    const outside = new Float64Array(messages.length).fill(Infinity);
    const cellLosses = new Float64Array(tables.length);
    for (let turn = clusters.length - 1; turn >= 0; turn--) {
      const { items, start, end } = clusters[turn]!;
      const [item, inflow] = [items[0]!, this.inflows[turn]!];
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

  /** Visits the cells of the first cluster that holds a whole group, each with the group's choice as bits. */
  private eachCell(group: number[], visit: (cell: number, choice: number, turn: number) => void): void {
    const turn = group.reduce((first, item) => Math.min(first, this.turns[item]!), Infinity);
    const { items, start, end } = this.clusters[turn]!;
    const bits = group.map((item) => items.indexOf(item));
    for (let cell = 0; cell < end - start; cell++) {
      let choice = 0;
      for (let at = 0; at < bits.length; at++) choice |= ((cell >> bits[at]!) & 1) << at;
      visit(start + cell, choice, turn);
    }
  }
}
