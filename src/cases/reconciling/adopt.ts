import {
  BirnamError,
  type CaseJudgment,
  type Judgment,
  judgmentKey,
  type MatrixOutline,
  pairKey,
  pairOf,
  sameAnswer,
  type SheetEdit,
} from "../../model/index.js";
import { analysisFingerprint } from "../analyses/requests.js";
import { digest } from "../ids.js";
import { checkPair } from "../judging/opinion.js";
import { readSheet } from "../judging/read-sheet.js";
import { planSheetEdit } from "../judging/sheets.js";
import { byPair } from "../panel/movement.js";
import { PanelMatrix, type PanelPair } from "../panel/panel-matrix.js";
import { checkThreshold } from "../panel/rounds.js";
import { AGREED_SHEET, EVERYONE, isBlindTo, visibleRoundOver } from "../panel/visibility.js";
import type { Change } from "../state/state.js";
import type { CaseView } from "../view.js";
import { acceptedPairs, partialChange } from "./open-pairs.js";
import { checkVersion, matrixVersion } from "./version.js";

/** With neither `pairs` nor `minAgreement`, the proposal replaces the matrix's agreed judgments. */
export interface Adoption {
  matrix: string;
  /** Default: the latest round that covers the matrix. */
  round?: number;
  pairs?: { a: string; b: string }[];
  minAgreement?: number;
  /** Adopts the proposal that keeps what is agreed, and not the one nearest the panel alone. */
  keepAgreed?: boolean;
  /** The fingerprint of the proposal that the moderator was looking at. */
  fingerprint?: string;
  /** The version of the matrix that they were looking at. */
  version?: string;
}

/** An adoption whose proposal is worked out, with its judgments by pair. */
interface PreparedAdoption extends Adoption {
  outline: MatrixOutline;
  proposed: Map<string, CaseJudgment>;
  /** Undefined for the whole proposal. */
  chosen?: CaseJudgment[];
}

export const proposalFingerprint = ({ judgments }: { judgments: Judgment[] }): string => digest(judgments);

export async function adoptProposal(view: CaseView, adoption: Adoption): Promise<CaseView> {
  view.require("moderator");
  return commitAdoptions(view, [await prepare(view, adoption)]);
}

/** Adopts the proposal on every open pair of several matrices, all or none. `fingerprint` is the whole panel's. */
export async function adoptProposals(
  view: CaseView,
  { matrices, round, fingerprint }: { matrices: string[]; round?: number; fingerprint?: string },
): Promise<CaseView> {
  view.require("moderator");
  const checkUnchanged = (current: CaseView): void => {
    if (fingerprint === undefined || fingerprint === analysisFingerprint(current, {}, { wholePanel: true })) return;
    throw new BirnamError(
      "VERSION_CONFLICT",
      "The case or an answer has just changed, so nothing was accepted. Look again.",
    );
  };
  checkUnchanged(view);
  const prepared: PreparedAdoption[] = [];
  // One at a time, to stay within the number of computations that one person may queue.
  for (const matrix of new Set(matrices)) prepared.push(await prepare(view, { matrix, round, keepAgreed: true }));
  return commitAdoptions(view, prepared, checkUnchanged);
}

async function prepare(view: CaseView, adoption: Adoption): Promise<PreparedAdoption> {
  const { matrix, pairs, minAgreement, keepAgreed } = adoption;
  const outline = view.matrix(matrix);
  checkThreshold("minAgreement", minAgreement);
  for (const { a, b } of pairs ?? []) checkPair(outline, a, b);
  checkVersion(view, matrix, adoption.version);
  const round = view.round(adoption.round ?? visibleRoundOver(view, matrix)?.number);
  if (isBlindTo(EVERYONE, round)) {
    throw new BirnamError("ROUND_OPEN", `Everyone sees what is agreed, so close blind round ${round.number} first.`);
  }
  const panel = new PanelMatrix(view, round, outline);
  const proposal = await (keepAgreed ? panel.proposalKeepingAgreed() : panel.proposal());
  if (proposal === null) {
    throw new BirnamError(
      "INCONSISTENT",
      `The agreed judgments in “${outline.name}” contradict each other. Mend them first.`,
    );
  }
  if (adoption.fingerprint !== undefined && adoption.fingerprint !== proposalFingerprint(proposal)) {
    throw new BirnamError("VERSION_CONFLICT", "A new answer has just changed the proposal. Look at it again.");
  }
  const proposed = toAgreedJudgments(proposal.judgments, panel);
  if (proposed.size === 0) {
    throw new BirnamError("INCOMPLETE", `Nobody has judged “${outline.name}” in round ${round.number}.`);
  }
  // That proposal rests on what is agreed, so it is stored only if that has not changed during the search.
  const version = keepAgreed ? matrixVersion(view, matrix) : adoption.version;
  const prepared = { ...adoption, version, outline, proposed };
  if (pairs === undefined && minAgreement === undefined) return prepared;

  const wanted = pairs && new Set(pairs.map((pair) => pairKey({ ...pair, matrix })));
  const agreedEnough = new Set(
    panel.pairs
      .filter(({ answerCount, agreement }) => answerCount > 1 && (agreement ?? 0) >= (minAgreement ?? 0))
      .map(pairKey),
  );
  const chosen = [...proposed]
    .filter(([key]) => (wanted?.has(key) ?? true) && (minAgreement === undefined || agreedEnough.has(key)))
    .map(([, judgment]) => judgment);
  return { ...prepared, chosen };
}

function commitAdoptions(
  view: CaseView,
  adoptions: PreparedAdoption[],
  check?: (current: CaseView) => void,
): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    check?.(current);
    const plans = adoptions.map((adoption) => planAdoption(current, adoption));
    const edit = { set: plans.flatMap(({ set }) => set), clear: plans.flatMap(({ clear }) => clear) };
    const { changes, history } = planSheetEdit(current, AGREED_SHEET, edit);
    // An adoption knows which pairs it leaves open, which a plain edit of the sheet does not.
    const ofSheet = changes.filter(({ kind }) => kind !== "partial");
    return { changes: [...ofSheet, ...plans.flatMap(({ partial }) => partial)], history };
  });
}

function planAdoption(view: CaseView, adoption: PreparedAdoption): Required<SheetEdit> & { partial: Change[] } {
  const { matrix, outline, proposed, chosen, keepAgreed } = adoption;
  if (JSON.stringify(view.matrix(matrix)) !== JSON.stringify(outline)) {
    throw new BirnamError("VERSION_CONFLICT", `“${outline.name}” was changed just now. Look at the proposal again.`);
  }
  checkVersion(view, matrix, adoption.version);
  const agreed = byPair(readSheet(view, AGREED_SHEET).in(matrix));
  const isAgreed = (judgment: CaseJudgment): boolean => {
    const known = agreed.get(judgmentKey(judgment));
    return known !== undefined && sameAnswer(known, judgment);
  };
  const set = (chosen ?? [...proposed.values()]).filter((judgment) => !(keepAgreed && isAgreed(judgment)));
  if (chosen === undefined) {
    const clear = [...agreed.values()].map(pairOf).filter((pair) => !proposed.has(pairKey(pair)));
    return { set, clear, partial: partialChange(view, matrix, undefined) };
  }

  // Where only agreed judgments counted before, that stays so.
  const before = agreed.size === 0 ? [] : acceptedPairs(view, matrix);
  if (before === undefined || set.length === 0) return { set, clear: [], partial: [] };
  const written = new Set(set.map(judgmentKey));
  const isComplete = [...proposed].every(([key, judgment]) => written.has(key) || isAgreed(judgment));
  const accepted = [
    ...before.filter((pair) => !written.has(pairKey({ ...pair, matrix }))),
    ...set.map(({ more, less }) => ({ a: more, b: less })),
  ];
  return { set, clear: [], partial: partialChange(view, matrix, isComplete ? undefined : accepted) };
}

/** A judgment that rests only on votes needing review needs review too. */
function toAgreedJudgments(judgments: Judgment[], panel: PanelMatrix): Map<string, CaseJudgment> {
  const isOutdated = ({ votes, answerCount }: PanelPair): boolean =>
    votes().every(({ judgment, implied }) => judgment.review || (implied && answerCount > 0));
  const outdated = new Set(panel.pairs.filter(isOutdated).map(pairKey));
  return new Map(
    judgments.map(({ more, less, difference }) => {
      const judgment = { matrix: panel.outline.id, more, less, difference };
      const key = judgmentKey(judgment);
      return [key, { ...judgment, review: outdated.has(key) }];
    }),
  );
}
