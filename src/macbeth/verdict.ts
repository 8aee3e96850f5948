import type { Judgment, Matrix, Score } from "../model/index.js";
import { EXTREME, isBetween, type Span } from "./axis.js";
import { shortClashes } from "./clashes.js";
import { basicScale } from "./scale.js";
import { type Clash, sortedById, System } from "./system.js";

export type Verdict = { consistent: true; scale: Score[] } | { consistent: false; conflict: Judgment[] };

/** The basic scale in the order of the elements, or else a conflict. */
export function verdictOf(matrix: Matrix): Verdict {
  const conflict = conflictOf(matrix);
  if (conflict !== undefined) return { consistent: false, conflict };
  const { elements, judgments } = sortedById(matrix);
  const system = System.of({ elements, judgments });
  const scores = basicScale(system);
  return {
    consistent: true,
    scale: matrix.elements.map((element) => ({ element, score: scores[elements.indexOf(element)]! })),
  };
}

/** Judgments that are inconsistent and no longer so when any one is dropped. Undefined for a consistent matrix. */
export function conflictOf(matrix: Matrix): Judgment[] | undefined {
  const { elements, judgments } = sortedById(matrix);
  const system = System.of({ elements, judgments });
  const clash = system.clash();
  if (clash === undefined) return undefined;
  return minimalConflict(system, shortClashes(system, 1)[0] ?? clash).flatMap(([a, b]) =>
    judgments.filter((judgment) => isBetween(judgment, elements[a]!, elements[b]!)),
  );
}

const UNJUDGED: Span = [-EXTREME, EXTREME];

/** A clash needs all its ends, but with their other ends too, fewer judgments may be enough. */
function minimalConflict(whole: System, clash: Clash): [a: number, b: number][] {
  const system = new System(whole.size);
  for (const { a, b } of clash) system.setSpan(a, b, whole.span(a, b));
  const needed: [number, number][] = [];
  for (const { a, b } of clash) {
    if (needed.some(([first, second]) => first === b && second === a)) continue;
    if (system.allows(a, b, UNJUDGED)) needed.push([a, b]);
    else system.setSpan(a, b, UNJUDGED);
  }
  return needed;
}
