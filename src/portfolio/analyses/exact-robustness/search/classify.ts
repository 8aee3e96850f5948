/**
 * Core, borderline and exterior projects. For each project that the pool shows only in or only out, branch and bound
 * looks for a portfolio with the other outcome that beats the whole pool in some scenario.
 * See docs/method/robustness.md, "Core and exterior".
 */
import { lookup, seededRandom } from "../../../../utils/index.js";
import type { ColumnValues, Solution } from "../../../formulate/column-map.js";
import { portfolioCost } from "../../../formulate/evaluate.js";
import { branchAndBound, type OpenNode, PseudoCosts, rootOf } from "../linear/branch-and-bound.js";
import { added, type Form, scaled } from "../linear/forms.js";
import { gainOver, type Scenario, valuesIn } from "../scenarios/value-model.js";
import { relaxLead } from "./lead-relaxation.js";
import { type Lead, leadOver } from "./lead.js";
import { INWARD_STEP, type Pool } from "./pool.js";
import { probe } from "./probe.js";

/** Every proof fixes a project and so shortens the others. The searches therefore take turns, under a growing limit. */
const FIRST_NODE_LIMIT = 30;
const NODE_LIMIT_GROWTH = 4;

/** Ascent finds a witness sooner than a search does. It gets about as much time: one start for this many nodes. */
const NODES_FOR_A_START = 500;
const MOST_STARTS_IN_A_TURN = 20;
const MOST_ASCENT_STEPS = 8;

/** In a random start, the other projects together pull about as hard as the project itself. */
const START_NOISE = 4;

export class Classifier {
  private readonly pseudoCosts: PseudoCosts;
  private readonly ascended = new Set<string>();
  /** By project: what is left of the search for a portfolio with its other outcome. */
  private readonly frontiers = new Map<string, OpenNode[]>();
  private readonly random = seededRandom(1);
  private nodeLimit = FIRST_NODE_LIMIT;

  constructor(private readonly pool: Pool) {
    this.pseudoCosts = new PseudoCosts(pool.formulation.columns.count);
  }

  get undecided(): string[] {
    return this.pool.formulation.theCase.projects.map(({ id }) => id).filter((id) => this.isUndecided(id));
  }

  private isUndecided(project: string): boolean {
    return !this.pool.proven.has(project) && this.pool.unseenOutcome(project) !== undefined;
  }

  /** Decides as many projects as time allows. It can be called again. */
  async run(): Promise<void> {
    const { pool } = this;
    const total = pool.formulation.theCase.projects.length;
    if (pool.members.length === 0) return;
    for (let isCutShort = true; isCutShort; this.nodeLimit *= NODE_LIMIT_GROWTH) {
      isCutShort = false;
      probe(pool);
      const open = this.undecided;
      const starts =
        this.nodeLimit === FIRST_NODE_LIMIT
          ? 0
          : Math.min(MOST_STARTS_IN_A_TURN, Math.ceil(this.nodeLimit / NODES_FOR_A_START));
      for (const project of open) {
        if (!pool.hasTime) return;
        const decided = pool.proven.size + pool.borderlineCount;
        pool.session.reportProgress("Proving which projects are safe", Math.min(decided, total), total);
        for (let start = 0; start < starts && this.isUndecided(project) && pool.hasTime; start++)
          await this.ascend(project);
        if (this.isUndecided(project) && ((await this.search(project)) || starts < MOST_STARTS_IN_A_TURN))
          isCutShort = true;
      }
    }
  }

  /** True if a longer search might decide it. */
  private async search(project: string): Promise<boolean> {
    const { pool } = this;
    const { space, rows } = pool;
    const wanted = pool.unseenOutcome(project)!;
    const frontier = this.frontiers.get(project) ?? rootOf(rows);
    this.frontiers.set(project, frontier);
    let nodes = 0;
    const left = await branchAndBound({
      rows,
      frontier,
      extraRows: [...pool.proven.values(), pool.rowFor(project, wanted)],
      relax: (fixings, free) => relaxLead(space, pool.portfolios, fixings, free),
      cutoff: () => (pool.witness(project, wanted) ? Infinity : space.tolerance / space.unit),
      visit: async (solution) =>
        pool.isFeasible(solution) ? (await this.challenge(solution, project)).bound / space.unit : -Infinity,
      deadline: pool.deadline,
      mayContinue: () => nodes++ < this.nodeLimit,
      pseudoCosts: this.pseudoCosts,
    });
    if (pool.witness(project, wanted)) return false;
    if (left === -Infinity) pool.proven.set(project, pool.rowFor(project, !wanted));
    return left > -Infinity && nodes > this.nodeLimit;
  }

  /** Adds the best portfolio of each scenario in which this one beats the pool, until there is none or a witness is found. */
  private async challenge(solution: Solution, project: string): Promise<Lead> {
    const { pool } = this;
    const { tolerance } = pool.space;
    const values = pool.formulation.columns.valuesOf(solution);
    for (;;) {
      const size = pool.members.length;
      const lead = leadOver(pool.space, values, pool.portfolios, {
        cutoff: tolerance,
        enough: tolerance,
        deadline: pool.deadline,
      });
      if (lead.gain <= tolerance || !pool.hasTime) return lead;
      await pool.solveAt(this.inwardKeeping(lead, values), solution);
      if (!this.isUndecided(project) || pool.members.length === size) return lead;
    }
  }

  /** An interior scenario that keeps at least half of a lead. */
  private inwardKeeping({ scenario, gain }: Lead, values: ColumnValues): Scenario {
    const { pool } = this;
    for (let step = INWARD_STEP; ; step /= 10) {
      const moved = pool.inward(scenario, step);
      const columnValues = valuesIn(pool.space.model, moved);
      if (step < Number.EPSILON || pool.portfolios.every((rival) => gainOver(columnValues, values, rival) > gain / 2))
        return moved;
    }
  }

  /** Forces the project's other outcome in the scenario that suits it most, and moves to where that answer does best. */
  private async ascend(project: string): Promise<void> {
    const { pool } = this;
    const wanted = pool.unseenOutcome(project)!;
    const isFirst = !this.ascended.has(project);
    this.ascended.add(project);
    let scenario = this.mostSuitable(project, wanted, isFirst);
    let last = "";
    for (let step = 0; step < MOST_ASCENT_STEPS && this.isUndecided(project) && pool.hasTime; step++) {
      await pool.solveAt(pool.inward(scenario), pool.members[0]!.solution);
      if (!this.isUndecided(project)) return;
      const found = await pool.solve(valuesIn(pool.space.model, pool.inward(scenario)), {
        row: pool.rowFor(project, wanted),
      });
      if (found.status === "infeasible") pool.proven.set(project, pool.rowFor(project, !wanted));
      if (!("chosen" in found) || found.chosen.join() === last) return;
      last = found.chosen.join();
      ({ scenario } = await this.challenge(found.chosen, project));
    }
  }

  /** Where the project's value is furthest above, or below, what its money earns in the first portfolio. Later starts are random. */
  private mostSuitable(project: string, wanted: boolean, isFirst: boolean): Scenario {
    const { space, formulation, members } = this.pool;
    const { model, intervalModel } = space;
    const { projects } = formulation.theCase;
    const item = projects.findIndex(({ id }) => id === project);
    const first = members[0]!;
    const share =
      (lookup(projects[item]!.cost, formulation.firstResource.id) ?? 0) /
      portfolioCost(formulation, first.solution).toNumber();
    const whole: Form = model.columnItems.flatMap((items, column) => (first.values[column] ? items : []));
    const noise: Form = isFirst
      ? []
      : projects.map((_, at) => [at, (START_NOISE * (this.random() - 0.5)) / Math.sqrt(projects.length)]);
    const items = added([[item, 1]], scaled(whole, Number.isFinite(share) ? -Math.min(share, 0.5) : 0), noise);
    const form = intervalModel.formOf(scaled(items, wanted ? 1 : -1));
    const factors = new Map(form);
    const point = model.preferences.polytope.maximiser(intervalModel.upperForm(form));
    return intervalModel.scenarioAt(point, (variable) => ((factors.get(variable) ?? (wanted ? -1 : 1)) > 0 ? 1 : 0));
  }
}
