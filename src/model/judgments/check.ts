import type { Case } from "../definition/types.js";
import { indexById, lookup, quoteId } from "../../utils/index.js";
import { type CaseJudgment, type Judgment, type Matrix, pairKey } from "./judgment.js";
import { atPath, checkUnique, checkUniqueIds, unknownIdMessage } from "../validation/checks.js";
import { matricesOf, type MatrixOutline, NONE } from "./matrices.js";
import type { ReportProblem } from "../validation/error-path.js";
import { checkPanelRatings } from "../ratings/check.js";

type AnyJudgment = Judgment & { matrix?: string };

export function checkAgreedAndPanel(theCase: Case, report: ReportProblem): void {
  const matrices = matricesOf(theCase);
  checkCaseJudgments(theCase.agreed.judgments, matrices, atPath(report, "agreed", "judgments"));
  checkUniqueIds(theCase.panel, atPath(report, "panel"));
  theCase.panel.forEach(({ judgments }, index) => {
    checkCaseJudgments(judgments, matrices, atPath(report, "panel", index, "judgments"));
  });
  checkPanelRatings(theCase, report);
  for (const [matrix, scores] of Object.entries(theCase.agreed.scores)) {
    checkScores(matrix, Object.keys(scores), matrices, atPath(report, "agreed", "scores", matrix));
  }
  for (const matrix of Object.keys(theCase.agreed.partial ?? {})) {
    if (theCase.agreed.judgments.some((judgment) => judgment.matrix === matrix)) continue;
    report(["agreed", "partial", matrix], `no judgments are agreed for ${quoteId(matrix)}`);
  }
  theCase.agreed.scoresToReview?.forEach((matrix, index) => {
    if (lookup(theCase.agreed.scores, matrix) !== undefined) return;
    report(["agreed", "scoresToReview", index], `no scores are set for ${quoteId(matrix)}`);
  });
}

function checkScores(matrix: string, scored: string[], matrices: MatrixOutline[], report: ReportProblem): void {
  const elements = matrices.find(({ id }) => id === matrix)?.elements;
  if (elements === undefined) return report([], unknownIdMessage("matrix", matrix));
  for (const element of scored) {
    if (element === NONE) report([element], `${NONE} is always 0 and is left out`);
    else if (!elements.some(({ id }) => id === element)) report([element], unknownIdMessage("element", element));
  }
}

function checkCaseJudgments(judgments: CaseJudgment[], matrices: MatrixOutline[], report: ReportProblem): void {
  checkJudgedElements(judgments, matrices, report);
  checkUniquePairs(judgments, report);
}

/** Reports each judgment whose matrix or elements are not among these. */
export function checkJudgedElements(judgments: CaseJudgment[], matrices: MatrixOutline[], report: ReportProblem): void {
  const byId = indexById(matrices);
  judgments.forEach((judgment, index) => {
    const elements = byId.get(judgment.matrix)?.elements.map(({ id }) => id);
    if (elements === undefined) report([index, "matrix"], unknownIdMessage("matrix", judgment.matrix));
    else checkElements(judgment, elements, atPath(report, index));
  });
}

export function checkMatrix({ elements, judgments }: Matrix, report: ReportProblem): void {
  checkUnique(elements, atPath(report, "elements"), (id) => `${quoteId(id)} is listed more than once`);
  judgments.forEach((judgment, index) => checkElements(judgment, elements, atPath(report, "judgments", index)));
  checkUniquePairs(judgments, atPath(report, "judgments"));
}

function checkElements(judgment: Judgment, elements: string[], report: ReportProblem): void {
  for (const side of ["more", "less"] as const) {
    if (!elements.includes(judgment[side])) report([side], unknownIdMessage("element", judgment[side]));
  }
}

export function checkUniquePairs(judgments: AnyJudgment[], report: ReportProblem): void {
  const firstAt = new Map<string, number>();
  judgments.forEach(({ matrix = "", more, less }, index) => {
    const key = pairKey({ matrix, a: more, b: less });
    const first = firstAt.get(key);
    if (first === undefined) firstAt.set(key, index);
    else report([index], `${quoteId(more)} and ${quoteId(less)} are already compared in judgment [${first}]`);
  });
}
