// Each kind of rule has one module, with its schema, checks, references and wording. CONTRIBUTING.md says how to add one.
import { z } from "zod";
import { indexById } from "../../utils/index.js";
import type { KnownIds } from "../validation/checks.js";
import type { ReportProblem } from "../validation/error-path.js";
import { countRule, countSchema } from "./count.js";
import { requiresRule, requiresSchema } from "./requires.js";
import type { RuleKind, RuleNames, RuleOf, RuleReferences } from "./rule-kind.js";
import { shareRule, shareSchema } from "./share.js";
import { distinctNames } from "../definition/distinct-names.js";

export type { CountRule } from "./count.js";
export type { RequiresRule } from "./requires.js";
export type { RuleNames, RuleReferences } from "./rule-kind.js";
export type { ShareRule } from "./share.js";

export const ruleSchema = z.discriminatedUnion("kind", [countSchema, requiresSchema, shareSchema]);

export type Rule = RuleOf<typeof ruleSchema>;

const RULE_KINDS: { [Kind in Rule["kind"]]: RuleKind<Extract<Rule, { kind: Kind }>> } = {
  count: countRule,
  requires: requiresRule,
  share: shareRule,
};

const kindOf = (rule: Rule): RuleKind<Rule> => RULE_KINDS[rule.kind];

export const checkRule = (rule: Rule, known: KnownIds, report: ReportProblem): void =>
  kindOf(rule).check(rule, known, report);

export const ruleReferences = (rule: Rule): RuleReferences => kindOf(rule).references(rule);

/** The rule as a sentence, without its name. */
export const describeRule = (rule: Rule, names: RuleNames): string => `${kindOf(rule).describe(rule, names)}.`;

type NamedItems = readonly { id: string; name: string }[];

/** The names that `describeRule` needs. An id that the case does not have stands for itself. */
export function ruleNames({ projects, resources }: { projects: NamedItems; resources: NamedItems }): RuleNames {
  const projectNames = distinctNames(projects);
  const resourcesById = indexById(resources);
  return {
    project: (id) => projectNames.get(id) ?? id,
    resource: (id) => resourcesById.get(id)?.name ?? id,
  };
}
