import {
  type CaseJudgment,
  completedMatrix,
  isGraded,
  type MatrixOutline,
  NONE,
  orderIn,
  rankingEdit,
} from "../model/index.js";
import { lookup } from "../utils/index.js";
import { scoreOf } from "../valuation/anchor.js";
import type { InterviewInput } from "./input.js";
import type { Vector } from "./linear-algebra.js";
import { Posterior } from "./posterior.js";
import { anchorScores, type Estimate } from "./sensitivity.js";

/** What one expert's judgments say about one matrix. */
export interface Topic extends Estimate {
  /** Whether this expert is asked about it. */
  asked: boolean;
  unordered: boolean;
  /** How many pairs have a grade. */
  answered: number;
  /** Until the expert gives an order, the case's own stands in for it. */
  posterior: Posterior;
  /** The posterior given the order alone. */
  orderOnly: Posterior;
}

export function readTopic(input: InterviewInput, outline: MatrixOutline, given: CaseJudgment[], asked: boolean): Topic {
  const has = (element: string): boolean => outline.elements.some(({ id }) => id === element);
  const own = given.filter(({ more, less }) => has(more) && has(less));
  const unordered = isUnordered(input, outline, own);
  const order = rankingEdit(outline, orderIn(outline, own).ranks, []).set ?? [];
  const orderOnly = Posterior.of(completedMatrix(outline, order));
  const posterior = unordered ? orderOnly : Posterior.of(completedMatrix(outline, own));

  const agreed = asked ? undefined : lookup(input.agreedScales, outline.id);
  const estimates = [
    agreed && outline.elements.map(({ id }) => scoreOf(agreed, id) ?? 0),
    unordered ? undefined : posterior.mean,
  ];
  const scores =
    estimates.find((scores) => scores && anchorScores(input.definition, { outline, scores })) ?? neutralScores(outline);
  return { outline, scores, asked, unordered, answered: own.filter(isGraded).length, posterior, orderOnly };
}

/** Levels evenly spaced in the case's order, or types or swings that all count alike. */
function neutralScores({ kind, elements }: MatrixOutline): Vector {
  if (kind === "levels") return elements.map((_, index) => 1 - index / (elements.length - 1));
  return elements.map(({ id }) => (id === NONE ? 0 : 0.5));
}

/** Levels that are numbers come in order. Anything else is ranked before its first question. */
function isUnordered({ definition }: InterviewInput, outline: MatrixOutline, judgments: CaseJudgment[]): boolean {
  if (outline.kind === "levels") {
    const concern = definition.concerns.find(({ id }) => id === outline.concern);
    return judgments.length === 0 && concern?.kind === "qualitative";
  }
  const begun = judgments.some((judgment) => isGraded(judgment) && judgment.difference !== "no");
  return !begun && !orderIn(outline, judgments).complete;
}
