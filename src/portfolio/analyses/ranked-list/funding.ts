// Funding down a list: a lexicographic selection, by one test of feasibility for each project and start.
// See docs/method/portfolio.md, "The ranked list".
import type { ListRule } from "../../../model/index.js";
import { GrowingSelection } from "../../engine/index.js";
import type { Solution, TimedColumn } from "../../formulate/column-map.js";
import { type Formulation, toSelectionProblem } from "../../formulate/formulation.js";
import { solutionIn } from "../../solve/best-portfolio.js";
import type { SolveSession } from "../../solve/solve-session.js";
import type { RankedProject } from "./order.js";

export interface Funding {
  solution: Solution;
  /** The projects that got their money in their turn. The solution's others are there for a rule. */
  inTurn: Set<string>;
}

/** Time ran out on one test, and so on the whole list: every later project's outcome depends on it. */
class OutOfTime extends Error {}

/** The projects admitted so far under some constraints, with a portfolio that holds them all. */
class Admissions {
  readonly selection: GrowingSelection;

  constructor(
    private readonly session: SolveSession,
    private readonly formulation: Formulation,
    public witness: Solution,
  ) {
    this.selection = new GrowingSelection(toSelectionProblem(formulation));
  }

  /** Whether some portfolio holds the project at this start, with those admitted. If so, it becomes the witness. */
  async allows(project: string, start: TimedColumn): Promise<boolean> {
    const { selection, session, formulation } = this;
    if (selection.rulesOut(start.column)) return false;
    if (!session.hasTime()) throw new OutOfTime();
    let candidate: Solution | undefined = formulation.columns.withProject(this.witness, project, true, start);
    if (!selection.allows(candidate)) {
      const found = await session.solve(selection.problemWith(start.column), { timeFraction: 1 });
      if (found.status === "unknown") throw new OutOfTime();
      candidate = solutionIn(found);
    }
    this.witness = candidate ?? this.witness;
    return candidate !== undefined;
  }

  /** Admits the project at the earliest start that is allowed, if there is one. */
  async admit(project: string): Promise<TimedColumn | undefined> {
    const starts = this.formulation.columns.startColumns(project);
    for (const start of starts) {
      if (!(await this.allows(project, start))) continue;
      this.fix(project, start);
      return start;
    }
    this.fix(project, undefined);
    return undefined;
  }

  fix(project: string, chosen: TimedColumn | undefined): void {
    for (const { column } of this.formulation.columns.startColumns(project)) {
      if (column === chosen?.column) this.selection.fixIn(column);
      else this.selection.fixOut(column);
    }
  }
}

/** Undefined when the case has no portfolio, or time ran out. Part of a list would be no answer. */
export async function fundDownTheList(
  session: SolveSession,
  formulation: Formulation,
  list: RankedProject[],
  fill: ListRule["fill"],
): Promise<Funding | undefined> {
  const { columns, constraints } = formulation;
  const anyPortfolio = new GrowingSelection(toSelectionProblem(formulation)).problemWith();
  const witness = solutionIn(await session.solve(anyPortfolio, { timeFraction: 1 }));
  if (witness === undefined) return undefined;
  const admitted = new Admissions(session, formulation, witness);
  const rulesOnly = { ...formulation, constraints: constraints.filter(({ kind }) => kind !== "budget") };
  const unlimited = fill === "stop" ? new Admissions(session, rulesOnly, witness) : undefined;
  const inTurn = new Set<string>();

  async function lacksOnlyMoney(project: string, withoutBudgets: Admissions): Promise<boolean> {
    withoutBudgets.witness = admitted.witness;
    for (const start of columns.startColumns(project)) if (await withoutBudgets.allows(project, start)) return true;
    return false;
  }

  try {
    for (const [rank, { project, value }] of list.entries()) {
      if (value <= 0) continue;
      if (rank % 20 === 0) session.reportProgress("Going down the list", rank, list.length);
      const start = await admitted.admit(project);
      if (start !== undefined) inTurn.add(project);
      else if (unlimited && (await lacksOnlyMoney(project, unlimited))) break;
      unlimited?.fix(project, start);
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    session.complete = false;
    return undefined;
  }
  const solution = await cheapestCompletion(session, formulation, admitted);
  return solution && { solution, inTurn };
}

/** Adds what the rules still need: for the least money, then the fewest projects, then the earliest starts. */
async function cheapestCompletion(
  session: SolveSession,
  { theCase, columns, netCost }: Formulation,
  { selection, witness }: Admissions,
): Promise<Solution | undefined> {
  const costs = new Map<number, number>();
  for (const [column, amount] of netCost.terms) costs.set(column, (costs.get(column) ?? 0) + Number(amount));
  const count = theCase.projects.flatMap(({ id }) => columns.whenSelected(id));
  // A project that brings money in is still not added unless something needs it.
  for (const [column] of count) costs.set(column, Math.max(costs.get(column) ?? 0, 0));
  const objective = { terms: [...costs].map(([column, cost]) => [column, -cost] as const), constant: 0 };
  const hints = { start: witness, tieBreak: count, timeFraction: 1 / 2 };
  return solutionIn(await session.solve({ ...selection.problemWith(), objective }, hints));
}
