import type { ReactElement } from "react";
import type { Judgment } from "../../../../client/index.js";
import { sameAnswer } from "../../../../model/index.js";
import { Bullets } from "../../../common/bullets.js";
import { describeJudgment, judgmentOn, pairIn, type WordedMatrix } from "../../../matrix/index.js";

export interface Replacement {
  before: Judgment;
  /** Undefined when the pair is cleared. */
  after?: Judgment;
}

/** The agreed answers and reasons that `written` would overwrite. Its judgments have no reasons of their own. */
export function findReplacements(written: Judgment[], agreed: Judgment[], { clearsRest = false } = {}): Replacement[] {
  return agreed
    .map((before) => ({ before, after: judgmentOn(written, pairIn(before)) }))
    .filter(({ before, after }) => (after ? !sameAnswer(before, after) || before.reason !== undefined : clearsRest));
}

export function ReplacementList({ matrix, replaced }: { matrix: WordedMatrix; replaced: Replacement[] }): ReactElement {
  const describeEffect = ({ before, after }: Replacement): string => {
    if (after === undefined) return "is cleared";
    return sameAnswer(before, after) ? "loses its reason" : `becomes “${describeJudgment(matrix, after)}”`;
  };
  return (
    <Bullets items={replaced.map((each) => `“${describeJudgment(matrix, each.before)}” ${describeEffect(each)}.`)} />
  );
}
