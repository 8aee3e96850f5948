// Whether a project that is out would be funded in a changed case. Only the project itself changes, so the best
// portfolio without it stays the same, and any portfolio with it that beats that one is a proof.
import type { Solution } from "../../formulate/column-map.js";
import type { Constraint } from "../../formulate/constraints.js";
import { portfolioCost, valueGain, violatedConditions } from "../../formulate/evaluate.js";
import { type Formulation, toSelectionProblem } from "../../formulate/formulation.js";
import { solveByList } from "../ranked-list/index.js";
import type { SharedContext } from "./inquiry.js";
import type { FollowedList } from "./list-causes.js";

export class FundingTest {
  /** How many times it has said no only because time ran out. */
  timeouts = 0;

  constructor(
    readonly context: SharedContext,
    readonly project: string,
    /** Portfolios with the project, which may serve again. */
    private readonly witnesses: Solution[],
    private readonly list?: FollowedList,
  ) {}

  /** True when a portfolio that is already known shows it. It solves nothing. */
  isKnownToPass(changed: Formulation): boolean {
    return this.list === undefined && this.isSound && this.witnesses.some((each) => this.beatsOptimum(changed, each));
  }

  async passes(changed: Formulation): Promise<boolean> {
    if (this.isKnownToPass(changed)) return true;
    const canSolve = this.isSound && this.context.session.hasTime();
    const answer = canSolve ? await (this.list ? this.followList(changed, this.list) : this.solve(changed)) : undefined;
    if (answer === undefined) this.timeouts++;
    return answer ?? false;
  }

  /** True, and counted as a time-out, when nothing can be shown any more. It saves formulating in vain. */
  hasGivenUp(): boolean {
    const isOver = !this.isSound || !this.context.session.hasTime();
    if (isOver) this.timeouts++;
    return isOver;
  }

  /** Beating a portfolio that may not be the best proves nothing. */
  private get isSound(): boolean {
    return this.list ? this.list.funding !== undefined : this.context.selection.status === "optimal";
  }

  /** Among equals the cheaper is recommended. A tie on both could go either way, so it does not count. */
  private beatsOptimum(changed: Formulation, witness: Solution): boolean {
    const { solution } = this.context;
    const gain = valueGain(changed, witness, solution);
    const isBetter = gain > 0 || (gain === 0 && portfolioCost(changed, witness).lt(portfolioCost(changed, solution)));
    return isBetter && violatedConditions(changed, witness).length === 0;
  }

  private async solve(changed: Formulation): Promise<boolean | undefined> {
    const { project: id, context } = this;
    const forced: Constraint = { kind: "forced-in", id, describe: () => id, ...changed.columns.force(id, true) };
    if (changed.columns.startColumns(id).length === 0) return false;
    const problem = toSelectionProblem({ ...changed, constraints: [...changed.constraints, forced] });
    const found = await context.session.solve(problem, {
      start: this.witnesses.at(-1),
      tieBreak: changed.netCost.terms,
    });
    if (!("chosen" in found)) return found.status === "infeasible" ? false : undefined;
    if (!this.witnesses.some((known) => known.join() === found.chosen.join())) this.witnesses.push(found.chosen);
    if (this.beatsOptimum(changed, found.chosen)) return true;
    return found.status === "optimal" && !found.tiesOpen ? false : undefined;
  }

  private async followList(changed: Formulation, { rule }: FollowedList): Promise<boolean | undefined> {
    const { session } = this.context;
    const funded = await solveByList(session, changed, rule);
    return funded
      ? changed.columns.selectedProjects(funded).includes(this.project)
      : session.hasTime()
        ? false
        : undefined;
  }
}
