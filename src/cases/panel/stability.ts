// Stability between rounds, the usual stopping rule of a Delphi study. Answers are carried from round to round, so an
// expert who never came looks like one who held their view. Only finishing tells them apart.
import { type CaseJudgment, latestRoundFor, type Round } from "../../model/index.js";
import { RoundAssignment } from "../assignment/round-assignment.js";
import { readSheet } from "../judging/read-sheet.js";
import type { Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { isAlias } from "./aliases.js";
import { mayCompare, movementBetween, totalMovement } from "./movement.js";
import { panelSheet } from "./visibility.js";

/** Of the experts who had earlier answers to what a round asks them, how many did what. */
export interface Stability {
  changed: number;
  kept: number;
  unconfirmed: number;
}

export function stabilityIn(view: CaseView, round: Round): Stability | undefined {
  const assignment = new RoundAssignment(view, round);
  // An imported alias holds for one round, so it cannot be followed into the next.
  const experts = view.state.members.filter(({ id, role }) => role === "expert" && !isAlias(id));
  const outcomes = experts.flatMap((expert) => outcomeOf(view, assignment, expert) ?? []);
  const count = (wanted: keyof Stability): number => outcomes.filter((outcome) => outcome === wanted).length;
  if (outcomes.length === 0) return undefined;
  return { changed: count("changed"), kept: count("kept"), unconfirmed: count("unconfirmed") };
}

function outcomeOf(
  view: CaseView,
  assignment: RoundAssignment,
  { id, revokedAt }: Member,
): keyof Stability | undefined {
  const { round } = assignment;
  const earlierRounds = view.state.rounds.slice(0, round.number - 1);
  const answersIn = (one: Round, matrix: string): CaseJudgment[] =>
    readSheet(view, panelSheet(view, one, id)).in(matrix);
  // Someone who was revoked has no share, and is missing from all that the round asks.
  const given = revokedAt !== undefined && !assignment.asks(id) ? assignment.asked : assignment.matricesOf(id);
  const compared = assignment.covered.flatMap((matrix) => {
    const previous = latestRoundFor(earlierRounds, matrix);
    const earlier = previous !== undefined && mayCompare(previous, round) ? answersIn(previous, matrix) : [];
    return earlier.length === 0 ? [] : [{ matrix, movement: movementBetween(earlier, answersIn(round, matrix)) }];
  });
  if (compared.some(({ movement }) => movement.changed > 0)) return "changed";
  const asked = compared.filter(({ matrix }) => given.includes(matrix)).map(({ movement }) => movement);
  if (asked.length === 0) return undefined;
  return assignment.finishOf(id) !== undefined && totalMovement(asked).compared > 0 ? "kept" : "unconfirmed";
}
