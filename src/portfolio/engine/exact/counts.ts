import { preciseSum, range } from "../model/arithmetic.js";
import { groupBy } from "../../../utils/index.js";
import type { Limit } from "../model/limit.js";
import { type Formulation, membersOf, type Model, type Picks } from "../model/model.js";
import { familiesOf, limitsOnCounts, pickCopies } from "./families.js";

/** A few values agree by chance in any list. Counting pays when at least this share of the items repeat a value. */
const LEAST_REPEATS = 1 / 3;
/** Fewer items of one value are not worth the two rows of a tally. */
const FEWEST_TO_TALLY = 4;

/**
 * A model in which like items are counted. Branching on one of them would achieve nothing, since another takes its place.
 *
 * Identical blocks are replaced by counts. Items that have only their value in common stay, and a tally says how many of
 * them are chosen. The formulation's items are the counts, then the items without copies, then the tallies.
 */
export interface Counted {
  formulation: Formulation;
  /** By item: the most times that it may be taken. */
  most: number[];
  tallies: number;
  /** The model's selection, from the times that each item is taken. */
  picksOf(times: Int32Array): Picks;
}

/** `targets` gives, for each of the model's columns, the new columns that include it. */
function moved({ columns, weights, max }: Limit, targets: number[][]): Limit {
  const sums = new Map<number, bigint>();
  columns.forEach((column, at) => {
    for (const target of targets[column]!) sums.set(target, (sums.get(target) ?? 0n) + weights[at]!);
  });
  const terms = [...sums].filter(([, weight]) => weight !== 0n);
  return { columns: terms.map(([column]) => column), weights: terms.map(([, weight]) => weight), max };
}

/** The tally equals the number of the items that are chosen. */
function limitsOnTally(tally: number, items: number[], targets: number[][]): Limit[] {
  const chosen = moved({ columns: items, weights: items.map(() => 1n), max: 0n }, targets);
  const [columns, weights] = [chosen.columns.concat(tally), chosen.weights.concat(-1n)];
  return [
    { columns, weights, max: 0n },
    { columns, weights: weights.map((weight) => -weight), max: 0n },
  ];
}

function itemsToTally({ items, values }: Model): number[][] {
  const valued = range(items).filter((item) => values[item] !== 0);
  const byValue = groupBy(valued, (item) => String(values[item]));
  return [...byValue.values()].filter((members) => members.length >= FEWEST_TO_TALLY);
}

export function withCounts(model: Model): Counted {
  const { values, constant } = model;
  const repeats = model.items - new Set(values.slice(0, model.items)).size;
  if (repeats < LEAST_REPEATS * model.items) {
    return { formulation: model, most: [], tallies: 0, picksOf: (times) => new Uint8Array(times) };
  }
  const families = familiesOf(model);
  const tallied = itemsToTally(model);
  const blocks = families.flatMap(({ copies }) => copies);
  const countedColumns = new Set(blocks.flatMap(({ columns }) => columns));
  const countedLimits = new Set(blocks.flatMap(({ limits }) => limits));
  const others = range(values.length).filter((column) => !countedColumns.has(column));
  const items = others.filter((column) => column < model.items);
  const products = others.filter((column) => column >= model.items);
  const counts = families.flatMap(({ ways }) => ways.map(({ columns }) => columns));
  const firstTally = counts.length + items.length;

  // By new column: the model's columns whose values and weights it takes over.
  const alone = (column: number): number[] => [column];
  const sources = [...counts, ...items.map(alone), ...tallied.map((): number[] => []), ...products.map(alone)];
  const targets = values.map((): number[] => []);
  sources.forEach((columns, target) => columns.forEach((column) => targets[column]!.push(target)));

  return {
    formulation: {
      items: firstTally + tallied.length,
      products: products.map((column) => membersOf(model, column).flatMap((item) => targets[item]!)),
      values: sources.map((columns) => preciseSum(columns.map((column) => values[column]!))),
      constant,
      limits: [
        ...model.limits.filter((limit) => !countedLimits.has(limit)).map((limit) => moved(limit, targets)),
        ...families.flatMap(limitsOnCounts),
        ...tallied.flatMap((members, at) => limitsOnTally(firstTally + at, members, targets)),
      ],
    },
    most: [
      ...families.flatMap(({ copies, ways }) => ways.map(() => copies.length)),
      ...items.map(() => 1),
      ...tallied.map((members) => members.length),
    ],
    tallies: tallied.length,
    picksOf(times) {
      const picks = new Uint8Array(model.items);
      for (const family of families) pickCopies(family, times, picks);
      items.forEach((item, at) => (picks[item] = times[counts.length + at]!));
      return picks;
    },
  };
}
