// The server calls this on its event loop, so it imports nothing that loads a solver.
import {
  type CaseDefinition,
  elementName,
  fixedJudgments,
  isMoreBetter,
  type MatrixOutline,
  type Score,
} from "../model/index.js";
import { scoreOf } from "./anchor.js";
import { excerpt, warning, type Warning } from "./warning-messages.js";

/** Anchored scores closer than this are a tie. */
const SAME_SCORE = 1e-9;

/** Says where an anchored scale reverses an order that the case fixes. Weights that do so cannot be anchored. */
export function reversalWarnings(
  definition: Pick<CaseDefinition, "concerns">,
  outline: MatrixOutline,
  anchoredScale: readonly Score[],
): Warning[] {
  const concern = definition.concerns.find(({ id }) => id === outline.concern);
  const score = (element: string): number => scoreOf(anchoredScale, element) ?? 0;
  const reversed = fixedJudgments(definition, outline)
    .filter(({ more, less }) => score(more) < score(less) - SAME_SCORE)
    .map(({ more, less }) => ({ more: elementName(outline, more), less: elementName(outline, less) }));
  if (concern === undefined || reversed.length === 0) return [];
  if (outline.kind === "levels")
    return [warning("REVERSED_LEVELS", { matrix: outline.name, pairs: excerpt(reversed) })];
  const types = excerpt(reversed.map(({ more }) => more));
  return [
    warning("NEGATIVE_FACTOR", { matrix: outline.name, types, moreCounts: isMoreBetter(concern) ? "worse" : "better" }),
  ];
}
