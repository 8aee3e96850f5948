// What the report tells of the panel, the rounds and the discussion, under the rules of `panel/visibility.ts`.
import type { Discussion, NamedExpert, Proceedings, ReportedRound } from "../../files/index.js";
import { type Case, type Decision, isRaterSlot, type Round } from "../../model/index.js";
import { indexById, truncate } from "../../utils/index.js";
import { hasAnsweredOrFinished, participationIn } from "../assignment/participation.js";
import { RoundAssignment } from "../assignment/round-assignment.js";
import { isAlias } from "../panel/aliases.js";
import { Survey } from "../panel/survey.js";
import { EVERYONE, isBlindTo } from "../panel/visibility.js";
import { threadsOf, type VisibleThread } from "../reconciling/comments.js";
import { type Member, memberIn, openRoundIn } from "../state/state.js";
import type { CaseView } from "../view.js";

/** Rounds are measured on the event loop, and a case may have hundreds. */
const MOST_ROUNDS = 12;
const MOST_THREADS = 8;
const COMMENTS_IN_A_THREAD = 4;
const COMMENT_LENGTH = 600;

/** `theCase` is what the report rests on: today's analysis input, or the inputs of `decision`. */
export function proceedingsOf(today: CaseView, theCase: Case, decision?: Pick<Decision, "recordedAt">): Proceedings {
  const view = decision ? viewWhenDecided(today, theCase, decision.recordedAt) : today;
  const rounds = view.state.rounds.slice(-MOST_ROUNDS).map((round) => {
    // The sheets of a round that was open at a decision have changed since.
    const isKnown = decision ? round.closedAt !== undefined : !isBlindTo(view, round);
    return { round, participants: isKnown ? participantsIn(view, round) : undefined };
  });
  const threads = decision ? threadsWhenDecided(view, decision.recordedAt) : threadsOf(view);
  const open = openRoundIn(view.state);
  return {
    experts: namedExperts(view, theCase, rounds),
    rounds: rounds.map(({ round, participants }) => reportedRound(view, round, participants)),
    discussions: threads
      .toSorted((a, b) => Number(a.resolved) - Number(b.resolved) || b.comments.length - a.comments.length)
      .slice(0, MOST_THREADS)
      .map((thread) => ({ ...discussionOf(view, thread), resolved: decision ? undefined : thread.resolved })),
    threadCount: threads.length,
    blindRound: open?.blind && !decision ? { number: open.number, included: view.moderates } : undefined,
  };
}

/** The sheets of a closed round never change, so read against the decision's own definition they give its figures. */
function viewWhenDecided(view: CaseView, inputs: Case, recordedAt: string): CaseView {
  const { state } = view;
  const ifBefore = (moment?: string): string | undefined => (isBy(moment, recordedAt) ? moment : undefined);
  return view.at({
    ...state,
    definition: inputs,
    rounds: state.rounds
      .filter(({ openedAt }) => isBy(openedAt, recordedAt))
      .map((round) => ({ ...round, closedAt: ifBefore(round.closedAt) })),
    members: state.members.map((member) => ({ ...member, revokedAt: ifBefore(member.revokedAt) })),
  });
}

const isBy = (moment: string | undefined, limit: string): boolean =>
  moment !== undefined && Date.parse(moment) <= Date.parse(limit);

/** As every member could see them then. */
function threadsWhenDecided(view: CaseView, recordedAt: string): VisibleThread[] {
  return threadsOf(view).flatMap((thread) => {
    const comments = thread.comments.filter(({ at, role, round: number }) => {
      const round = view.state.rounds[number - 1];
      return isBy(at, recordedAt) && round !== undefined && !(role === "expert" && isBlindTo(EVERYONE, round));
    });
    return comments.length > 0 && comments[0] === thread.comments[0] ? [{ ...thread, comments, resolved: false }] : [];
  });
}

function participantsIn(view: CaseView, round: Round): Member[] {
  const assignment = new RoundAssignment(view, round);
  return view.state.members.filter(
    ({ id, role }) => role === "expert" && !isRaterSlot(id) && hasAnsweredOrFinished(view, assignment, id),
  );
}

function namedExperts(
  view: CaseView,
  { panel }: Case,
  rounds: { round: Round; participants?: Member[] }[],
): NamedExpert[] {
  const named = rounds.filter(({ round }) => !round.anonymous);
  const answering = panel.filter(({ judgments, ratings = [] }) => judgments.length + ratings.length > 0);
  const experts = indexById([...named.flatMap(({ participants = [] }) => participants), ...answering]);
  const attendance = named.map(({ round, participants = [] }) => ({ round, present: indexById(participants) }));
  return [...experts.values()]
    .filter(({ id }) => !isAlias(id) && !isRaterSlot(id))
    .map(({ id, name }): NamedExpert => ({
      id,
      name,
      group: view.moderates ? memberIn(view.state, id)?.group : undefined,
      rounds: attendance.filter(({ present }) => present.has(id)).map(({ round }) => round.number),
    }));
}

function reportedRound(view: CaseView, round: Round, participants?: Member[]): ReportedRound {
  const { number, blind, anonymous, openedAt, closedAt } = round;
  const outline = { number, blind, anonymous, openedAt, closedAt };
  if (participants === undefined) return outline;
  const { beyondChance: agreement, stability, movement } = new Survey(view, round);
  const { stored } = new RoundAssignment(view, round);
  // Without a list of its panel, a closed round is counted by today's links, which a revocation or an export loses.
  const isPanelKnown = closedAt === undefined || (stored.invited ?? stored.turnout) !== undefined;
  const turnout = view.moderates && isPanelKnown ? participationIn(view, round).turnout : undefined;
  const asked = turnout && turnout.notOpened + turnout.started + turnout.finished;
  // A case file keeps an anonymous round's finishers only as a number.
  const tookPart = Math.max(participants.length, stored.turnout?.finished ?? 0);
  return { ...outline, figures: { tookPart, asked, agreement, stability, movement } };
}

function discussionOf(view: CaseView, { matrix, pair, project, comments }: VisibleThread): Discussion {
  const omitted = Math.max(0, comments.length - COMMENTS_IN_A_THREAD);
  const shown = comments.toSpliced(COMMENTS_IN_A_THREAD - 1, omitted).map(({ author, role, round, text }) => ({
    author: role === "expert" && view.state.rounds[round - 1]?.anonymous !== false ? undefined : author,
    byModerator: role === "moderator",
    text: truncate(text, COMMENT_LENGTH),
  }));
  return { matrix, pair, project, comments: shown, omitted };
}
