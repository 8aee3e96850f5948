// Whether the panel's proposal stands for the open pairs of a matrix that is partly agreed.
// See docs/method/judgments.md, "Partly agreed".
import { type AcceptedPair, BirnamError } from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import { historyAction } from "../history/actions.js";
import { readSheet } from "../judging/read-sheet.js";
import { AGREED_SHEET, visibleRoundOver, voicesIn } from "../panel/visibility.js";
import type { Change } from "../state/state.js";
import type { CaseView } from "../view.js";
import { checkVersion } from "./version.js";

const hasAgreedJudgments = (view: CaseView, matrix: string): boolean =>
  readSheet(view, AGREED_SHEET).in(matrix).length > 0;

/** The pairs accepted so far. Undefined unless the matrix has agreed judgments, with the proposal standing for the rest. */
export function acceptedPairs(view: CaseView, matrix: string): AcceptedPair[] | undefined {
  return hasAgreedJudgments(view, matrix) ? lookup(view.state.partial, matrix) : undefined;
}

/** Nothing when there is nothing to undo, so that a store which release 1.0.0 can read stays so. */
export function partialChange(view: CaseView, matrix: string, accepted: AcceptedPair[] | undefined): Change[] {
  if (accepted === undefined && lookup(view.state.partial, matrix) === undefined) return [];
  return [{ kind: "partial", matrix, accepted: accepted ?? null }];
}

/** For judgments about to be written on the agreed sheet: the first in a matrix must not discard the panel's answers. */
export function keepProposalStanding(view: CaseView, written: { matrix: string }[]): Change[] {
  return [...new Set(written.map(({ matrix }) => matrix))].flatMap((matrix) => {
    if (hasAgreedJudgments(view, matrix)) return [];
    const round = visibleRoundOver(view, matrix);
    const voices = round === undefined ? [] : voicesIn(view, round);
    const isAnswered = voices.some(({ sheet }) => readSheet(view, sheet).in(matrix).length > 0);
    return partialChange(view, matrix, isAnswered ? [] : undefined);
  });
}

export function setProposalStands(
  view: CaseView,
  matrix: string,
  stands: boolean,
  version?: string,
): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    const { name } = current.matrix(matrix);
    checkVersion(current, matrix, version);
    if (!hasAgreedJudgments(current, matrix)) {
      throw new BirnamError("INCOMPLETE", `No judgment is agreed in “${name}”, so the proposal stands for all of it.`);
    }
    if (stands === (acceptedPairs(current, matrix) !== undefined)) return { changes: [], history: [] };
    return {
      changes: partialChange(current, matrix, stands ? [] : undefined),
      history: [{ ...historyAction("OPEN_PAIRS_SET", { matrixName: name, proposalStands: stands }), matrix }],
    };
  });
}
