import { z } from "zod";
import { formatNames, quoteName } from "../../utils/index.js";
import { atPath, checkProjectList } from "../validation/checks.js";
import { id, reference } from "../validation/schema-parts.js";
import { checkBounds, commonFields, describeBounds, type RuleKind, type RuleOf } from "./rule-kind.js";

const bound = z.int().min(0).optional();

export const countSchema = z.strictObject({
  ...commonFields,
  kind: z.literal("count"),
  projects: z.array(id).optional(),
  tag: reference.optional(),
  min: bound,
  max: bound,
});

/** How many of a set, given by `projects` or by `tag`, may be selected. */
export type CountRule = RuleOf<typeof countSchema>;

export const countRule: RuleKind<CountRule> = {
  check(rule, known, report) {
    checkBounds(rule, report);
    if ((rule.projects === undefined) === (rule.tag === undefined)) report([], 'give either "projects" or "tag"');
    checkProjectList(rule.projects ?? [], known, atPath(report, "projects"));
  },

  references: ({ projects = [], tag }) => ({ projects, resources: [], tags: tag === undefined ? [] : [tag] }),

  describe(rule, names) {
    const set =
      rule.projects === undefined
        ? `the projects tagged ${quoteName(rule.tag ?? "")}`
        : formatNames(rule.projects.map(names.project)) || "no projects";
    return `Fund ${describeBounds(rule, String)} of ${set}`;
  },
};
