import type { Row } from "../../../../solver/index.js";
import type { Exact, Selection, SelectionProblem, SelectionRow, Terms } from "../../../engine/index.js";
import type { ColumnValues, Solution } from "../../../formulate/column-map.js";
import { isSatisfied } from "../../../formulate/constraints.js";
import { violatedConditions } from "../../../formulate/evaluate.js";
import { type Formulation, toSelectionProblem } from "../../../formulate/formulation.js";
import { granularityOf } from "../../../formulate/linear-expression.js";
import type { SolveSession } from "../../../solve/solve-session.js";
import { BinaryRows } from "../linear/binary-rows.js";
import type { ScenarioSpace } from "../scenarios/scenario-space.js";
import { type Scenario, scenarioBetween, valuesIn } from "../scenarios/value-model.js";

/** A portfolio with a scenario in which it does well. */
export interface Rival {
  solution: Solution;
  values: ColumnValues;
  scenario: Scenario;
}

/** A tie on the boundary proves nothing, so a scenario is moved this fraction of the way to the centre before a solve. */
export const INWARD_STEP = 1e-4;

/** One hard solve must leave time for others. */
const SOLVE_TIME_FRACTION = 1 / 3;

/** The portfolios that are proven best in some scenario, and what they show about each project. */
export class Pool {
  readonly members: Rival[] = [];
  /** The members' columns, in the same order. */
  readonly portfolios: ColumnValues[] = [];
  readonly formulation: Formulation;
  readonly rows: BinaryRows;
  /** For each project that is proven core or exterior, the row that says so. */
  readonly proven = new Map<string, Row>();
  private readonly problem: SelectionProblem;
  private readonly keys = new Set<string>();
  private readonly witnesses = { in: new Map<string, Rival>(), out: new Map<string, Rival>() };

  constructor(
    readonly space: ScenarioSpace,
    readonly session: SolveSession,
  ) {
    this.formulation = space.model.formulation;
    this.problem = toSelectionProblem(this.formulation);
    this.rows = new BinaryRows(this.problem);
  }

  /** When the session's present share of time ends. */
  get deadline(): number {
    return performance.now() + this.session.remainingMs;
  }

  get hasTime(): boolean {
    return this.session.remainingMs > 0;
  }

  get borderlineCount(): number {
    return Math.max(0, this.witnesses.in.size + this.witnesses.out.size - this.formulation.theCase.projects.length);
  }

  witness(project: string, selected: boolean): Rival | undefined {
    return this.witnesses[selected ? "in" : "out"].get(project);
  }

  /** The outcome that no member shows for a project. Undefined when it is borderline. */
  unseenOutcome(project: string): boolean | undefined {
    return [true, false].find((selected) => this.witness(project, selected) === undefined);
  }

  /** The row that puts a project in or out. */
  rowFor(project: string, selected: boolean): Row {
    const terms = this.formulation.columns
      .whenSelected(project)
      .map(([column, factor]): [number, number] => [column, factor]);
    return { terms, min: selected ? 1 : -Infinity, max: selected ? Infinity : 0 };
  }

  isFeasible(solution: Solution): boolean {
    const values = this.formulation.columns.valuesOf(solution);
    return (
      isSatisfied({ rows: [...this.formulation.columns.rows] }, values) &&
      violatedConditions(this.formulation, solution).length === 0
    );
  }

  rivalOf(solution: Solution, scenario: Scenario): Rival {
    return { solution, values: this.formulation.columns.valuesOf(solution), scenario };
  }

  inward(scenario: Scenario, step = INWARD_STEP): Scenario {
    return scenarioBetween(scenario, this.space.centre, step);
  }

  /** Takes in a portfolio that is best in its scenario. True if it shows something new about a project. */
  private add(member: Rival): boolean {
    if (this.keys.has(member.solution.join())) return false;
    this.keys.add(member.solution.join());
    this.members.push(member);
    this.portfolios.push(member.values);
    const before = this.witnesses.in.size + this.witnesses.out.size;
    for (const { id } of this.formulation.theCase.projects) {
      const witnesses = this.witnesses[this.formulation.columns.isSelected(id, member.values) ? "in" : "out"];
      if (!witnesses.has(id)) witnesses.set(id, member);
    }
    return this.witnesses.in.size + this.witnesses.out.size > before;
  }

  /** The engine's answer for these values of the columns. The pool does not change. */
  solve(
    values: Float64Array,
    hints: { start?: Solution; tieBreak?: Terms<Exact>; row?: Row } = {},
  ): Promise<Selection> {
    const { row, ...rest } = hints;
    const extra: SelectionRow[] = row
      ? [row.min > 0 ? { terms: row.terms, min: row.min } : { terms: row.terms, max: row.max }]
      : [];
    const problem = {
      ...this.problem,
      rows: [...this.problem.rows, ...extra],
      objective: { terms: [...values.entries()], constant: 0 },
    };
    return this.session.solve(problem, { ...rest, timeFraction: SOLVE_TIME_FRACTION });
  }

  /** The best portfolio found for an interior scenario. If it is proven, it joins the pool, with those that tie with it. */
  async solveAt(scenario: Scenario, start: Solution): Promise<Rival> {
    const values = valuesIn(this.space.model, scenario);
    const found = await this.solve(values, { start });
    const best = "chosen" in found ? found.chosen : start;
    if (found.status === "optimal" && !this.keys.has(best.join())) await this.addTies(best, scenario, values);
    return this.rivalOf(best, scenario);
  }

  /** Takes in the recommended portfolio, which is best in the scenario in use, and those that tie with it just inside. */
  async addRecommended(solution: Solution, inUse: Scenario): Promise<void> {
    this.add(this.rivalOf(solution, inUse));
    const scenario = this.inward(inUse);
    if (this.hasTime) await this.addTies(solution, scenario, valuesIn(this.space.model, scenario));
  }

  private async addTies(start: Solution, scenario: Scenario, values: Float64Array): Promise<void> {
    for (let isNew = true; isNew;) {
      const tie = await this.solve(values, { start, tieBreak: this.tieBreak() });
      isNew = tie.status === "optimal" && !tie.tiesOpen && this.add(this.rivalOf(tie.chosen, scenario));
    }
  }

  /** The cheapest portfolio wins a tie. Among equally cheap ones, it is the one that shows most new outcomes. */
  private tieBreak(): Terms<Exact> {
    const { theCase, columns, netCost } = this.formulation;
    const step = granularityOf(netCost).div(10 ** String(theCase.projects.length).length);
    const novelty = theCase.projects.flatMap(({ id }) => {
      const unseen = this.unseenOutcome(id);
      if (unseen === undefined) return [];
      return columns.whenSelected(id).map(([column]) => [column, unseen ? step.negated() : step] as const);
    });
    return [...netCost.terms, ...novelty];
  }
}
