import { z } from "zod";
import { formatNames, quoteName } from "../../utils/index.js";
import { atPath, checkProjectList, unknownIdMessage } from "../validation/checks.js";
import { id } from "../validation/schema-parts.js";
import { commonFields, type RuleKind, type RuleOf } from "./rule-kind.js";

export const requiresSchema = z.strictObject({
  ...commonFields,
  kind: z.literal("requires"),
  project: id,
  needs: z.array(id),
});

/** `project` is selected only if every project in `needs` is. */
export type RequiresRule = RuleOf<typeof requiresSchema>;

export const requiresRule: RuleKind<RequiresRule> = {
  check({ project, needs }, known, report) {
    if (!known.project.has(project)) report(["project"], unknownIdMessage("project", project));
    if (needs.includes(project)) report(["needs"], "a project cannot need itself");
    checkProjectList(needs, known, atPath(report, "needs"));
  },

  references: ({ project, needs }) => ({ projects: [project, ...needs], resources: [], tags: [] }),

  describe({ project, needs }, names) {
    const dependent = quoteName(names.project(project));
    if (needs.length === 0) return `${dependent} needs no other project`;
    return `Select ${dependent} only together with ${formatNames(needs.map(names.project))}`;
  },
};
