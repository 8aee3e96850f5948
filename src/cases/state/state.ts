import {
  type AcceptedPair,
  type Assignment,
  type CaseDefinition,
  type CaseEdit,
  type Comment,
  type Decision,
  emptyDefinition,
  type Finish,
  type Role,
  type Round,
  type Scenario,
  type Thread,
} from "../../model/index.js";
import type { SheetId } from "../../protocol/index.js";
import { type ById, indexById, lookup } from "../../utils/index.js";
import type { Cycles } from "../cycles/types.js";
import type { Mail, MailSettings } from "../mail/types.js";
import { NO_SHEETS, type SheetSet } from "./sheet-set.js";

/** The token of a link is not kept here, nor anywhere: see `Tokens`. */
export interface Link {
  id: string;
  createdAt: string;
  expiresAt?: string;
  /** Set for a link that many tokens share: see `withSharedLink`. */
  via?: "mail" | "draft";
}

export interface Member {
  id: string;
  name: string;
  role: Role;
  weight: number;
  group?: string;
  links: Link[];
  revokedAt?: string;
  /** For moderators only. */
  email?: string;
  /** When a mail to that address was first accepted. */
  mailedAt?: string;
  /** The name that a moderator gave them, if they have chosen another. */
  invitedAs?: string;
}

/** A declared conflict of interest. It holds in every round. */
export interface Recusal {
  expert: string;
  project: string;
  /** It belongs to an anonymous round, so nobody is told whose it is. */
  nameless?: boolean;
}

export interface StoredComment extends Comment {
  /** The member who wrote it. Never shown. */
  writer?: string;
}

/** A decision's inputs are large, and are stored apart. */
export type DecisionSummary = Omit<Decision, "inputs">;

/** Everything known about a case at one revision. It is immutable: see `applyChange`. */
export interface CaseState {
  id: string;
  /** The sequence of the last log entry in it. */
  revision: number;
  createdAt: string;
  /** Makes aliases in anonymous rounds impossible to guess. */
  secret: string;
  deleted: boolean;
  definition: CaseDefinition;
  /** Counts edits of the definition, for optimistic locking between editors. */
  version: number;
  members: Member[];
  rounds: Round[];
  /** By round number. A round that has needed none has none. */
  assignments?: ById<Assignment>;
  sheets: SheetSet;
  recusals?: Recusal[];
  scores: ById<ById<number>>;
  /** The matrices in which an element's meaning has changed since their scores were set. */
  scoresToReview: string[];
  /** As `Agreed.partial`. An entry counts only while its matrix has agreed judgments. */
  partial?: ById<AcceptedPair[]>;
  /** By member: the group that they count in for anonymous rounds, or "" for none. See `withGroupsFixed`. */
  anonymousGroups?: ById<string>;
  threads: Thread<StoredComment>[];
  scenarios: Scenario[];
  decisions: DecisionSummary[];
  cycles?: Cycles;
  mails?: Mail[];
  mailSettings?: MailSettings;
}

/** What the log holds. These are stored, so a new kind or field states its format in `stored-formats.ts`. */
export type Change =
  | { kind: "created"; at: string; secret: string; definition: CaseDefinition }
  | { kind: "deleted" }
  | { kind: "cycles"; cycles: Cycles }
  | { kind: "edited"; edit: CaseEdit }
  | { kind: "member"; member: Member }
  | { kind: "mail"; mail: Mail }
  | { kind: "mail-settings"; settings: MailSettings }
  | { kind: "round"; round: Round }
  | { kind: "assignment"; round: number; assignment: Assignment }
  | { kind: "opened"; round: number; expert: string }
  | { kind: "finished"; round: number; finish: Finish }
  | { kind: "sheet"; sheet: SheetId; update: Uint8Array }
  | { kind: "recusal"; recusal: Recusal; declared: boolean }
  | { kind: "scores"; matrix: string; scores: ById<number> | null }
  | { kind: "scores-outdated"; matrix: string }
  | { kind: "partial"; matrix: string; accepted: AcceptedPair[] | null }
  | { kind: "thread"; thread: Omit<Thread, "comments"> }
  | { kind: "comment"; thread: string; comment: StoredComment }
  | { kind: "scenario"; scenario: Scenario }
  | { kind: "scenario-removed"; id: string }
  | { kind: "decision"; decision: DecisionSummary };

export function emptyState(id: string): CaseState {
  const lists = { members: [], rounds: [], scoresToReview: [], threads: [], scenarios: [], decisions: [] };
  const identity = { id, revision: 0, createdAt: "", secret: "", deleted: false };
  return { ...identity, definition: emptyDefinition(""), version: 0, ...lists, sheets: NO_SHEETS, scores: {} };
}

const memberIndexes = new WeakMap<Member[], Map<string, Member>>();

/** Indexed, because access is checked for every watcher at every change. */
export function memberIn({ members }: CaseState, id: string): Member | undefined {
  if (!memberIndexes.has(members)) memberIndexes.set(members, indexById(members));
  return memberIndexes.get(members)?.get(id);
}

export function openRoundIn({ rounds }: CaseState): Round | undefined {
  const last = rounds.at(-1);
  return last?.closedAt === undefined ? last : undefined;
}

export function assignmentIn({ assignments }: CaseState, round: number): Assignment | undefined {
  return lookup(assignments, String(round));
}
