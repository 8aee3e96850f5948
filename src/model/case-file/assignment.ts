import { z } from "zod";
import type { ById } from "../../utils/index.js";
import { LIMITS } from "../limits.js";
import { byId, id, listOf, nonEmptyName, reference, timestamp } from "../validation/schema-parts.js";
import { type RatingAssignment, ratingAssignmentSchema } from "../ratings/assignment.js";

/** A matrix that goes only to these experts, and to the experts in these groups. */
export interface ChosenJudges {
  matrix: string;
  experts: string[];
  groups: string[];
}

/** Who judges what. With `chosen`, a matrix that is not listed goes to everyone. */
export type AssignmentRule =
  { kind: "chosen"; judges: ChosenJudges[] } | { kind: "shared"; opinions: number; everyoneJudgesWeights: boolean };

export interface ExpertMatrices {
  expert: string;
  matrices: string[];
}

/** An expert has finished for as long as they are asked about nothing beyond these matrices. */
export interface Finish extends ExpertMatrices {
  at?: string;
}

/** How many experts are at each stage of a round. */
export interface Turnout {
  notAsked: number;
  notOpened: number;
  started: number;
  finished: number;
}

/** Who is asked about what in a round, and who has finished. It is kept apart from `Round`, which all members see. */
export interface Assignment {
  /** What the round asks about, if that was changed while it was open or fixed when it closed. */
  matrices?: string[];
  /** Left out, everyone judges everything. */
  rule?: AssignmentRule;
  /** By matrix, the seconds that it was expected to take when the rule was set. */
  seconds?: ById<number>;
  /** What the rule gives each expert, including matrices that are not asked at present. */
  shares?: ExpertMatrices[];
  ratings?: RatingAssignment;
  /** The experts who have opened it. */
  opened?: string[];
  finished: Finish[];
  /** The panel when it closed. */
  invited?: string[];
  /** For an anonymous round, a case file has these totals in place of the three lists above. */
  turnout?: Turnout;
}

export const judgesMatrix = (
  judges: readonly ChosenJudges[],
  { id, group }: { id: string; group?: string | null },
  matrix: string,
): boolean => {
  const chosen = judges.find((entry) => entry.matrix === matrix);
  return chosen === undefined || chosen.experts.includes(id) || (group != null && chosen.groups.includes(group));
};

export const CHOSEN_AND_ANONYMOUS =
  "an anonymous round cannot give topics to chosen experts or groups, " +
  "because the topics that an alias answers would show who it is. Share them out instead";

const perExpert = <T extends z.ZodType>(item: T): z.ZodArray<T> => listOf(item, LIMITS.members, "experts");

const judges = z.strictObject({
  matrix: reference,
  experts: perExpert(id).prefault([]),
  groups: listOf(nonEmptyName, LIMITS.members, "groups").prefault([]),
});

export const assignmentRuleSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("chosen"),
    judges: z
      .array(judges)
      .refine((all) => new Set(all.map(({ matrix }) => matrix)).size === all.length, "a matrix is listed twice"),
  }),
  z.strictObject({
    kind: z.literal("shared"),
    opinions: z.int().min(1, "a topic needs at least one opinion").max(LIMITS.experts),
    everyoneJudgesWeights: z.boolean().default(true),
  }),
]);

const expertMatrices = { expert: id, matrices: z.array(reference) };

const count = z.int().min(0).max(LIMITS.members);

export const assignmentSchema = z.strictObject({
  matrices: z.array(reference).optional(),
  rule: assignmentRuleSchema.optional(),
  seconds: byId(z.number().min(0).max(LIMITS.magnitude)).optional(),
  shares: perExpert(z.strictObject(expertMatrices)).optional(),
  ratings: ratingAssignmentSchema.optional(),
  opened: perExpert(id).optional(),
  finished: perExpert(z.strictObject({ ...expertMatrices, at: timestamp.optional() })).prefault([]),
  invited: perExpert(id).optional(),
  turnout: z.strictObject({ notAsked: count, notOpened: count, started: count, finished: count }).optional(),
});
