import { absolute, commonDivisor, divideDown, preciseSum } from "./arithmetic.js";
import { extremes, type Limit } from "./limit.js";
import { allFree, effects, type Fixings, FREE, type Model } from "./model.js";

/** Where a column goes when fixings decide it. */
const OFF = -1;
const ON = -2;

/** A chain of rules takes one round for each link. The searches settle whatever is left. */
const ROUNDS = 8;

/** Where each column goes. A product loses its members fixed in, and so may become an item or another product. */
function moveColumns(model: Model, fixings: Fixings): { moved: number[]; origin: number[]; products: number[][] } {
  const origin: number[] = [];
  const moved = model.origin.map((whole, item) => {
    if (fixings[item] !== FREE) return fixings[item] === 1 ? ON : OFF;
    origin.push(whole);
    return origin.length - 1;
  });
  const products: number[][] = [];
  const columnOf = new Map<string, number>();
  const moveProduct = (members: number[]): number => {
    if (members.some((item) => fixings[item] === 0)) return OFF;
    const left = members.map((item) => moved[item]!).filter((item) => item !== ON);
    if (left.length < 2) return left[0] ?? ON;
    const key = left.join();
    if (!columnOf.has(key)) {
      columnOf.set(key, origin.length + products.length);
      products.push(left);
    }
    return columnOf.get(key)!;
  };
  for (const members of model.products) moved.push(moveProduct(members));
  return { moved, origin, products };
}

/** `sums` is scratch space by new column, all zero before and after. */
function moveLimit(limit: Limit, moved: number[], sums: bigint[]): Limit {
  const result: Limit = { columns: [], weights: [], max: limit.max };
  limit.columns.forEach((column, at) => {
    const target = moved[column]!;
    if (target === ON) result.max -= limit.weights[at]!;
    else if (target !== OFF) sums[target]! += limit.weights[at]!;
  });
  for (const column of limit.columns) {
    const target = moved[column]!;
    if (target < 0 || sums[target] === 0n) continue;
    result.columns.push(target);
    result.weights.push(sums[target]!);
    sums[target] = 0n;
  }
  return result;
}

/**
 * The same limit with the smallest weights that keep its meaning, which makes its relaxation tighter. `excess` is the
 * most by which it can be broken.
 */
function simplified(limit: Limit, excess: bigint): Limit {
  let { max } = limit;
  const weights = limit.weights.map((weight) => {
    if (weight <= excess) return weight < -excess ? -excess : weight;
    max -= weight - excess;
    return excess;
  });
  const divisor = commonDivisor(weights);
  if (divisor === 1n) return { columns: limit.columns, weights, max };
  return { columns: limit.columns, weights: weights.map((weight) => weight / divisor), max: divideDown(max, divisor) };
}

/** The model without its fixed items, and without the limits that can no longer be broken. */
function substitute(model: Model, fixings: Fixings): Model | undefined {
  const { moved, origin, products } = moveColumns(model, fixings);
  const values = new Array<number>(origin.length + products.length).fill(0);
  const sums = values.map(() => 0n);
  const limits: Limit[] = [];
  for (const before of model.limits) {
    const limit = moveLimit(before, moved, sums);
    const { least, most } = extremes(limit);
    if (least > limit.max) return undefined;
    if (most > limit.max) limits.push(simplified(limit, most - limit.max));
  }
  const gained = [model.constant];
  moved.forEach((target, column) => {
    if (target === ON) gained.push(model.values[column]!);
    else if (target !== OFF) values[target]! += model.values[column]!;
  });
  const settled = model.settled.slice();
  model.origin.forEach((whole, item) => (settled[whole] = fixings[item] === 1 ? 1 : 0));
  return { items: origin.length, products, values, constant: preciseSum(gained), limits, origin, settled };
}

/** Items that can do no good go out, those that can do no harm go in, and a limit decides those too heavy for it. */
function obviousFixings(model: Model): Fixings {
  const { helps, harms } = effects(model);
  model.products.forEach((members, product) => {
    for (const item of members) {
      helps[item] ||= helps[model.items + product]!;
      harms[item] ||= harms[model.items + product]!;
    }
  });
  const fixings = allFree(model.items);
  for (let item = 0; item < model.items; item++) {
    if (!helps[item]) fixings[item] = 0;
    else if (!harms[item]) fixings[item] = 1;
  }
  for (const limit of model.limits) {
    const room = limit.max - extremes(limit).least;
    limit.columns.forEach((column, at) => {
      const weight = limit.weights[at]!;
      if (column < model.items && absolute(weight) > room) fixings[column] = weight < 0n ? 1 : 0;
    });
  }
  return fixings;
}

/**
 * What is left once the fixings, and all that follows from them, are taken out. It keeps a best selection, though not
 * every one. Nothing is returned when the limits cannot hold.
 */
export function reduce(model: Model, fixings = allFree(model.items)): Model | undefined {
  let reduced = substitute(model, fixings);
  for (let round = 0; reduced && round < ROUNDS; round++) {
    const obvious = obviousFixings(reduced);
    if (obvious.every((fixing) => fixing === FREE)) break;
    reduced = substitute(reduced, obvious);
  }
  return reduced;
}
