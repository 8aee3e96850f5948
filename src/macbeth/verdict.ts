// Tests a matrix, and finds its basic scale or else a minimal conflict: an irreducible infeasible subset (IIS) of its
// judgments.
// See docs/method/judgments.md, "Conflicts and repairs".
import type { Judgment, Matrix, Score } from "../model/index.js";
import { EXTREME, isBetween, type Span } from "./axis.js";
import { findShortCertificates } from "./farkas-certificates.js";
import { solveBasicScale } from "./scale.js";
import { type FarkasCertificate, sortedById, ConsistencyLp } from "./consistency-lp.js";

export type Verdict = { consistent: true; scale: Score[] } | { consistent: false; conflict: Judgment[] };

/** The basic scale in the order of the elements, or else a conflict. */
export function computeVerdict(matrix: Matrix): Verdict {
  const conflict = findConflict(matrix);
  if (conflict !== undefined) return { consistent: false, conflict };
  const { elements, judgments } = sortedById(matrix);
  const lp = ConsistencyLp.of({ elements, judgments });
  const scores = solveBasicScale(lp);
  return {
    consistent: true,
    scale: matrix.elements.map((element) => ({ element, score: scores[elements.indexOf(element)]! })),
  };
}

/** Judgments that are inconsistent and no longer so when any one is dropped. Undefined for a consistent matrix. */
export function findConflict(matrix: Matrix): Judgment[] | undefined {
  const { elements, judgments } = sortedById(matrix);
  const lp = ConsistencyLp.of({ elements, judgments });
  const certificate = lp.findCertificate();
  if (certificate === undefined) return undefined;
  return deletionFilter(lp, findShortCertificates(lp, 1)[0] ?? certificate).flatMap(([a, b]) =>
    judgments.filter((judgment) => isBetween(judgment, elements[a]!, elements[b]!)),
  );
}

const UNJUDGED: Span = [-EXTREME, EXTREME];

/**
 * The deletion filter. A certificate uses one bound of each judgment, and with both bounds fewer judgments may
 * conflict.
 */
function deletionFilter(whole: ConsistencyLp, certificate: FarkasCertificate): [a: number, b: number][] {
  const lp = new ConsistencyLp(whole.size);
  for (const { a, b } of certificate) lp.setSpan(a, b, whole.span(a, b));
  const needed: [number, number][] = [];
  for (const { a, b } of certificate) {
    if (needed.some(([first, second]) => first === b && second === a)) continue;
    if (lp.allows(a, b, UNJUDGED)) needed.push([a, b]);
    else lp.setSpan(a, b, UNJUDGED);
  }
  return needed;
}
