import { isDeepStrictEqual } from "node:util";
import { BirnamError, latestRoundFor, type Round, roundCovers } from "../../model/index.js";
import { withReassignment } from "../assignment/reassign.js";
import { RoundAssignment } from "../assignment/round-assignment.js";
import {
  checkMatrices,
  checkRule,
  checkTiming,
  prepareRule,
  type RuleSetting,
  scheduleDeadline,
  type TimingChanges,
} from "../assignment/settings.js";
import { historyAction, type WordedAction } from "../history/actions.js";
import { applyChange } from "../state/apply-change.js";
import { hasExpertSheets } from "../state/sheet-set.js";
import { assignmentIn, type Change, type Member, openRoundIn } from "../state/state.js";
import type { CaseView, Commit } from "../view.js";
import { carriedSheets } from "./rounds.js";
import { checkRatersMayBeChosen } from "../ratings/reassign-raters.js";

/** What is left out stays as it is, and null goes back to the default. */
export interface RoundChanges extends TimingChanges {
  blind?: boolean;
  anonymous?: boolean;
  matrices?: string[] | null;
  /** An `AssignmentRule`, which is validated here. */
  rule?: object | null;
}

export async function updateRound(view: CaseView, number: number, changes: RoundChanges): Promise<CaseView> {
  view.require("moderator");
  const setting = changes.rule === undefined ? undefined : await prepareRule(view, changes.rule ?? undefined);
  await scheduleDeadline(view, changes, view.round(number));
  return view.commit("moderator", (current) => planUpdate(current, number, changes, setting));
}

export function planUpdate(view: CaseView, number: number, changes: RoundChanges, setting?: RuleSetting): Commit {
  const before = view.round(number);
  if (before.closedAt !== undefined) throw new BirnamError("ROUND_CLOSED", `Round ${number} is closed.`);
  if (before.pairs !== undefined && changes.matrices !== undefined) {
    throw new BirnamError(
      "INVALID_INPUT",
      `Round ${number} asks about some pairs only, so its topics cannot be changed. Open another round.`,
    );
  }
  const { deadline, closesAtDeadline } = checkTiming(changes, before);
  const { blind = before.blind, anonymous = before.anonymous } = changes;
  const round = { ...before, deadline, closesAtDeadline, blind, anonymous };
  const history: WordedAction[] = [];
  if (blind !== before.blind || anonymous !== before.anonymous) {
    checkPrivacyChange(view, before, round);
    history.push(historyAction("PRIVACY_SET", { round: number, blind, anonymous }));
  }
  if (deadline !== before.deadline || closesAtDeadline !== (before.closesAtDeadline || undefined)) {
    history.push(historyAction("DEADLINE_SET", { round: number, deadline, closesAtDeadline }));
  }
  const { stored } = new RoundAssignment(view, before);
  if (anonymous && !before.anonymous) checkRule(view, round, setting ?? stored);
  checkRatersMayBeChosen(round, stored.ratings);
  const commit = planAssignment(view, round, changes.matrices, setting);
  if (history.length === 0) return commit;
  const planned: Change[] = [{ kind: "round", round }, ...commit.changes];
  if (anonymous === before.anonymous || (stored.shares ?? stored.ratings?.shares) === undefined) {
    return { changes: planned, history: [...history, ...commit.history] };
  }
  // The moderator has seen who had which topics and projects, so they are shared out afresh.
  const assignment = {
    ...(assignmentIn(planned.reduce(applyChange, view.state), number) ?? stored),
    shares: undefined,
    ...(stored.ratings && { ratings: { ...stored.ratings, shares: undefined } }),
  };
  return {
    changes: withReassignment(view, [...planned, { kind: "assignment", round: number, assignment }]),
    history: [...history, ...commit.history],
  };
}

/** How the open round's being blind or anonymous can still change: either way, only by hiding more, or not at all. */
export function privacyChoice({ state }: CaseView): "free" | "stricter" | "fixed" {
  const hasBegun = hasExpertSheets(state.sheets) || (assignmentIn(state, 1)?.finished.length ?? 0) > 0;
  if (hasBegun || openRoundIn(state)?.number !== 1) return "fixed";
  const wasInvited = ({ role, links, revokedAt }: Member): boolean =>
    role === "expert" && (links.length > 0 || revokedAt !== undefined);
  return state.members.some(wasInvited) ? "stricter" : "free";
}

function checkPrivacyChange(view: CaseView, before: Round, after: Round): void {
  const choice = privacyChoice(view);
  if (choice === "fixed") {
    throw new BirnamError(
      "INVALID_INPUT",
      "Blind and anonymous can be changed only in round 1, before anyone answers.",
    );
  }
  const dropped = (["blind", "anonymous"] as const).find((promise) => before[promise] && !after[promise]);
  if (choice === "stricter" && dropped !== undefined) {
    throw new BirnamError("INVALID_INPUT", `${dropped}: experts have been invited on that promise, so it stays.`);
  }
}

function planAssignment(view: CaseView, round: Round, given: RoundChanges["matrices"], setting?: RuleSetting): Commit {
  const { stored, named, raters } = new RoundAssignment(view, round);
  const onlyRatings = given?.length === 0 && raters.asked.length > 0;
  const matrices =
    given === undefined ? named : given === null ? undefined : onlyRatings ? [] : checkMatrices(view, given);
  const keepsRule = setting === undefined || isDeepStrictEqual(setting.rule, stored.rule);
  if (keepsRule && isDeepStrictEqual(matrices?.toSorted(), named?.toSorted())) return { changes: [], history: [] };
  if (!keepsRule) checkRule(view, round, setting);
  const shares = setting?.rule?.kind === stored.rule?.kind ? stored.shares : undefined;
  const assignment = {
    ...stored,
    matrices,
    ...(!keepsRule && { rule: setting.rule, seconds: setting.seconds, shares }),
  };
  // A round never covers less than it did, or answers that it has accepted would stop counting.
  const widened = { ...round, matrices: round.matrices && matrices && [...new Set([...round.matrices, ...matrices])] };
  // Whether an anonymous round started empty is not recorded, and answers carried into it could be recognised.
  const sources = (matrix: string): Round | undefined => {
    if (round.anonymous || roundCovers(round, matrix) || !roundCovers(widened, matrix)) return undefined;
    const source = latestRoundFor(view.state.rounds, matrix);
    return source?.anonymous ? undefined : source;
  };
  return {
    changes: withReassignment(view, [
      { kind: "round", round: widened },
      ...carriedSheets(view, round, sources),
      { kind: "assignment", round: round.number, assignment },
    ]),
    history: [historyAction("ASSIGNMENT_CHANGED", { round: round.number })],
  };
}
