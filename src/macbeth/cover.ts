import { glpk, type Row, type Term } from "../solver/index.js";
import { exceeds } from "./simplex.js";
import type { End } from "./system.js";

const endKey = ({ a, b, floor }: End): string => `${a} ${b} ${floor}`;

/** The 0-1 program that picks the cheapest steps to break every clash found so far. A step gives up one end. */
export class Cover {
  private readonly steps: End[] = [];
  private readonly variables = new Map<string, number>();
  private readonly rows: Row[] = [];
  private readonly known = new Set<string>();

  constructor(
    private readonly firstFloor: (a: number, b: number) => number,
    /** Infinite for a step that is not allowed. */
    private readonly priceOf: (step: End) => number,
  ) {}

  /** At least one of these ends must be given up. */
  require(clash: End[]): void {
    const variables = clash.filter((end) => Number.isFinite(this.priceOf(end))).map((end) => this.variableOf(end));
    const key = variables.sort((a, b) => a - b).join();
    if (this.known.has(key)) return;
    this.known.add(key);
    this.rows.push({ terms: variables.map((variable): Term => [variable, 1]), min: 1, max: Infinity });
  }

  /** Not all of these ends may be given up. */
  forbid(steps: End[]): void {
    this.rows.push({ terms: steps.map((step): Term => [this.variableOf(step), 1]), min: 0, max: steps.length - 1 });
  }

  /** Any steps that cost more than `ceiling` may come back when none cost less. */
  cheapest(
    ceiling: number,
    timeLimitMs: number,
  ): { status: "optimal" | "feasible"; steps: End[] } | { status: "infeasible" | "unknown" } {
    // GLPK's tolerances are absolute, so prices are brought near the ceiling. Whole prices stay: it rounds its bounds up.
    const prices = this.steps.map((step) => Math.min(this.priceOf(step), 2 * ceiling));
    const unit = prices.every(Number.isInteger) ? 1 : ceiling / 1000;
    const variables = prices.map((price) => ({ objective: price / unit, min: 0, max: 1, integer: true }));
    const solution = glpk.solve({ sense: "minimise", variables, rows: this.rows }, { timeLimitMs });
    if (!("values" in solution)) return { status: solution.status === "infeasible" ? "infeasible" : "unknown" };
    return { status: solution.status, steps: this.steps.filter((_, variable) => solution.values[variable]! > 0.5) };
  }

  private variableOf({ a, b, floor }: End): number {
    const known = this.variables.get(endKey({ a, b, floor }));
    if (known !== undefined) return known;
    const earlier = floor < this.firstFloor(a, b) ? this.variableOf({ a, b, floor: floor + 1 }) : undefined;
    const variable = this.steps.push({ a, b, floor }) - 1;
    this.variables.set(endKey({ a, b, floor }), variable);
    if (earlier !== undefined) this.rows.push({ ...exceeds(earlier, variable, 0), max: Infinity });
    return variable;
  }
}
