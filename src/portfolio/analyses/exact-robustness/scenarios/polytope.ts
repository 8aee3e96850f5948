import type { Row } from "../../../../solver/index.js";
import { seededRandom } from "../../../../utils/index.js";
import { BoxedLp } from "../linear/boxed-lp.js";
import { type Form, scaled, valueOf } from "../linear/forms.js";

/** A row with less slack than this is tight. */
export const TIGHT = 1e-9;

const MOST_ROWS_TO_THIN = 150;

/** A bounded set of points under linear rows. */
export class Polytope {
  private readonly lp: BoxedLp;
  private interior?: Float64Array;

  constructor(
    readonly lower: readonly number[],
    readonly upper: readonly number[],
    readonly rows: readonly Row[],
  ) {
    this.lp = new BoxedLp(lower, upper, rows);
  }

  get size(): number {
    return this.lower.length;
  }

  isEmpty(): boolean {
    return this.lp.solve() === "infeasible";
  }

  /** An upper bound on a form. It is the maximum, to within rounding. */
  maximum(form: Form): number {
    const unit = form.reduce((most, [, coefficient]) => Math.max(most, Math.abs(coefficient)), 0) || 1;
    this.lp.objective.fill(0);
    for (const [variable, coefficient] of form) this.lp.objective[variable]! += coefficient / unit;
    if (this.lp.solve() !== "optimal") throw new Error("A linear program over the weights and scales failed.");
    return this.lp.bound * unit;
  }

  minimum(form: Form): number {
    return -this.maximum(scaled(form, -1));
  }

  /** A point at which a form is greatest. */
  maximiser(form: Form): Float64Array {
    this.maximum(form);
    return this.lp.point.slice();
  }

  /** An upper bound from the variables' own bounds. It needs no solve. */
  roughMaximum(form: Form): number {
    return form.reduce((sum, [at, factor]) => sum + factor * (factor > 0 ? this.upper : this.lower)[at]!, 0);
  }

  /** Each side of each row and bound, as form ≤ max. */
  sides(): { form: Form; max: number }[] {
    const bounds = this.lower.map((min, at): Row => ({ terms: [[at, 1]], min, max: this.upper[at]! }));
    return [...bounds, ...this.rows]
      .flatMap(({ terms, min, max }) => [
        { form: terms, max },
        { form: scaled(terms, -1), max: -min },
      ])
      .filter(({ max }) => max < Infinity);
  }

  /** A point of the relative interior. It is an uneven mix of vertices, so that no symmetry of the case makes a tie there. */
  get centre(): Float64Array {
    if (this.interior !== undefined) return this.interior;
    const random = seededRandom(1);
    const mean = new Float64Array(this.size);
    const sides = this.sides();
    let total = 0;
    sides.forEach(({ form, max }, index) => {
      if (index >= 2 * this.size && max - valueOf(form, mean) > TIGHT) return;
      const vertex = this.maximiser(scaled(form, -1));
      const weight = 1 + random();
      total += weight;
      vertex.forEach((value, at) => (mean[at]! += ((value - mean[at]!) * weight) / total));
    });
    return (this.interior = mean);
  }

  /** For each row, false if the rows that are kept imply it. Fewer rows make every later solve quicker. */
  neededRows(): boolean[] {
    const needed = this.rows.map(() => true);
    if (this.rows.length > MOST_ROWS_TO_THIN) return needed;
    this.rows.forEach(({ terms, min, max }, index) => {
      const others = new Polytope(
        this.lower,
        this.upper,
        this.rows.filter((_, at) => needed[at] && at !== index),
      );
      needed[index] = max < Infinity || others.minimum(terms) < min - 1e-12;
    });
    return needed;
  }

  /** Whether some point agrees with these values, by variable. */
  allows(values: ReadonlyMap<number, number>): boolean {
    const margin = 1e-7;
    const rows = [...values].map(([at, value]): Row => ({
      terms: [[at, 1]],
      min: value - margin,
      max: value + margin,
    }));
    return !new Polytope(this.lower, this.upper, [...this.rows, ...rows]).isEmpty();
  }
}
