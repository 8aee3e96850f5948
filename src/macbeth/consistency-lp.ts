// The MACBETH consistency test, as a linear feasibility program.
// See docs/method/judgments.md, "Consistency and the basic scale".
import { BirnamError, type Judgment, type Matrix } from "../model/index.js";
import { EXTREME, type Span, spanOf } from "./axis.js";
import { compareText, quoteId } from "../utils/index.js";
import { atLeast, exceeds, type Inequality, Simplex } from "./simplex.js";

/** The signed rank of element `a` over element `b` is at least `minRank`. A judgment is two of these, one each way. */
export interface RankBound {
  a: number;
  b: number;
  minRank: number;
}

/**
 * Rank bounds that cannot all hold: Σ weight × (score a − score b) is identically 0, yet the bounds make it positive.
 */
export type FarkasCertificate = (RankBound & { weight: number })[];

/** The ranks that have a threshold of their own. That of `very-weak` is the constant ½. */
export const THRESHOLD_RANKS = [2, 3, 4, 5, 6];

/**
 * Elements are numbered from 0, and judgments can be changed and checked again cheaply. The variables are the scores,
 * then the thresholds, then a spare one for the caller's objective.
 */
export class ConsistencyLp {
  readonly simplex: Simplex;
  readonly spare: number;
  /** The minimum rank of `a` over `b` is at `a * size + b`, and so is its row. */
  readonly minRanks: Int8Array;

  constructor(readonly size: number) {
    this.spare = size + THRESHOLD_RANKS.length;
    this.simplex = new Simplex(this.spare + 1);
    this.minRanks = new Int8Array(size * size).fill(-EXTREME);
    this.simplex.rows.push(
      ...Array.from(this.minRanks, () => undefined),
      ...THRESHOLD_RANKS.map((rank) =>
        rank === 2 ? atLeast(this.threshold(2), 1.5) : exceeds(this.threshold(rank), this.threshold(rank - 1), 1),
      ),
    );
  }

  /** Elements are numbered by their position in `matrix.elements`. */
  static of({ elements, judgments }: Matrix): ConsistencyLp {
    const lp = new ConsistencyLp(elements.length);
    for (const judgment of judgments) lp.setSpan(...positionsOf(elements, judgment), spanOf(judgment, judgment.more));
    return lp;
  }

  /** The variable of the threshold between a rank and the one below it. */
  threshold(rank: number): number {
    return this.size + rank - 2;
  }

  minRank(a: number, b: number): number {
    return this.minRanks[a * this.size + b]!;
  }

  span(a: number, b: number): Span {
    return [this.minRank(a, b), 0 - this.minRank(b, a)];
  }

  setMinRank(a: number, b: number, minRank: number): void {
    if (minRank === this.minRank(a, b)) return;
    this.minRanks[a * this.size + b] = minRank;
    this.simplex.rows[a * this.size + b] = minRank === -EXTREME ? undefined : this.inequalityOf(a, b, minRank);
  }

  setSpan(a: number, b: number, [lo, hi]: Span): void {
    this.setMinRank(a, b, lo);
    this.setMinRank(b, a, 0 - hi);
  }

  /** Undefined when the judgments are consistent. */
  findCertificate(): FarkasCertificate | undefined {
    const { size, minRanks } = this;
    return this.simplex
      .findFeasiblePoint()
      ?.filter(({ row }) => row < minRanks.length)
      .map(({ row, weight }) => ({ a: Math.floor(row / size), b: row % size, minRank: minRanks[row]!, weight }));
  }

  /** Makes the judgments consistent, by dropping every bound of each conflict. */
  dropConflicts(): void {
    for (let conflict = this.findCertificate(); conflict !== undefined; conflict = this.findCertificate()) {
      for (const { a, b } of conflict) this.setMinRank(a, b, -EXTREME);
    }
  }

  /** Whether the judgments would be consistent with this span in place of the pair's own. */
  allows(a: number, b: number, span: Span): boolean {
    const before = this.span(a, b);
    this.setSpan(a, b, span);
    const consistent = this.findCertificate() === undefined;
    this.setSpan(a, b, before);
    return consistent;
  }

  private inequalityOf(a: number, b: number, minRank: number): Inequality {
    if (minRank === 0 || minRank === 1) return exceeds(a, b, minRank);
    const { terms, min } = exceeds(a, b, 0.5);
    return { terms: [...terms, minRank > 0 ? [this.threshold(minRank), -1] : [this.threshold(1 - minRank), 1]], min };
  }
}

export function positionsOf(elements: string[], { more, less }: Pick<Judgment, "more" | "less">): [number, number] {
  if (more === less) throw new BirnamError("INVALID_INPUT", `${quoteId(more)} cannot be compared with itself.`);
  return [positionOf(elements, more), positionOf(elements, less)];
}

export function positionOf(elements: string[], element: string): number {
  const position = elements.indexOf(element);
  if (position < 0) throw new BirnamError("INVALID_INPUT", `This matrix has no element ${quoteId(element)}.`);
  return position;
}

/** Numbering elements by id keeps every choice among equals independent of how they were listed. */
export function sortedById({ elements, judgments }: Matrix): Matrix {
  return { elements: elements.toSorted(compareText), judgments };
}
