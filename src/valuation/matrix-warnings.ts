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
import { type Basis, BASIS_LABELS, type MatrixValuation } from "./matrix-valuation.js";
import { formatWarningNames, type Warning } from "./warnings.js";

export function provisionalWarnings(matrices: MatrixValuation[]): Warning[] {
  return (["proposal", "implied"] as const).flatMap((basis): Warning[] => {
    const names = matrices.filter((each) => each.provisional && each.basis === basis).map(({ name }) => name);
    if (names.length === 0) return [];
    const message = `Nothing is agreed yet for ${formatWarningNames(names)}, so the result rests on ${BASIS_LABELS[basis]}.`;
    return [{ code: "PROVISIONAL_MATRIX", message }];
  });
}

export function matrixWarnings(
  { agreed, panel }: Case,
  outline: MatrixOutline,
  { basis, scale, anchoredScale }: MatrixValuation,
  proven: boolean,
): Warning[] {
  const sheets = basis === "proposal" ? panel.filter(({ weight }) => weight > 0) : [agreed];
  const used = sheets.flatMap(({ judgments }) => judgments.filter(({ matrix }) => matrix === outline.id));
  return [
    ...(proven ? [] : [unprovenProposal(outline)]),
    ...(basis === "scores" ? [...contradictedScores(outline, agreed, scale), ...scoresToReview(outline, agreed)] : []),
    ...(basis === "judgments" || basis === "proposal" ? unjudgedElements(outline, basis, used) : []),
    ...judgmentsToReview(outline, used),
    ...(outline.kind === "types" ? negativeFactors(outline, anchoredScale) : []),
  ];
}

function unprovenProposal({ name }: MatrixOutline): Warning {
  const message = `Time ran out before the proposal for “${name}” was proven to be the nearest to the panel.`;
  return { code: "PROPOSAL_NOT_PROVEN", message };
}

function contradictedScores(outline: MatrixOutline, { judgments }: Agreed, scores: Score[]): Warning[] {
  // Implied judgments are checked only for levels: a weight or a factor of 0 may be intended.
  const matrixOf = outline.kind === "levels" ? completedMatrix : judgedMatrix;
  const pairs = contradictedJudgments(matrixOf(outline, judgments), scores).map(
    ({ more, less }) => `${elementName(outline, more)}” against “${elementName(outline, less)}`,
  );
  if (pairs.length === 0) return [];
  const message = `The scores set by hand for “${outline.name}” are used, although they contradict the judgments of ${formatWarningNames(pairs)}.`;
  return [{ code: "SCORES_CONTRADICTED", message }];
}

function scoresToReview({ id, name }: MatrixOutline, agreed: Agreed): Warning[] {
  if (!agreed.scoresToReview?.includes(id)) return [];
  const message = `The scores set by hand for “${name}” need review: what was scored has changed since.`;
  return [{ code: "SCORES_TO_REVIEW", message }];
}

/** An element added after the judging still gets a number, from the implied judgments alone. */
function unjudgedElements({ name, kind, elements }: MatrixOutline, basis: Basis, used: Judgment[]): Warning[] {
  const judged = new Set(used.flatMap(({ more, less }) => [more, less]));
  const unjudged = elements.filter(({ id }) => id !== NONE && !judged.has(id)).map((element) => element.name);
  if (unjudged.length === 0) return [];
  const number = { levels: "score", types: "factor", weights: "weight" }[kind];
  const outcome = unjudged.length === 1 ? `its ${number} is only a default` : `their ${number}s are only defaults`;
  const message = `In “${name}”, nothing in ${BASIS_LABELS[basis]} covers ${formatWarningNames(unjudged)}, so ${outcome}.`;
  return [{ code: "NOT_JUDGED", message }];
}

function judgmentsToReview({ name }: MatrixOutline, used: CaseJudgment[]): Warning[] {
  const outdated = used.filter(({ review }) => review).length;
  if (outdated === 0) return [];
  const subject = outdated === 1 ? "1 judgment needs" : `${outdated} judgments need`;
  const message = `In “${name}”, ${subject} review: what was compared has changed since.`;
  return [{ code: "JUDGMENTS_TO_REVIEW", message }];
}

function negativeFactors(outline: MatrixOutline, factors: Score[]): Warning[] {
  const types = factors.filter(({ score }) => score < 0).map(({ element }) => elementName(outline, element));
  if (types.length === 0) return [];
  const message = `In “${outline.name}”, the factor is negative for ${formatWarningNames(types)}.`;
  return [{ code: "NEGATIVE_FACTOR", message }];
}
