/**
 * The maximum regret of a portfolio: a lower bound by alternating ascent, and a proof by branch and bound.
 * See docs/method/robustness.md, "Maximum regret".
 */
import type { ColumnValues, Solution } from "../../../formulate/column-map.js";
import { FREE } from "../linear/binary-rows.js";
import { branchAndBound, type OpenNode, PseudoCosts, rootOf } from "../linear/branch-and-bound.js";
import { scaled } from "../linear/forms.js";
import { gainOver, type Scenario, valuesIn } from "../scenarios/value-model.js";
import { relaxLead } from "./lead-relaxation.js";
import { leadOver } from "./lead.js";
import type { Pool, Rival } from "./pool.js";

export interface PricedRival extends Rival {
  /** Over the portfolio, in `scenario`. */
  lead: number;
}

export class RegretSearch {
  readonly values: ColumnValues;
  /** Each has the scenario of its greatest lead. */
  readonly rivals: PricedRival[] = [];
  worst?: PricedRival;
  private bound: number;
  private readonly frontier: OpenNode[];
  /** By solution: an upper bound on its lead. */
  private readonly priced = new Map<string, number>();

  constructor(
    private readonly pool: Pool,
    readonly solution: Solution,
    private readonly pseudoCosts = new PseudoCosts(pool.formulation.columns.count),
  ) {
    this.values = pool.formulation.columns.valuesOf(solution);
    this.frontier = rootOf(pool.rows);
    // Every column at its worst for the portfolio, whatever the rows.
    this.bound = this.values.reduce((sum, isIn, column) => {
      const [least, most] = pool.space.roughRangeOf(column);
      return sum + Math.max(0, isIn ? -least : most);
    }, 0);
  }

  get lower(): number {
    return this.worst?.lead ?? 0;
  }

  get isProven(): boolean {
    return this.bound <= this.lower + this.pool.space.tolerance;
  }

  get upper(): number {
    return this.isProven ? this.lower : this.bound;
  }

  /** Finds the lead of a feasible portfolio. Undefined if that is known already. */
  price(solution: Solution): PricedRival | undefined {
    const { pool } = this;
    if (this.priced.has(solution.join())) return undefined;
    const values = pool.formulation.columns.valuesOf(solution);
    const { gain, bound, scenario } = leadOver(pool.space, values, [this.values], {
      cutoff: this.lower,
      deadline: pool.deadline,
    });
    this.priced.set(solution.join(), bound);
    const rival = { solution, values, scenario, lead: gain };
    if (gain > pool.space.tolerance) this.rivals.push(rival);
    if (gain > Math.max(this.lower, pool.space.tolerance)) this.worst = rival;
    return rival;
  }

  /** Prices those of these that gain most in their own scenarios. */
  priceBestOf(rivals: readonly (Rival & { columnValues?: Float64Array })[], count: number): void {
    const gains = rivals.map(({ solution, values, scenario, columnValues }) => {
      return {
        solution,
        gain: gainOver(columnValues ?? valuesIn(this.pool.space.model, scenario), values, this.values),
      };
    });
    for (const { solution } of gains.sort((a, b) => b.gain - a.gain).slice(0, count)) this.price(solution);
  }

  /** Solves in a scenario, moves to where that answer leads most, and repeats until an answer recurs. */
  async ascend(from: Scenario, start = this.solution, enough = Infinity): Promise<void> {
    for (let next: Pick<Rival, "scenario" | "solution"> | undefined = { scenario: from, solution: start }; next;) {
      if (!this.pool.hasTime || this.lower >= enough) return;
      next = this.price((await this.pool.solveAt(this.pool.inward(next.scenario), next.solution)).solution);
    }
  }

  /** Ascends from each weight's two extremes, with every figure set against the portfolio. */
  async ascendFromExtremes(): Promise<void> {
    const { pool } = this;
    const { model, intervalModel } = pool.space;
    const { polytope, one } = model.preferences;
    const held = new Map(
      intervalModel.formOf(model.columnItems.flatMap((items, column) => (this.values[column] ? items : []))),
    );
    const tried = new Set<string>();
    for (const weight of one.flatMap((term) => [[term], scaled([term], -1)])) {
      if (!pool.hasTime) return;
      const point = polytope.maximiser(weight);
      if (tried.has(point.join())) continue;
      tried.add(point.join());
      await this.ascend(intervalModel.scenarioAt(point, (variable) => (held.has(variable) ? 0 : 1)));
    }
  }

  /** Closes the bounds as far as time allows. It gives up for good once the regret is known to be `enough`. */
  async prove(enough = Infinity): Promise<void> {
    const { pool, priced } = this;
    const { space, rows } = pool;
    if (this.isProven || this.lower >= enough || !pool.hasTime) return;
    const left = await branchAndBound({
      rows,
      frontier: this.frontier,
      // The worst rival is best in its scenario, so it holds every core project and no exterior one.
      extraRows: [...pool.proven.values()],
      relax: (fixings, free) => relaxLead(space, [this.values], fixings, free),
      cutoff: () => (this.lower >= enough ? Infinity : (this.lower + space.tolerance) / space.unit),
      visit: async (solution) => {
        if (!pool.isFeasible(solution)) return -Infinity;
        const rival = this.price(solution);
        if (rival !== undefined && rival === this.worst) await this.ascend(rival.scenario, solution, enough);
        return priced.get(solution.join())! / space.unit;
      },
      deadline: pool.deadline,
      pseudoCosts: this.pseudoCosts,
    });
    if (this.lower >= enough) return;
    this.bound = Math.min(this.bound, left === Infinity ? await this.intervalBound() : left * space.unit);
  }

  /** For a case too large to relax: the regret if each column took its worst value by itself. */
  private async intervalBound(): Promise<number> {
    const { pool } = this;
    const { space, rows } = pool;
    const deadline = (performance.now() + pool.deadline) / 2;
    const worst = Float64Array.from(this.values, (isIn, column) => {
      const isWorthSolving = rows.fixings[column] === FREE && performance.now() < deadline;
      return (isWorthSolving ? space.rangeOf(column) : space.roughRangeOf(column))[isIn ? 0 : 1];
    });
    if (!pool.hasTime) return Infinity;
    const found = await pool.solve(worst, { start: this.solution });
    const own = worst.reduce((sum, value, column) => (this.values[column] ? sum + value : sum), 0);
    return "bound" in found ? found.bound - own : Infinity;
  }
}
