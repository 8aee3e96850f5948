import { hasAccess } from "./access/links.js";
import { agreedMatrices, needsJudging } from "./assignment/agreed-matrices.js";
import { RoundAssignment } from "./assignment/round-assignment.js";
import { hasExpertSheets } from "./state/sheet-set.js";
import type { CaseView } from "./view.js";

export type CaseStage = "setting-up" | "round-open" | "reconciling" | "deciding" | "decided";

/** Where a case stands. A decision ends it, unless another round is opened afterwards. */
export function stageOf(view: CaseView): CaseStage {
  const { state, matrices } = view;
  const round = view.round();
  if (state.decisions.some(({ recordedAt }) => round.number === 1 || recordedAt >= round.openedAt)) return "decided";
  if (round.closedAt !== undefined) {
    const agreed = agreedMatrices(view);
    return matrices.some((matrix) => needsJudging(matrix) && !agreed.includes(matrix.id)) ? "reconciling" : "deciding";
  }
  const assignment = new RoundAssignment(view, round);
  const isAsking = assignment.experts.some((expert) => hasAccess(expert) && assignment.asks(expert.id));
  return isAsking || round.number > 1 || hasExpertSheets(state.sheets) ? "round-open" : "setting-up";
}
