import { BirnamError } from "../../model/index.js";
import { historyAction } from "../history/actions.js";
import { now } from "../ids.js";
import { assignmentIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { RoundAssignment } from "./round-assignment.js";

/** Records that the expert has opened the round. The history says nothing of it. */
export function startRound(view: CaseView, number: number): Promise<CaseView> {
  return view.commit("expert", (current) => {
    const expert = current.you.id;
    const isNew =
      current.round(number).closedAt === undefined && !assignmentIn(current.state, number)?.opened?.includes(expert);
    return { changes: isNew ? [{ kind: "opened", round: number, expert }] : [], history: [] };
  });
}

/**
 * Records that the expert has finished. `matrices` are those that their device knew of, so that a late request does
 * not finish a matrix that they were given meanwhile.
 */
export function finishRound(view: CaseView, number: number, matrices?: string[]): Promise<CaseView> {
  return view.commit("expert", (current) => {
    const round = current.round(number);
    const expert = current.you.id;
    const assignment = new RoundAssignment(current, round);
    if (assignment.finishOf(expert)?.at !== undefined) return { changes: [], history: [] };
    if (round.closedAt !== undefined) throw new BirnamError("ROUND_CLOSED", `Round ${number} is closed.`);
    const given = assignment.matricesOf(expert);
    const earlier = assignment.stored.finished.find((finish) => finish.expert === expert)?.matrices ?? [];
    const added = given.filter((matrix) => !earlier.includes(matrix) && (matrices?.includes(matrix) ?? true));
    const finish = { expert, matrices: [...earlier, ...added], at: now() };
    const isComplete = given.every((matrix) => finish.matrices.includes(matrix));
    return {
      changes: isComplete || added.length > 0 ? [{ kind: "finished", round: number, finish }] : [],
      // The time of a named entry would match the last answer of an alias.
      history:
        isComplete && assignment.raters.unansweredBy(expert).length === 0 && !round.anonymous
          ? [historyAction("ROUND_FINISHED", { round: number })]
          : [],
    };
  });
}
