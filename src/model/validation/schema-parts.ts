import { z } from "zod";
import { CATEGORIES, type CaseJudgment, type Difference, type Judgment, ranksOf } from "../judgments/judgment.js";
import { type ById, formatNumber } from "../../utils/index.js";
import { LIMITS, tooManyMessage } from "../limits.js";
import type { Rating } from "../ratings/rating.js";

// Zod tries `new Function` to compile its parsers. The web app's content security policy refuses that, and Firefox logs an error.
if ("document" in globalThis) z.config({ jitless: true });

/** Names something that is defined elsewhere, which may be `@none` or a matrix. */
export const reference = z
  .string()
  .min(1, "must not be empty")
  .max(LIMITS.idLength + "levels:".length);
export const id = z
  .string()
  .min(1, "must not be empty")
  .max(LIMITS.idLength)
  .regex(/^(?!@)/, 'an id must not start with "@"');
export const name = z.string().max(LIMITS.nameLength);
export const text = z.string().max(LIMITS.textLength);
/** What a person has typed, such as a member's name. */
export const nonEmptyName = name.trim().min(1, "must not be empty");
export const amount = z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude);
const WEIGHT_RANGE = `a weight runs from 0 to ${formatNumber(LIMITS.expertWeight)}`;
export const expertWeight = z.number().min(0, WEIGHT_RANGE).max(LIMITS.expertWeight, WEIGHT_RANGE);
export const discountRate = z.number().gt(-1).max(1, "write a rate of 8% as 0.08");
export const timestamp = z.iso.datetime();

export function listOf<T extends z.ZodType>(item: T, most: number, plural: string): z.ZodArray<T> {
  return z.array(item).max(most, tooManyMessage(most, plural));
}

/** The schema of the values of each `byId` schema, for describing it in JSON Schema. */
export const byIdValues = new WeakMap<object, z.ZodType>();

/** Like `z.record`, which silently drops a key named `__proto__`. */
export function byId<T>(values: z.ZodType<T>): z.ZodType<ById<T>> {
  const object = z.custom<ById<unknown>>(
    (input) => typeof input === "object" && input !== null && !Array.isArray(input),
    "expected an object of values by id",
  );
  byIdValues.set(object, values);
  return object.transform((input, context) => {
    const entries = Object.entries(input).flatMap(([key, value]): [string, T][] => {
      const result = values.safeParse(value);
      if (result.success) return [[key, result.data]];
      for (const { message, path } of result.error.issues.flatMap(innermost)) {
        context.issues.push({ code: "custom", message, path: [key, ...path], input: value });
      }
      return [];
    });
    return Object.fromEntries(entries);
  });
}

/** When a value has the outer form of one member of a union, report the fault inside it, not the union's. */
function innermost(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  const inside = issue.code === "invalid_union" && issue.errors.find((choice) => choice[0]?.path.length);
  return inside ? inside.map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] })) : [issue];
}

const category = z.enum(CATEGORIES);

const difference: z.ZodType<Difference> = z
  .union([category, z.literal("positive"), z.tuple([category, category])], {
    error: `expected one of ${CATEGORIES.join(", ")} or positive, or a range such as ["weak", "moderate"]`,
  })
  .refine((value) => !Array.isArray(value) || !value.includes("no"), 'a range cannot include "no"')
  .refine((value) => ranksOf(value)[0] <= ranksOf(value)[1], "a range starts with its weaker category");

const judgmentShape = {
  more: reference,
  less: reference,
  difference,
  reason: z.string().max(LIMITS.reasonLength).optional(),
};
const twoElements = [
  ({ more, less }: Judgment): boolean => more !== less,
  "an element cannot be compared with itself",
] as const;

export const judgment: z.ZodType<Judgment> = z.strictObject(judgmentShape).refine(...twoElements);

export const caseJudgment: z.ZodType<CaseJudgment> = z
  .strictObject({ matrix: reference, ...judgmentShape, review: z.boolean().optional() })
  .refine(...twoElements);

export const pair = z.strictObject({ matrix: reference, a: reference, b: reference });

/** Any other scheme, such as `javascript:`, could run something when the link is followed. */
export const isWebAddress = (link: string): boolean =>
  /^https?:\/\/[^\s/]\S*$/i.test(link) && z.url().safeParse(link).success;

export const link = z
  .string()
  .max(LIMITS.linkLength)
  .refine(isWebAddress, "a link starts with http:// or https://, and has no spaces");

export const ratingTarget = z.strictObject({ project: id, concern: id });

export const rating: z.ZodType<Rating> = ratingTarget.extend({
  level: z.union([id, z.tuple([id, id]), z.null()], {
    error: 'expected the id of a level, a range such as ["good", "fair"], or null for "cannot judge"',
  }),
  reason: z.string().max(LIMITS.reasonLength).optional(),
});
