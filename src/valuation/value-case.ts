import { type Case, missingParts, problemsError } from "../model/index.js";
import {
  type PartialValues,
  computePartialValues,
  performanceOf,
  type ConcernVector,
  weightedSum,
} from "./partial-values.js";
import { missingScores, scalesOf, valueMatrices } from "./value-matrices.js";
import type { MatrixValuation } from "./matrix-valuation.js";
import type { Warning } from "./warning-messages.js";
import { caseWarnings } from "./warnings.js";

export interface ConcernValue {
  concern: string;
  /** Before weighting. For a project, its value on the concern less the baseline's. */
  score: number;
  /** The score times the concern's weight. */
  value: number;
}

/** The panel's ratings of a project on one concern, on that concern's scale and before the baseline is taken off. */
export interface PooledRating {
  value: number;
  /** The lowest and the highest value that any counted rating allows. */
  low: number;
  high: number;
  /** How many ratings count. */
  count: number;
}

export interface ProjectValue {
  project: string;
  name: string;
  value: number;
  /** `measure` is the quantity, equivalent units, net present value or score, and null for a qualitative level. */
  byConcern: (ConcernValue & { measure: number | null; pooled?: PooledRating })[];
  /** The value of stopping it. Null unless it is ongoing. */
  termination: { value: number; byConcern: ConcernValue[] } | null;
}

export interface InteractionValue {
  interaction: string;
  name: string;
  projects: string[];
  /** What it adds when all its projects are selected: its direct value and its effects on the concerns. */
  value: number;
  direct: number;
  byConcern: ConcernValue[];
}

export interface Valuation {
  matrices: MatrixValuation[];
  weights: { concern: string; name: string; weight: number }[];
  projects: ProjectValue[];
  interactions: InteractionValue[];
  warnings: Warning[];
}

export interface ValuedCase extends Pick<Valuation, "matrices" | "warnings"> {
  partialValues: PartialValues;
}

/** As `valueCase`, but stops at the partial values, so that an analysis can apply any weights. */
export function valueCaseUnweighted(theCase: Case): ValuedCase {
  const missing = [...missingParts(theCase), ...missingScores(theCase)];
  if (missing.length > 0) throw problemsError("INCOMPLETE", "The case is not complete yet.", missing);
  const { matrices, warnings } = valueMatrices(theCase);
  const partialValues = computePartialValues(theCase, scalesOf(matrices));
  return { matrices, partialValues, warnings: [...warnings, ...caseWarnings(theCase, partialValues)] };
}

/**
 * The scales and weights of a case, and the values of its projects and interactions.
 * @throws BirnamError INCOMPLETE, INCONSISTENT or INVALID_INPUT. For the last two, a problem's place is its matrix.
 */
export function valueCase(theCase: Case): Valuation {
  const { matrices, partialValues, warnings } = valueCaseUnweighted(theCase);
  const weights = theCase.concerns.map(({ id, name }, index) => ({
    concern: id,
    name,
    weight: partialValues.weights[index] ?? 0,
  }));
  const weighed = (scores: ConcernVector = []): { value: number; byConcern: ConcernValue[] } => ({
    value: weightedSum(scores, partialValues.weights),
    byConcern: weights.map(({ concern, weight }, index) => {
      const score = scores[index] ?? 0;
      return { concern, score, value: weight * score };
    }),
  });
  const projects = theCase.projects.map((project, index): ProjectValue => {
    const { value, byConcern } = weighed(partialValues.projects[index]);
    return {
      project: project.id,
      name: project.name,
      value,
      byConcern: byConcern.map((part, position) => {
        const pooled = partialValues.pooled.get(project.id)?.get(part.concern);
        if (pooled !== undefined) {
          const { ratings, ...values } = pooled;
          return { ...part, measure: null, pooled: { ...values, count: ratings.length } };
        }
        const measure = partialValues.valueFunctions[position]?.measure(performanceOf(project, part.concern));
        return { ...part, measure: measure ?? null };
      }),
      termination: project.ongoing === undefined ? null : weighed(partialValues.stopping[index]),
    };
  });
  const interactions = theCase.interactions.map(({ id, name, projects, value: direct }, index): InteractionValue => {
    const { value, byConcern } = weighed(partialValues.interactions[index]);
    return { interaction: id, name: name || id, projects, value: value + direct, direct, byConcern };
  });
  return { matrices, weights, projects, interactions, warnings };
}
