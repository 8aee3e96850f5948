import { BirnamError, latestRoundFor, type Round } from "../../model/index.js";
import { type SheetId, sheetKey } from "../../protocol/index.js";
import { compareText } from "../../utils/index.js";
import type { Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { aliasOf, isAlias, standIn } from "./aliases.js";

/** An expert as they appear in one round. Everything shown of other people's answers goes through this file. */
export interface Voice {
  /** A member's id, or an alias. */
  id: string;
  name: string;
  /** 1 in an anonymous round, where a weight would give its owner away. */
  weight: number;
  isYou: boolean;
  /** Names the member, so it is never shown. */
  sheet: Extract<SheetId, { kind: "expert" }>;
}

/** Who is looking. `everyone` stands for what may be shown to every member. */
export type Audience = Pick<CaseView, "moderates">;
export const EVERYONE: Audience = { moderates: false };

export function isBlindTo({ moderates }: Audience, round: Round): boolean {
  return round.blind && round.closedAt === undefined && !moderates;
}

export function visibleRounds(view: CaseView, audience: Audience = view): Round[] {
  return view.state.rounds.filter((round) => !isBlindTo(audience, round));
}

/** The latest round over a matrix whose answers may be seen. */
export function visibleRoundOver(view: CaseView, matrix: string, audience: Audience = view): Round | undefined {
  return latestRoundFor(visibleRounds(view, audience), matrix);
}

export function voiceOf(view: CaseView, round: Round, member: Member): Voice {
  const { id, name } = round.anonymous ? aliasOf(view.state, round.number, member) : member;
  const sheet = { kind: "expert", round: round.number, expert: member.id } as const;
  return { id, name, weight: round.anonymous ? 1 : member.weight, isYou: member.id === view.you.id, sheet };
}

export const canBeAsked = ({ id, role, revokedAt }: Member): boolean =>
  role === "expert" && revokedAt === undefined && !isAlias(id);

/** Those who answered in a round and, while it is open, those who still may. */
export function voicesIn(view: CaseView, round: Round): Voice[] {
  if (isBlindTo(view, round)) throw new BirnamError("FORBIDDEN", `Round ${round.number} is blind until it closes.`);
  const { members, sheets } = view.state;
  const hasAnswered = ({ id }: Member): boolean =>
    sheets.has(sheetKey({ kind: "expert", round: round.number, expert: id }));
  const isAwaited = (member: Member): boolean =>
    round.closedAt === undefined && canBeAsked(member) && !hasAnswered(member);
  const voicesOf = (included: (member: Member) => boolean): Voice[] =>
    members.filter(included).map((member) => voiceOf(view, round, member));
  if (!round.anonymous) return voicesOf((member) => hasAnswered(member) || isAwaited(member));
  // The order of joining would give aliases away, and so would one that appeared on the day its expert was invited.
  const byAlias = (voices: Voice[]): Voice[] => voices.sort((a, b) => compareText(a.id, b.id));
  const awaited = byAlias(voicesOf(isAwaited)).map((voice, index) => ({ ...voice, ...standIn(index + 1) }));
  return [...byAlias(voicesOf(hasAnswered)), ...awaited];
}
