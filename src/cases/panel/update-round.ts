import { isDeepStrictEqual } from "node:util";
import { BirnamError, latestRoundFor, type Round, roundCovers } from "../../model/index.js";
import { withReassignment } from "../assignment/reassign.js";
import { RoundAssignment } from "../assignment/round-assignment.js";
import { checkDeadline, checkMatrices, checkRule, prepareRule, type RuleSetting } from "../assignment/settings.js";
import { historyAction } from "../history/actions.js";
import type { CaseView, Commit } from "../view.js";
import { carriedSheets } from "./rounds.js";

/** What is left out stays as it is, and null goes back to the default. */
export interface RoundChanges {
  deadline?: Date | null;
  matrices?: string[] | null;
  /** An `AssignmentRule`, which is validated here. */
  rule?: object | null;
}

export async function updateRound(view: CaseView, number: number, changes: RoundChanges): Promise<CaseView> {
  view.require("moderator");
  const setting = changes.rule === undefined ? undefined : await prepareRule(view, changes.rule ?? undefined);
  return view.commit("moderator", (current) => {
    const before = current.round(number);
    if (before.closedAt !== undefined) throw new BirnamError("ROUND_CLOSED", `Round ${number} is closed.`);
    const deadline =
      changes.deadline === undefined
        ? before.deadline
        : (changes.deadline && checkDeadline(changes.deadline, before.deadline)) || undefined;
    const round = { ...before, deadline };
    const commit = planAssignment(current, round, changes.matrices, setting);
    if (deadline === before.deadline) return commit;
    return {
      changes: [{ kind: "round", round }, ...commit.changes],
      history: [historyAction("DEADLINE_SET", { round: number, deadline }), ...commit.history],
    };
  });
}

function planAssignment(view: CaseView, round: Round, given: RoundChanges["matrices"], setting?: RuleSetting): Commit {
  const { stored, named } = new RoundAssignment(view, round);
  const matrices = given === undefined ? named : given === null ? undefined : checkMatrices(view, given);
  const keepsRule = setting === undefined || isDeepStrictEqual(setting.rule, stored.rule);
  if (keepsRule && isDeepStrictEqual(matrices?.toSorted(), named?.toSorted())) return { changes: [], history: [] };
  if (!keepsRule) checkRule(view, round, setting);
  const shares = setting?.rule?.kind === stored.rule?.kind ? stored.shares : undefined;
  const assignment = keepsRule ? { ...stored, matrices } : { ...setting, matrices, shares, finished: stored.finished };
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
