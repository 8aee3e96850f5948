import { commonDivisor, largestSize, preciseSum, sumOfSizes } from "./arithmetic.js";
import { holds } from "./limit.js";
import { columnsOn, type Model, type Picks, valueOf } from "./model.js";

/** Two values tie when they differ by less than this share of the terms that make them up. */
const TIE = 1e-13;

/** The largest decimal step of which all values are multiples, or 0. No selection beats another by less. */
function spacingOf(values: number[]): number {
  const largest = largestSize(values);
  for (let scale = 10 ** -Math.ceil(Math.log10(largest)); largest * scale < 2 ** 52; scale *= 10) {
    const isWhole = (value: number): boolean =>
      Math.abs(value * scale - Math.round(value * scale)) <= Math.min(TIE * Math.abs(value) * scale, 1e-6);
    if (!values.every(isWhole)) continue;
    const wholes = values.map((value) => BigInt(Math.round(value * scale)));
    return Number(commonDivisor(wholes)) / scale;
  }
  return 0;
}

/** The least size of the values that are not zero, or 1 when all are. */
function smallestSize(values: number[]): number {
  const least = values.reduce((size, value) => (value === 0 ? size : Math.min(size, Math.abs(value))), Infinity);
  return least < Infinity ? least : 1;
}

/** The best selection so far. Searches only propose: it accepts nothing that breaks a limit of the whole problem. */
export class Incumbent {
  /** By column of the whole problem. */
  on: Uint8Array | undefined;
  value = -Infinity;
  /** The least value worth finding. Ruling out every selection that reaches it is the proof. */
  needed: number;
  /** Values this close to the best one tie with it. */
  tolerance: number;
  private readonly spacing: number;
  /** How far any selection's value may lie from a multiple of the spacing. Large terms that cancel lie furthest. */
  private readonly blur: number;
  private readonly smallest: number;

  /** Given a rival, it accepts the first selection that ties with it, and wants no other. */
  constructor(
    readonly whole: Model,
    private readonly rival?: Incumbent,
  ) {
    const { values } = whole;
    this.spacing = rival?.spacing ?? spacingOf(values);
    this.blur = Math.min(2 * TIE * sumOfSizes(values), this.spacing / 2);
    this.smallest = smallestSize(values);
    this.tolerance = rival?.tolerance ?? TIE * this.smallest;
    const belowAll = 2 * preciseSum(values.filter((value) => value < 0)) - this.smallest;
    this.needed = rival ? rival.value - rival.tolerance : belowAll;
  }

  /** Heuristics are of little use then, since only a selection that is optimal will do. */
  get wantsTie(): boolean {
    return this.rival !== undefined;
  }

  /** Takes a selection of any part of the problem, and says whether it is the new best. */
  offer(part: Model, picks: Picks): boolean {
    const wholePicks = part.settled.slice();
    part.origin.forEach((whole, item) => (wholePicks[whole] = picks[item]!));
    const on = columnsOn(this.whole, wholePicks);
    const value = valueOf(this.whole, on);
    if (value < this.needed || !this.whole.limits.every((limit) => holds(limit, on))) return false;
    const size = sumOfSizes(this.whole.values.filter((_, column) => on[column]));
    this.on = on;
    this.value = value;
    this.tolerance = this.spacing > 0 ? this.blur : TIE * Math.max(size, this.smallest);
    const step = Math.max(this.spacing - this.tolerance, this.tolerance, Math.abs(value) * Number.EPSILON);
    this.needed = this.rival ? Infinity : value + step;
    return true;
  }

  /** The best selection, as far as it concerns one part of the problem. */
  picksIn(part: Model): Picks | undefined {
    const { on } = this;
    return on && Uint8Array.from(part.origin, (whole) => on[whole]!);
  }
}
