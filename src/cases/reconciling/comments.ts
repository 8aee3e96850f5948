import {
  BirnamError,
  type Comment,
  LIMITS,
  RATINGS_TOPIC,
  requireItem,
  type Role,
  schemas,
  type Thread,
  validate,
} from "../../model/index.js";
import { newId, now } from "../ids.js";
import { sum } from "../../utils/index.js";
import { checkPair } from "../judging/opinion.js";
import { aliasOf } from "../panel/aliases.js";
import { isBlindTo } from "../panel/visibility.js";
import type { Change } from "../state/state.js";
import { type CaseView, checkLimit } from "../view.js";
import { hasConflict } from "../ratings/conflicts.js";

export type VisibleThread = Thread<Comment & { isYours: boolean }>;

const WRITERS: Role[] = ["moderator", "expert"];
const commentText = schemas.text.trim().min(1, "must not be empty");

/** While a round is blind, what an expert writes in it is seen only by them and by moderators. */
export function threadsOf(view: CaseView): VisibleThread[] {
  return view.state.threads.flatMap((thread) => {
    if (thread.project !== undefined && hasConflict(view.state, view.you.id, thread.project)) return [];
    const comments = thread.comments.flatMap(({ writer, ...comment }) => {
      const isYours = writer === view.you.id;
      const round = view.state.rounds[comment.round - 1];
      const hidden = comment.role === "expert" && !isYours && round !== undefined && isBlindTo(view, round);
      return hidden ? [] : [{ ...comment, isYours }];
    });
    // A moderator's reply to a hidden comment would give it away.
    return comments[0]?.id === thread.comments[0]?.id ? [{ ...thread, comments }] : [];
  });
}

function threadOf(view: CaseView, id: string): VisibleThread {
  return requireItem("thread", threadsOf(view), id);
}

function commentChange(view: CaseView, thread: string, text: string): Change {
  const { you, state } = view;
  checkLimit(sum(state.threads.map(({ comments }) => comments.length)), LIMITS.comments, "comments");
  const { number: round, anonymous } = view.round();
  const author = anonymous && you.role === "expert" ? aliasOf(state, round, you).name : you.name;
  const comment = { id: newId(), author, role: you.role, round, at: now(), writer: you.id };
  return { kind: "comment", thread, comment: { ...comment, text: validate("The comment", commentText, text) } };
}

export async function startThread(
  view: CaseView,
  { matrix, pair, text }: { matrix: string; pair?: { a: string; b: string }; text: string },
): Promise<VisibleThread> {
  const id = newId();
  const after = await view.commit(WRITERS, (current) => {
    const outline = current.matrix(matrix);
    if (pair !== undefined) checkPair(outline, pair.a, pair.b);
    const thread: Omit<Thread, "comments"> = { id, matrix, pair: pair && [pair.a, pair.b], resolved: false };
    return { changes: [{ kind: "thread", thread }, commentChange(current, id, text)], history: [] };
  });
  return threadOf(after, id);
}

export async function startProjectThread(view: CaseView, project: string, text: string): Promise<VisibleThread> {
  const id = newId();
  const after = await view.commit(WRITERS, (current) => {
    requireItem("project", current.definition.projects, project);
    if (hasConflict(current.state, current.you.id, project)) {
      throw new BirnamError("FORBIDDEN", "You have declared a conflict of interest on this project.");
    }
    const thread = { id, matrix: RATINGS_TOPIC, project, resolved: false };
    return { changes: [{ kind: "thread", thread }, commentChange(current, id, text)], history: [] };
  });
  return threadOf(after, id);
}

export async function replyToThread(view: CaseView, id: string, text: string): Promise<VisibleThread> {
  const after = await view.commit(WRITERS, (current) => ({
    changes: [commentChange(current, threadOf(current, id).id, text)],
    history: [],
  }));
  return threadOf(after, id);
}

export async function resolveThread(view: CaseView, id: string, resolved: boolean): Promise<VisibleThread> {
  const after = await view.commit("moderator", (current) => {
    const { comments, ...thread } = threadOf(current, id);
    return { changes: [{ kind: "thread", thread: { ...thread, resolved } }], history: [] };
  });
  return threadOf(after, id);
}
