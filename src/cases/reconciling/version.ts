// Optimistic locking between moderators, matrix by matrix.
import { BirnamError } from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import { digest } from "../ids.js";
import { readSheet } from "../judging/read-sheet.js";
import { AGREED_SHEET } from "../panel/visibility.js";
import type { CaseView } from "../view.js";

/** Changes with a matrix's elements and with what is agreed on it, but not with the experts' answers. */
export function matrixVersion(view: CaseView, matrix: string): string {
  const { scores, partial } = view.state;
  const agreed = readSheet(view, AGREED_SHEET).digestOf(matrix);
  return digest([view.matrix(matrix).elements, agreed, lookup(scores, matrix), lookup(partial, matrix)]);
}

export function checkVersion(view: CaseView, matrix: string, version: string | undefined): void {
  if (version === undefined || version === matrixVersion(view, matrix)) return;
  throw new BirnamError(
    "VERSION_CONFLICT",
    `“${view.matrix(matrix).name}” has changed since you looked at it, so nothing was saved. Look at it, then try again.`,
  );
}
