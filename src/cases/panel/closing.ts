// Closing a round, by hand or at its deadline.
import { BirnamError, type Round } from "../../model/index.js";
import type { RecordKey, Store } from "../../store/index.js";
import { RoundAssignment } from "../assignment/round-assignment.js";
import { historyAction, type WordedAction } from "../history/actions.js";
import { now } from "../ids.js";
import { assignmentIn, type Change, openRoundIn } from "../state/state.js";
import type { CaseView, Commit } from "../view.js";

const CLOSINGS = "closings";
const CLOSINGS_AT_A_TIME = 20;
/** A record outlasts its time by this much, in case the commit that sets its deadline is still under way. */
const KEEP_RECORD_MS = 60_000;

export function closeRound(view: CaseView, number: number): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    const round = current.round(number);
    if (round.closedAt !== undefined) throw new BirnamError("ROUND_CLOSED", `Round ${number} is already closed.`);
    return planClosing(current, round, historyAction("ROUND_CLOSED", { round: number }));
  });
}

export function planClosing(view: CaseView, round: Round, action: WordedAction): Commit {
  const changes: Change[] = [{ kind: "round", round: { ...round, closedAt: now() } }];
  if (assignmentIn(view.state, round.number) !== undefined) {
    // Fixed now, so that later agreements, edits and invitations do not change who had finished.
    const { stored, asked, experts, raters } = new RoundAssignment(view, round);
    const finished = stored.finished.filter(({ expert }) => raters.unansweredBy(expert).length === 0);
    const assignment = { ...stored, finished, matrices: asked, invited: experts.map(({ id }) => id) };
    changes.push({ kind: "assignment", round: round.number, assignment });
  }
  return { changes, history: [action] };
}

/**
 * Stores a note to look at a case at this time, where every server finds it, also after a restart. Call it before the
 * commit that sets the deadline: a note whose round is not due does nothing.
 */
export async function scheduleClosing(store: Store, caseId: string, deadline: string): Promise<void> {
  const id = `${new Date(Math.max(Date.parse(deadline), Date.now())).toISOString()} ${caseId}`;
  await store.put({ collection: CLOSINGS, id, owner: caseId, version: 1, body: "{}" });
}

/** Any number of servers may do this at once: the case's log lets only one of them close a round. */
export async function closeDueRounds(store: Store, open: (caseId: string) => Promise<CaseView>): Promise<void> {
  const failures: unknown[] = [];
  for (let after: string | undefined; ;) {
    // Ids begin with the time, so the earliest come first.
    const records = await store.list({ collection: CLOSINGS, after, limit: CLOSINGS_AT_A_TIME });
    const due = records.filter((record) => timeOf(record) <= Date.now());
    for (const { id, owner } of due) {
      const key = { collection: CLOSINGS, id };
      try {
        await open(owner).then(closeIfDue).catch(ignoreDeletedCase);
        if (timeOf(key) + KEEP_RECORD_MS <= Date.now()) await store.remove(key);
      } catch (error) {
        // One damaged case must not keep the others' rounds open.
        failures.push(error);
      }
    }
    if (due.length < CLOSINGS_AT_A_TIME) break;
    after = due.at(-1)?.id;
  }
  if (failures.length > 0) throw failures[0];
}

const timeOf = ({ id }: RecordKey): number => Date.parse(id.slice(0, id.indexOf(" ")));

function ignoreDeletedCase(error: unknown): void {
  if (!(error instanceof BirnamError) || error.code !== "NOT_FOUND") throw error;
}

function closeIfDue(view: CaseView): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    const round = openRoundIn(current.state);
    const isDue = round?.closesAtDeadline && round.deadline !== undefined && Date.parse(round.deadline) <= Date.now();
    if (!isDue) return { changes: [], history: [] };
    return planClosing(current, round, historyAction("ROUND_CLOSED_AT_DEADLINE", { round: round.number }));
  });
}
