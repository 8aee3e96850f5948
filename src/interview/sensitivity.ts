// The Jacobian of the projects' values with respect to each matrix's scores, by finite differences.
// See docs/method/interview.md, "What an error in a scale costs".
import { type CaseDefinition, type MatrixOutline, NONE, type Score, WEIGHTS } from "../model/index.js";
import { lookup } from "../utils/index.js";
import { anchorScale, scoreOf } from "../valuation/anchor.js";
import { computePartialValues } from "../valuation/partial-values.js";
import { addScaled, dot, residualOf, type SquareMatrix, type Vector } from "./linear-algebra.js";

/** The step of the finite differences, on a scale that runs from 0 to 1. */
const STEP = 0.01;
/**
 * An error in proportion to the values, or to the costs, leaves the order by value for money as it is. That part of an
 * error counts only this much. It is not 0, because with very few projects all of an error is of that kind.
 */
const HARMLESS_WEIGHT = 0.2;
/** A derivative below this, relative to the largest value, is rounding residue. */
const RESIDUE = 1e-9;

/** A matrix and the best estimate of its scale, in the order of its elements. The scale can be anchored. */
export interface Estimate {
  outline: MatrixOutline;
  scores: Vector;
}

export interface Sensitivity {
  /** Q, such that an error e in the scores puts an error of squared length eᵀQe into the projects' values. */
  errorCost: SquareMatrix;
  /** For each element, whether any project's value depends on its score. */
  matters: boolean[];
}

export function anchorScores(definition: CaseDefinition, { outline, scores }: Estimate): Score[] | undefined {
  const scale = outline.elements.map(({ id }, index) => ({ element: id, score: scores[index]! }));
  return anchorScale(definition, outline, scale);
}

/** Unweighted values of the things that a portfolio chooses: each project over stopping it, then each interaction. */
interface ConcernValues {
  values: Vector;
  /** By matrix, and then by element. */
  derivatives: Map<string, Vector[]>;
}

/** The last result for each concern, since an answer changes the scales of one concern at most. */
const lastValues = new WeakMap<object, { key: string; result: ConcernValues }>();

/** One for each estimate. `estimates` must hold every matrix of the case. */
export function computeSensitivities(definition: CaseDefinition, estimates: Estimate[]): Sensitivity[] {
  const concerns = definition.concerns.map((concern) => {
    const own = estimates.filter(({ outline }) => outline.concern === concern.id);
    const key = JSON.stringify(own.map(({ scores }) => scores));
    const last = lastValues.get(concern);
    const result = last?.key === key ? last.result : differentiate({ ...definition, concerns: [concern] }, own);
    lastValues.set(concern, { key, result });
    return result;
  });
  const direct = [...definition.projects.map(() => 0), ...definition.interactions.map(({ value }) => value)];
  const weightsIn = (scale: Score[] = []): number[] => definition.concerns.map(({ id }) => scoreOf(scale, id) ?? 0);
  const totalValues = (scale?: Score[]): Vector =>
    weightsIn(scale).reduce<Vector>(
      (total, weight, index) => addScaled(total, concerns[index]!.values, weight),
      direct,
    );
  const weightScale = anchorScores(
    definition,
    estimates.find(({ outline }) => outline.id === WEIGHTS)!,
  );
  const weights = weightsIn(weightScale);
  const values = totalValues(weightScale);

  const residual = residualOf([values, costsOf(definition)]);
  const discounted = (error: Vector): Vector =>
    addScaled(error, addScaled(residual(error), error, -1), 1 - HARMLESS_WEIGHT);
  const negligible = RESIDUE * Math.max(...concerns.flatMap((concern) => concern.values.map(Math.abs)));
  const isNonZero = (vector: Vector): boolean => vector.some((value) => Math.abs(value) > negligible);
  const hasTradeOff = [direct, ...concerns.map((concern) => concern.values)].filter(isNonZero).length > 1;

  return estimates.map((estimate) => {
    const { id, concern, elements } = estimate.outline;
    const index = definition.concerns.findIndex((each) => each.id === concern);
    const jacobian =
      id === WEIGHTS
        ? derivativesOf(definition, estimate, values, totalValues)
        : concerns[index]!.derivatives.get(id)!.map((column) => column.map((value) => value * weights[index]!));
    const matters = elements.map((element, position) =>
      id === WEIGHTS ? element.id === NONE || isNonZero(concerns[position]!.values) : isNonZero(jacobian[position]!),
    );
    const counts = id !== WEIGHTS || hasTradeOff;
    const columns = jacobian.map((column) => (counts && isNonZero(column) ? discounted(column) : column.map(() => 0)));
    return { errorCost: columns.map((one) => columns.map((other) => dot(one, other))), matters };
  });
}

/** What choosing each thing takes from the first resource. Keeping an ongoing project also forgoes its salvage. */
function costsOf({ resources, projects, interactions }: CaseDefinition): Vector {
  const id = resources[0]?.id ?? "";
  return [
    ...projects.map(({ cost, ongoing }) => (lookup(cost, id) ?? 0) + (lookup(ongoing?.salvage, id) ?? 0)),
    ...interactions.map(() => 0),
  ];
}

/** `definition` holds one concern, and `estimates` its matrices. */
function differentiate(definition: CaseDefinition, estimates: Estimate[]): ConcernValues {
  const scales = new Map(estimates.map((estimate) => [estimate.outline.id, anchorScores(definition, estimate) ?? []]));
  const valuesWith = (changed: Map<string, Score[]>): Vector => {
    const { projects, stopping, interactions } = computePartialValues(definition, changed);
    return [
      ...projects.map(([value = 0], index) => value - (stopping[index]?.[0] ?? 0)),
      ...interactions.map(([value = 0]) => value),
    ];
  };
  const values = valuesWith(scales);
  const derivatives = estimates.map((estimate): [string, Vector[]] => {
    const { id } = estimate.outline;
    return [id, derivativesOf(definition, estimate, values, (scale) => valuesWith(new Map(scales).set(id, scale)))];
  });
  return { values, derivatives: new Map(derivatives) };
}

function derivativesOf(
  definition: CaseDefinition,
  { outline, scores }: Estimate,
  values: Vector,
  valuesAt: (anchored: Score[]) => Vector,
): Vector[] {
  return scores.map((score, element) => {
    // Next to a reference, only a step away from it leaves a scale that can be anchored.
    for (const step of [STEP, -STEP]) {
      const anchored = anchorScores(definition, { outline, scores: scores.with(element, score + step) });
      if (anchored !== undefined) return valuesAt(anchored).map((value, index) => (value - values[index]!) / step);
    }
    return values.map(() => 0);
  });
}
