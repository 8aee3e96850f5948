// Symmetry handling by aggregation: reformulates interchangeable 0-1 items as integer counts.
// See docs/method/solving.md, "Symmetry".
import { compensatedSum, range } from "../program/arithmetic.js";
import { groupBy } from "../../../utils/index.js";
import type { IntegerConstraint } from "../program/constraint.js";
import { type IntegerProgram, membersOf, type BinaryProgram, type Picks } from "../program/binary-program.js";
import { familiesOf, countConstraints, pickCopies } from "./families.js";

/**
 * A few values agree by chance in any list. Aggregation pays when at least this fraction of the items repeat a value.
 */
const LEAST_REPEATS = 1 / 3;
/** Fewer items of one value are not worth the two rows of a cardinality variable. */
const SMALLEST_GROUP = 4;

/**
 * A program in which like items are counted. Branching on one would achieve nothing, since another takes its place.
 *
 * Identical blocks are replaced by counts. Items that have only their value in common stay, and a cardinality variable
 * says how many are chosen. The new items are the counts, then the items without copies, then the cardinalities.
 */
export interface Aggregation {
  integerProgram: IntegerProgram;
  /** By item of `integerProgram`. */
  upperBounds: number[];
  cardinalities: number;
  /** Turns a solution of `integerProgram` into a selection of the 0-1 program. */
  picksOf(times: Int32Array): Picks;
}

/** `targets` gives, for each of the program's columns, the new columns that include it. */
function remapConstraint({ columns, weights, max }: IntegerConstraint, targets: number[][]): IntegerConstraint {
  const sums = new Map<number, bigint>();
  columns.forEach((column, at) => {
    for (const target of targets[column]!) sums.set(target, (sums.get(target) ?? 0n) + weights[at]!);
  });
  const terms = [...sums].filter(([, weight]) => weight !== 0n);
  return { columns: terms.map(([column]) => column), weights: terms.map(([, weight]) => weight), max };
}

/** cardinality = Σ items, as two inequalities. */
function cardinalityConstraints(cardinality: number, items: number[], targets: number[][]): IntegerConstraint[] {
  const chosen = remapConstraint({ columns: items, weights: items.map(() => 1n), max: 0n }, targets);
  const columns = chosen.columns.concat(cardinality);
  const weights = chosen.weights.concat(-1n);
  return [
    { columns, weights, max: 0n },
    { columns, weights: weights.map((weight) => -weight), max: 0n },
  ];
}

function groupsOfEqualValue({ items, values }: BinaryProgram): number[][] {
  const valued = range(items).filter((item) => values[item] !== 0);
  const byValue = groupBy(valued, (item) => String(values[item]));
  return [...byValue.values()].filter((members) => members.length >= SMALLEST_GROUP);
}

export function aggregate(program: BinaryProgram): Aggregation {
  const { values, constant } = program;
  const repeats = program.items - new Set(values.slice(0, program.items)).size;
  if (repeats < LEAST_REPEATS * program.items) {
    return { integerProgram: program, upperBounds: [], cardinalities: 0, picksOf: (times) => new Uint8Array(times) };
  }
  const families = familiesOf(program);
  const equalValueGroups = groupsOfEqualValue(program);
  const blocks = families.flatMap(({ copies }) => copies);
  const countedColumns = new Set(blocks.flatMap(({ columns }) => columns));
  const countedConstraints = new Set(blocks.flatMap(({ constraints }) => constraints));
  const others = range(values.length).filter((column) => !countedColumns.has(column));
  const items = others.filter((column) => column < program.items);
  const products = others.filter((column) => column >= program.items);
  const counts = families.flatMap(({ patterns }) => patterns.map(({ columns }) => columns));
  const firstCardinality = counts.length + items.length;

  // By new column: the program's columns whose values and weights it takes over.
  const alone = (column: number): number[] => [column];
  const sources = [...counts, ...items.map(alone), ...equalValueGroups.map((): number[] => []), ...products.map(alone)];
  const targets = values.map((): number[] => []);
  sources.forEach((columns, target) => columns.forEach((column) => targets[column]!.push(target)));

  return {
    integerProgram: {
      items: firstCardinality + equalValueGroups.length,
      products: products.map((column) => membersOf(program, column).flatMap((item) => targets[item]!)),
      values: sources.map((columns) => compensatedSum(columns.map((column) => values[column]!))),
      constant,
      constraints: [
        ...program.constraints
          .filter((constraint) => !countedConstraints.has(constraint))
          .map((constraint) => remapConstraint(constraint, targets)),
        ...families.flatMap(countConstraints),
        ...equalValueGroups.flatMap((members, at) => cardinalityConstraints(firstCardinality + at, members, targets)),
      ],
    },
    upperBounds: [
      ...families.flatMap(({ copies, patterns }) => patterns.map(() => copies.length)),
      ...items.map(() => 1),
      ...equalValueGroups.map((members) => members.length),
    ],
    cardinalities: equalValueGroups.length,
    picksOf(times) {
      const picks = new Uint8Array(program.items);
      for (const family of families) pickCopies(family, times, picks);
      items.forEach((item, at) => (picks[item] = times[counts.length + at]!));
      return picks;
    },
  };
}
