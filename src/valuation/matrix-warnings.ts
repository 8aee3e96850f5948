import { contradictedJudgments } from "../macbeth/index.js";
import {
  type Agreed,
  type Case,
  type CaseJudgment,
  completedMatrix,
  elementName,
  judgedMatrix,
  type Judgment,
  type MatrixOutline,
  NONE,
  type Score,
} from "../model/index.js";
import type { Basis, MatrixValuation } from "./matrix-valuation.js";
import { reversalWarnings } from "./reversal-warnings.js";
import { excerpt, warning, type Warning } from "./warning-messages.js";

const PROVISIONAL_KINDS = [
  { basis: "proposal" },
  { basis: "proposal", partlyAgreed: true },
  { basis: "implied" },
] as const;

export function provisionalWarnings(matrices: MatrixValuation[], agreed: Agreed): Warning[] {
  const hasJudgments = new Set(agreed.judgments.map(({ matrix }) => matrix));
  return PROVISIONAL_KINDS.flatMap((kind): Warning[] => {
    const names = matrices
      .filter(
        ({ matrix, provisional, basis }) =>
          provisional && basis === kind.basis && hasJudgments.has(matrix) === "partlyAgreed" in kind,
      )
      .map(({ name }) => name);
    return names.length === 0 ? [] : [warning("PROVISIONAL_MATRIX", { matrices: excerpt(names), ...kind })];
  });
}

export function matrixWarnings(
  { agreed, panel, concerns }: Case,
  outline: MatrixOutline,
  { basis, scale, anchoredScale }: MatrixValuation,
  proven: boolean,
): Warning[] {
  const sheets = [agreed, ...(basis === "proposal" ? panel.filter(({ weight }) => weight > 0) : [])];
  const used = sheets.flatMap(({ judgments }) => judgments.filter(({ matrix }) => matrix === outline.id));
  return [
    ...(proven ? [] : [warning("PROPOSAL_NOT_PROVEN", { matrix: outline.name })]),
    ...(basis === "scores" ? [...contradictedScores(outline, agreed, scale), ...scoresToReview(outline, agreed)] : []),
    ...(basis === "judgments" || basis === "proposal" ? unjudgedElements(outline, basis, used) : []),
    ...judgmentsToReview(outline, used),
    ...reversalWarnings({ concerns }, outline, anchoredScale),
  ];
}

function contradictedScores(outline: MatrixOutline, { judgments }: Agreed, scores: Score[]): Warning[] {
  // Implied judgments are checked only for levels: a weight or a factor of 0 may be intended.
  const matrixOf = outline.kind === "levels" ? completedMatrix : judgedMatrix;
  const pairs = contradictedJudgments(matrixOf(outline, judgments), scores).map(({ more, less }) => ({
    more: elementName(outline, more),
    less: elementName(outline, less),
  }));
  if (pairs.length === 0) return [];
  return [warning("SCORES_CONTRADICTED", { matrix: outline.name, pairs: excerpt(pairs) })];
}

function scoresToReview({ id, name }: MatrixOutline, agreed: Agreed): Warning[] {
  if (!agreed.scoresToReview?.includes(id)) return [];
  return [warning("SCORES_TO_REVIEW", { matrix: name })];
}

/** An element added after the judging still gets a number, from the implied judgments alone. */
function unjudgedElements({ name, kind, elements }: MatrixOutline, basis: Basis, used: Judgment[]): Warning[] {
  const judged = new Set(used.flatMap(({ more, less }) => [more, less]));
  const unjudged = elements.filter(({ id }) => id !== NONE && !judged.has(id)).map((element) => element.name);
  if (unjudged.length === 0) return [];
  return [warning("NOT_JUDGED", { matrix: name, matrixKind: kind, basis, elements: excerpt(unjudged) })];
}

function judgmentsToReview({ name }: MatrixOutline, used: CaseJudgment[]): Warning[] {
  const outdated = used.filter(({ review }) => review).length;
  if (outdated === 0) return [];
  return [warning("JUDGMENTS_TO_REVIEW", { matrix: name, count: outdated })];
}
