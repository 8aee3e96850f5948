import { z } from "zod";
import { BirnamError, type Case } from "../model/index.js";
import { type Alternative, alternativeOf, analyse, type Analysis, challenge, type Study } from "./choice.js";
import { indexById, quoteId } from "../utils/index.js";
import { findConflict } from "./conflict.js";
import { type Condition, conditionOf, type Constraint } from "./constraints.js";
import { slackOf } from "./forms.js";
import { type Chosen, columnsOf, gainOf, type Model, problemOf } from "./model.js";
import { type AnalysisOptions, checkOptions } from "./search.js";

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
  return analyse(theCase, options, () => {
    const projects = pick("project", theCase.projects, checkOptions(options, { projects: ids }).projects);
    return async (study) => {
      const { search, chosen } = study;
      if (chosen === undefined) return { projects: [] };
      return { projects: await search.each("Forcing each opposite", projects, (each) => explain(study, chosen, each)) };
    };
  });
}

function pick<T extends { id: string }>(kind: string, all: T[], wanted: string[] | undefined): T[] {
  if (wanted === undefined) return all;
  const byId = indexById(all);
  return [...new Set(wanted)].map((id) => {
    const item = byId.get(id);
    if (item === undefined) throw new BirnamError("INVALID_INPUT", `There is no ${kind} ${quoteId(id)}.`);
    return item;
  });
}

async function explain(
  { search, model }: Study,
  chosen: Chosen,
  { id, name }: { id: string; name: string },
): Promise<ProjectExplanation> {
  const position = model.accounts.positionOf(id);
  const selected = chosen.includes(position);
  const forced: Constraint = selected
    ? { kind: "forced-out", id, describe: () => name, fixedOut: position }
    : { kind: "forced-in", id, describe: () => name, fixedIn: position };
  const problem = problemOf({ ...model, constraints: [...model.constraints, forced] });
  const start = selected ? chosen.filter((other) => other !== position) : [...chosen, position];
  const found = await search.solve(problem, { start, tieBreak: model.netCost.terms });
  const opposite = alternativeOf(model, found, chosen);
  const conflict = opposite.status === "infeasible" ? await findConflict(search, model, [forced]) : undefined;
  return {
    project: id,
    name,
    selected,
    opposite,
    loss: "chosen" in found ? gainOf(model, chosen, found.chosen) : null,
    preventedBy: conflict?.constraints.map(conditionOf) ?? [],
  };
}

export interface RulePrice {
  condition: Condition;
  /** The value that dropping it alone would gain. */
  loss: number;
  /** It costs value. A rule can bind without being at its limit, since projects come whole. */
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
  return analyse(theCase, options, (model) => {
    const wanted = checkOptions(options, { rules: ids }).rules;
    const rules = model.constraints.filter(({ kind }) => kind === "rule");
    const constraints = wanted === undefined ? model.constraints : pick("rule", rules, wanted);
    return async ({ search, chosen }) => {
      if (chosen === undefined) return { rules: [] };
      const prices = await search.each(
        "Dropping each rule",
        likeliestFirst(model, chosen, constraints),
        async (dropped) => {
          const relaxed = { ...model, constraints: model.constraints.filter((other) => other !== dropped) };
          const { best: without, regret: loss } = await challenge(search, relaxed, chosen);
          return { condition: conditionOf(dropped), loss, binds: loss > 0, without };
        },
      );
      return { rules: prices.sort((one, other) => other.loss - one.loss) };
    };
  });
}

/** If time runs out, it should be on rules that have room to spare. */
function likeliestFirst(model: Model, chosen: Chosen, constraints: Constraint[]): Constraint[] {
  const columns = columnsOf(model, chosen);
  const rank = ({ resource, rows }: Constraint): number =>
    resource !== undefined ? 0 : (rows?.some((row) => slackOf(row, columns).isZero()) ?? true) ? 1 : 2;
  return constraints
    .map((constraint) => ({ constraint, rank: rank(constraint) }))
    .sort((one, other) => one.rank - other.rank)
    .map(({ constraint }) => constraint);
}
