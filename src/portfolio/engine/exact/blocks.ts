// Symmetry detection: finds the small connected components of a program that are identical.
// See docs/method/solving.md, "Symmetry".
import { range } from "../program/arithmetic.js";
import { groupBy } from "../../../utils/index.js";
import type { IntegerConstraint } from "../program/constraint.js";
import { isLocal, membersOf, type BinaryProgram, scopeOf } from "../program/binary-program.js";

/** Every assignment within a block is enumerated, so larger blocks are left alone. */
const MOST_ITEMS = 8;

/** A connected component under products and local constraints. It meets other items only in the global constraints. */
export interface Block {
  /** In an order that is the same for every copy of the block. */
  items: number[];
  /** The columns of its items and of its products. */
  columns: number[];
  constraints: IntegerConstraint[];
}

/** Union-find with path halving. Returns, by item, the root of its connected component. */
function componentRoots(items: number, groups: number[][]): number[] {
  const parents = range(items);
  function rootOf(item: number): number {
    let root = item;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]!]!;
      root = parents[root]!;
    }
    return root;
  }
  for (const group of groups) for (const item of group) parents[rootOf(item)] = rootOf(group[0]!);
  return range(items).map(rootOf);
}

/** By column, as text: its value and its weight in each global constraint. */
function columnSignatures({ values, constraints }: BinaryProgram, locals: Set<IntegerConstraint>): string[] {
  const signatures = values.map(String);
  constraints.forEach((constraint, row) => {
    if (!locals.has(constraint))
      constraint.columns.forEach((column, at) => (signatures[column] += ` ${row}:${constraint.weights[at]}`));
  });
  return signatures;
}

function blocksOf(program: BinaryProgram, locals: Set<IntegerConstraint>, signatures: string[]): Block[] {
  const scopes = [...locals].map((constraint) => scopeOf(program, constraint));
  const roots = componentRoots(program.items, [...program.products, ...scopes]);
  const rootOf = (column: number): string => String(roots[membersOf(program, column)[0]!]);
  const bySignature = (a: number, b: number): number =>
    Number(signatures[a]! > signatures[b]!) - Number(signatures[a]! < signatures[b]!);
  const constraintsByRoot = groupBy(locals, ({ columns }) => rootOf(columns[0]!));
  return [...groupBy(range(program.values.length), rootOf)].map(([root, columns]) => ({
    items: columns.filter((column) => column < program.items).sort(bySignature),
    columns,
    constraints: constraintsByRoot.get(root) ?? [],
  }));
}

/** A key that is equal only for identical blocks. Items are named by their positions in the block. */
function blockKey(program: BinaryProgram, block: Block, signatures: string[]): string {
  function nameOf(column: number): string {
    const positions = membersOf(program, column).map((item) => block.items.indexOf(item));
    return positions.sort().join("×");
  }
  const columnLines = block.columns.map((column) => `${nameOf(column)} = ${signatures[column]}`);
  const limitLines = block.constraints.map(({ columns, weights, max }) => {
    const terms = columns.map((column, at) => `${nameOf(column)}:${weights[at]}`);
    return `${terms.sort().join()} ≤ ${max}`;
  });
  return [...columnLines, ...limitLines].sort().join("\n");
}

/** The sets of two or more identical small blocks. The program must have been presolved. */
export function identicalBlocks(program: BinaryProgram): Block[][] {
  const locals = new Set(program.constraints.filter((constraint) => isLocal(program, constraint)));
  const signatures = columnSignatures(program, locals);
  const small = blocksOf(program, locals, signatures).filter(({ items }) => items.length <= MOST_ITEMS);
  const alike = groupBy(small, (block) => blockKey(program, block, signatures));
  return [...alike.values()].filter((copies) => copies.length > 1);
}
