import { range } from "../program/arithmetic.js";
import { isSatisfied, type IntegerConstraint } from "../program/constraint.js";
import { membersOf, type BinaryProgram, type Picks } from "../program/binary-program.js";
import { type Block, identicalBlocks } from "./blocks.js";

/** A feasible assignment within a block: the positions of the items chosen, and the columns that are then on. */
interface Pattern {
  positions: number[];
  columns: number[];
}

/** Identical blocks. Only the number of them in each pattern matters, so each pattern gets an integer count. */
export interface Family {
  copies: Block[];
  /** The first copy's patterns, other than the empty one. */
  patterns: Pattern[];
  /** The column of its first count. The counts of all families are numbered consecutively. */
  start: number;
}

/** `on` is scratch space by column. */
function enumeratePatterns(program: BinaryProgram, { items, columns, constraints }: Block, on: Uint8Array): Pattern[] {
  const patterns: Pattern[] = [];
  for (let assignment = 1; assignment < 2 ** items.length; assignment++) {
    items.forEach((item, position) => (on[item] = (assignment >> position) & 1));
    for (const column of columns) on[column] = Number(membersOf(program, column).every((item) => on[item]));
    if (!constraints.every((constraint) => isSatisfied(constraint, on))) continue;
    const positions = range(items.length).filter((position) => on[items[position]!]);
    patterns.push({ positions, columns: columns.filter((column) => on[column]) });
  }
  return patterns;
}

/** Only the families whose counts take no more columns than their copies do. */
export function familiesOf(program: BinaryProgram): Family[] {
  const families: Family[] = [];
  const on = new Uint8Array(program.values.length);
  let start = 0;
  for (const copies of identicalBlocks(program)) {
    const patterns = enumeratePatterns(program, copies[0]!, on);
    if (patterns.length > copies.length * copies[0]!.columns.length) continue;
    families.push({ copies, patterns, start });
    start += patterns.length;
  }
  return families;
}

/** The counts add up to at most the number of copies, and to exactly that when a copy may not be left empty. */
export function countConstraints({ copies, patterns, start }: Family): IntegerConstraint[] {
  const columns = patterns.map((_, at) => start + at);
  const atMost = { columns, weights: columns.map(() => 1n), max: BigInt(copies.length) };
  const atLeast = { columns, weights: columns.map(() => -1n), max: -atMost.max };
  const mayBeEmpty = copies[0]!.constraints.every(({ max }) => max >= 0n);
  // A single count needs no row: its upper bound is enough.
  return [...(patterns.length > 1 ? [atMost] : []), ...(mayBeEmpty ? [] : [atLeast])];
}

/** Writes into `picks` a selection with these counts. The earliest copies are chosen first. */
export function pickCopies({ copies, patterns, start }: Family, counts: Int32Array, picks: Picks): void {
  let next = 0;
  patterns.forEach(({ positions }, at) => {
    const taken = copies.slice(next, next + counts[start + at]!);
    for (const { items } of taken) for (const position of positions) picks[items[position]!] = 1;
    next += taken.length;
  });
}
