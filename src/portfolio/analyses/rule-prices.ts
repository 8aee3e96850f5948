import { z } from "zod";
import type { Case } from "../../model/index.js";
import type { Solution } from "../formulate/column-map.js";
import { type Condition, conditionOf, type Constraint } from "../formulate/constraints.js";
import type { Formulation } from "../formulate/formulation.js";
import { slackOf } from "../formulate/linear-expression.js";
import type { Alternative } from "../interpret/choice.js";
import { reoptimise, solutionIn } from "../solve/best-portfolio.js";
import { type AnalysisOptions, checkOptions } from "../solve/solve-session.js";
import { type Analysis, pickByIds, regretAgainst, runAnalysis } from "./analysis.js";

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
    const wanted = checkOptions(options, { rules: z.array(z.string()).optional() }).rules;
    const rules = formulation.constraints.filter(({ kind }) => kind === "rule");
    const constraints = wanted === undefined ? formulation.constraints : pickByIds("rule", rules, wanted);
    return async (context) => {
      const { session, solution } = context;
      if (solution === undefined) return { rules: [] };
      const solved = await session.mapWhileTimeLasts(
        "Dropping each rule",
        tightestFirst(formulation, solution, constraints),
        async (dropped) => {
          const relaxed = { ...formulation, constraints: formulation.constraints.filter((other) => other !== dropped) };
          const found = await reoptimise(session, relaxed, context.solution);
          context.offer(solutionIn(found));
          return { dropped, found };
        },
      );
      const prices = solved.map(({ dropped, found }) => {
        // Dropping a condition changes no value, so the whole formulation serves to compare the two.
        const { best: without, regret: loss } = regretAgainst(formulation, found, context.solution);
        return { condition: conditionOf(dropped), loss, binds: loss > 0, without };
      });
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
