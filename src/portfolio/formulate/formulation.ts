/**
 * Formulates a case as a 0-1 linear program: its columns, objective and constraints.
 * See docs/method/portfolio.md, "The program".
 */
import { type Case, type Interaction, type Resource, totalBudget, type WhatIf } from "../../model/index.js";
import {
  type ConcernVector,
  weightGroupOf,
  rescaleWeights,
  valueCaseUnweighted,
  type ValuedCase,
  weightedSum,
} from "../../valuation/index.js";
import type { SelectionProblem, SelectionRow, Terms } from "../engine/index.js";
import { checkWhatIf, withBudgets } from "./what-if.js";
import { ColumnMap } from "./column-map.js";
import { buildConstraints, type Constraint } from "./constraints.js";
import type { LinearExpression } from "./linear-expression.js";
import { ResourceAccounts } from "./resource-accounts.js";
import { type Exclusion, screenProjects } from "./screening.js";

/** A valued case under one what-if, as a 0-1 program. */
export interface Formulation extends ValuedCase {
  /** With the what-if's budgets. */
  theCase: Case;
  whatIf: WhatIf;
  /** After the what-if. */
  weights: ConcernVector;
  /** The case's interactions, or none when the what-if ignores them. */
  interactions: readonly Interaction[];
  columns: ColumnMap;
  accounts: ResourceAccounts;
  screening: Exclusion[];
  objective: SelectionProblem["objective"];
  /** For each column, Σ |part| over the parts that add up to its value. Its rounding error is proportional to this. */
  magnitudes: Float64Array;
  constraints: Constraint[];
  /** The resource in which a portfolio's cost is measured, with its total as `budget`. */
  firstResource: Resource & { budget: number };
  /** Spend less salvage, in the first resource. It breaks ties in value. */
  netCost: LinearExpression;
}

/** A value, or a difference in value, of at most this fraction of its magnitude is rounding error. */
export const VALUE_TOLERANCE = 1e-13;

/** @throws BirnamError as `valueCase` does, and INVALID_INPUT for a what-if that does not fit the case. */
export function formulate(theCase: Case, whatIf: WhatIf = {}): Formulation {
  const checkedWhatIf = checkWhatIf(theCase, whatIf);
  return buildFormulation(withBudgets(theCase, checkedWhatIf), checkedWhatIf);
}

/** Formulates again with something changed, without valuing the case again. */
export function reformulate(
  formulation: Formulation,
  change: Partial<Pick<Formulation, "theCase" | "whatIf" | "partialValues">>,
): Formulation {
  const { theCase, whatIf, ...valued } = { ...formulation, ...change };
  return buildFormulation(theCase, whatIf, valued);
}

function buildFormulation(
  theCase: Case,
  whatIf: WhatIf,
  { partialValues, matrices, warnings }: ValuedCase = valueCaseUnweighted(theCase),
): Formulation {
  const [firstResource] = theCase.resources;
  if (firstResource === undefined) throw new RangeError("A complete case has a resource.");
  const interactions = whatIf.interactions === false ? [] : theCase.interactions;
  const columns = new ColumnMap(theCase.projects, interactions, theCase.periods);
  const accounts = new ResourceAccounts({ projects: theCase.projects, interactions }, columns);
  const screening = screenProjects(theCase, partialValues);
  const settings = (whatIf.weights ?? []).map(({ weight, ...target }) => ({
    ...weightGroupOf(theCase, target),
    weight,
  }));
  const unweighted = {
    theCase,
    whatIf,
    partialValues,
    matrices,
    warnings,
    interactions,
    columns,
    accounts,
    screening,
    constraints: buildConstraints({ theCase, columns, accounts }, whatIf, screening),
    firstResource: { ...firstResource, budget: totalBudget(firstResource) ?? 0 },
    netCost: accounts.netCost(firstResource.id),
  };
  return withWeights(unweighted, rescaleWeights(partialValues.weights, settings));
}

/** The same program with the objective for these weights. */
export function withWeights(
  formulation: Omit<Formulation, "weights" | "objective" | "magnitudes">,
  weights: ConcernVector,
): Formulation {
  const { theCase, interactions, partialValues, columns } = formulation;
  const terms: Terms<number>[number][] = [];
  const magnitudes = new Float64Array(columns.count);
  const magnitudeOf = (values: ConcernVector): number =>
    values.reduce((sum, value, index) => sum + Math.abs(value) * (weights[index] ?? 0), 0);

  function addTerm(column: number, value: number, magnitude: number): void {
    // Snap rounding residue to 0, or the solver would spend budget on it.
    terms.push([column, Math.abs(value) > VALUE_TOLERANCE * magnitude ? value : 0]);
    magnitudes[column] = magnitude;
  }

  // stopping × (1 − x) is split into a constant and a term, so selecting a project gives up the value of stopping it.
  const constant = partialValues.stopping.reduce((sum, values) => sum + weightedSum(values, weights), 0);
  theCase.projects.forEach(({ id }, index) => {
    const selecting = partialValues.projects[index] ?? [];
    const stopping = partialValues.stopping[index] ?? [];
    for (const { column, factor } of columns.startColumns(id)) {
      const value = factor * weightedSum(selecting, weights) - weightedSum(stopping, weights);
      addTerm(column, value, factor * magnitudeOf(selecting) + magnitudeOf(stopping));
    }
  });
  interactions.forEach(({ id, value: direct }, index) => {
    const effects = partialValues.interactions[index] ?? [];
    const [value, magnitude] = [weightedSum(effects, weights) + direct, magnitudeOf(effects) + Math.abs(direct)];
    for (const { column, factor } of columns.appliedColumns(id)) addTerm(column, factor * value, factor * magnitude);
  });
  return { ...formulation, weights, objective: { terms, constant }, magnitudes };
}

/** The matrices on which nothing is agreed. */
export function provisionalMatrices({ matrices }: Formulation): string[] {
  return matrices.filter(({ provisional }) => provisional).map(({ matrix }) => matrix);
}

/** The program as the engine takes it. */
export function toSelectionProblem(
  { columns, objective, constraints }: Formulation,
  extraRows: readonly SelectionRow[] = [],
): SelectionProblem {
  return {
    items: columns.decisionCount,
    products: columns.products,
    objective,
    rows: [...constraints.flatMap(({ rows }) => rows ?? []), ...columns.rows, ...extraRows],
    fixedIn: constraints.flatMap(({ fixedIn }) => fixedIn ?? []),
    fixedOut: constraints.flatMap(({ fixedOut }) => fixedOut ?? []),
    ...(columns.periods && { lastTieBreak: columns.delay }),
  };
}
