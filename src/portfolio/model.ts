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
  /** For each column, the summed sizes of the parts of its value, which bound its rounding error. */
  sizes: number[];
  constraints: Constraint[];
  /** The first resource, in which one portfolio is cheaper than another. */
  money: Resource;
  netCost: Form;
}

/** Values that differ by less than this part of their parts' sizes are equal. */
const ROUNDING = 1e-13;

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

export function withWeights(model: Omit<Model, "weights" | "objective" | "sizes">, weights: Profile): Model {
  const { appraisal, products, theCase } = model;
  const sizeOf = (profile: Profile): number =>
    profile.reduce((sum, value, index) => sum + Math.abs(value) * (weights[index] ?? 0), 0);
  const columns = [
    ...appraisal.projects.map((profile, index) => {
      const stopping = appraisal.stopping[index] ?? [];
      return { value: weigh(profile, weights) - weigh(stopping, weights), size: sizeOf(profile) + sizeOf(stopping) };
    }),
    ...products.map((_, index) => {
      const [profile, direct] = [appraisal.interactions[index] ?? [], theCase.interactions[index]?.value ?? 0];
      return { value: weigh(profile, weights) + direct, size: sizeOf(profile) + Math.abs(direct) };
    }),
  ];
  // Parts that cancel leave a speck, which must not be worth any money.
  const terms = columns.map(
    ({ value, size }, column) => [column, Math.abs(value) > ROUNDING * size ? value : 0] as const,
  );
  const constant = appraisal.stopping.reduce((sum, profile) => sum + weigh(profile, weights), 0);
  return { ...model, weights, objective: { terms, constant }, sizes: columns.map(({ size }) => size) };
}

/** The matrices on which nothing is agreed. */
export function provisionalIn({ matrices }: Model): string[] {
  return matrices.filter(({ provisional }) => provisional).map(({ matrix }) => matrix);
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

/** How much more one portfolio is worth than another, and 0 for a tie. Projects in neither cannot blur that. */
export function gainOf(model: Model, chosen: Chosen, over: Chosen): number {
  const [one, other] = [columnsOf(model, chosen), columnsOf(model, over)];
  let [gain, size] = [0, 0];
  for (const [column, value] of model.objective.terms) {
    if (one[column] !== other[column]) gain += one[column] ? value : -value;
    if (one[column] || other[column]) size += model.sizes[column] ?? 0;
  }
  return Math.abs(gain) > ROUNDING * size ? gain : 0;
}
