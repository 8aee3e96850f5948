import { z } from "zod";
import { formatNames, quoteName } from "../../utils/index.js";
import { atPath, checkProjectList, NEEDS_PERIODS, unknownIdMessage } from "../validation/checks.js";
import { id } from "../validation/schema-parts.js";
import { commonFields, type RuleKind, type RuleOf } from "./rule-kind.js";

export const requiresSchema = z.strictObject({
  ...commonFields,
  kind: z.literal("requires"),
  project: id,
  needs: z.array(id),
  any: z.boolean().optional(),
  timing: z.enum(["start", "finish"]).optional(),
});

/**
 * `project` is selected only if every project in `needs` is, or with `any` one of them. In a plan, `timing` says that
 * what is needed must `start` no later, or `finish` before. Without it, any order will do.
 */
export type RequiresRule = RuleOf<typeof requiresSchema>;

export const requiresRule: RuleKind<RequiresRule> = {
  check({ project, needs, any, timing }, known, report) {
    if (!known.project.has(project)) report(["project"], unknownIdMessage("project", project));
    if (needs.includes(project)) report(["needs"], "a project cannot need itself");
    checkProjectList(needs, known, atPath(report, "needs"));
    if (any && needs.length === 0) report(["needs"], 'with "any", list at least one project');
    if (timing !== undefined && known.period.size === 0) report(["timing"], NEEDS_PERIODS);
  },

  references: ({ project, needs }) => ({ projects: [project, ...needs], resources: [], tags: [] }),

  describe({ project, needs, any, timing }, names) {
    const dependent = quoteName(names.project(project));
    if (needs.length === 0) return `${dependent} needs no other project`;
    const isChoice = any === true && needs.length > 1;
    const needed = `${isChoice ? "one of " : ""}${formatNames(needs.map(names.project))}`;
    const has = isChoice || needs.length === 1 ? "has" : "have";
    switch (timing) {
      case undefined:
        return `Fund ${dependent} only together with ${needed}`;
      case "start":
        return `Start ${dependent} only together with or after ${needed}`;
      case "finish":
        return `Start ${dependent} only after ${needed} ${has} finished`;
    }
  },
};
