import {
  BirnamError,
  type CaseJudgment,
  roundCovers,
  judgmentKey,
  LIMITS,
  type Pair,
  type Round,
  latestRoundFor,
} from "../../model/index.js";
import type { CellChange } from "../../protocol/index.js";
import { withReassignment } from "../assignment/reassign.js";
import {
  checkMatrices,
  checkRule,
  checkTiming,
  prepareRule,
  type RuleSetting,
  scheduleDeadline,
} from "../assignment/settings.js";
import { historyAction } from "../history/actions.js";
import { now } from "../ids.js";
import { readSheet } from "../judging/read-sheet.js";
import { editOwnSheet } from "../judging/sheets.js";
import { getSheet, hasExpertSheets } from "../state/sheet-set.js";
import { assignmentIn, type CaseState, type Change, openRoundIn } from "../state/state.js";
import { type CaseView, checkLimit, type Commit } from "../view.js";
import { withFocus } from "./focused-round.js";
import { PanelMatrix } from "./panel-matrix.js";
import { isActiveExpert, ownExpertSheet, panelSheet } from "./visibility.js";
import { carriedRatings, planRatingRound, type RatingSettings } from "../ratings/next-round.js";

export interface RoundSettings {
  /** Default: every matrix, including those added later. */
  matrices?: string[];
  /** In place of `matrices`: the only pairs to ask. */
  pairs?: Pair[];
  blind: boolean;
  anonymous: boolean;
  /** Pairs with at least this agreement in their last round are not asked again. */
  settledAgreement?: number;
  /** Start from blank sheets, not from each expert's last answers. */
  startEmpty?: boolean;
  deadline?: Date;
  closesAtDeadline?: boolean;
  /** An `AssignmentRule`, which is validated here. Default: everyone judges everything. */
  rule?: object;
  ratings?: RatingSettings;
}

export function checkThreshold(name: string, threshold: number | undefined): void {
  if (threshold === undefined || (threshold >= 0 && threshold <= 1)) return;
  throw new BirnamError("INVALID_INPUT", `${name}: agreement runs from 0 to 1.`);
}

/** A case starts with an open, named round. Until someone answers in it, the first round opened takes its place. */
export function canReplaceFirstRound(state: CaseState): boolean {
  const [first, second] = state.rounds;
  const answered = hasExpertSheets(state.sheets);
  return second === undefined && first?.closedAt === undefined && !first?.blind && !first?.anonymous && !answered;
}

export async function openRound(view: CaseView, settings: RoundSettings): Promise<CaseView> {
  view.require("moderator");
  const setting = await prepareRule(view, settings.rule);
  await scheduleDeadline(view, settings);
  return view.commit("moderator", (current) => planOpening(current, settings, setting));
}

export function planOpening(view: CaseView, given: RoundSettings, setting: RuleSetting): Commit {
  const settings = withFocus(view, given);
  const { state } = view;
  const { matrices, blind, anonymous, settledAgreement, startEmpty } = settings;
  const earlier = canReplaceFirstRound(state) ? [] : state.rounds;
  if (earlier.length > 0 && openRoundIn(state)) {
    throw new BirnamError("ROUND_OPEN", `Close round ${earlier.length} before opening another.`);
  }
  checkLimit(earlier.length, LIMITS.rounds, "rounds");
  checkThreshold("settledAgreement", settledAgreement);
  const asksRatings = (settings.ratings?.scope ?? "none") !== "none";
  const round: Round = {
    number: earlier.length + 1,
    matrices: matrices?.length === 0 && asksRatings ? [] : matrices && checkMatrices(view, matrices),
    blind,
    anonymous,
    leftOut: [],
    ...(settings.pairs && { pairs: settings.pairs }),
    openedAt: now(),
    ...checkTiming(settings),
  };
  checkRule(view, round, setting);
  const sources = (matrix: string): Round | undefined => (startEmpty ? undefined : sourceFor(round, earlier, matrix));
  if (settledAgreement !== undefined) round.leftOut = settledPairs(view, sources, settledAgreement);
  // One log entry holds the round and its first answers, so they can never be seeded twice or in part.
  const changes: Change[] = [{ kind: "round", round }, ...carriedSheets(view, round, sources)];
  const ratings = planRatingRound(view, round, settings.ratings);
  if (!startEmpty) changes.push(...carriedRatings(view, round, ratings));
  // A first round that is replaced takes its assignment with it.
  if (setting.rule !== undefined || ratings !== undefined || assignmentIn(state, round.number) !== undefined) {
    changes.push({
      kind: "assignment",
      round: round.number,
      assignment: { ...setting, ...(ratings && { ratings }), finished: [] },
    });
  }
  return {
    changes: withReassignment(view, changes),
    history: [historyAction("ROUND_OPENED", { round: round.number, blind, anonymous })],
  };
}

type Sources = (matrix: string) => Round | undefined;

/** The round that a matrix's answers are carried from. Anonymous answers are never carried into a named round automatically. */
function sourceFor(round: Round, earlier: Round[], matrix: string): Round | undefined {
  const source = roundCovers(round, matrix) ? latestRoundFor(earlier, matrix) : undefined;
  return source?.anonymous && !round.anonymous ? undefined : source;
}

export function carriedSheets(view: CaseView, round: Round, sources: Sources): Change[] {
  const { state } = view;
  return state.members.filter(isActiveExpert).flatMap(({ id: expert }): Change[] => {
    const cells = state.rounds.flatMap((source): CellChange[] => {
      const sheet = getSheet(state.sheets, panelSheet(view, source, expert));
      return [...sheet.cells].filter(([, { matrix }]) => sources(matrix) === source);
    });
    if (cells.length === 0) return [];
    const sheet = panelSheet(view, round, expert);
    return [{ kind: "sheet", sheet, update: getSheet(state.sheets, sheet).write(cells) }];
  });
}

function settledPairs(view: CaseView, sources: Sources, threshold: number): Pair[] {
  const stillToAsk = ({ difference, review }: CaseJudgment): boolean => difference === "positive" || review === true;
  return view.matrices.flatMap((outline) => {
    const source = sources(outline.id);
    if (source === undefined) return [];
    return new PanelMatrix(view, source, outline).pairs
      .filter(({ agreement, orderDisputed }) => agreement !== null && agreement >= threshold && !orderDisputed)
      .filter(
        (pair) =>
          pair.answerCount > 1 && !pair.votes().some(({ judgment, implied }) => !implied && stillToAsk(judgment)),
      )
      .map(({ matrix, a, b }) => ({ matrix, a, b }));
  });
}

/** An expert's own answers to a matrix in the last round, before the given one, in which they had any. */
export function lastAnswers(view: CaseView, matrix: string, before: number): CaseJudgment[] {
  const answersIn = ({ number }: Round): CaseJudgment[] => readSheet(view, ownExpertSheet(view, number)).in(matrix);
  const round = view.state.rounds.slice(0, before - 1).findLast((earlier) => answersIn(earlier).length > 0);
  return round === undefined ? [] : answersIn(round);
}

/** Fills an expert's unanswered pairs with their last answers, where the round did not start with them. */
export function carryOverAnswers(view: CaseView, matrix?: string): Promise<CaseView> {
  view.require("expert");
  const round = view.round();
  const matrices =
    matrix === undefined ? view.matrices.filter(({ id }) => roundCovers(round, id)) : [view.matrix(matrix)];
  return editOwnSheet(view, round.number, (current, sheet) => {
    const answered = new Set(readSheet(current, sheet).judgments.map((judgment) => judgmentKey(judgment)));
    const last = matrices.flatMap(({ id }) => lastAnswers(current, id, round.number));
    return { set: last.filter((judgment) => !answered.has(judgmentKey(judgment))) };
  });
}
