// Whether the panel's proposal stands for the open pairs of a matrix that is partly agreed.
// See docs/method/judgments.md, "Partly agreed".
import type { AcceptedPair } from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import { historyAction } from "../history/actions.js";
import { readSheet } from "../judging/read-sheet.js";
import { AGREED_SHEET } from "../panel/visibility.js";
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

/** For judgments about to be written on the agreed sheet: pairs that were accepted, and cleared since, are forgotten. */
export function forgetClearedPairs(view: CaseView, written: { matrix: string }[]): Change[] {
  return [...new Set(written.map(({ matrix }) => matrix))].flatMap((matrix) =>
    hasAgreedJudgments(view, matrix) || !lookup(view.state.partial, matrix)?.length
      ? []
      : partialChange(view, matrix, []),
  );
}

/** It may be set before any pair is agreed. Unless it is, a judgment written by hand counts alone, as in release 1.0.0. */
export function setProposalStands(
  view: CaseView,
  matrix: string,
  stands: boolean,
  version?: string,
): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    const { name } = current.matrix(matrix);
    checkVersion(current, matrix, version);
    if (stands === (lookup(current.state.partial, matrix) !== undefined)) return { changes: [], history: [] };
    return {
      changes: partialChange(current, matrix, stands ? [] : undefined),
      history: [{ ...historyAction("OPEN_PAIRS_SET", { matrixName: name, proposalStands: stands }), matrix }],
    };
  });
}
