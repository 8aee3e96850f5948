import { BirnamError, type Case } from "../model/index.js";
import type { Warning } from "../valuation/index.js";
import { quoteId } from "../utils/index.js";
import { type Condition, conditionOf, holds } from "./constraints.js";
import type { Selection } from "./engine/index.js";
import { amountOf } from "./forms.js";
import { type Chosen, columnsOf, gainOf, type Model, modelOf, problemOf, valueOf } from "./model.js";
import { type AnalysisOptions, Search } from "./search.js";

/** `optimal` is proven. `feasible` is the best found in the time, and `unknown` means that time ran out with nothing. */
export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

/** The outcome of one solve. Numbers are null where there is no portfolio. */
export interface Choice {
  status: Status;
  value: number | null;
  /** No portfolio is worth more. */
  bound: number | null;
  /** Spend less freed salvage, in the first resource. */
  cost: number | null;
  /** Ongoing projects that continue are included. */
  selected: string[];
  terminated: string[];
}

export interface Swap {
  enter: string[];
  leave: string[];
}

/** Another portfolio, told by how it differs from the recommended one. */
export interface Alternative extends Swap, Pick<Choice, "status" | "value" | "cost"> {}

/** What every analysis says about itself. */
export interface Analysis {
  recommended: Choice;
  /** Every solve behind the result ended with a proof. */
  proven: boolean;
  /** Nothing was left out for lack of time or room. */
  complete: boolean;
  warnings: Warning[];
}

export const chosenIn = (selection: Selection): Chosen | undefined =>
  "chosen" in selection ? selection.chosen : undefined;

function costOf(model: Model, chosen: Chosen): number {
  return amountOf(model.netCost, columnsOf(model, chosen)).toNumber();
}

export function idsOf({ theCase }: Model, chosen: Chosen): string[] {
  return chosen.flatMap((position) => theCase.projects[position]?.id ?? []);
}

export function choiceOf(model: Model, selection: Selection): Choice {
  const { status } = selection;
  if (!("chosen" in selection)) {
    const bound = "bound" in selection && Number.isFinite(selection.bound) ? selection.bound : null;
    return { status, value: null, bound, cost: null, selected: [], terminated: [] };
  }
  const { chosen } = selection;
  const [value, columns] = [valueOf(model, chosen), columnsOf(model, chosen)];
  return {
    status,
    value,
    bound: status === "optimal" ? value : Math.max(value, selection.bound),
    cost: costOf(model, chosen),
    selected: idsOf(model, chosen),
    terminated: model.theCase.projects.filter(({ ongoing }, index) => ongoing && !columns[index]).map(({ id }) => id),
  };
}

export function swapOf(from: readonly string[], to: readonly string[]): Swap {
  const [before, after] = [new Set(from), new Set(to)];
  return { enter: to.filter((id) => !before.has(id)), leave: from.filter((id) => !after.has(id)) };
}

export function alternativeOf(model: Model, selection: Selection, recommended: Chosen = []): Alternative {
  const { status, value, cost, selected } = choiceOf(model, selection);
  return { status, value, cost, ...swapOf(value === null ? [] : idsOf(model, recommended), selected) };
}

export function brokenBy(model: Model, chosen: Chosen): Condition[] {
  const columns = columnsOf(model, chosen);
  return model.constraints.filter((constraint) => !holds(constraint, columns)).map(conditionOf);
}

/** The portfolio to recommend: the most valuable, and among those the cheapest. */
export function recommend(search: Search, model: Model, share?: number): Promise<Selection> {
  return search.solve(problemOf(model), { tieBreak: model.netCost.terms, share });
}

/** @throws BirnamError INVALID_INPUT unless these are projects of the case that together meet every condition. */
export function checkSelected(model: Model, selected: readonly string[]): number[] {
  const unknown = selected.find((id) => !model.accounts.has(id));
  if (unknown !== undefined) {
    throw new BirnamError(
      "INVALID_INPUT",
      `The portfolio does not fit its case: there is no project ${quoteId(unknown)}.`,
    );
  }
  const chosen = [...new Set(selected)].map((id) => model.accounts.positionOf(id)).sort((a, b) => a - b);
  const [broken] = brokenBy(model, chosen);
  if (broken === undefined) return chosen;
  throw new BirnamError("INVALID_INPUT", `The portfolio does not fit its case. It breaks this: ${broken.description}`);
}

/** The portfolio that a result is about: the one that the options give, or else the one to recommend. */
export async function firstSelection(
  search: Search,
  model: Model,
  { recommended }: AnalysisOptions,
  share: number,
): Promise<Selection> {
  if (recommended?.status !== "optimal" && recommended?.status !== "feasible") return recommend(search, model, share);
  const { status, bound, selected } = recommended;
  const chosen = checkSelected(model, selected);
  if (status === "feasible") search.proven = false;
  return { status, chosen, value: valueOf(model, chosen), bound: bound ?? Infinity };
}

/** The best portfolio of a changed model. The recommended one is kept unless it is beaten or no longer allowed. */
export async function reconsider(search: Search, model: Model, recommended: Chosen | undefined): Promise<Selection> {
  if (recommended === undefined || brokenBy(model, recommended).length > 0) return recommend(search, model);
  const found = await search.solve(problemOf(model), { start: recommended, tieBreak: model.netCost.terms });
  if (found.status === "infeasible") throw new Error("The engine called a problem with a solution infeasible.");
  const value = valueOf(model, recommended);
  if (found.status !== "unknown") {
    const gain = gainOf(model, found.chosen, recommended);
    if (gain > 0 || (gain === 0 && costOf(model, found.chosen) < costOf(model, recommended))) return found;
  }
  const status = found.status === "optimal" ? "optimal" : "feasible";
  return { status, chosen: [...recommended], value, bound: Math.max(value, found.bound) };
}

/** The best portfolio of a changed model, and what keeping the recommended one would lose against it. */
export async function challenge(
  search: Search,
  model: Model,
  recommended: Chosen | undefined,
): Promise<{ best: Alternative; regret: number }> {
  const found = await reconsider(search, model, recommended);
  const chosen = chosenIn(found);
  const regret = chosen && recommended ? gainOf(model, chosen, recommended) : 0;
  return { best: alternativeOf(model, found, recommended), regret };
}

/** Where every analysis starts. */
export interface Study {
  search: Search;
  model: Model;
  selection: Selection;
  /** Undefined when the case has no portfolio, or none was found. */
  chosen: Chosen | undefined;
}

/** Everything else is measured against the first portfolio, so it gets more time than any other. */
const SHARE_OF_THE_FIRST_SOLVE = 1 / 2;

/** Runs an analysis. `prepare` checks its request against the case before any time is spent on solving. */
export async function analyse<Result>(
  theCase: Case,
  options: AnalysisOptions,
  prepare: (model: Model) => (study: Study) => Promise<Result>,
): Promise<Analysis & Result> {
  const search = new Search(options);
  search.report("Valuing the case", 0, 1);
  const model = modelOf(theCase, options.whatIf);
  const work = prepare(model);
  search.report("Finding the recommended portfolio", 0, 1);
  const selection = await firstSelection(search, model, options, SHARE_OF_THE_FIRST_SOLVE);
  const result = await work({ search, model, selection, chosen: chosenIn(selection) });
  const { proven } = search;
  const complete = search.complete && selection.status !== "unknown";
  const warnings = [...model.warnings, ...(proven ? [] : [NOT_PROVEN]), ...(complete ? [] : [NOT_COMPLETE])];
  return { recommended: choiceOf(model, selection), proven, complete, warnings, ...result };
}

const NOT_PROVEN: Warning = {
  code: "NOT_PROVEN",
  message: "Some solves ran out of time, so their figures are the best found and are not proven.",
};

const NOT_COMPLETE: Warning = {
  code: "NOT_COMPLETE",
  message: "Part of this result is left out, because it reached its limit of time or size.",
};
