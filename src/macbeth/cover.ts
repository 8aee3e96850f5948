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
    /** About 1 for a typical step, and infinite for one that is not allowed. */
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

  cheapest(
    timeLimitMs: number,
  ): { status: "optimal" | "feasible"; steps: End[] } | { status: "infeasible" | "unknown" } {
    const variables = this.steps.map((step) => ({ objective: this.priceOf(step), min: 0, max: 1, integer: true }));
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
