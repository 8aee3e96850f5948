import { z } from "zod";
import * as consensus from "../consensus/index.js";
import type { Agreement, Ballot, Proposal, ProposalOptions } from "../consensus/index.js";
import * as macbeth from "../macbeth/index.js";
import type { NextQuestion, References, Repairs, ScoreInterval, Verdict } from "../macbeth/index.js";
import { type Judgment, type Matrix, parseMatrix, schemas, type Score, validate } from "../model/index.js";

// These wrappers validate a caller's input, which the functions behind them trust.

const judgments = z.array(schemas.judgment);
const twoElements = z.tuple([z.string(), z.string()]);
const timeLimitMs = z.number().positive().optional();
const implied = judgments.optional();

function checkedOptions<Shape extends z.ZodRawShape>(options: unknown, shape: Shape): z.infer<z.ZodObject<Shape>> {
  return validate("The request", z.strictObject(shape), options);
}

const checkedScores = (scores: Score[]): Score[] =>
  validate("The scale", z.array(z.object({ element: z.string(), score: z.number() })), scores);

const checkedReferences = (references: References): References =>
  validate("The pair of references", twoElements, references);

function checkedBallots(elements: string[], ballots: Ballot[]): Ballot[] {
  parseMatrix({ elements, judgments: [] });
  const panel = validate("The panel", z.array(z.object({ weight: z.number(), judgments })), ballots);
  for (const ballot of panel) parseMatrix({ elements, judgments: ballot.judgments });
  return panel;
}

/** The basic scale in the order of the elements, or else judgments that cannot all hold. */
export const verdictOf = (matrix: Matrix): Verdict => macbeth.computeVerdict(parseMatrix(matrix));

/** Why the `conflict` of a verdict cannot hold, in plain words. The voice `you`, the default, speaks to its author. */
export function explainConflict(
  conflict: Judgment[],
  nameOf: (element: string) => string = (element) => element,
  options: { implied?: Judgment[]; voice?: "you" | "neutral" } = {},
): string {
  const wording = checkedOptions(options, { implied, voice: z.enum(["you", "neutral"]).optional() });
  return macbeth.explainConflict(validate("The conflict", judgments, conflict), nameOf, wording);
}

/** Up to five ways to make a matrix consistent in the fewest steps. The time limit is 5 seconds by default. */
export function findRepairs(matrix: Matrix, options: { timeLimitMs?: number } = {}): Repairs {
  return macbeth.findRepairs(parseMatrix(matrix), checkedOptions(options, { timeLimitMs }));
}

/** The open pair whose answer is hardest to foresee, and how settled the scale is. */
export function nextQuestion(
  matrix: Matrix,
  options: { implied?: Judgment[]; skip?: [string, string][] } = {},
): NextQuestion {
  const guidance = checkedOptions(options, { implied, skip: z.array(twoElements).optional() });
  return macbeth.nextQuestion(parseMatrix(matrix), guidance);
}

/** How far each score can move and still respect the judgments. */
export function scoreIntervals(matrix: Matrix, scores: Score[], references: References): ScoreInterval[] {
  return macbeth.scoreIntervals(parseMatrix(matrix), checkedScores(scores), checkedReferences(references));
}

/** The scores with one changed. Where the others cannot stay, they move as little as they can in total. */
export function adjustScore(
  matrix: Matrix,
  scores: Score[],
  references: References,
  element: string,
  score: number,
): Score[] {
  return macbeth.adjustScore(parseMatrix(matrix), checkedScores(scores), checkedReferences(references), element, score);
}

/** The judgments that the scores do not respect. */
export function contradictedJudgments(matrix: Matrix, scores: Score[]): Judgment[] {
  return macbeth.contradictedJudgments(parseMatrix(matrix), checkedScores(scores));
}

/** How far a panel agrees, on each pair and in all. */
export function agreementOf(elements: string[], ballots: Ballot[]): Agreement {
  return consensus.agreementOf(elements, checkedBallots(elements, ballots));
}

/** The consistent matrix nearest a panel. */
export function propose(elements: string[], ballots: Ballot[], options: ProposalOptions = {}): Proposal {
  const search = checkedOptions(options, { implied, timeLimitMs });
  return consensus.propose(elements, checkedBallots(elements, ballots), search);
}
