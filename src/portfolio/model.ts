import type { Case, Resource, WhatIf } from "../model/index.js";
import { type AppraisedCase, appraiseCase, groupOf, type Profile, reweigh, weigh } from "../valuation/index.js";
import { Accounts } from "./accounts.js";
import { type Constraint, constraintsOf } from "./constraints.js";
import type { SelectionProblem, SelectionRow } from "./engine/index.js";
import type { Columns, Form } from "./forms.js";
import { type Exclusion, screen } from "./screening.js";
import { checkWhatIf, withBudgets } from "./what-if.js";

/** A valued case under one what-if, as a 0-1 program. */
export interface Model extends AppraisedCase {
  /** With the what-if's budgets. */
  theCase: Case;
  whatIf: WhatIf;
  /** After the what-if. */
  weights: Profile;
  accounts: Accounts;
  screening: Exclusion[];
  /** The members of each interaction. Empty when interactions are ignored. */
  products: number[][];
  objective: SelectionProblem["objective"];
  constraints: Constraint[];
  /** The first resource, in which one portfolio is cheaper than another. */
  money: Resource;
  netCost: Form;
}

/** Positions of the selected projects, in ascending order. */
export type Chosen = readonly number[];

/** @throws BirnamError as `valueCase` does, and INVALID_INPUT for a what-if that does not fit the case. */
export function modelOf(given: Case, whatIf: WhatIf = {}): Model {
  const checked = checkWhatIf(given, whatIf);
  const theCase = withBudgets(given, checked);
  return buildModel(theCase, checked, appraiseCase(theCase));
}

/** The same case with something changed, and nothing valued again. */
export function varied(model: Model, change: Partial<Pick<Model, "theCase" | "whatIf" | "appraisal">>): Model {
  const { theCase, whatIf, ...appraised } = { ...model, ...change };
  return buildModel(theCase, whatIf, appraised);
}

function buildModel(theCase: Case, whatIf: WhatIf, { appraisal, matrices, warnings }: AppraisedCase): Model {
  const [money] = theCase.resources;
  if (money === undefined) throw new RangeError("A complete case has a resource.");
  const interactions = whatIf.interactions === false ? [] : theCase.interactions;
  const accounts = new Accounts({ ...theCase, interactions });
  const screening = screen(theCase, appraisal.functions);
  const settings = (whatIf.weights ?? []).map(({ weight, ...target }) => ({ ...groupOf(theCase, target), weight }));
  const unweighted = {
    theCase,
    whatIf,
    appraisal,
    matrices,
    warnings,
    accounts,
    screening,
    products: interactions.map(({ projects }) => projects.map((id) => accounts.positionOf(id))),
    constraints: constraintsOf(theCase, accounts, whatIf, screening),
    money,
    netCost: accounts.netCost(money.id),
  };
  return withWeights(unweighted, reweigh(appraisal.weights, settings));
}

export function withWeights(model: Omit<Model, "weights" | "objective">, weights: Profile): Model {
  const { appraisal, products, theCase } = model;
  const stopping = appraisal.stopping.map((profile) => weigh(profile, weights));
  const coefficients = [
    ...appraisal.projects.map((profile, index) => weigh(profile, weights) - (stopping[index] ?? 0)),
    ...products.map(
      (_, index) => weigh(appraisal.interactions[index] ?? [], weights) + (theCase.interactions[index]?.value ?? 0),
    ),
  ];
  const constant = stopping.reduce((sum, value) => sum + value, 0);
  return { ...model, weights, objective: { terms: [...coefficients.entries()], constant } };
}

export function problemOf(model: Model, extraRows: readonly SelectionRow[] = []): SelectionProblem {
  const { theCase, products, objective, constraints } = model;
  return {
    items: theCase.projects.length,
    products,
    objective,
    rows: [...constraints.flatMap(({ rows }) => rows ?? []), ...extraRows],
    fixedIn: constraints.flatMap(({ fixedIn }) => fixedIn ?? []),
    fixedOut: constraints.flatMap(({ fixedOut }) => fixedOut ?? []),
  };
}

export function columnsOf({ theCase, products }: Model, chosen: Chosen): Columns {
  const selected = theCase.projects.map(() => false);
  for (const position of chosen) selected[position] = true;
  return [...selected, ...products.map((members) => members.every((member) => selected[member]))];
}

export function valueOf(model: Model, chosen: Chosen): number {
  const columns = columnsOf(model, chosen);
  const { terms, constant } = model.objective;
  return terms.reduce((sum, [column, value]) => (columns[column] ? sum + value : sum), constant);
}

/** Values closer than this differ only by rounding. */
export function noiseOf({ objective }: Model): number {
  return 1e-12 * objective.terms.reduce((sum, [, value]) => sum + Math.abs(value), Math.abs(objective.constant));
}

/** How much more one value is than another, and 0 for a tie. */
export function gainOf(model: Model, value: number, over: number): number {
  return Math.abs(value - over) <= noiseOf(model) ? 0 : value - over;
}
