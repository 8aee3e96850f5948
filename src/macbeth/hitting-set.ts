// Minimum-cost hitting set, solved as a 0-1 program.
// See docs/method/judgments.md, "The search and its time limit".
import { glpk, type Row, type Term } from "../solver/index.js";
import { exceeds } from "./simplex.js";
import type { RankBound } from "./consistency-lp.js";

const keyOf = ({ a, b, minRank }: RankBound): string => `${a} ${b} ${minRank}`;

/** Picks the cheapest steps that hit every certificate found so far. A step lowers one rank bound by 1. */
export class HittingSet {
  private readonly steps: RankBound[] = [];
  private readonly variables = new Map<string, number>();
  private readonly rows: Row[] = [];
  private readonly known = new Set<string>();

  constructor(
    private readonly initialMinRank: (a: number, b: number) => number,
    /** Infinite for a step that is not allowed. */
    private readonly stepCost: (step: RankBound) => number,
  ) {}

  /** At least one of these bounds must be lowered. */
  require(certificate: RankBound[]): void {
    const variables = certificate
      .filter((rankBound) => Number.isFinite(this.stepCost(rankBound)))
      .map((rankBound) => this.variableOf(rankBound));
    const key = variables.sort((a, b) => a - b).join();
    if (this.known.has(key)) return;
    this.known.add(key);
    this.rows.push({ terms: variables.map((variable): Term => [variable, 1]), min: 1, max: Infinity });
  }

  /** A no-good cut: not all of these steps may be taken. */
  forbid(steps: RankBound[]): void {
    this.rows.push({ terms: steps.map((step): Term => [this.variableOf(step), 1]), min: 0, max: steps.length - 1 });
  }

  /** Costs are capped at 2 × `ceiling`, so when no set costs `ceiling` or less, the result need not be the cheapest. */
  solve(
    ceiling: number,
    timeLimitMs: number,
  ): { status: "optimal" | "feasible"; steps: RankBound[] } | { status: "infeasible" | "unknown" } {
    // GLPK's tolerances are absolute, so costs are rescaled. Integer costs stay, since GLPK then rounds its bounds up.
    const costs = this.steps.map((step) => Math.min(this.stepCost(step), 2 * ceiling));
    const unit = costs.every(Number.isInteger) ? 1 : ceiling / 1000;
    const variables = costs.map((cost) => ({ objective: cost / unit, min: 0, max: 1, integer: true }));
    const solution = glpk.solve({ sense: "minimise", variables, rows: this.rows }, { timeLimitMs });
    if (!("values" in solution)) return { status: solution.status === "infeasible" ? "infeasible" : "unknown" };
    return { status: solution.status, steps: this.steps.filter((_, variable) => solution.values[variable]! > 0.5) };
  }

  private variableOf({ a, b, minRank }: RankBound): number {
    const known = this.variables.get(keyOf({ a, b, minRank }));
    if (known !== undefined) return known;
    const earlier = minRank < this.initialMinRank(a, b) ? this.variableOf({ a, b, minRank: minRank + 1 }) : undefined;
    const variable = this.steps.push({ a, b, minRank }) - 1;
    this.variables.set(keyOf({ a, b, minRank }), variable);
    if (earlier !== undefined) this.rows.push({ ...exceeds(earlier, variable, 0), max: Infinity });
    return variable;
  }
}
