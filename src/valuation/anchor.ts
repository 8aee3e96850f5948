/**
 * Anchoring: the affine transformation that turns a basic scale into level scores, type factors or weights.
 * See docs/method/valuation.md, "Anchoring".
 */
import { type CaseDefinition, elementName, type MatrixOutline, NONE, type Score } from "../model/index.js";
import { sum } from "../utils/index.js";

type Concerns = Pick<CaseDefinition, "concerns">;

/** Scores come from a linear program, so two that are equal may differ in their last digits. */
const RELATIVE_TOLERANCE = 1e-9;

export function scoreOf(scale: readonly Score[], element: string): number | undefined {
  return scale.find((entry) => entry.element === element)?.score;
}

/**
 * The two elements that fix a scale's unit and origin, or undefined while the case does not name them.
 * Among the weights the upper one is the largest swing, so it is known only from a `scale`.
 */
export function referencesOf(
  { concerns }: Concerns,
  outline: MatrixOutline,
  scale: readonly Score[] = [],
): [upper: string, lower: string] | undefined {
  const concern = concerns.find(({ id }) => id === outline.concern);
  const largest = scale.filter(({ element }) => element !== NONE).toSorted((a, b) => b.score - a.score)[0];
  const upper = { levels: concern?.upper, types: concern?.referenceType, weights: largest?.element }[outline.kind];
  const lower = outline.kind === "levels" ? concern?.lower : NONE;
  return upper === undefined || lower === undefined ? undefined : [upper, lower];
}

/** Levels onto 0 and 1, types to factors, weights to a sum of 1. Undefined when the scale cannot be anchored yet. */
export function anchorScale(theCase: Concerns, outline: MatrixOutline, scale: readonly Score[]): Score[] | undefined {
  const anchored = tryAnchoring(theCase, outline, scale);
  return typeof anchored === "string" ? undefined : anchored;
}

/** The anchored scale in the order of the outline, or else a sentence that says why it cannot be anchored. */
export function tryAnchoring(theCase: Concerns, outline: MatrixOutline, scale: readonly Score[]): Score[] | string {
  const nameOf = (element: string): string => `“${elementName(outline, element)}”`;
  const scores: Score[] = [];
  for (const { id } of outline.elements) {
    const score = scoreOf(scale, id) ?? (id === NONE ? 0 : undefined);
    if (score === undefined) return `${nameOf(id)} has no score.`;
    scores.push({ element: id, score });
  }
  const references = referencesOf(theCase, outline, scores);
  if (references === undefined)
    return outline.kind === "types"
      ? "Its common type is not chosen yet."
      : "Its good and neutral results are not chosen yet.";
  const [upper, lower] = references;
  const origin = scoreOf(scores, lower) ?? 0;
  const tolerance = RELATIVE_TOLERANCE * Math.max(...scores.map(({ score }) => Math.abs(score)));
  const shifted = scores.map(({ element, score }) => ({
    element,
    score: Math.abs(score - origin) <= tolerance ? 0 : score - origin,
  }));
  const span = scoreOf(shifted, upper) ?? 0;

  if (outline.kind === "weights") {
    const negative = shifted.find(({ score }) => score < 0);
    if (negative !== undefined) return `${nameOf(negative.element)} would have a negative weight.`;
    if (span === 0) return "Every weight is 0.";
  } else if (span <= 0) {
    return `${nameOf(upper)} must score above ${nameOf(lower)}, but scores ${span === 0 ? "the same" : "below it"}.`;
  }
  const unit = outline.kind === "weights" ? sum(shifted.map(({ score }) => score)) : span;
  return shifted.map(({ element, score }) => ({ element, score: score / unit }));
}
