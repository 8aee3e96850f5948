import type { BeyondChance } from "../../consensus/beyond-chance.js";
import type { Round, Thread } from "../../model/index.js";

/**
 * How a case was judged: who took part, the rounds and the discussion. It holds only what the report's reader may see,
 * and for a decision only what had happened by then.
 */
export interface Proceedings {
  /** Those who answered under their own names. Whoever is not here is never named beside an answer. */
  experts: NamedExpert[];
  /** The latest rounds. */
  rounds: ReportedRound[];
  /** The longest threads, those still open first. */
  discussions: Discussion[];
  threadCount: number;
  /** An open blind round, and whether the reader is a moderator, whose report rests on its answers. */
  blindRound?: { number: number; included: boolean };
}

export interface NamedExpert {
  id: string;
  name: string;
  /** Only moderators know it. */
  group?: string;
  /** The named rounds in which they answered or finished. */
  rounds: number[];
}

export interface ReportedRound extends Pick<Round, "number" | "blind" | "anonymous" | "openedAt" | "closedAt"> {
  /** Left out while the round is blind to the reader, and for the round that was open when a decision was recorded. */
  figures?: {
    tookPart: number;
    /** Only moderators know it. */
    asked?: number;
    agreement: BeyondChance;
    /** Experts, by what they did with their earlier answers. */
    stability?: { changed: number; kept: number; unconfirmed: number };
    /** Answers that were also given in the round before. */
    movement?: { compared: number; changed: number; kept?: number };
  };
}

export interface Discussion extends Pick<Thread, "matrix" | "pair" | "project"> {
  /** Unknown for a decision, since a thread does not record when it was resolved. */
  resolved?: boolean;
  /** The first few and the last. An expert in an anonymous round has no `author`. */
  comments: { author?: string; byModerator: boolean; text: string }[];
  /** How many are left out before the last. */
  omitted: number;
}
