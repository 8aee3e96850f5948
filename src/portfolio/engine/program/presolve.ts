// Presolve: bound propagation, dual fixing, coefficient tightening and removal of redundant constraints. It computes a
// smaller program with the same optimum.
// See docs/method/solving.md, "The stages".
import { absolute, gcd, floorDivide, compensatedSum } from "./arithmetic.js";
import { activityBounds, type IntegerConstraint } from "./constraint.js";
import { allFree, effects, type Fixings, FREE, type BinaryProgram } from "./binary-program.js";

/** In a map from old columns to new ones: the column is fixed at 0, or at 1. */
const OFF = -1;
const ON = -2;

/** Propagation takes one round for each rule in a chain. The searches settle whatever is left. */
const ROUNDS = 8;

/** Maps old columns to new. A product loses its members fixed in, and so may become an item or another product. */
function moveColumns(
  program: BinaryProgram,
  fixings: Fixings,
): { moved: number[]; originalItems: number[]; products: number[][] } {
  const originalItems: number[] = [];
  const moved = program.originalItems.map((original, item) => {
    if (fixings[item] !== FREE) return fixings[item] === 1 ? ON : OFF;
    originalItems.push(original);
    return originalItems.length - 1;
  });
  const products: number[][] = [];
  const columnOf = new Map<string, number>();
  const moveProduct = (members: number[]): number => {
    if (members.some((item) => fixings[item] === 0)) return OFF;
    const left = members.map((item) => moved[item]!).filter((item) => item !== ON);
    if (left.length < 2) return left[0] ?? ON;
    const key = left.join();
    if (!columnOf.has(key)) {
      columnOf.set(key, originalItems.length + products.length);
      products.push(left);
    }
    return columnOf.get(key)!;
  };
  for (const members of program.products) moved.push(moveProduct(members));
  return { moved, originalItems, products };
}

/** `sums` is scratch space by new column, all zero before and after. */
function moveConstraint(constraint: IntegerConstraint, moved: number[], sums: bigint[]): IntegerConstraint {
  const result: IntegerConstraint = { columns: [], weights: [], max: constraint.max };
  constraint.columns.forEach((column, at) => {
    const target = moved[column]!;
    if (target === ON) result.max -= constraint.weights[at]!;
    else if (target !== OFF) sums[target]! += constraint.weights[at]!;
  });
  for (const column of constraint.columns) {
    const target = moved[column]!;
    if (target < 0 || sums[target] === 0n) continue;
    result.columns.push(target);
    result.weights.push(sums[target]!);
    sums[target] = 0n;
  }
  return result;
}

/**
 * Coefficient tightening: an equivalent constraint with smaller weights, and so a tighter relaxation. `excess` is its
 * largest possible violation.
 */
function tightenCoefficients(constraint: IntegerConstraint, excess: bigint): IntegerConstraint {
  let { max } = constraint;
  const weights = constraint.weights.map((weight) => {
    if (weight <= excess) return weight < -excess ? -excess : weight;
    max -= weight - excess;
    return excess;
  });
  const divisor = gcd(weights);
  if (divisor === 1n) return { columns: constraint.columns, weights, max };
  return {
    columns: constraint.columns,
    weights: weights.map((weight) => weight / divisor),
    max: floorDivide(max, divisor),
  };
}

/** Removes fixed items and redundant constraints. Undefined when a constraint cannot hold. */
function substitute(program: BinaryProgram, fixings: Fixings): BinaryProgram | undefined {
  const { moved, originalItems, products } = moveColumns(program, fixings);
  const values = new Array<number>(originalItems.length + products.length).fill(0);
  const sums = values.map(() => 0n);
  const constraints: IntegerConstraint[] = [];
  for (const before of program.constraints) {
    const constraint = moveConstraint(before, moved, sums);
    const { least, most } = activityBounds(constraint);
    if (least > constraint.max) return undefined;
    if (most > constraint.max) constraints.push(tightenCoefficients(constraint, most - constraint.max));
  }
  const gained = [program.constant];
  moved.forEach((target, column) => {
    if (target === ON) gained.push(program.values[column]!);
    else if (target !== OFF) values[target]! += program.values[column]!;
  });
  const fixedValues = program.fixedValues.slice();
  program.originalItems.forEach((original, item) => (fixedValues[original] = fixings[item] === 1 ? 1 : 0));
  return {
    items: originalItems.length,
    products,
    values,
    constant: compensatedSum(gained),
    constraints,
    originalItems,
    fixedValues,
  };
}

/**
 * Dual fixing (an item that never helps is out, one that never harms is in), then fixing of weights that exceed a
 * slack.
 */
function impliedFixings(program: BinaryProgram): Fixings {
  const { helps, harms } = effects(program);
  program.products.forEach((members, product) => {
    for (const item of members) {
      helps[item] ||= helps[program.items + product]!;
      harms[item] ||= harms[program.items + product]!;
    }
  });
  const fixings = allFree(program.items);
  for (let item = 0; item < program.items; item++) {
    if (!helps[item]) fixings[item] = 0;
    else if (!harms[item]) fixings[item] = 1;
  }
  for (const constraint of program.constraints) {
    const slack = constraint.max - activityBounds(constraint).least;
    constraint.columns.forEach((column, at) => {
      const weight = constraint.weights[at]!;
      if (column < program.items && absolute(weight) > slack) fixings[column] = weight < 0n ? 1 : 0;
    });
  }
  return fixings;
}

/**
 * The subproblem left by the fixings and all that follows from them. It keeps an optimal selection, though not every
 * one. Undefined when it is found infeasible.
 */
export function presolve(program: BinaryProgram, fixings = allFree(program.items)): BinaryProgram | undefined {
  let reduced = substitute(program, fixings);
  for (let round = 0; reduced && round < ROUNDS; round++) {
    const implied = impliedFixings(reduced);
    if (implied.every((fixing) => fixing === FREE)) break;
    reduced = substitute(reduced, implied);
  }
  return reduced;
}
