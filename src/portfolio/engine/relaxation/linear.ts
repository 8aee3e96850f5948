import { range, ROUNDING, sumOfSizes } from "../model/arithmetic.js";
import { approximate, type Inequality } from "../model/limit.js";
import { effects, type Fixings, FREE, type Model } from "../model/model.js";
import type { SelectionProblem } from "../problem.js";

/** y ≤ x for each member x. */
const upperLinks = (product: number, members: readonly number[]): Inequality[] =>
  members.map((item) => ({ columns: [product, item], weights: [1, -1], max: 0 }));

/** y ≥ Σx − (members − 1). */
const lowerLink = (product: number, members: readonly number[]): Inequality => ({
  columns: [product, ...members],
  weights: [-1, ...members.map(() => 1)],
  max: members.length - 1,
});

export const allLinks = ({ items, products }: Pick<SelectionProblem, "items" | "products">): Inequality[] =>
  products.flatMap((members, at) => [...upperLinks(items + at, members), lowerLink(items + at, members)]);

/** A product that can do no good needs nothing to hold it down, and one that can do no harm nothing to hold it up. */
export function neededLinks(model: Model): Inequality[] {
  const { helps, harms } = effects(model);
  const links: Inequality[] = [];
  for (const product of range(model.products.length)) {
    const [column, members] = [model.items + product, model.products[product]!];
    if (helps[column]) links.push(...upperLinks(column, members));
    if (harms[column]) links.push(lowerLink(column, members));
  }
  return links;
}

/** A model's linear relaxation: its limits in order, then its links, with every column between 0 and 1. */
export class Linear {
  readonly rows: Inequality[];
  /** By column: its value less the price of the rows it uses, as of the last bound. */
  readonly reduced: Float64Array;
  private readonly sizes: number[];
  private readonly values: Float64Array;

  constructor(readonly model: Model) {
    this.rows = [...model.limits.map(approximate), ...neededLinks(model)];
    this.sizes = this.rows.map(({ weights, max }) => sumOfSizes(weights) + Math.abs(max));
    this.values = Float64Array.from(model.values);
    this.reduced = new Float64Array(model.values.length);
  }

  /** True for any prices whatever, so that no proof rests on the accuracy of the method that found them. */
  bound(prices: ArrayLike<number>, fixings: Fixings): number {
    this.reduced.set(this.values);
    return this.model.constant + this.charge(prices, fixings);
  }

  /** Whether the rows, added up in these proportions, make one that cannot hold. */
  refutedBy(proportions: ArrayLike<number>, fixings: Fixings): boolean {
    this.reduced.fill(0);
    return this.charge(proportions, fixings) < 0;
  }

  private charge(prices: ArrayLike<number>, fixings: Fixings): number {
    const { rows, reduced, sizes } = this;
    let sum = 0;
    let size = 0;
    for (let row = 0; row < rows.length; row++) {
      const price = prices[row]!;
      if (!(price > 0)) continue;
      const { columns, weights, max } = rows[row]!;
      for (let at = 0; at < columns.length; at++) reduced[columns[at]!]! -= price * weights[at]!;
      sum += price * max;
      size += price * sizes[row]!;
    }
    for (let column = 0; column < reduced.length; column++) {
      const gain = reduced[column]!;
      if (fixings[column] === FREE ? gain < 0 : fixings[column] === 0) continue;
      sum += gain;
      size += Math.abs(gain);
    }
    return sum + ROUNDING * size;
  }
}
