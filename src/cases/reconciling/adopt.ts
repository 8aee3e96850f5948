import {
  BirnamError,
  type CaseJudgment,
  type Judgment,
  judgmentKey,
  pairKey,
  pairOf,
  type SheetEdit,
} from "../../model/index.js";
import { digest } from "../ids.js";
import { checkPair } from "../judging/opinion.js";
import { readSheet } from "../judging/read-sheet.js";
import { editOwnSheet } from "../judging/sheets.js";
import { PanelMatrix, type PanelPair } from "../panel/panel-matrix.js";
import { checkThreshold } from "../panel/rounds.js";
import { AGREED_SHEET, EVERYONE, isBlindTo, visibleRoundOver } from "../panel/visibility.js";
import type { CaseView } from "../view.js";

/** With neither `pairs` nor `minAgreement`, the proposal replaces the matrix's agreed judgments. */
export interface Adoption {
  matrix: string;
  /** Default: the latest round that covers the matrix. */
  round?: number;
  pairs?: { a: string; b: string }[];
  minAgreement?: number;
  /** The fingerprint of the proposal that the moderator was looking at. */
  fingerprint?: string;
}

export const proposalFingerprint = ({ judgments }: { judgments: Judgment[] }): string => digest(judgments);

export async function adoptProposal(view: CaseView, adoption: Adoption): Promise<CaseView> {
  view.require("moderator");
  const { matrix, pairs, minAgreement } = adoption;
  const outline = view.matrix(matrix);
  checkThreshold("minAgreement", minAgreement);
  for (const { a, b } of pairs ?? []) checkPair(outline, a, b);
  const round = view.round(adoption.round ?? visibleRoundOver(view, matrix)?.number);
  if (isBlindTo(EVERYONE, round)) {
    throw new BirnamError("ROUND_OPEN", `Everyone sees what is agreed, so close blind round ${round.number} first.`);
  }
  const panel = new PanelMatrix(view, round, outline);
  const proposal = await panel.proposal();
  if (adoption.fingerprint !== undefined && adoption.fingerprint !== proposalFingerprint(proposal)) {
    throw new BirnamError("VERSION_CONFLICT", "A new answer has just changed the proposal. Look at it again.");
  }
  const proposed = byPair(proposal.judgments, panel);
  if (proposed.size === 0) {
    throw new BirnamError("INCOMPLETE", `Nobody has judged “${outline.name}” in round ${round.number}.`);
  }
  const wanted = pairs && new Set(pairs.map((pair) => pairKey({ ...pair, matrix })));
  const agreedEnough = new Set(
    panel.pairs
      .filter(({ answers, agreement }) => answers.length > 1 && (agreement ?? 0) >= (minAgreement ?? 0))
      .map(pairKey),
  );
  const set = [...proposed]
    .filter(([key]) => (wanted?.has(key) ?? true) && (minAgreement === undefined || agreedEnough.has(key)))
    .map(([, judgment]) => judgment);

  return editOwnSheet(view, undefined, (current): SheetEdit => {
    if (JSON.stringify(current.matrix(matrix)) !== JSON.stringify(outline)) {
      throw new BirnamError("VERSION_CONFLICT", `“${outline.name}” was changed just now. Look at the proposal again.`);
    }
    if (pairs !== undefined || minAgreement !== undefined) return { set };
    const agreed = readSheet(current, AGREED_SHEET).in(matrix).map(pairOf);
    return { set, clear: agreed.filter((pair) => !proposed.has(pairKey(pair))) };
  });
}

/** A judgment that rests only on votes needing review needs review too. */
function byPair(judgments: Judgment[], panel: PanelMatrix): Map<string, CaseJudgment> {
  const isOutdated = ({ votes, answers }: PanelPair): boolean =>
    (answers.length > 0 ? answers : votes).every(({ judgment }) => judgment.review);
  const outdated = new Set(panel.pairs.filter(isOutdated).map(pairKey));
  return new Map(
    judgments.map(({ more, less, difference }) => {
      const judgment = { matrix: panel.outline.id, more, less, difference };
      const key = judgmentKey(judgment);
      return [key, { ...judgment, review: outdated.has(key) }];
    }),
  );
}
