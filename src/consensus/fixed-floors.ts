// How much of what a case fixes still binds a search, given what people have said against it.
// See docs/method/judgments.md, "What the case fixes".
import { isBetween, isCheaper, spanOf } from "../macbeth/axis.js";
import type { Floor } from "../macbeth/floors.js";
import {
  type CaseDefinition,
  fixedJudgments,
  impliedJudgments,
  impliedVotes,
  type MatrixOutline,
} from "../model/index.js";
import { sum } from "../utils/index.js";
import type { Ballot } from "./tally.js";

/**
 * A fixed order binds unless more than half of the ballots' weight goes against it, by an answer on the pair or by a
 * chain of answers. Whoever says nothing on it leaves it standing. One sheet is a panel of one.
 */
export function floorsOf(
  definition: Pick<CaseDefinition, "concerns">,
  outline: MatrixOutline,
  ballots: readonly Ballot[],
): Floor[] {
  const elements = outline.elements.map(({ id }) => id);
  const orders = ballots.map(({ weight, judgments }) => {
    const completed = [...judgments, ...impliedJudgments(outline, judgments)];
    return { weight, judgments: [...completed, ...impliedVotes(elements, completed)] };
  });
  return fixedJudgments(definition, outline).flatMap(({ more, less }): Floor[] => {
    const stances = orders.map(({ weight, judgments }) => {
      const judgment = judgments.find((each) => isBetween(each, more, less));
      return { weight, rank: judgment === undefined ? 1 : spanOf(judgment, more)[0] };
    });
    const weightWhere = (test: (rank: number) => boolean): number =>
      sum(stances.filter(({ rank }) => test(rank)).map(({ weight }) => weight));
    const isMajorityBelow = (least: number): boolean =>
      isCheaper(
        weightWhere((rank) => rank >= least),
        weightWhere((rank) => rank < least),
      );
    return isMajorityBelow(0) ? [] : [{ more, less, minRank: isMajorityBelow(1) ? 0 : 1 }];
  });
}
