import { agreementBeyondChance, ballotsIn, caseBallotOf, type PairSplit } from "../../consensus/index.js";
import type { BeyondChance } from "../../consensus/beyond-chance.js";
import {
  type Case,
  describeDifference,
  elementName,
  fixedJudgments,
  isGraded,
  type Judgment,
  matricesOf,
  type MatrixOutline,
} from "../../model/index.js";
import { truncate } from "../../utils/index.js";

/** How far the answers that count agree on one matrix. */
export interface TopicAgreement extends BeyondChance {
  outline: MatrixOutline;
  experts: number;
  pairs: PairSplit[];
}

export function agreementByTopic(theCase: Case): TopicAgreement[] {
  return matricesOf(theCase).map((outline) => {
    const elements = outline.elements.map(({ id }) => id);
    const ballots = ballotsIn(outline, theCase.panel).map((ballot) => caseBallotOf(outline, ballot));
    const { order, grade, pairs } = agreementBeyondChance(elements, ballots, fixedJudgments(theCase, outline));
    return { outline, experts: ballots.length, order, grade, pairs };
  });
}

export const shortElementName = (outline: MatrixOutline, element: string): string =>
  truncate(elementName(outline, element), 70);

/** For example "Safety ahead, strong difference". The reader is told which pair it is about. */
export function describeAnswer(outline: MatrixOutline, judgment: Judgment): string {
  if (judgment.difference === "no") return "no difference";
  const ahead = `${shortElementName(outline, judgment.more)} ahead`;
  return isGraded(judgment) ? `${ahead}, ${describeDifference(judgment.difference)} difference` : ahead;
}
