// The visibility rules: whose answers a person may see, and under what name. Reading a sheet takes a `ReadableSheet`,
// and only this file makes one, so the compiler refuses a read that has not come through here.
import { BirnamError, isRaterSlot, latestRoundFor, type Round } from "../../model/index.js";
import { AGREED, type SheetId } from "../../protocol/index.js";
import { compareText, quoteId } from "../../utils/index.js";
import { hasSheet, type ReadableSheet } from "../state/sheet-set.js";
import { assignmentIn, type CaseState, type Member, memberIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { aliasOf, isAlias, placeholderAlias } from "./aliases.js";
import { conflictsOf } from "../ratings/conflicts.js";

type ExpertSheetId = Extract<SheetId, { kind: "expert" }>;

/** An expert as they appear in one round. */
export interface Voice {
  /** A member's id, or an alias. */
  id: string;
  name: string;
  /** 1 in an anonymous round, where a weight would give its owner away. */
  weight: number;
  isYou: boolean;
  /** Names the member, so it is never shown. */
  sheet: ReadableSheet<ExpertSheetId>;
}

/** Who is looking. `EVERYONE` stands for what may be shown to every member. */
export type Audience = Pick<CaseView, "moderates">;
export const EVERYONE: Audience = { moderates: false };

export function isBlindTo({ moderates }: Audience, round: Round): boolean {
  return round.blind && round.closedAt === undefined && !moderates;
}

const blindRound = ({ number }: Round): BirnamError =>
  new BirnamError("FORBIDDEN", `Round ${number} is blind until it closes.`);

const allow = <Id extends SheetId>(sheet: Id): ReadableSheet<Id> => sheet as ReadableSheet<Id>;

/** Every member may read what is agreed. */
export const AGREED_SHEET: ReadableSheet = allow(AGREED);

/** This person's own answers in a round. It is empty for anyone but an expert. */
export function ownExpertSheet(view: CaseView, round: number): ReadableSheet {
  return allow({ kind: "expert", round, expert: view.you.id });
}

/** The sheet that this person judges on: a moderator's is the agreed one, an expert's is their own. */
export function ownSheet(view: CaseView, round?: number): ReadableSheet {
  return view.moderates ? AGREED_SHEET : ownExpertSheet(view, view.round(round).number);
}

/** Why this person may not read a sheet under its owner's name. An error is costly, so it is made only on demand. */
function refusalToRead(view: CaseView, sheet: SheetId): (() => BirnamError) | undefined {
  if (sheet.kind === "agreed") return undefined;
  const round = view.round(sheet.round);
  if (sheet.expert === view.you.id && view.you.role === "expert") return undefined;
  if (round.anonymous)
    return () => new BirnamError("FORBIDDEN", `Round ${round.number} is anonymous: a sheet is private.`);
  if (isBlindTo(view, round)) return () => blindRound(round);
  if (memberIn(view.state, sheet.expert)?.role === "expert") return undefined;
  return () => new BirnamError("NOT_FOUND", `The case has no expert ${quoteId(sheet.expert)}.`);
}

export const mayRead = (view: CaseView, sheet: SheetId): boolean => refusalToRead(view, sheet) === undefined;

/** For a sheet that is asked for by its owner's id. @throws BirnamError FORBIDDEN or NOT_FOUND. */
export function checkMayRead(view: CaseView, sheet: SheetId): ReadableSheet {
  const refusal = refusalToRead(view, sheet);
  if (refusal !== undefined) throw refusal();
  return allow(sheet);
}

/** For a sheet that is sent whole, from which the ratings of one project cannot be left out. */
export function checkMayOpen(view: CaseView, sheet: SheetId): ReadableSheet {
  const readable = checkMayRead(view, sheet);
  const isAnothers = sheet.kind === "expert" && sheet.expert !== view.you.id;
  if (!isAnothers || conflictsOf(view.state, view.you.id).length === 0) return readable;
  throw new BirnamError(
    "FORBIDDEN",
    "You have declared a conflict of interest, so other experts' sheets are closed to you.",
  );
}

/**
 * An expert's sheet as part of the panel. Unlike `checkMayRead` it allows an anonymous round, so show what it holds only
 * in totals or under the name that `voiceOf` gives. @throws BirnamError FORBIDDEN while the round is blind.
 */
export function panelSheet(view: CaseView, round: Round, expert: string): ReadableSheet<ExpertSheetId> {
  if (isBlindTo(view, round) && expert !== view.you.id) throw blindRound(round);
  return allow<ExpertSheetId>({ kind: "expert", round: round.number, expert });
}

export function visibleRounds(view: CaseView, audience: Audience = view): Round[] {
  return view.state.rounds.filter((round) => !isBlindTo(audience, round));
}

/** The latest round that covers a matrix and whose answers may be seen. */
export function visibleRoundOver(view: CaseView, matrix: string, audience: Audience = view): Round | undefined {
  return latestRoundFor(visibleRounds(view, audience), matrix);
}

export function voiceOf(view: CaseView, round: Round, member: Member): Voice {
  const { id, name } = round.anonymous ? aliasOf(view.state, round.number, member) : member;
  const sheet = panelSheet(view, round, member.id);
  return { id, name, weight: round.anonymous ? 1 : member.weight, isYou: member.id === view.you.id, sheet };
}

export const isActiveExpert = ({ id, role, revokedAt }: Member): boolean =>
  role === "expert" && revokedAt === undefined && !isAlias(id);

/** Whether an expert has answers in a round, or has said that they finished it. */
export function tookPart(state: CaseState, { number }: Round, expert: string): boolean {
  if (hasSheet(state.sheets, { kind: "expert", round: number, expert })) return true;
  return assignmentIn(state, number)?.finished.some((finish) => finish.expert === expert) ?? false;
}

/** Those who took part in a round and, while it is open, those who still may. */
export function voicesIn(view: CaseView, round: Round): Voice[] {
  if (isBlindTo(view, round)) throw blindRound(round);
  const { members } = view.state;
  const hasAnswered = ({ id }: Member): boolean => tookPart(view.state, round, id);
  const isAwaited = (member: Member): boolean =>
    round.closedAt === undefined && isActiveExpert(member) && !hasAnswered(member);
  const voicesOf = (included: (member: Member) => boolean): Voice[] =>
    members
      .filter((member) => included(member) && !isRaterSlot(member.id))
      .map((member) => voiceOf(view, round, member));
  if (!round.anonymous) return voicesOf((member) => hasAnswered(member) || isAwaited(member));
  // The order of joining would give aliases away, and so would one that appeared on the day its expert was invited.
  const byAlias = (voices: Voice[]): Voice[] => voices.sort((a, b) => compareText(a.id, b.id));
  const awaited = byAlias(voicesOf(isAwaited)).map((voice, index) => ({ ...voice, ...placeholderAlias(index + 1) }));
  return [...byAlias(voicesOf(hasAnswered)), ...awaited];
}
