import type { Failure, Judgment, MatrixOutline, RatedConcern, RatingTask, Role, Round, Score } from "../model/index.js";
import { MEGABYTE } from "../utils/index.js";
import type { SheetId } from "./sheet.js";

export const PROTOCOL_VERSION = 1;

/** A larger message, on either kind of socket, ends the connection. */
export const MESSAGE_BYTES = MEGABYTE;

/** Sent as Socket.IO's `auth`, so that the token is never part of a URL. One socket serves one case. */
export interface Handshake {
  protocol: number;
  token: string;
  /** Needed only by an administrator: a member's token names its case. */
  caseId?: string;
}

/** What a client needs to know about a case in order to judge. */
export interface CaseOutline {
  caseId: string;
  name: string;
  description?: string;
  /** The names of those who are not revoked. Absent from an outline that release 1.0.0 sent or cached. */
  moderators?: string[];
  you: { id: string; name: string; role: Role };
  matrices: MatrixOutline[];
  rounds: Round[];
  /** The concerns on which the panel rates the projects. Left out when there are none. */
  ratedConcerns?: RatedConcern[];
  /** The projects on which you have declared a conflict of interest. Left out when there are none. */
  conflicts?: string[];
  /** For an expert: what the latest round asks of them. `finishedAt` goes again if they are given more. */
  assignment?: { matrices: string[]; ratings?: RatingTask[]; finishedAt?: string };
}

export interface Verdict {
  consistent: boolean;
  /** The basic scale. Empty when inconsistent. */
  scale: Score[];
  /** The scale as values, factors or weights. Empty when inconsistent, or while references are missing. */
  anchoredScale: Score[];
  /** Judgments that cannot all hold, though any fewer can. Empty when consistent. */
  conflict: Judgment[];
  explanation?: string;
}

export interface SheetVerdict extends Verdict {
  sheet: SheetId;
  matrix: string;
  /** The revision of the case that this describes. */
  revision: number;
}

/** Where in a case someone is looking. */
export interface Focus {
  matrix?: string;
  pair?: [string, string];
}

/** In an anonymous round, another expert has no id, no real name and no focus. */
export interface Presence extends Focus {
  id?: string;
  name: string;
  role: Role;
}

export interface ConflictDeclaration {
  project: string;
  /** False withdraws it. */
  declared: boolean;
}

export type Reply<T> = ({ ok: true } & T) | { ok: false; error: Failure };

/** Every request that a client can make, with what a successful reply holds. */
export interface Requests {
  /** Steps 1 and 2 of the Yjs sync protocol. The client's own step 2, if it has one, is a `sheet:update`. */
  "sheet:open": {
    request: { sheet: SheetId; stateVector?: Uint8Array };
    reply: { update: Uint8Array; stateVector: Uint8Array; revision: number };
  };
  "sheet:close": { request: { sheet: SheetId }; reply: object };
  /** The reply comes only once the update is stored. */
  "sheet:update": { request: { sheet: SheetId; update: Uint8Array }; reply: { revision: number } };
  /** Declares or withdraws an expert's own conflict of interest. The reply comes once it is stored. */
  "conflict:declare": { request: ConflictDeclaration; reply: { revision: number } };
  "presence:focus": { request: Focus; reply: object };
}

export type ClientEvents = {
  [Name in keyof Requests]: (
    request: Requests[Name]["request"],
    reply: (reply: Reply<Requests[Name]["reply"]>) => void,
  ) => void;
};

export interface ServerEvents {
  /** On connecting, and whenever it changes. */
  "case:outline": (outline: CaseOutline) => void;
  /** A stored update to a sheet that the client has open. */
  "sheet:updated": (event: { sheet: SheetId; update: Uint8Array; revision: number }) => void;
  "sheet:verdict": (verdict: SheetVerdict) => void;
  "presence:list": (people: Presence[]) => void;
  /** The link was revoked or expired, or the case was deleted. The server then disconnects. */
  "session:ended": (failure: Failure) => void;
}
