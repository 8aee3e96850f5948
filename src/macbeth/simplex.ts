// The primal and dual simplex methods in inequality (active-set) form, with warm starts.
// See docs/method/judgments.md, "Consistency and the basic scale".
import type { Term } from "../solver/index.js";

/** Σ terms ≥ min. */
export interface Inequality {
  terms: Term[];
  min: number;
}

/** A Farkas certificate over rows: in Σ weight × row, the left sides cancel and the right side is positive. */
export type RowCertificate = { row: number; weight: number }[];

const TOLERANCE = 1e-9;
const SMALLEST_PIVOT = 1e-7;
/** A smaller slope is rounding residue, and a pivot skips its edge. */
const ZERO_SLOPE = 1e-13;
/** With no objective, the dual method starts from duals of 1 + slot / 97. Unequal duals make ties rare. */
const PERTURBATION_DIVISOR = 97;
const PIVOTS_BETWEEN_RESTARTS = 2000;
/** After this many pivots in one call, Bland's rule takes over: it is slower, and cannot cycle. */
const PIVOTS_BEFORE_BLAND = 500;
const MOST_PIVOTS = 200_000;

/**
 * For a few dozen free variables under many short rows. One matrix takes tens to thousands of programs that differ by a
 * row, and a general solver spends longer loading each than this takes to solve it from the last basis.
 */
export class Simplex {
  /** Rows may be added, replaced or emptied between calls. */
  readonly rows: (Inequality | undefined)[] = [];
  readonly point: Float64Array;
  /** The rows that are tight at the point. A basis slot with no tight row is a free direction. */
  private readonly basis: ({ row: number; inequality: Inequality } | undefined)[];
  /** The columns of the basis inverse: moving along one raises its own tight row by 1 and keeps the others. */
  private readonly edges: Float64Array[];
  private pivots = 0;

  constructor(dimension: number) {
    this.point = new Float64Array(dimension);
    this.basis = Array.from({ length: dimension }, () => undefined);
    this.edges = Array.from({ length: dimension }, () => new Float64Array(dimension));
    this.restart();
  }

  /** The dual simplex method: moves the point to where every row holds, or returns a certificate that none exists. */
  findFeasiblePoint(): RowCertificate | undefined {
    if (this.pivots > PIVOTS_BETWEEN_RESTARTS) this.restart();
    const { basis, rows } = this;
    basis.forEach((tight, slot) => {
      if (tight !== undefined && rows[tight.row] !== tight.inequality) basis[slot] = undefined;
    });
    const duals = basis.map((tight, slot) => (tight === undefined ? 0 : 1 + slot / PERTURBATION_DIVISOR));
    for (let count = 0; count < MOST_PIVOTS; count++) {
      const bland = count > PIVOTS_BEFORE_BLAND;
      const row = this.violatedRow(bland);
      if (row === undefined) return undefined;
      const slopes = this.slopesOf(rows[row]!.terms);
      const slot = this.dualRatioTest(slopes, duals, bland);
      if (slot === undefined) return this.certificateOf(row, slopes);
      const dual = duals[slot]! / slopes[slot]!;
      for (let other = 0; other < duals.length; other++) {
        if (basis[other] !== undefined) duals[other] = Math.max(duals[other]! - dual * slopes[other]!, 0);
      }
      duals[slot] = dual;
      this.pivot(slot, row, slopes);
    }
    throw new Error("The dual simplex method did not finish.");
  }

  /** The primal simplex method: the minimum of Σ terms, or −Infinity when unbounded. The rows must be feasible. */
  minimise(terms: Term[]): number {
    if (this.findFeasiblePoint() !== undefined) throw new Error("These rows cannot all hold.");
    for (let count = 0; count < MOST_PIVOTS; count++) {
      const slopes = this.slopesOf(terms);
      const slot = this.descendingEdge(slopes, count > PIVOTS_BEFORE_BLAND);
      if (slot === undefined) return valueOf(terms, this.point);
      const row = this.primalRatioTest(this.edges[slot]!, -Math.sign(slopes[slot]!));
      if (row === undefined) return -Infinity;
      this.pivot(slot, row, this.slopesOf(this.rows[row]!.terms));
    }
    throw new Error("The primal simplex method did not finish.");
  }

  rangeOf(variable: number): [min: number, max: number] {
    return [this.minimise([[variable, 1]]), -this.minimise([[variable, -1]])];
  }

  /** Resets the basis, to shed the rounding errors that pivots accumulate. */
  private restart(): void {
    this.pivots = 0;
    this.point.fill(0);
    this.basis.fill(undefined);
    this.edges.forEach((edge, slot) => (edge.fill(0)[slot] = 1));
  }

  private slopesOf(terms: Term[]): number[] {
    return this.edges.map((edge) => valueOf(terms, edge));
  }

  private violatedRow(first: boolean): number | undefined {
    const { rows, point } = this;
    let worst: number | undefined;
    let least = -100 * TOLERANCE;
    for (let row = 0; row < rows.length; row++) {
      const inequality = rows[row];
      if (inequality === undefined) continue;
      const slack = valueOf(inequality.terms, point) - inequality.min;
      if (slack >= least) continue;
      if (first) return row;
      worst = row;
      least = slack - TOLERANCE;
    }
    return worst;
  }

  private dualRatioTest(slopes: number[], duals: number[], bland: boolean): number | undefined {
    let best: number | undefined;
    let least = Infinity;
    for (let slot = 0; slot < slopes.length; slot++) {
      const slope = slopes[slot]!;
      if (this.basis[slot] === undefined && Math.abs(slope) > SMALLEST_PIVOT) return slot;
      if (slope <= SMALLEST_PIVOT) continue;
      const ratio = duals[slot]! / slope;
      if (best !== undefined && ratio > least - TOLERANCE) {
        const winsTie = bland ? this.rowAt(slot) < this.rowAt(best) : slope > slopes[best]!;
        if (ratio > least + TOLERANCE || !winsTie) continue;
      }
      best = slot;
      least = ratio;
    }
    return best;
  }

  private descendingEdge(slopes: number[], bland: boolean): number | undefined {
    let best: number | undefined;
    for (let slot = 0; slot < slopes.length; slot++) {
      const slope = slopes[slot]!;
      if (this.basis[slot] === undefined && Math.abs(slope) > SMALLEST_PIVOT) return slot;
      if (slope >= -SMALLEST_PIVOT) continue;
      if (best === undefined || (bland ? this.rowAt(slot) < this.rowAt(best) : slope < slopes[best]!)) best = slot;
    }
    return best;
  }

  private primalRatioTest(edge: Float64Array, direction: number): number | undefined {
    const { rows, point } = this;
    let nearest: number | undefined;
    let least = Infinity;
    for (let row = 0; row < rows.length; row++) {
      const inequality = rows[row];
      if (inequality === undefined) continue;
      const fall = -direction * valueOf(inequality.terms, edge);
      if (fall <= SMALLEST_PIVOT) continue;
      const room = Math.max(valueOf(inequality.terms, point) - inequality.min, 0) / fall;
      if (room >= least - TOLERANCE) continue;
      nearest = row;
      least = room;
    }
    return nearest;
  }

  private rowAt(slot: number): number {
    return this.basis[slot]?.row ?? -1;
  }

  private certificateOf(row: number, slopes: number[]): RowCertificate {
    const tight = slopes.flatMap((slope, slot) =>
      slope < -SMALLEST_PIVOT ? [{ row: this.rowAt(slot), weight: -slope }] : [],
    );
    return [{ row, weight: 1 }, ...tight];
  }

  private pivot(slot: number, row: number, slopes: number[]): void {
    const inequality = this.rows[row]!;
    const edge = this.edges[slot]!;
    for (let index = 0; index < edge.length; index++) edge[index]! /= slopes[slot]!;
    for (let other = 0; other < slopes.length; other++) {
      if (other !== slot && Math.abs(slopes[other]!) > ZERO_SLOPE) addTo(this.edges[other]!, edge, -slopes[other]!);
    }
    addTo(this.point, edge, inequality.min - valueOf(inequality.terms, this.point));
    this.basis[slot] = { row, inequality };
    this.pivots++;
  }
}

export function valueOf(terms: Term[], vector: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < terms.length; index++) sum += terms[index]![1] * vector[terms[index]![0]]!;
  return sum;
}

function addTo(target: Float64Array, vector: Float64Array, times: number): void {
  for (let index = 0; index < target.length; index++) target[index]! += times * vector[index]!;
}

export const atLeast = (variable: number, min: number): Inequality => ({ terms: [[variable, 1]], min });

export const atMost = (variable: number, max: number): Inequality => ({ terms: [[variable, -1]], min: -max });

export function exceeds(more: number, less: number, by: number): Inequality {
  const terms: Term[] = [[more, 1]];
  return { terms: [...terms, [less, -1]], min: by };
}
