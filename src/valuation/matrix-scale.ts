import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import {
  type Ballot,
  ballotsIn,
  type PartlyAgreed,
  propose,
  proposeForOpenPairs,
  proposeInCase,
} from "../consensus/index.js";
import { type Verdict, computeVerdict } from "../macbeth/index.js";
import {
  BirnamError,
  type Case,
  type CaseJudgment,
  completedMatrix,
  type Concern,
  impliedJudgments,
  judgedMatrix,
  type Judgment,
  type Matrix,
  type MatrixOutline,
  openJudgments,
  type Score,
} from "../model/index.js";
import { lookup } from "../utils/index.js";

/** A case, and how its panel is counted. */
export interface CountedCase extends Case {
  /**
   * Counts as release 1.0.0 did, with no implied votes and no fixed orders, so that its decisions can be reproduced.
   * It is never stored.
   */
  answersOnly?: boolean;
}

/** Consistent judgments, the implied ones included, and their basic scale. */
export interface JudgedScale {
  judgments: Judgment[];
  basic: Score[];
  /** False when time ran out before a proposal was proven to be the nearest to the panel. */
  proven: boolean;
}

/** Caches results by a hash of their input, so that a changed judgment causes only its own matrix to be solved again. */
function memoise<Input, Output extends object>(compute: (input: Input) => Output): (input: Input) => Output {
  const cache = new LRUCache<string, Output>({ max: 1_000 });
  return (input) => {
    const key = createHash("sha256").update(JSON.stringify(input)).digest("base64");
    const output = cache.get(key) ?? compute(input);
    cache.set(key, output);
    return structuredClone(output);
  };
}

const memoisedVerdict = memoise<Matrix, Verdict>(computeVerdict);

const memoisedProposal = memoise(
  (input: { outline: MatrixOutline; concerns: Concern[]; ballots: Ballot[]; answersOnly: boolean }) => {
    const { outline, ballots } = input;
    const elements = outline.elements.map(({ id }) => id);
    const { judgments, scale, proven } = input.answersOnly
      ? propose(elements, ballots, { implied: impliedJudgments(outline) })
      : proposeInCase(input, outline, ballots);
    return { judgments, scale, proven };
  },
);

const memoisedOpenPairs = memoise(
  (input: { outline: MatrixOutline; concerns: Concern[]; ballots: Ballot[]; agreed: PartlyAgreed }) => {
    const { judgments, scale, proven } = proposeForOpenPairs(input, input.outline, input.ballots, input.agreed);
    return { judgments, scale, proven };
  },
);

/** The scale of one sheet's judgments in a matrix, or the conflict among them. */
export function solveSheetScale(
  outline: MatrixOutline,
  sheet: readonly CaseJudgment[],
): JudgedScale | { conflict: Judgment[] } {
  const matrix = completedMatrix(outline, sheet);
  const verdict = memoisedVerdict(matrix);
  return verdict.consistent ? { judgments: matrix.judgments, basic: verdict.scale, proven: true } : verdict;
}

/** The scale of the consistent matrix nearest the experts. Undefined when no expert with a weight has judged it. */
export function solveProposedScale(
  { concerns, panel, answersOnly = false }: Pick<CountedCase, "concerns" | "panel" | "answersOnly">,
  outline: MatrixOutline,
): JudgedScale | undefined {
  const ballots = ballotsIn(outline, panel);
  if (ballots.length === 0) return undefined;
  const own = concerns.filter(({ id }) => id === outline.concern);
  const { judgments, scale, proven } = memoisedProposal({ outline, concerns: own, ballots, answersOnly });
  return { judgments: [...judgments, ...impliedJudgments(outline, judgments)], basic: scale, proven };
}

/**
 * The scale of a matrix's agreed judgments with the proposal on its open pairs. Undefined where the agreed judgments
 * count alone: the proposal does not stand, it adds nothing, or they are inconsistent.
 */
export function solvePartlyAgreedScale(
  { concerns, panel, agreed }: Case,
  outline: MatrixOutline,
): JudgedScale | undefined {
  const accepted = lookup(agreed.partial, outline.id);
  const ballots = accepted === undefined ? [] : ballotsIn(outline, panel);
  if (accepted === undefined || ballots.length === 0) return undefined;
  const own = concerns.filter(({ id }) => id === outline.concern);
  const given = judgedMatrix(outline, agreed.judgments).judgments;
  try {
    const { judgments, scale, proven } = memoisedOpenPairs({
      outline,
      concerns: own,
      ballots,
      agreed: { judgments: given, accepted },
    });
    if (openJudgments(judgments, given).length === 0) return undefined;
    return { judgments: [...judgments, ...impliedJudgments(outline, judgments)], basic: scale, proven };
  } catch (error) {
    if (error instanceof BirnamError && error.code === "INCONSISTENT") return undefined;
    throw error;
  }
}
