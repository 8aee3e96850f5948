// Who has not opened a round, who has started and who has finished. Answers that a round carried over for an expert
// are no act of theirs, so they count for nothing here.
import { latestRoundFor, type Round, type Turnout } from "../../model/index.js";
import { readSheet } from "../judging/read-sheet.js";
import { isActiveExpert, panelSheet, tookPart } from "../panel/visibility.js";
import { ratingsOn } from "../ratings/read-ratings.js";
import type { Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { RoundAssignment } from "./round-assignment.js";

export type ParticipantStatus = "not-asked" | "not-opened" | "started" | "finished";

export interface Participant {
  member: Member;
  status: ParticipantStatus;
  matrices: string[];
  finishedAt?: string;
}

export interface Participation {
  turnout: Turnout;
  /**
   * Undefined in an anonymous round. A name with a status would match the alias that was answering at the time, and an
   * alias with one would match the person who is known to be away.
   */
  participants?: Participant[];
}

export function participationIn(view: CaseView, round: Round): Participation {
  view.require("moderator");
  const assignment = new RoundAssignment(view, round);
  const participants = participantsOf(view, assignment);
  const count = (wanted: ParticipantStatus): number => participants.filter(({ status }) => status === wanted).length;
  const turnout = {
    notAsked: count("not-asked"),
    notOpened: count("not-opened"),
    started: count("started"),
    finished: count("finished"),
  };
  return { turnout: assignment.stored.turnout ?? turnout, participants: round.anonymous ? undefined : participants };
}

/** Those to remind. In an anonymous round, who they are must never be shown. */
export function unfinishedMembers(view: CaseView, round: Round): Member[] {
  if (round.closedAt !== undefined) return [];
  const assignment = new RoundAssignment(view, round);
  return view.state.members.filter(
    (member) => isActiveExpert(member) && assignment.asks(member.id) && assignment.finishOf(member.id) === undefined,
  );
}

function participantsOf(view: CaseView, assignment: RoundAssignment): Participant[] {
  return view.state.members.flatMap((member) => {
    if (member.role !== "expert") return [];
    const { id } = member;
    const status = statusOf(view, assignment, id);
    const hasActed = status === "started" || status === "finished";
    if (!hasActed && !isExpected(view, assignment, member)) return [];
    return { member, status, matrices: assignment.matricesOf(id), finishedAt: assignment.finishOf(id)?.at };
  });
}

function statusOf(view: CaseView, assignment: RoundAssignment, expert: string): ParticipantStatus {
  if (assignment.finishOf(expert) !== undefined) return "finished";
  if (hasAnsweredOrFinished(view, assignment, expert)) return "started";
  if (!assignment.asks(expert)) return "not-asked";
  const { opened = [], finished } = assignment.stored;
  return opened.includes(expert) || finished.some((finish) => finish.expert === expert) ? "started" : "not-opened";
}

export function hasAnsweredOrFinished(view: CaseView, assignment: RoundAssignment, expert: string): boolean {
  const { round, covered } = assignment;
  if (assignment.finishOf(expert) !== undefined) return true;
  return covered.some((matrix) => hasOwnAnswers(view, round, expert, matrix)) || hasOwnRatings(view, round, expert);
}

function isExpected(view: CaseView, { round, stored, experts }: RoundAssignment, member: Member): boolean {
  const { closedAt } = round;
  if (closedAt === undefined) return experts.includes(member);
  if (stored.invited !== undefined) return stored.invited.includes(member.id);
  // A round that stored no assignment has no list of its panel, so the dates of the links stand in for one.
  return tookPart(view.state, round, member.id) || member.links.some(({ createdAt }) => createdAt <= closedAt);
}

/** Whether an expert's answers to a matrix are other than those that the round can have carried over. */
export function hasOwnAnswers(view: CaseView, round: Round, expert: string, matrix: string): boolean {
  const sheet = readSheet(view, panelSheet(view, round, expert));
  if (sheet.in(matrix).length === 0) return false;
  const source = latestRoundFor(view.state.rounds.slice(0, round.number - 1), matrix);
  if (source === undefined || (source.anonymous && !round.anonymous)) return true;
  return readSheet(view, panelSheet(view, source, expert)).digestOf(matrix) !== sheet.digestOf(matrix);
}

function hasOwnRatings(view: CaseView, round: Round, expert: string): boolean {
  const textsIn = (one: Round): string[] =>
    ratingsOn(view, panelSheet(view, one, expert)).map(({ project, concern, level }) =>
      JSON.stringify([project, concern, level]),
    );
  const given = textsIn(round);
  if (given.length === 0) return false;
  const sources = view.state.rounds.slice(0, round.number - 1).filter((source) => round.anonymous || !source.anonymous);
  const carried = new Set(sources.flatMap(textsIn));
  return given.some((text) => !carried.has(text));
}
