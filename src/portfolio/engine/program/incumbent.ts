import { gcd, maxAbs, compensatedSum, sumAbs } from "./arithmetic.js";
import { isSatisfied } from "./constraint.js";
import { columnsOn, type BinaryProgram, type Picks, valueOf } from "./binary-program.js";

/** Two values tie when they differ by less than this fraction of Σ|terms|. */
const TIE_TOLERANCE = 1e-13;

/** The largest decimal step that divides every value, or 0. No selection beats another by less. */
function objectiveGranularity(values: number[]): number {
  const largest = maxAbs(values);
  for (let scale = 10 ** -Math.ceil(Math.log10(largest)); largest * scale < 2 ** 52; scale *= 10) {
    const isInteger = (value: number): boolean =>
      Math.abs(value * scale - Math.round(value * scale)) <= Math.min(TIE_TOLERANCE * Math.abs(value) * scale, 1e-6);
    if (!values.every(isInteger)) continue;
    const integers = values.map((value) => BigInt(Math.round(value * scale)));
    return Number(gcd(integers)) / scale;
  }
  return 0;
}

/** The smallest absolute value other than zero, or 1 when all are zero. */
function minAbs(values: number[]): number {
  const least = values.reduce((size, value) => (value === 0 ? size : Math.min(size, Math.abs(value))), Infinity);
  return least < Infinity ? least : 1;
}

/**
 * The best selection so far. Searches only offer candidates, and each is checked exactly against the original program.
 */
export class Incumbent {
  /** By column of the original program: 1 when it is on. */
  on: Uint8Array | undefined;
  value = -Infinity;
  /** The least value of an improving selection. An upper bound below it proves the incumbent optimal. */
  cutoff: number;
  /** Values this close to the best one tie with it. */
  tolerance: number;
  private readonly granularity: number;
  /** How far rounding may put a value from a multiple of the granularity. Large terms that cancel put it furthest. */
  private readonly granularityError: number;
  private readonly smallest: number;

  /** Given `tieWith`, it accepts the first selection that ties with that one, and then no other. */
  constructor(
    readonly original: BinaryProgram,
    private readonly tieWith?: Incumbent,
  ) {
    const { values } = original;
    this.granularity = tieWith?.granularity ?? objectiveGranularity(values);
    this.granularityError = Math.min(2 * TIE_TOLERANCE * sumAbs(values), this.granularity / 2);
    this.smallest = minAbs(values);
    this.tolerance = tieWith?.tolerance ?? TIE_TOLERANCE * this.smallest;
    const belowAll = 2 * compensatedSum(values.filter((value) => value < 0)) - this.smallest;
    this.cutoff = tieWith ? tieWith.value - tieWith.tolerance : belowAll;
  }

  /** Heuristics are of little use in the search for a tie, since only an optimal selection will do. */
  get wantsTie(): boolean {
    return this.tieWith !== undefined;
  }

  /** Offers a selection of any subproblem. Returns whether it became the incumbent. */
  offer(subproblem: BinaryProgram, picks: Picks): boolean {
    const originalPicks = subproblem.fixedValues.slice();
    subproblem.originalItems.forEach((original, item) => (originalPicks[original] = picks[item]!));
    const on = columnsOn(this.original, originalPicks);
    const value = valueOf(this.original, on);
    if (value < this.cutoff || !this.original.constraints.every((constraint) => isSatisfied(constraint, on)))
      return false;
    const size = sumAbs(this.original.values.filter((_, column) => on[column]));
    this.on = on;
    this.value = value;
    this.tolerance = this.granularity > 0 ? this.granularityError : TIE_TOLERANCE * Math.max(size, this.smallest);
    const step = Math.max(this.granularity - this.tolerance, this.tolerance, Math.abs(value) * Number.EPSILON);
    this.cutoff = this.tieWith ? Infinity : value + step;
    return true;
  }

  /** The incumbent, restricted to the items of a subproblem. */
  picksIn(subproblem: BinaryProgram): Picks | undefined {
    const { on } = this;
    return on && Uint8Array.from(subproblem.originalItems, (original) => on[original]!);
  }
}
