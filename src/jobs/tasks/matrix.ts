import {
  type Ballot,
  floorsOf,
  type PartlyAgreed,
  type Proposal,
  proposeForOpenPairs,
  proposeInCase,
} from "../../consensus/index.js";
import * as macbeth from "../../macbeth/index.js";
import {
  BirnamError,
  type CaseJudgment,
  completedMatrix,
  type Concern,
  elementName,
  fixedJudgments,
  impliedJudgments,
  type Judgment,
  type MatrixOutline,
  NONE,
  type Score,
} from "../../model/index.js";
import type { Verdict } from "../../protocol/index.js";
import { type ById, lookup } from "../../utils/index.js";
import { anchorScale, referencesOf, scoreOf, tryAnchoring } from "../../valuation/anchor.js";
import { averageScale, type Camp, campsAmong, solveOwnScale } from "../../valuation/expert-scales.js";
import { reversalWarnings } from "../../valuation/reversal-warnings.js";
import type { Warning } from "../../valuation/warning-messages.js";

/** One sheet's judgments in one matrix. */
export interface MatrixInput {
  outline: MatrixOutline;
  /** The matrix's own concern, if it has one. */
  concerns: Concern[];
  judgments: CaseJudgment[];
}

function explain({ outline, judgments }: MatrixInput, conflict: Judgment[], voice: "you" | "neutral"): string {
  const nameOf = (id: string): string => elementName(outline, id);
  return macbeth.explainConflict(conflict, nameOf, { implied: impliedJudgments(outline, judgments), voice });
}

/** Words a conflict both for its author and for others, so that one cached result serves everyone. */
export function verdict(input: MatrixInput): Verdict & { explanationForAuthor?: string } {
  const found = macbeth.computeVerdict(completedMatrix(input.outline, input.judgments));
  if (found.consistent) {
    return { ...found, anchoredScale: anchorScale(input, input.outline, found.scale) ?? [], conflict: [] };
  }
  return {
    ...found,
    scale: [],
    anchoredScale: [],
    explanation: explain(input, found.conflict, "neutral"),
    explanationForAuthor: explain(input, found.conflict, "you"),
  };
}

export function isConsistent({ outline, judgments }: MatrixInput): boolean {
  return macbeth.findConflict(completedMatrix(outline, judgments)) === undefined;
}

function floorsIn(input: MatrixInput): macbeth.Floor[] {
  return floorsOf(input, input.outline, [{ weight: 1, judgments: input.judgments }]);
}

const goesAgainst = (orders: Judgment[], { more, less, difference }: Judgment): boolean =>
  orders.some((order) => macbeth.isBetween(order, more, less) && (difference === "no" || order.more !== more));

/**
 * No repair breaks an order that the case fixes and the sheet keeps. Those offered last overrule the listed order of
 * qualitative levels, or take back an answer that was given against a fixed order.
 */
export function repairs(input: MatrixInput): macbeth.Repairs {
  const { outline, judgments } = input;
  const fixed = fixedJudgments(input, outline);
  const deliberate = judgments.filter((judgment) => goesAgainst(fixed, judgment));
  const listed = impliedJudgments(outline, deliberate);
  const overrules = (change: Judgment): boolean =>
    deliberate.some(({ more, less }) => macbeth.isBetween(change, more, less))
      ? !goesAgainst(fixed, change)
      : goesAgainst(listed, change);
  const countOverruled = ({ changes }: macbeth.Repair): number => changes.filter(overrules).length;
  const found = macbeth.findRepairs(completedMatrix(outline, judgments), { floors: floorsIn(input) });
  return { ...found, repairs: found.repairs.toSorted((one, other) => countOverruled(one) - countOverruled(other)) };
}

export function consistentAnswers(input: MatrixInput & { a: string; b: string }): Judgment[] {
  return macbeth.consistentAnswers(completedMatrix(input.outline, input.judgments), input.a, input.b, floorsIn(input));
}

export function guidance(input: MatrixInput & { skip: [string, string][] }): ReturnType<typeof macbeth.nextQuestion> {
  const { outline, judgments, skip } = input;
  return macbeth.nextQuestion(completedMatrix(outline, judgments), {
    implied: impliedJudgments(outline),
    skip,
  });
}

export interface ExplainedProposal extends Proposal {
  warnings: Warning[];
  anchoredScale: Score[];
  departures: (Proposal["departures"][number] & { explanation: string })[];
}

type PanelInput = Omit<MatrixInput, "judgments"> & { ballots: Ballot[] };

export function proposal(input: PanelInput): ExplainedProposal {
  return explainProposal(input, proposeInCase(input, input.outline, input.ballots));
}

/** Null when the agreed judgments are inconsistent. */
export function proposalKeepingAgreed(input: PanelInput & { agreed: PartlyAgreed }): ExplainedProposal | null {
  try {
    return explainProposal(input, proposeForOpenPairs(input, input.outline, input.ballots, input.agreed));
  } catch (error) {
    if (error instanceof BirnamError && error.code === "INCONSISTENT") return null;
    throw error;
  }
}

function explainProposal(input: PanelInput, found: Proposal): ExplainedProposal {
  const { outline } = input;
  const judgments = found.judgments.map((judgment) => ({ ...judgment, matrix: outline.id }));
  const fixed = fixedJudgments(input, outline);
  const explanationOf = ({ median, proposed, conflict }: Proposal["departures"][number]): string => {
    if (conflict.length > 0) return explain({ ...input, judgments }, conflict, "neutral");
    const order = fixed.find((each) => goesAgainst([each], median));
    const staysReversed = order !== undefined && proposed.difference !== "no" && proposed.more === order.less;
    if (order === undefined || staysReversed) {
      return "It moves with the other changes that keep the medians from contradicting each other, and keep the case's own orders.";
    }
    const [more, less] = [order.more, order.less].map((id) => elementName(outline, id));
    return `The case itself puts “${more}” above “${less}”. Only a majority of those who judged this topic can change that.`;
  };
  const departures = found.departures.map((departure) => ({ ...departure, explanation: explanationOf(departure) }));
  const anchoredScale = anchorScale(input, outline, found.scale) ?? [];
  return { ...found, departures, anchoredScale, warnings: reversalWarnings(input, outline, anchoredScale) };
}

export interface PanelScales {
  experts: { expert: string; scale: Score[]; repaired: boolean }[];
  average: Score[];
  camps: Camp[];
}

export function panelScales(
  input: Omit<MatrixInput, "judgments"> & { panel: { expert: string; weight: number; judgments: CaseJudgment[] }[] },
): PanelScales {
  const { outline, concerns, panel } = input;
  const experts = panel.flatMap(({ expert, weight, judgments }) => {
    const own = solveOwnScale({ concerns }, outline, judgments);
    return own === undefined ? [] : [{ expert, weight, scale: own.scale ?? [], repaired: own.repaired }];
  });
  const usable = experts.filter(({ scale }) => scale.length > 0);
  return { experts, average: averageScale(usable) ?? [], camps: campsAmong(outline, usable) };
}

type ScaleInput = MatrixInput & { scores?: ById<number> };

export interface AdjustableScale {
  scores: (ReturnType<typeof macbeth.scoreIntervals>[number] & { value: number })[];
  contradicted: Judgment[];
  warnings: Warning[];
  /** Why there are no scores. */
  obstacle?: string;
}

/** The scale in use for an agreed matrix, stretched so that its references are 0 and 100, or why there is none. */
function agreedScale(input: ScaleInput): { scale: Score[]; references: [string, string] } | string {
  const { outline, scores } = input;
  const basic = scores === undefined ? verdict(input) : undefined;
  if (basic?.explanation !== undefined) return basic.explanation;
  const given = outline.elements.flatMap(({ id }) => {
    const score = id === NONE ? 0 : lookup(scores, id);
    return score === undefined ? [] : [{ element: id, score }];
  });
  const anchored = tryAnchoring(input, outline, basic?.scale ?? given);
  if (typeof anchored === "string") return anchored;
  const references = referencesOf(input, outline, anchored) ?? [NONE, NONE];
  const unit = scoreOf(anchored, references[0]) ?? 1;
  return { references, scale: anchored.map(({ element, score }) => ({ element, score: (100 * score) / unit })) };
}

export function adjustableScale(input: ScaleInput): AdjustableScale {
  const found = agreedScale(input);
  if (typeof found === "string") return { scores: [], contradicted: [], warnings: [], obstacle: found };
  const matrix = completedMatrix(input.outline, input.judgments);
  const values = anchorScale(input, input.outline, found.scale) ?? [];
  const intervals = macbeth.scoreIntervals(matrix, found.scale, found.references);
  return {
    scores: intervals.map((entry) => ({ ...entry, value: scoreOf(values, entry.element) ?? 0 })),
    contradicted: macbeth.contradictedJudgments(matrix, found.scale),
    warnings: reversalWarnings(input, input.outline, values),
  };
}

/** The scale after moving one score, or as it is given. It must respect the agreed judgments. */
export function adjustedScale(input: ScaleInput & { move?: Score }): Score[] {
  const found = agreedScale(input);
  if (typeof found === "string") throw new BirnamError("INVALID_INPUT", `These scores cannot be used. ${found}`);
  const { move, outline, judgments } = input;
  if (move !== undefined) {
    return macbeth.adjustScore(
      completedMatrix(outline, judgments),
      found.scale,
      found.references,
      move.element,
      move.score,
    );
  }
  const elements = outline.elements.map(({ id }) => id);
  const [contradicted] = macbeth.contradictedJudgments({ elements, judgments }, found.scale);
  if (contradicted === undefined) return found.scale;
  const [more, less] = [contradicted.more, contradicted.less].map((id) => elementName(outline, id));
  throw new BirnamError("INVALID_INPUT", `These scores contradict the agreed judgment on “${more}” and “${less}”.`);
}
