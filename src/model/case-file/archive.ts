import type { Agreed, Case } from "../definition/types.js";
import type { CaseJudgment, Pair } from "../judgments/judgment.js";
import type { WhatIf } from "../what-if.js";
import type { Assignment } from "./assignment.js";
import type { ById } from "../../utils/index.js";
import type { Rating } from "../ratings/rating.js";
import type { ListRule } from "./list-rule.js";
import type { SecondOpinion } from "./second-opinion.js";

export const ROLES = ["moderator", "expert", "viewer"] as const;
export type Role = (typeof ROLES)[number];

/** A period in which experts judge, each on a sheet of their own. Only the last round can be open. */
export interface Round {
  /** From 1. */
  number: number;
  /** Left out, the round covers every matrix, including those added later. */
  matrices?: string[];
  /** Until it closes, only moderators see other people's answers. */
  blind: boolean;
  /** Nobody ever sees whose answers are whose. */
  anonymous: boolean;
  /** Settled pairs, which are not asked again. */
  leftOut: Pair[];
  /** Only these are asked, even of experts who have answered them before. Left out, the interview chooses. */
  pairs?: Pair[];
  openedAt: string;
  closedAt?: string;
  /** When experts are asked to have finished. */
  deadline?: string;
  /** Left out, the deadline is only shown, and a moderator closes the round. */
  closesAtDeadline?: boolean;
}

export const roundCovers = (round: Round, matrix: string): boolean => round.matrices?.includes(matrix) ?? true;

/** The round whose answers count for a matrix: the last one that covers it. */
export function latestRoundFor<T extends Round>(rounds: readonly T[], matrix: string): T | undefined {
  return rounds.findLast((round) => roundCovers(round, matrix));
}

export interface Comment {
  id: string;
  /** A name, or an alias if it was written in an anonymous round. */
  author: string;
  role: Role;
  /** The latest round when it was written. */
  round: number;
  at: string;
  text: string;
}

export const RATINGS_TOPIC = "ratings";

export interface Thread<C extends Comment = Comment> {
  id: string;
  matrix: string;
  /** Left out, the thread is about the whole matrix. */
  pair?: [string, string];
  /** For a thread about a project's ratings, whose `matrix` is `RATINGS_TOPIC`. */
  project?: string;
  resolved: boolean;
  comments: C[];
}

export interface Scenario {
  id: string;
  name: string;
  whatIf: WhatIf;
}

/** `available` is null for a resource that has only a total. */
export interface DecidedPeriod {
  period: string;
  name: string;
  spend: number;
  available: number | null;
}

/** What was decided and on what grounds. It never changes. */
export interface Decision {
  id: string;
  name: string;
  note?: string;
  recordedAt: string;
  recordedBy: string;
  whatIf: WhatIf;
  /** Set when it was decided by a ranked list. Its result is then `feasible`, unless that is the optimum too. */
  list?: ListRule;
  result: {
    status: "optimal" | "feasible";
    value: number;
    bound: number;
    selected: string[];
    /** In a case with periods: by project, the period in which it starts. */
    starts?: ById<string>;
    terminated: string[];
    /** `available` is the budget plus the salvage of stopped projects. */
    resources: { resource: string; spend: number; available: number; byPeriod?: DecidedPeriod[] }[];
    /** The matrices that were not agreed. */
    provisional: string[];
    warnings: string[];
  };
  /** Absent from a decision that release 1.0.0 recorded. */
  secondOpinion?: SecondOpinion;
  inputs: Case;
}

export interface ArchivedRound extends Round {
  assignment?: Assignment;
  /** These may hold judgments and ratings that are set aside. */
  sheets: { expert: string; judgments: CaseJudgment[]; ratings?: Rating[] }[];
}

/** A case with the record of how it was judged: all that a case file can hold. */
export interface Archive extends Case {
  rounds: ArchivedRound[];
  threads: Thread[];
  scenarios: Scenario[];
  decisions: Decision[];
  /** Agreed judgments and scores on elements that have been removed. They return if the element does. */
  setAside: Pick<Agreed, "judgments" | "scores">;
}
