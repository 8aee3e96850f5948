import { BirnamError, type Judgment, type Matrix } from "../model/index.js";
import { EXTREME, type Span, spanOf } from "./axis.js";
import { compareText, quoteId } from "../utils/index.js";
import { atLeast, exceeds, type Inequality, Simplex } from "./simplex.js";

/** One end of a judgment: the signed rank of element `a` over element `b` is at least `floor`. */
export interface End {
  a: number;
  b: number;
  floor: number;
}

/** Ends that cannot all hold: taken `weight` times each, their differences add up to zero, and must exceed it. */
export type Clash = (End & { weight: number })[];

/** The ranks that have a threshold of their own. That of `very-weak` is the constant ½. */
export const THRESHOLD_RANKS = [2, 3, 4, 5, 6];

/**
 * The consistency program of elements numbered from 0, whose judgments can be changed and checked again cheaply.
 * Its variables are the scores, then the thresholds, then one that is spare.
 */
export class System {
  readonly simplex: Simplex;
  readonly spare: number;
  /** The floor of `a` over `b` is at `a * size + b`, and so is its row. */
  readonly floors: Int8Array;

  constructor(readonly size: number) {
    this.spare = size + THRESHOLD_RANKS.length;
    this.simplex = new Simplex(this.spare + 1);
    this.floors = new Int8Array(size * size).fill(-EXTREME);
    this.simplex.rows.push(
      ...Array.from(this.floors, () => undefined),
      ...THRESHOLD_RANKS.map((rank) =>
        rank === 2 ? atLeast(this.threshold(2), 1.5) : exceeds(this.threshold(rank), this.threshold(rank - 1), 1),
      ),
    );
  }

  /** Elements are numbered by their position in `matrix.elements`. */
  static of({ elements, judgments }: Matrix): System {
    const system = new System(elements.length);
    for (const judgment of judgments)
      system.setSpan(...positionsOf(elements, judgment), spanOf(judgment, judgment.more));
    return system;
  }

  /** The variable that parts a rank from the one below it. */
  threshold(rank: number): number {
    return this.size + rank - 2;
  }

  floor(a: number, b: number): number {
    return this.floors[a * this.size + b]!;
  }

  span(a: number, b: number): Span {
    return [this.floor(a, b), 0 - this.floor(b, a)];
  }

  setFloor(a: number, b: number, floor: number): void {
    if (floor === this.floor(a, b)) return;
    this.floors[a * this.size + b] = floor;
    this.simplex.rows[a * this.size + b] = floor === -EXTREME ? undefined : this.inequalityOf(a, b, floor);
  }

  setSpan(a: number, b: number, [lo, hi]: Span): void {
    this.setFloor(a, b, lo);
    this.setFloor(b, a, 0 - hi);
  }

  /** Undefined when the judgments are consistent. */
  clash(): Clash | undefined {
    const { size, floors } = this;
    return this.simplex
      .satisfy()
      ?.filter(({ row }) => row < floors.length)
      .map(({ row, weight }) => ({ a: Math.floor(row / size), b: row % size, floor: floors[row]!, weight }));
  }

  /** Whether the judgments would be consistent with this span in place of the pair's own. */
  allows(a: number, b: number, span: Span): boolean {
    const before = this.span(a, b);
    this.setSpan(a, b, span);
    const consistent = this.clash() === undefined;
    this.setSpan(a, b, before);
    return consistent;
  }

  private inequalityOf(a: number, b: number, floor: number): Inequality {
    if (floor === 0 || floor === 1) return exceeds(a, b, floor);
    const { terms, min } = exceeds(a, b, 0.5);
    return { terms: [...terms, floor > 0 ? [this.threshold(floor), -1] : [this.threshold(1 - floor), 1]], min };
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
