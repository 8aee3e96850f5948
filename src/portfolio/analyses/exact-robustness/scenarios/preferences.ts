/**
 * The weights and value functions that a case allows, as one polytope. Its variables are the weights w[k], then for
 * each uncertain scale u[k, level] = w[k] × score(level), with the thresholds between the categories of each matrix.
 * See docs/method/robustness.md, "Weights and scales".
 */
import {
  BirnamError,
  type Case,
  type Concern,
  type Judgment,
  levelsMatrixId,
  matricesOf,
  NONE,
  WEIGHTS,
} from "../../../../model/index.js";
import type { Row } from "../../../../solver/index.js";
import {
  anchorScale,
  type Basis,
  inconsistencyError,
  type JudgedScale,
  scalesOf,
  scoreOf,
  solveJudgedScale,
} from "../../../../valuation/index.js";
import type { Formulation } from "../../../formulate/formulation.js";
import { added, type Form, scaled } from "../linear/forms.js";
import { judgmentRows, thresholdCount } from "./judgment-rows.js";
import { Polytope } from "./polytope.js";

/** A level beyond the references that no judgment limits is taken as at most this many times their difference. */
export const LEVEL_CAP = 100;

export const isAtCap = (score: number): boolean => Math.abs(score) > LEVEL_CAP - 1e-6;

/** A matrix whose numbers are uncertain. */
export interface UncertainMatrix {
  matrix: string;
  judgments: Judgment[];
  /** By element: its weight, or its score times its concern's weight. */
  elements: Map<string, Form>;
  /** What `elements` are fractions of: 1 for the weights, and the concern's weight for levels. */
  unit: Form;
}

export interface UncertainScale extends UncertainMatrix {
  concern: number;
  /** The levels other than the references, with their variables, their scores in use and the scores allowed. */
  levels: { id: string; variable: number; inUse: number; least: number; most: number }[];
  allowsInUse: boolean;
}

export interface Preferences {
  polytope: Polytope;
  /** Σ w[k], which is 1. It lets a constant be written as a form. */
  one: Form;
  weightsInUse: readonly number[];
  allowsWeightsInUse: boolean;
  /** Set when judgments limit the weights. */
  judgedWeights?: UncertainMatrix;
  scales: UncertainScale[];
}

/** Valuation skips a matrix's judgments when scores are set by hand, so they are checked here. */
export function judgmentsBehind(theCase: Case, matrix: string): JudgedScale & { basis: Basis } {
  const outline = matricesOf(theCase).find(({ id }) => id === matrix);
  if (outline === undefined) throw new RangeError("The matrix is not in the case.");
  const judged = solveJudgedScale(theCase, outline);
  if ("message" in judged) throw inconsistencyError([judged]);
  if (anchorScale(theCase, outline, judged.basic) !== undefined) return judged;
  throw new BirnamError(
    "INVALID_INPUT",
    matrix === WEIGHTS
      ? "The judgments on the weights make one negative, or all of them 0."
      : `The judgments in “${outline.name}” do not put the good result above the neutral one.`,
  );
}

const filled = (length: number, value: number): number[] => new Array<number>(length).fill(value);

const sumOfWeights = ({ concerns }: Case): Form => concerns.map((_, index) => [index, 1]);

/**
 * The weights that the case allows: its first variables.
 * @throws BirnamError INVALID_INPUT when there are none, and INCONSISTENT for judgments that contradict each other.
 */
export function allowedWeights(theCase: Case): { polytope: Polytope; judged?: UncertainMatrix } {
  const count = theCase.concerns.length;
  const positions = new Map(theCase.concerns.map(({ id }, index) => [id, index]));
  const unit = sumOfWeights(theCase);
  const sumsToOne: Row = { terms: [...unit], min: 1, max: 1 };
  const limits = theCase.uncertainty?.weights;
  if (limits === undefined) {
    const elements = new Map<string, Form>([...positions].map(([id, index]) => [id, [[index, 1]]]));
    const { judgments } = judgmentsBehind(theCase, WEIGHTS);
    const judged = { matrix: WEIGHTS, judgments, elements: elements.set(NONE, []), unit };
    const size = count + thresholdCount(judgments);
    const polytope = new Polytope(filled(size, 0), filled(size, 1), [sumsToOne, ...judgmentRows(judged, count)]);
    return { polytope, judged };
  }
  const rows = limits.map(({ terms, min = -Infinity, max = Infinity }): Row => {
    return { terms: added(Object.entries(terms).map(([id, factor]) => [positions.get(id)!, factor])), min, max };
  });
  const firstRows = (length: number): Polytope =>
    new Polytope(filled(count, 0), filled(count, 1), [sumsToOne, ...rows.slice(0, length)]);
  const polytope = firstRows(rows.length);
  if (!polytope.isEmpty()) return { polytope };
  const index = rows.findIndex((_, at) => firstRows(at + 1).isEmpty());
  const cause = index === 0 ? "weights that sum to 1" : "those before it, and weights that sum to 1";
  const message = `No weights meet all the limits on them: limit ${index + 1} cannot hold together with ${cause}.`;
  throw new BirnamError("INVALID_INPUT", message, [{ place: `uncertainty.weights[${index}]`, message }]);
}

/** One concern's scale, on variables from `first`: its levels other than the references, then its thresholds. */
function scaleMatrix(concern: Concern, judgments: Judgment[], weight: number, first: number): UncertainMatrix {
  const unit: Form = [[weight, 1]];
  let next = first;
  const formOf = (id: string): Form => (id === concern.upper ? unit : id === concern.lower ? [] : [[next++, 1]]);
  const elements = new Map(concern.levels.map(({ id }) => [id, formOf(id)]));
  return { matrix: levelsMatrixId(concern.id), judgments, elements, unit };
}

/** The scores that the judgments allow, at a weight of 1. Variable 0 is that weight. */
function allowedScores(concern: Concern, judgments: Judgment[]): Polytope {
  const count = concern.levels.length - 2;
  return new Polytope(
    [1, ...filled(count, -LEVEL_CAP), ...filled(thresholdCount(judgments), 0)],
    [1, ...filled(count, LEVEL_CAP), ...filled(thresholdCount(judgments), 2 * LEVEL_CAP)],
    judgmentRows(scaleMatrix(concern, judgments, 0, 1), 1 + count),
  );
}

export function buildPreferences(
  { theCase, weights: weightsInUse, matrices }: Formulation,
  vary: { weights: boolean; scales: boolean },
): Preferences {
  const allowed = vary.weights ? allowedWeights(theCase) : { polytope: new Polytope(weightsInUse, weightsInUse, []) };
  const lower = [...allowed.polytope.lower];
  const upper = [...allowed.polytope.upper];
  const rows = [...allowed.polytope.rows];
  const scales: UncertainScale[] = [];

  theCase.concerns.forEach((concern, index) => {
    lower[index] = Math.max(lower[index]!, allowed.polytope.minimum([[index, 1]]) - Number.EPSILON);
    upper[index] = Math.max(
      lower[index],
      Math.min(upper[index]!, allowed.polytope.maximum([[index, 1]]) + Number.EPSILON),
    );
    if (!vary.scales || concern.levels.length <= 2) return;
    const { judgments } = judgmentsBehind(theCase, levelsMatrixId(concern.id));
    const scores = allowedScores(concern, judgments);
    if (scores.isEmpty()) {
      const cause = `put a level over ${LEVEL_CAP} times as far out as the good and the neutral result are apart`;
      throw new BirnamError(
        "INVALID_INPUT",
        `The judgments on “${concern.name}” ${cause}. Choose two that are further apart.`,
      );
    }
    const matrix = scaleMatrix(concern, judgments, index, lower.length);
    const scaleInUse = scalesOf(matrices).get(matrix.matrix) ?? [];
    const others = concern.levels.filter(({ id }) => id !== concern.upper && id !== concern.lower);
    let [lowest, highest] = [0, 1];
    const levels = others.map(({ id }, at) => {
      const [least, most] = [scores.minimum([[at + 1, 1]]), scores.maximum([[at + 1, 1]])];
      const variable = lower.length;
      const beyond = (score: number): Row["terms"] => added([[variable, 1]], scaled(matrix.unit, -score));
      if (isAtCap(least)) rows.push({ terms: beyond(-LEVEL_CAP), min: 0, max: Infinity });
      if (isAtCap(most)) rows.push({ terms: beyond(LEVEL_CAP), min: -Infinity, max: 0 });
      lower.push(Math.min(0, (least - 1e-9) * upper[index]!));
      upper.push(Math.max(0, (most + 1e-9) * upper[index]!));
      [lowest, highest] = [Math.min(lowest, least), Math.max(highest, most)];
      return { id, variable, inUse: scoreOf(scaleInUse, id) ?? 0, least, most };
    });
    const needed = scores.neededRows();
    rows.push(...judgmentRows(matrix, lower.length).filter((_, at) => needed[at]));
    lower.push(...filled(thresholdCount(judgments), 0));
    upper.push(...filled(thresholdCount(judgments), (highest - lowest + 1e-9) * upper[index]));
    const allowsInUse = scores.allows(new Map(levels.map(({ inUse }, at) => [at + 1, inUse])));
    scales.push({ ...matrix, concern: index, levels, allowsInUse });
  });

  return {
    polytope: new Polytope(lower, upper, rows),
    one: sumOfWeights(theCase),
    weightsInUse,
    allowsWeightsInUse: allowed.polytope.allows(new Map(weightsInUse.entries())),
    judgedWeights: allowed.judged,
    scales,
  };
}

/** The point with these weights and scores. Its thresholds are left at 0, since no value depends on them. */
export function pointOf(
  { polytope, scales }: Preferences,
  weights: ArrayLike<number>,
  scoreAt: (level: UncertainScale["levels"][number], scale: UncertainScale) => number = ({ inUse }) => inUse,
): Float64Array {
  const point = new Float64Array(polytope.size);
  point.set(weights);
  for (const scale of scales) {
    for (const level of scale.levels) point[level.variable] = weights[scale.concern]! * scoreAt(level, scale);
  }
  return point;
}
