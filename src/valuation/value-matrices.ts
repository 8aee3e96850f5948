import { explainConflict } from "../macbeth/index.js";
import {
  type Case,
  elementName,
  formatPath,
  impliedJudgments,
  judgedMatrix,
  matricesOf,
  type MatrixOutline,
  NONE,
  type Problem,
  problemsError,
} from "../model/index.js";
import { tryAnchoring } from "./anchor.js";
import { lookup } from "../utils/index.js";
import { type JudgedScale, solvePartlyAgreedScale, solveProposedScale, solveSheetScale } from "./matrix-scale.js";
import { type Basis, BASIS_LABELS, type MatrixValuation } from "./matrix-valuation.js";
import { matrixWarnings, provisionalWarnings } from "./matrix-warnings.js";
import type { Scales } from "./value-function.js";
import type { Warning } from "./warning-messages.js";

export function scalesOf(matrices: readonly MatrixValuation[]): Scales {
  return new Map(matrices.map(({ matrix, anchoredScale }) => [matrix, anchoredScale]));
}

type ScaleSource = { basis: Basis } & Pick<JudgedScale, "basic" | "proven">;

/** The judgments behind a matrix, whatever scores were set by hand, or what is inconsistent in them. */
export function solveJudgedScale(theCase: Case, outline: MatrixOutline): (JudgedScale & ScaleSource) | Problem {
  const { agreed } = theCase;
  const judged = agreed.judgments.some(({ matrix }) => matrix === outline.id);
  const proposal = judged ? solvePartlyAgreedScale(theCase, outline) : solveProposedScale(theCase, outline);
  if (proposal !== undefined) return { basis: "proposal", ...proposal };
  const scale = solveSheetScale(outline, agreed.judgments);
  if (!("conflict" in scale)) return { basis: judged ? "judgments" : "implied", ...scale };
  const implied = impliedJudgments(outline, judgedMatrix(outline, agreed.judgments).judgments);
  const explanation = explainConflict(scale.conflict, (id) => elementName(outline, id), { implied, voice: "neutral" });
  return { place: outline.id, message: `In “${outline.name}”: ${explanation}` };
}

export function inconsistencyError(problems: Problem[]): Error {
  return problemsError("INCONSISTENT", "Some agreed answers contradict each other.", problems);
}

/** The elements that scores set by hand leave out. */
export function missingScores(theCase: Case): Problem[] {
  return matricesOf(theCase).flatMap((outline) => {
    const scores = lookup(theCase.agreed.scores, outline.id);
    if (scores === undefined) return [];
    return outline.elements
      .filter(({ id }) => id !== NONE && lookup(scores, id) === undefined)
      .map(({ id, name }) => ({
        place: formatPath(theCase, ["agreed", "scores", outline.id, id]),
        message: `The scores set for “${outline.name}” need one for “${name}”.`,
      }));
  });
}

function resolveScale(theCase: Case, outline: MatrixOutline): ScaleSource | Problem {
  const scores = lookup(theCase.agreed.scores, outline.id);
  if (scores === undefined) return solveJudgedScale(theCase, outline);
  const basic = outline.elements.map(({ id }) => ({ element: id, score: lookup(scores, id) ?? 0 }));
  return { basis: "scores", basic, proven: true };
}

/** @throws BirnamError INCONSISTENT, or INVALID_INPUT for a scale that cannot be anchored. */
export function valueMatrices(theCase: Case): { matrices: MatrixValuation[]; warnings: Warning[] } {
  const matrices: MatrixValuation[] = [];
  const warnings: Warning[] = [];
  const inconsistent: Problem[] = [];
  const unanchored: Problem[] = [];
  for (const outline of matricesOf(theCase)) {
    const source = resolveScale(theCase, outline);
    if ("message" in source) {
      inconsistent.push(source);
      continue;
    }
    const { basis, basic, proven } = source;
    const anchoredScale = tryAnchoring(theCase, outline, basic);
    if (typeof anchoredScale === "string") {
      unanchored.push({
        place: outline.id,
        message: `In “${outline.name}”, by ${BASIS_LABELS[basis]}: ${anchoredScale}`,
      });
      continue;
    }
    // With only two elements, both are references, so no judgment can change the anchored scale.
    const provisional = (basis === "proposal" || basis === "implied") && outline.elements.length > 2;
    const valued = { matrix: outline.id, name: outline.name, basis, provisional, scale: basic, anchoredScale };
    matrices.push(valued);
    warnings.push(...matrixWarnings(theCase, outline, valued, proven));
  }
  if (inconsistent.length > 0) throw inconsistencyError(inconsistent);
  if (unanchored.length > 0) throw problemsError("INVALID_INPUT", "The case cannot be valued.", unanchored);
  return { matrices, warnings: [...provisionalWarnings(matrices, theCase.agreed), ...warnings] };
}
