import { applyEdit } from "../../model/index.js";
import { replaces } from "../mail/types.js";
import { withSheetUpdate } from "./sheet-set.js";
import { assignmentIn, type CaseState, type Change } from "./state.js";

/** The state after a change. Parts that the change does not touch keep their identity. */
export function applyChange(state: CaseState, change: Change): CaseState {
  switch (change.kind) {
    case "created":
      return { ...state, createdAt: change.at, secret: change.secret, definition: change.definition, version: 1 };
    case "deleted":
      return { ...state, deleted: true };
    case "cycles":
      return { ...state, cycles: change.cycles };
    case "edited":
      return { ...state, definition: applyEdit(state.definition, change.edit), version: state.version + 1 };
    case "member":
      return { ...state, members: upsert(state.members, change.member) };
    case "mail":
      return { ...state, mails: [...(state.mails ?? []).filter((mail) => !replaces(change.mail, mail)), change.mail] };
    case "mail-settings":
      return { ...state, mailSettings: change.settings };
    case "round": {
      const next = { ...state, rounds: state.rounds.toSpliced(change.round.number - 1, 1, change.round) };
      return change.round.anonymous && change.round.closedAt !== undefined ? withGroupsFixed(next) : next;
    }
    case "assignment":
      return { ...state, assignments: { ...state.assignments, [change.round]: change.assignment } };
    case "opened": {
      const before = assignmentIn(state, change.round) ?? { finished: [] };
      const assignment = { ...before, opened: [...(before.opened ?? []), change.expert] };
      return applyChange(state, { kind: "assignment", round: change.round, assignment });
    }
    case "finished": {
      const before = assignmentIn(state, change.round);
      const others = before?.finished.filter(({ expert }) => expert !== change.finish.expert) ?? [];
      const assignment = { ...before, finished: [...others, change.finish] };
      return applyChange(state, { kind: "assignment", round: change.round, assignment });
    }
    case "sheet":
      return { ...state, sheets: withSheetUpdate(state.sheets, change.sheet, change.update) };
    case "recusal": {
      const { expert, project } = change.recusal;
      const others = (state.recusals ?? []).filter((each) => each.expert !== expert || each.project !== project);
      return { ...state, recusals: change.declared ? [...others, change.recusal] : others };
    }
    case "scores": {
      const scores = new Map(Object.entries(state.scores));
      if (change.scores === null) scores.delete(change.matrix);
      else scores.set(change.matrix, change.scores);
      const scoresToReview = state.scoresToReview.filter((matrix) => matrix !== change.matrix);
      return { ...state, scores: Object.fromEntries(scores), scoresToReview };
    }
    case "scores-outdated":
      return { ...state, scoresToReview: [...new Set([...state.scoresToReview, change.matrix])] };
    case "partial": {
      const entries = Object.entries(state.partial ?? {}).filter(([matrix]) => matrix !== change.matrix);
      if (change.accepted !== null) entries.push([change.matrix, change.accepted]);
      return { ...state, partial: Object.fromEntries(entries) };
    }
    case "thread": {
      const comments = state.threads.find(({ id }) => id === change.thread.id)?.comments ?? [];
      return { ...state, threads: upsert(state.threads, { ...change.thread, comments }) };
    }
    case "comment": {
      const threads = state.threads.map((thread) =>
        thread.id === change.thread ? { ...thread, comments: [...thread.comments, change.comment] } : thread,
      );
      return { ...state, threads };
    }
    case "scenario":
      return { ...state, scenarios: upsert(state.scenarios, change.scenario) };
    case "scenario-removed":
      return { ...state, scenarios: state.scenarios.filter(({ id }) => id !== change.id) };
    case "decision":
      return { ...state, decisions: [...state.decisions, change.decision] };
  }
}

/** Moving one expert to another group and comparing the figures would name their alias, so a group is fixed once. */
function withGroupsFixed(state: CaseState): CaseState {
  if (state.members.every(({ group }) => group === undefined)) return state;
  const groups = Object.fromEntries(state.members.map(({ id, group = "" }) => [id, group]));
  return { ...state, anonymousGroups: { ...groups, ...state.anonymousGroups } };
}

function upsert<T extends { id: string }>(items: T[], item: T): T[] {
  const index = items.findIndex(({ id }) => id === item.id);
  return index < 0 ? [...items, item] : items.with(index, item);
}
