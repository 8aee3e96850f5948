// Finds the block-angular structure of a plan: small blocks of related projects, joined only by the budgets.
// See docs/method/solving.md, "Plans".
import { absolute, range } from "../program/arithmetic.js";
import { type BinaryProgram, membersOf } from "../program/binary-program.js";
import { type Inequality, type IntegerConstraint, toInequality } from "../program/constraint.js";
import { Block, type Factor, newFactor } from "./block.js";

/** With fewer global constraints than this, the other stages are as good. With more, a pivot is too slow. */
const FEWEST_GLOBAL_CONSTRAINTS = 3;
const MOST_GLOBAL_CONSTRAINTS = 100;
/** A local constraint becomes a table, with a cell for each assignment to its variables. */
const MOST_LOCAL_VARIABLES = 5;
const MOST_LOCAL_CELLS = 20_000;

export interface Decomposition {
  blocks: Block[];
  /** The constraints that join the blocks. */
  globals: Inequality[];
}

/**
 * A variable is a set of items of which at most one is chosen, such as a project's starts. Its value is 0 for none of
 * them, 1 for the first, and so on.
 */
class Variables {
  readonly items: number[][] = [];
  /** By item: its variable, and the value at which it is chosen. */
  private readonly variableOf: Int32Array;
  private readonly valueOf: Int32Array;

  constructor(private readonly program: BinaryProgram) {
    this.variableOf = new Int32Array(program.items).fill(-1);
    this.valueOf = new Int32Array(program.items);
    const allowsOne = ({ columns, weights, max }: IntegerConstraint): boolean =>
      max === 1n && weights.every((weight) => weight === 1n) && columns.every((column) => column < program.items);
    const sets = program.constraints.filter(allowsOne).map(({ columns }) => columns);
    for (const set of sets.sort((one, other) => other.length - one.length)) this.add(set);
    for (const item of range(program.items)) this.add([item]);
  }

  private add(set: number[]): void {
    const items = set.filter((item) => this.variableOf[item] === -1);
    if (items.length === 0) return;
    items.forEach((item, at) => {
      this.variableOf[item] = this.items.length;
      this.valueOf[item] = at + 1;
    });
    this.items.push(items);
  }

  sizesOf(scope: number[]): number[] {
    return scope.map((variable) => this.items[variable]!.length + 1);
  }

  scopeOf(items: number[]): number[] {
    return [...new Set(items.map((item) => this.variableOf[item]!))].sort((a, b) => a - b);
  }

  /** Records the cell in which a column is on. */
  place(column: number, { scope, strides, columns }: Factor): void {
    const offsetOf = (item: number): number => this.valueOf[item]! * strides[scope.indexOf(this.variableOf[item]!)]!;
    columns[membersOf(this.program, column).reduce((cell, item) => cell + offsetOf(item), 0)] = column;
  }

  /** Rules out the cells that violate a constraint on the factor's variables. */
  restrict({ scope, sizes, penalties }: Factor, { columns, weights, max }: IntegerConstraint): void {
    const terms = sizes.map((size) => new Float64Array(size));
    columns.forEach((item, at) => {
      terms[scope.indexOf(this.variableOf[item]!)]![this.valueOf[item]!] = Number(weights[at]!);
    });
    const limit = Number(max);
    for (let cell = 0; cell < penalties.length; cell++) {
      let activity = 0;
      for (let at = 0, rest = cell; at < sizes.length; rest = Math.floor(rest / sizes[at]!), at++) {
        activity += terms[at]![rest % sizes[at]!]!;
      }
      if (activity > limit) penalties[cell] = -Infinity;
    }
  }
}

const cellsOf = (sizes: number[]): number => sizes.reduce((cells, size) => cells * size, 1);

/** The variables of a constraint that can become a table, whose sums are then exact in floating point. */
function localScope(program: BinaryProgram, variables: Variables, constraint: IntegerConstraint): number[] | undefined {
  const { columns, weights } = constraint;
  if (columns.some((column) => column >= program.items)) return undefined;
  const scope = variables.scopeOf(columns);
  if (scope.length > MOST_LOCAL_VARIABLES || cellsOf(variables.sizesOf(scope)) > MOST_LOCAL_CELLS) return undefined;
  return weights.reduce((sum, weight) => sum + absolute(weight), 0n) < Number.MAX_SAFE_INTEGER ? scope : undefined;
}

/** Undefined unless items come in sets of alternatives, under several global constraints, in blocks that are sparse. */
export function decompose(program: BinaryProgram): Decomposition | undefined {
  if (program.constraints.length <= FEWEST_GLOBAL_CONSTRAINTS) return undefined;
  const variables = new Variables(program);
  if (variables.items.length > 0.75 * program.items) return undefined;
  const scopes = program.constraints.map((constraint) => localScope(program, variables, constraint));
  const globals = program.constraints.filter((_, row) => scopes[row] === undefined);
  if (globals.length < FEWEST_GLOBAL_CONSTRAINTS || globals.length > MOST_GLOBAL_CONSTRAINTS) return undefined;

  const factors = new Map<string, Factor>();
  const factorOn = (scope: number[]): Factor => {
    const key = scope.join();
    if (!factors.has(key)) factors.set(key, newFactor(scope, variables.sizesOf(scope)));
    return factors.get(key)!;
  };
  for (const column of range(program.values.length)) {
    const members = membersOf(program, column);
    const scope = variables.scopeOf(members);
    // A product of two alternatives is never on.
    if (scope.length < members.length) continue;
    if (cellsOf(variables.sizesOf(scope)) > MOST_LOCAL_CELLS) return undefined;
    variables.place(column, factorOn(scope));
  }
  program.constraints.forEach((constraint, row) => {
    if (scopes[row]) variables.restrict(factorOn(scopes[row]), constraint);
  });
  const blocks = Block.allOf(variables.items, [...factors.values()]);
  return blocks && { blocks, globals: globals.map(toInequality) };
}
