import { z } from "zod";
import { BirnamError, type Case } from "../../model/index.js";
import { indexById, quoteId } from "../../utils/index.js";
import type { Solution } from "../formulate/column-map.js";
import { type Condition, conditionOf, type Constraint } from "../formulate/constraints.js";
import { valueGain } from "../formulate/evaluate.js";
import { type Formulation, toSelectionProblem } from "../formulate/formulation.js";
import { slackOf } from "../formulate/linear-expression.js";
import { type Alternative, alternativeOf } from "../interpret/choice.js";
import { findConflict } from "../solve/conflict.js";
import { type AnalysisOptions, checkOptions } from "../solve/solve-session.js";
import { type Analysis, type AnalysisContext, runAnalysis, solveForRegret } from "./analysis.js";

export interface ProjectExplanation {
  project: string;
  name: string;
  selected: boolean;
  /** The best portfolio with the opposite forced. */
  opposite: Alternative;
  /** The value lost by forcing the opposite. 0 is a tie. Null when no such portfolio exists, or none was found. */
  loss: number | null;
  /** When the opposite is infeasible, the conditions that rule it out. */
  preventedBy: Condition[];
}

export interface Explanations extends Analysis {
  projects: ProjectExplanation[];
}

export interface ExplainOptions extends AnalysisOptions {
  /** Default: all, for as long as time lasts. */
  projects?: string[];
}

const ids = z.array(z.string()).optional();

/** Why each project is in or out. */
export function explainProjects(theCase: Case, options: ExplainOptions = {}): Promise<Explanations> {
  return runAnalysis(theCase, options, () => {
    const projects = pickByIds("project", theCase.projects, checkOptions(options, { projects: ids }).projects);
    return async (context) => {
      const { session, solution } = context;
      if (solution === undefined) return { projects: [] };
      return {
        projects: await session.mapWhileTimeLasts("Forcing each opposite", projects, (each) =>
          explainProject(context, solution, each),
        ),
      };
    };
  });
}

function pickByIds<T extends { id: string }>(kind: string, all: T[], wanted: string[] | undefined): T[] {
  if (wanted === undefined) return all;
  const byId = indexById(all);
  return [...new Set(wanted)].map((id) => {
    const item = byId.get(id);
    if (item === undefined) throw new BirnamError("INVALID_INPUT", `There is no ${kind} ${quoteId(id)}.`);
    return item;
  });
}

async function explainProject(
  { session, formulation }: AnalysisContext,
  solution: Solution,
  { id, name }: { id: string; name: string },
): Promise<ProjectExplanation> {
  const { columns } = formulation;
  const selected = columns.isSelected(id, columns.valuesOf(solution));
  const kind = selected ? "forced-out" : "forced-in";
  const forced: Constraint = { kind, id, describe: () => name, ...columns.force(id, !selected) };
  const problem = toSelectionProblem({ ...formulation, constraints: [...formulation.constraints, forced] });
  const start = columns.withProject(solution, id, !selected);
  const found = await session.solve(problem, { start, tieBreak: formulation.netCost.terms });
  const opposite = alternativeOf(formulation, found, solution);
  const conflict = opposite.status === "infeasible" ? await findConflict(session, formulation, [forced]) : undefined;
  return {
    project: id,
    name,
    selected,
    opposite,
    loss: "chosen" in found ? valueGain(formulation, solution, found.chosen) : null,
    preventedBy: conflict?.constraints.map(conditionOf) ?? [],
  };
}

export interface RulePrice {
  condition: Condition;
  /** The value that dropping it alone would gain. */
  loss: number;
  /** It costs value. A rule can bind without being at its limit, since projects are indivisible. */
  binds: boolean;
  without: Alternative;
}

export interface RulePrices extends Analysis {
  /** The costliest first. */
  rules: RulePrice[];
}

export interface PriceOptions extends AnalysisOptions {
  /** Default: every rule and every other condition, such as the budgets, for as long as time lasts. */
  rules?: string[];
}

/** What each rule costs in value. */
export function priceRules(theCase: Case, options: PriceOptions = {}): Promise<RulePrices> {
  return runAnalysis(theCase, options, (formulation) => {
    const wanted = checkOptions(options, { rules: ids }).rules;
    const rules = formulation.constraints.filter(({ kind }) => kind === "rule");
    const constraints = wanted === undefined ? formulation.constraints : pickByIds("rule", rules, wanted);
    return async ({ session, solution }) => {
      if (solution === undefined) return { rules: [] };
      const prices = await session.mapWhileTimeLasts(
        "Dropping each rule",
        tightestFirst(formulation, solution, constraints),
        async (dropped) => {
          const relaxed = { ...formulation, constraints: formulation.constraints.filter((other) => other !== dropped) };
          const { best: without, regret: loss } = await solveForRegret(session, relaxed, solution);
          return { condition: conditionOf(dropped), loss, binds: loss > 0, without };
        },
      );
      return { rules: prices.sort((one, other) => other.loss - one.loss) };
    };
  });
}

/** Budgets and shares, then constraints with no slack, then the rest, so that time runs out on those least likely to bind. */
function tightestFirst(formulation: Formulation, solution: Solution, constraints: Constraint[]): Constraint[] {
  const values = formulation.columns.valuesOf(solution);
  const rank = ({ resource, rows }: Constraint): number =>
    resource !== undefined ? 0 : (rows?.some((row) => slackOf(row, values).isZero()) ?? true) ? 1 : 2;
  return constraints
    .map((constraint) => ({ constraint, rank: rank(constraint) }))
    .sort((one, other) => one.rank - other.rank)
    .map(({ constraint }) => constraint);
}
