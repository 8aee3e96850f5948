import { type Agreed, type Case, type CaseJudgment, judgmentKey, matricesOf, sameAnswer } from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import { solveJudgedScale, solveSheetScale } from "../../valuation/index.js";

/**
 * What would have to be agreed for a case to keep its scales with no panel. `proposed` are the matrices in which the
 * panel's proposal stood in, wholly or in part.
 */
export function agreeAsInUse({ theCase }: { theCase: Case }): { agreed: Agreed; proposed: string[] } {
  const { judgments, scores, scoresToReview } = theCase.agreed;
  const proposed: string[] = [];
  const inUse = matricesOf(theCase).flatMap((outline): CaseJudgment[] => {
    const own = judgments.filter(({ matrix }) => matrix === outline.id);
    const scale = lookup(scores, outline.id) === undefined ? solveJudgedScale(theCase, outline) : undefined;
    if (scale === undefined || "message" in scale) return own;
    const alone = solveSheetScale(outline, own);
    if (JSON.stringify("judgments" in alone && alone.judgments) === JSON.stringify(scale.judgments)) return own;
    proposed.push(outline.id);
    const agreed = new Map(own.map((judgment) => [judgmentKey(judgment), judgment]));
    return scale.judgments.map(({ more, less, difference }) => {
      const judgment = { matrix: outline.id, more, less, difference };
      const known = agreed.get(judgmentKey(judgment));
      return known !== undefined && sameAnswer(known, judgment) ? known : judgment;
    });
  });
  return { agreed: { judgments: inUse, scores, scoresToReview }, proposed };
}
