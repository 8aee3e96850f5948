import type { Term } from "../solver/index.js";

/** Σ terms ≥ min. */
export interface Inequality {
  terms: Term[];
  min: number;
}

/** Rows that cannot all hold: taken `weight` times each, their left sides cancel and their right sides do not. */
export type Certificate = { row: number; weight: number }[];

const TOLERANCE = 1e-9;
const SMALLEST_PIVOT = 1e-7;
const PIVOTS_BETWEEN_RESTARTS = 2000;
/** After this many pivots in one call, Bland's rule takes over: it is slower, and cannot cycle. */
const PIVOTS_BEFORE_BLAND = 500;
const MOST_PIVOTS = 200_000;

/**
 * The simplex method for a few dozen free variables under many short rows. One matrix takes tens to thousands of
 * programs that differ by a row, and a general solver spends longer loading each than this takes to go on from the last.
 */
export class Simplex {
  /** Rows may be added, replaced or emptied between calls. */
  readonly rows: (Inequality | undefined)[] = [];
  readonly point: Float64Array;
  /** The rows that are tight at the point. An empty place holds the point still, but lets it leave either way. */
  private readonly basis: ({ row: number; inequality: Inequality } | undefined)[];
  /** Moving along an edge raises its own tight row by one and keeps the others. */
  private readonly edges: Float64Array[];
  private pivots = 0;

  constructor(dimension: number) {
    this.point = new Float64Array(dimension);
    this.basis = Array.from({ length: dimension }, () => undefined);
    this.edges = Array.from({ length: dimension }, () => new Float64Array(dimension));
    this.restart();
  }

  /** Moves the point to where every row holds, or proves that there is no such place. This is the dual method. */
  satisfy(): Certificate | undefined {
    if (this.pivots > PIVOTS_BETWEEN_RESTARTS) this.restart();
    const { basis, rows } = this;
    basis.forEach((tight, place) => {
      if (tight !== undefined && rows[tight.row] !== tight.inequality) basis[place] = undefined;
    });
    const prices = basis.map((tight, place) => (tight === undefined ? 0 : 1 + place / 97));
    for (let count = 0; count < MOST_PIVOTS; count++) {
      const bland = count > PIVOTS_BEFORE_BLAND;
      const row = this.brokenRow(bland);
      if (row === undefined) return undefined;
      const slopes = this.slopesOf(rows[row]!.terms);
      const place = this.cheapestEdge(slopes, prices, bland);
      if (place === undefined) return this.certificateOf(row, slopes);
      const price = prices[place]! / slopes[place]!;
      for (let other = 0; other < prices.length; other++) {
        if (basis[other] !== undefined) prices[other] = Math.max(prices[other]! - price * slopes[other]!, 0);
      }
      prices[place] = price;
      this.pivot(place, row, slopes);
    }
    throw new Error("The dual simplex method did not finish.");
  }

  /** The least value of Σ terms, or −Infinity. The rows must be satisfiable. This is the primal method. */
  minimum(terms: Term[]): number {
    if (this.satisfy() !== undefined) throw new Error("These rows cannot all hold.");
    for (let count = 0; count < MOST_PIVOTS; count++) {
      const slopes = this.slopesOf(terms);
      const place = this.descendingEdge(slopes, count > PIVOTS_BEFORE_BLAND);
      if (place === undefined) return valueOf(terms, this.point);
      const row = this.blockingRow(this.edges[place]!, -Math.sign(slopes[place]!));
      if (row === undefined) return -Infinity;
      this.pivot(place, row, this.slopesOf(this.rows[row]!.terms));
    }
    throw new Error("The primal simplex method did not finish.");
  }

  rangeOf(variable: number): [min: number, max: number] {
    return [this.minimum([[variable, 1]]), -this.minimum([[variable, -1]])];
  }

  /** Sheds the rounding errors that pivots gather. */
  private restart(): void {
    this.pivots = 0;
    this.point.fill(0);
    this.basis.fill(undefined);
    this.edges.forEach((edge, place) => (edge.fill(0)[place] = 1));
  }

  private slopesOf(terms: Term[]): number[] {
    return this.edges.map((edge) => valueOf(terms, edge));
  }

  private brokenRow(first: boolean): number | undefined {
    const { rows, point } = this;
    let [worst, least]: [number | undefined, number] = [undefined, -100 * TOLERANCE];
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

  private cheapestEdge(slopes: number[], prices: number[], bland: boolean): number | undefined {
    let [best, least]: [number | undefined, number] = [undefined, Infinity];
    for (let place = 0; place < slopes.length; place++) {
      const slope = slopes[place]!;
      if (this.basis[place] === undefined && Math.abs(slope) > SMALLEST_PIVOT) return place;
      if (slope <= SMALLEST_PIVOT) continue;
      const ratio = prices[place]! / slope;
      if (best !== undefined && ratio > least - TOLERANCE) {
        const winsTie = bland ? this.rowAt(place) < this.rowAt(best) : slope > slopes[best]!;
        if (ratio > least + TOLERANCE || !winsTie) continue;
      }
      best = place;
      least = ratio;
    }
    return best;
  }

  private descendingEdge(slopes: number[], bland: boolean): number | undefined {
    let best: number | undefined;
    for (let place = 0; place < slopes.length; place++) {
      const slope = slopes[place]!;
      if (this.basis[place] === undefined && Math.abs(slope) > SMALLEST_PIVOT) return place;
      if (slope >= -SMALLEST_PIVOT) continue;
      if (best === undefined || (bland ? this.rowAt(place) < this.rowAt(best) : slope < slopes[best]!)) best = place;
    }
    return best;
  }

  private blockingRow(edge: Float64Array, direction: number): number | undefined {
    const { rows, point } = this;
    let [nearest, least]: [number | undefined, number] = [undefined, Infinity];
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

  private rowAt(place: number): number {
    return this.basis[place]?.row ?? -1;
  }

  private certificateOf(row: number, slopes: number[]): Certificate {
    const tight = slopes.flatMap((slope, place) =>
      slope < -SMALLEST_PIVOT ? [{ row: this.rowAt(place), weight: -slope }] : [],
    );
    return [{ row, weight: 1 }, ...tight];
  }

  private pivot(place: number, row: number, slopes: number[]): void {
    const inequality = this.rows[row]!;
    const edge = this.edges[place]!;
    for (let index = 0; index < edge.length; index++) edge[index]! /= slopes[place]!;
    for (let other = 0; other < slopes.length; other++) {
      if (other !== place && Math.abs(slopes[other]!) > 1e-13) addTo(this.edges[other]!, edge, -slopes[other]!);
    }
    addTo(this.point, edge, inequality.min - valueOf(inequality.terms, this.point));
    this.basis[place] = { row, inequality };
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
