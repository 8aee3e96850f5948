import { contradictedJudgments, explainConflict } from "../macbeth/index.js";
import {
  type Case,
  completedMatrix,
  elementName,
  impliedJudgments,
  judgedMatrix,
  type Judgment,
  lookup,
  matricesOf,
  type MatrixOutline,
  NONE,
  placeOf,
  type Problem,
  problemsError,
  type Score,
} from "../model/index.js";
import { tryAnchoring } from "./anchor.js";
import { type JudgedScale, proposedScale, sheetScale } from "./matrix-scale.js";
import type { Scales } from "./performance.js";
import { listNames, type Warning } from "./warnings.js";

/** Where a matrix takes its numbers from, in order of precedence. */
const BASES = ["scores", "judgments", "proposal", "implied"] as const;
export type Basis = (typeof BASES)[number];

export interface MatrixValuation {
  matrix: string;
  name: string;
  basis: Basis;
  /** Nothing is agreed for it, although judgments could change its numbers. */
  provisional: boolean;
  /** Before anchoring: the basic scale, or the scores set by hand. */
  scale: Score[];
  /** Level scores between 0 and 1 at the references, factors, or weights. */
  anchoredScale: Score[];
}

export function scalesOf(matrices: readonly MatrixValuation[]): Scales {
  return new Map(matrices.map(({ matrix, anchoredScale: scale }) => [matrix, scale]));
}

type Source = { basis: Basis } & Pick<JudgedScale, "basic" | "proven">;

/** The judgments behind a matrix, whatever scores were set by hand, or what is inconsistent in them. */
export function judgedBasis({ agreed, panel }: Case, outline: MatrixOutline): (JudgedScale & Source) | Problem {
  const judged = agreed.judgments.some(({ matrix }) => matrix === outline.id);
  const proposal = judged ? undefined : proposedScale(outline, panel);
  if (proposal !== undefined) return { basis: "proposal", ...proposal };
  const scale = sheetScale(outline, agreed.judgments);
  if (!("conflict" in scale)) return { basis: judged ? "judgments" : "implied", ...scale };
  const implied = impliedJudgments(outline, judgedMatrix(outline, agreed.judgments).judgments);
  const explanation = explainConflict(scale.conflict, (id) => elementName(outline, id), { implied, voice: "neutral" });
  return { place: outline.id, message: `In “${outline.name}”: ${explanation}` };
}

export function inconsistency(problems: Problem[]): Error {
  return problemsError("INCONSISTENT", "The agreed judgments are inconsistent.", problems);
}

/** The elements that scores set by hand leave out. */
export function missingScores(theCase: Case): Problem[] {
  return matricesOf(theCase).flatMap((outline) => {
    const scores = lookup(theCase.agreed.scores, outline.id);
    if (scores === undefined) return [];
    return outline.elements
      .filter(({ id }) => id !== NONE && lookup(scores, id) === undefined)
      .map(({ id, name }) => ({
        place: placeOf(theCase, ["agreed", "scores", outline.id, id]),
        message: `The scores set for “${outline.name}” need one for “${name}”.`,
      }));
  });
}

function sourceOf(theCase: Case, outline: MatrixOutline): Source | Problem {
  const scores = lookup(theCase.agreed.scores, outline.id);
  if (scores === undefined) return judgedBasis(theCase, outline);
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
    const source = sourceOf(theCase, outline);
    if ("message" in source) {
      inconsistent.push(source);
      continue;
    }
    const { basis, basic, proven } = source;
    const scale = tryAnchoring(theCase, outline, basic);
    if (typeof scale === "string") {
      unanchored.push({ place: outline.id, message: `In “${outline.name}”, by ${BASIS_WORDS[basis]}: ${scale}` });
      continue;
    }
    // Two elements are the two references, and no judgment can move those.
    const provisional = (basis === "proposal" || basis === "implied") && outline.elements.length > 2;
    const valued = { matrix: outline.id, name: outline.name, basis, provisional, scale: basic, anchoredScale: scale };
    matrices.push(valued);
    warnings.push(...matrixWarnings(theCase, outline, valued, proven));
  }
  if (inconsistent.length > 0) throw inconsistency(inconsistent);
  if (unanchored.length > 0) throw problemsError("INVALID_INPUT", "The case cannot be valued.", unanchored);
  return { matrices, warnings: [...provisionalWarnings(matrices), ...warnings] };
}

const BASIS_WORDS: Record<Basis, string> = {
  scores: "the scores set by hand",
  judgments: "the agreed judgments",
  proposal: "the panel's proposal",
  implied: "the implied judgments alone",
};

function provisionalWarnings(matrices: MatrixValuation[]): Warning[] {
  return BASES.flatMap((basis): Warning[] => {
    const names = matrices.filter((each) => each.provisional && each.basis === basis).map(({ name }) => name);
    if (names.length === 0) return [];
    const message = `Nothing is agreed yet for ${listNames(names)}, so the result rests on ${BASIS_WORDS[basis]}.`;
    return [{ code: "PROVISIONAL_MATRIX", message }];
  });
}

/** An element added after the judging still gets a number, from the implied judgments alone. */
function unjudgedWarnings({ name, kind, elements }: MatrixOutline, basis: Basis, used: Judgment[]): Warning[] {
  const judged = new Set(used.flatMap(({ more, less }) => [more, less]));
  const unjudged = elements.filter(({ id }) => id !== NONE && !judged.has(id)).map((element) => element.name);
  if (unjudged.length === 0) return [];
  const number = { levels: "score", types: "factor", weights: "weight" }[kind];
  const outcome = unjudged.length === 1 ? `its ${number} is only a default` : `their ${number}s are only defaults`;
  const message = `In “${name}”, nothing in ${BASIS_WORDS[basis]} covers ${listNames(unjudged)}, so ${outcome}.`;
  return [{ code: "NOT_JUDGED", message }];
}

function matrixWarnings(
  { agreed, panel }: Case,
  outline: MatrixOutline,
  valued: MatrixValuation,
  proven: boolean,
): Warning[] {
  const { name, basis, scale: basic, anchoredScale: scale } = valued;
  const nameOf = (element: string): string => elementName(outline, element);
  const warnings: Warning[] = [];
  if (!proven) {
    const message = `Time ran out before the proposal for “${name}” was proven to be the nearest to the panel.`;
    warnings.push({ code: "PROPOSAL_NOT_PROVEN", message });
  }
  // A weight or a factor of 0 may be meant; levels out of their listed order are worth a word.
  const matrixOf = outline.kind === "levels" ? completedMatrix : judgedMatrix;
  const contradicted = basis === "scores" ? contradictedJudgments(matrixOf(outline, agreed.judgments), basic) : [];
  if (contradicted.length > 0) {
    const pairs = listNames(contradicted.map(({ more, less }) => `${nameOf(more)}” against “${nameOf(less)}`));
    const message = `The scores set by hand for “${name}” are used, although they contradict the judgments of ${pairs}.`;
    warnings.push({ code: "SCORES_CONTRADICTED", message });
  }
  const sheets = basis === "proposal" ? panel.filter(({ weight }) => weight > 0) : [agreed];
  const used = sheets.flatMap(({ judgments }) => judgments.filter(({ matrix }) => matrix === outline.id));
  if (basis === "judgments" || basis === "proposal") warnings.push(...unjudgedWarnings(outline, basis, used));
  const stale = used.filter(({ review }) => review).length;
  if (stale > 0) {
    const message = `In “${name}”, ${stale === 1 ? "1 judgment needs" : `${stale} judgments need`} review: what was compared has changed since.`;
    warnings.push({ code: "JUDGMENTS_TO_REVIEW", message });
  }
  const negative = outline.kind === "types" ? scale.filter(({ score }) => score < 0) : [];
  if (negative.length > 0) {
    const types = listNames(negative.map(({ element }) => nameOf(element)));
    warnings.push({ code: "NEGATIVE_FACTOR", message: `In “${name}”, the factor is negative for ${types}.` });
  }
  return warnings;
}
