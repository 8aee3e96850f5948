import { indexById, lookup } from "./by-id.js";
import type { Case } from "./case.js";
import { checkUnique, checkUniqueIds, noSuch, within } from "./check-definition.js";
import { type CaseJudgment, type Judgment, type Matrix, pairKey } from "./judgment.js";
import { matricesOf, type MatrixOutline, NONE } from "./matrices.js";
import { quote, type Report } from "./place.js";

type AnyJudgment = Judgment & { matrix?: string };

export function checkOpinions(theCase: Case, report: Report): void {
  const matrices = matricesOf(theCase);
  checkCaseJudgments(theCase.agreed.judgments, matrices, within(report, "agreed", "judgments"));
  checkUniqueIds(theCase.panel, within(report, "panel"));
  theCase.panel.forEach(({ judgments }, index) => {
    checkCaseJudgments(judgments, matrices, within(report, "panel", index, "judgments"));
  });
  for (const [matrix, scores] of Object.entries(theCase.agreed.scores)) {
    checkScores(matrix, Object.keys(scores), matrices, within(report, "agreed", "scores", matrix));
  }
  theCase.agreed.scoresToReview?.forEach((matrix, index) => {
    if (lookup(theCase.agreed.scores, matrix) !== undefined) return;
    report(["agreed", "scoresToReview", index], `no scores are set for ${quote(matrix)}`);
  });
}

function checkScores(matrix: string, scored: string[], matrices: MatrixOutline[], report: Report): void {
  const elements = matrices.find(({ id }) => id === matrix)?.elements;
  if (elements === undefined) return report([], noSuch("matrix", matrix));
  for (const element of scored) {
    if (element === NONE) report([element], `${NONE} is always 0 and is left out`);
    else if (!elements.some(({ id }) => id === element)) report([element], noSuch("element", element));
  }
}

function checkCaseJudgments(judgments: CaseJudgment[], matrices: MatrixOutline[], report: Report): void {
  const byId = indexById(matrices);
  judgments.forEach((judgment, index) => {
    const elements = byId.get(judgment.matrix)?.elements.map(({ id }) => id);
    if (elements === undefined) report([index, "matrix"], noSuch("matrix", judgment.matrix));
    else checkElements(judgment, elements, within(report, index));
  });
  checkOneForAPair(judgments, report);
}

export function checkMatrix({ elements, judgments }: Matrix, report: Report): void {
  checkUnique(elements, within(report, "elements"), (id) => `${quote(id)} is listed more than once`);
  judgments.forEach((judgment, index) => checkElements(judgment, elements, within(report, "judgments", index)));
  checkOneForAPair(judgments, within(report, "judgments"));
}

function checkElements(judgment: Judgment, elements: string[], report: Report): void {
  for (const side of ["more", "less"] as const) {
    if (!elements.includes(judgment[side])) report([side], noSuch("element", judgment[side]));
  }
}

export function checkOneForAPair(judgments: AnyJudgment[], report: Report): void {
  const firstAt = new Map<string, number>();
  judgments.forEach(({ matrix = "", more, less }, index) => {
    const key = pairKey({ matrix, a: more, b: less });
    const first = firstAt.get(key);
    if (first === undefined) firstAt.set(key, index);
    else report([index], `${quote(more)} and ${quote(less)} are already compared in judgment [${first}]`);
  });
}
