// Bucket elimination over variables with several values. It lists a block's best patterns without backtracking.
// It shares only the elimination order with `BucketElimination`, whose variables are 0 or 1, so that its cells are bit
// masks, and which finds one best selection, not every pattern near the best.
// See docs/method/solving.md, "Plans".
import { groupBy } from "../../../utils/index.js";
import type { Picks } from "../program/binary-program.js";
import { minimumDegreeBuckets } from "../relaxation/elimination-order.js";

const MOST_CELLS = 4_000_000;
/** When too many patterns are within a loss, that loss is multiplied by this, at most so many times. */
const LOSS_REDUCTION = 0.5;
const MOST_REDUCTIONS = 20;

/** A table with a cell for each assignment to some variables, of which the first changes fastest. */
interface Table {
  scope: number[];
  sizes: number[];
  strides: number[];
  cells: Float64Array;
}

export interface Factor extends Table {
  /** By cell: the column that is on in it, or −1. */
  columns: Int32Array;
  /** By cell: 0, or −Infinity where a local constraint is violated. */
  penalties: Float64Array;
}

interface Bucket extends Table {
  /** The best of the bucket's cells for each assignment to its other variables. */
  message: Table;
  /** The factors and messages that are summed here, each with its cell for each of the bucket's. */
  inputs: { table: Table; cellOf: Int32Array }[];
}

/** The columns that are on in one assignment that keeps a block's local constraints. */
export type Pattern = number[];

function newTable(scope: number[], sizes: number[]): Table {
  let cells = 1;
  const strides = sizes.map((size) => (cells *= size) / size);
  return { scope, sizes, strides, cells: new Float64Array(cells) };
}

export function newFactor(scope: number[], sizes: number[]): Factor {
  const table = newTable(scope, sizes);
  const { length } = table.cells;
  return { ...table, columns: new Int32Array(length).fill(-1), penalties: new Float64Array(length) };
}

function cellAt({ scope, strides }: Table, assignment: Int32Array): number {
  let cell = 0;
  for (let at = 0; at < scope.length; at++) cell += assignment[scope[at]!]! * strides[at]!;
  return cell;
}

function addInput(bucket: Bucket, table: Table): void {
  const cellOf = new Int32Array(bucket.cells.length);
  table.scope.forEach((variable, at) => {
    const axis = bucket.scope.indexOf(variable);
    const stride = bucket.strides[axis]!;
    const size = bucket.sizes[axis]!;
    for (let cell = 0; cell < cellOf.length; cell++) {
      cellOf[cell]! += (Math.floor(cell / stride) % size) * table.strides[at]!;
    }
  });
  bucket.inputs.push({ table, cellOf });
}

/** A connected set of variables, which shares no product and no local constraint with any other. */
export class Block {
  private constructor(
    /** In the order of elimination. */
    private readonly buckets: Bucket[],
    private readonly factors: Factor[],
    /** By variable of any block: its items, and scratch space for its value. */
    private readonly items: number[][],
    private readonly assignment: Int32Array,
  ) {}

  /** Undefined when the tables would be too large. */
  static allOf(items: number[][], factors: Factor[]): Block[] | undefined {
    const order = minimumDegreeBuckets(
      items.length,
      factors.map(({ scope }) => scope),
    );
    if (!order) return undefined;
    const buckets: Bucket[] = [];
    const positions = new Int32Array(items.length);
    let cells = 0;
    for (const { items: scope } of order) {
      const sizes = scope.map((variable) => items[variable]!.length + 1);
      cells += sizes.reduce((product, size) => product * size);
      if (cells > MOST_CELLS) return undefined;
      positions[scope[0]!] = buckets.length;
      buckets.push({ ...newTable(scope, sizes), message: newTable(scope.slice(1), sizes.slice(1)), inputs: [] });
    }
    for (const table of [...factors, ...buckets.map(({ message }) => message)]) {
      if (table.scope.length > 0) addInput(buckets[Math.min(...table.scope.map((each) => positions[each]!))]!, table);
    }
    // A block is named by the variable that is eliminated last in it.
    const roots = new Int32Array(items.length);
    for (const { scope } of buckets.toReversed()) roots[scope[0]!] = scope.length > 1 ? roots[scope[1]!]! : scope[0]!;
    const rootOf = ({ scope }: Table): string => String(roots[scope[0]!]);
    const factorsByRoot = groupBy(factors, rootOf);
    const assignment = new Int32Array(items.length);
    return [...groupBy(buckets, rootOf)].map(
      ([root, own]) => new Block(own, factorsByRoot.get(root)!, items, assignment),
    );
  }

  get variables(): number {
    return this.buckets.length;
  }

  /** Returns the best pattern's value for these values by column, or −Infinity when there is no pattern. */
  solve(values: Float64Array): number {
    for (const { cells, columns, penalties } of this.factors) {
      for (let cell = 0; cell < cells.length; cell++) {
        cells[cell] = columns[cell]! < 0 ? penalties[cell]! : penalties[cell]! + values[columns[cell]!]!;
      }
    }
    for (const { cells, sizes, inputs, message } of this.buckets) {
      cells.fill(0);
      for (const { table, cellOf } of inputs) {
        for (let cell = 0; cell < cells.length; cell++) cells[cell]! += table.cells[cellOf[cell]!]!;
      }
      for (let context = 0, cell = 0; context < message.cells.length; context++) {
        let best = -Infinity;
        for (let value = 0; value < sizes[0]!; value++, cell++) if (cells[cell]! > best) best = cells[cell]!;
        message.cells[context] = best;
      }
    }
    return this.buckets.at(-1)!.message.cells[0]!;
  }

  /**
   * Up to `limit` of the best patterns of the last `solve`, a best one among them. Any that is left out is worse than
   * the best by at least `coveredLoss`, which is `maxLoss` unless the limit was reached.
   */
  bestPatterns(maxLoss: number, limit: number): { patterns: Pattern[]; coveredLoss: number } {
    let coveredLoss = maxLoss;
    for (let reductions = 0; coveredLoss > 0 && this.visit(coveredLoss, limit + 1) > limit; reductions++) {
      coveredLoss = reductions < MOST_REDUCTIONS ? coveredLoss * LOSS_REDUCTION : 0;
    }
    const patterns: Pattern[] = [];
    this.visit(coveredLoss, limit, () => patterns.push(this.pattern()));
    return { patterns, coveredLoss };
  }

  patternIn(picks: Picks): Pattern {
    for (const { scope } of this.buckets) {
      this.assignment[scope[0]!] = 1 + this.items[scope[0]!]!.findIndex((item) => picks[item]);
    }
    return this.pattern();
  }

  private pattern(): Pattern {
    const pattern: Pattern = [];
    for (const factor of this.factors) {
      const column = factor.columns[cellAt(factor, this.assignment)]!;
      if (column >= 0) pattern.push(column);
    }
    return pattern;
  }

  /** Visits up to `limit` assignments within a loss, and counts them. */
  private visit(maxLoss: number, limit: number, onAssignment?: () => void, position = this.buckets.length - 1): number {
    if (position < 0) {
      onAssignment?.();
      return 1;
    }
    const { scope, sizes, cells, message } = this.buckets[position]!;
    const context = cellAt(message, this.assignment);
    let count = 0;
    for (let value = 0; value < sizes[0]! && count < limit; value++) {
      const loss = message.cells[context]! - cells[context * sizes[0]! + value]!;
      if (!(loss <= maxLoss)) continue;
      this.assignment[scope[0]!] = value;
      count += this.visit(maxLoss - loss, limit - count, onAssignment, position - 1);
    }
    return count;
  }
}
