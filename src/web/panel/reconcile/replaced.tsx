import type { ReactElement } from "react";
import type { Judgment } from "../../../client/index.js";
import { sameAnswer } from "../../../model/index.js";
import { Bullets } from "../../common/bullets.js";
import { describeJudgment, judgmentOn, pairIn, type WordedMatrix } from "../../matrix/index.js";

export interface Replacement {
  before: Judgment;
  /** Left out when the pair is cleared. */
  after?: Judgment;
}

/** The agreed answers and reasons that would be lost by writing these judgments, which have no reasons. */
export function replacedBy(written: Judgment[], agreed: Judgment[], { clearsRest = false } = {}): Replacement[] {
  return agreed
    .map((before) => ({ before, after: judgmentOn(written, pairIn(before)) }))
    .filter(({ before, after }) => (after ? !sameAnswer(before, after) || before.reason !== undefined : clearsRest));
}

export function Replaced({ matrix, replaced }: { matrix: WordedMatrix; replaced: Replacement[] }): ReactElement {
  const fateOf = ({ before, after }: Replacement): string => {
    if (after === undefined) return "is cleared";
    return sameAnswer(before, after) ? "loses its reason" : `becomes “${describeJudgment(matrix, after)}”`;
  };
  return <Bullets items={replaced.map((each) => `“${describeJudgment(matrix, each.before)}” ${fateOf(each)}.`)} />;
}
