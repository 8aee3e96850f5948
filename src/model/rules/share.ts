import { z } from "zod";
import { formatExactPercent, quoteName } from "../../utils/index.js";
import { unknownIdMessage } from "../validation/checks.js";
import { id, reference } from "../validation/schema-parts.js";
import { checkBounds, commonFields, describeBounds, type RuleKind, type RuleOf } from "./rule-kind.js";

const bound = z.number().min(0).max(1, "a share runs from 0 to 1: write 20% as 0.2").optional();

export const shareSchema = z.strictObject({
  ...commonFields,
  kind: z.literal("share"),
  tag: reference,
  resource: id,
  min: bound,
  max: bound,
});

/** The part of a resource that is spent on projects with a tag, out of its budget and what stopping projects frees. */
export type ShareRule = RuleOf<typeof shareSchema>;

export const shareRule: RuleKind<ShareRule> = {
  check(rule, known, report) {
    checkBounds(rule, report);
    if (!known.resource.has(rule.resource)) report(["resource"], unknownIdMessage("resource", rule.resource));
  },

  references: ({ resource, tag }) => ({ projects: [], resources: [resource], tags: [tag] }),

  describe(rule, names) {
    const resource = quoteName(names.resource(rule.resource));
    return `Spend ${describeBounds(rule, formatExactPercent)} of ${resource} on projects tagged ${quoteName(rule.tag)}`;
  },
};
