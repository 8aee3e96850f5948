import { WEIGHTS } from "../../../model/index.js";
import type { Formulation } from "../../formulate/formulation.js";
import { judgmentsBehind } from "../exact-robustness/scenarios/preferences.js";

/** How far a typed weight is moved, as a fraction of itself. */
export const TYPED_WEIGHT_MARGIN = 0.25;

/**
 * Weights that were typed in, with no judgment or limit behind them, could be anything at all, and then nearly every
 * project is a close call. This limits each to a margin around its value. Undefined for any other case.
 */
export function withTypedWeightsLimited(formulation: Formulation): Formulation | undefined {
  const { theCase, matrices, weights } = formulation;
  const isTyped = matrices.some(({ matrix, basis }) => matrix === WEIGHTS && basis === "scores");
  if (!isTyped || theCase.uncertainty?.weights || judgmentsBehind(theCase, WEIGHTS).basis !== "implied")
    return undefined;
  const limits = theCase.concerns.map(({ id }, index) => {
    const weight = weights[index] ?? 0;
    return { terms: { [id]: 1 }, min: (1 - TYPED_WEIGHT_MARGIN) * weight, max: (1 + TYPED_WEIGHT_MARGIN) * weight };
  });
  return { ...formulation, theCase: { ...theCase, uncertainty: { weights: limits } } };
}
