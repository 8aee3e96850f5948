import { z } from "zod";
import { LIMITS } from "../limits.js";
import { id, listOf, nonEmptyName, ratingTarget, reference } from "../validation/schema-parts.js";
import type { RatingTarget } from "./rating.js";

/** The projects with any of these tags may go to these experts and groups. With no tags, it is about every project. */
export interface RaterPool {
  tags: string[];
  experts: string[];
  groups: string[];
}

/** Who rates which projects. An empty rule gives every project to everyone. */
export interface RatingRule {
  /** A project goes only to the experts of the pools that it is in. */
  pools?: RaterPool[];
  /** Birnam picks this many for each project. Left out, all who may rate it do. */
  raters?: number;
}

export interface ProjectRaters {
  project: string;
  experts: string[];
}

/** Which ratings a round asks for, and of whom. */
export interface RatingAssignment {
  /** Left out, it is `all` in a round that names no matrices, and otherwise `none`. */
  scope?: "all" | "none" | "listed";
  /** For `listed`. */
  targets?: RatingTarget[];
  rule?: RatingRule;
  /** These replace what the rule gives. */
  byHand?: ProjectRaters[];
  /** Whom Birnam picked, under a rule with `raters`. */
  shares?: ProjectRaters[];
}

/** What one expert is asked about one project. */
export interface RatingTask {
  project: string;
  concerns: string[];
}

export const RATERS_CHOSEN_AND_ANONYMOUS =
  "an anonymous round cannot give projects to chosen experts or groups, " +
  "because that would show whose the ratings are. Let Birnam share them out instead";

const experts = listOf(id, LIMITS.members, "experts");

export const ratingRuleSchema = z.strictObject({
  pools: listOf(
    z.strictObject({
      tags: listOf(reference, LIMITS.members, "tags").prefault([]),
      experts: experts.prefault([]),
      groups: listOf(nonEmptyName, LIMITS.members, "groups").prefault([]),
    }),
    LIMITS.raterPools,
    "pools",
  )
    .min(1, "give at least one pool, or leave the list out")
    .optional(),
  raters: z.int().min(1, "a project needs at least one rater").max(LIMITS.experts).optional(),
});

export const projectRatersSchema = listOf(z.strictObject({ project: id, experts }), LIMITS.projects, "projects");

export const ratingTargetsSchema = listOf(ratingTarget, LIMITS.ratingsPerExpert, "ratings to ask for");

export const ratingAssignmentSchema = z.strictObject({
  scope: z.enum(["all", "none", "listed"]).optional(),
  targets: ratingTargetsSchema.optional(),
  rule: ratingRuleSchema.optional(),
  byHand: projectRatersSchema.optional(),
  shares: projectRatersSchema.optional(),
});
