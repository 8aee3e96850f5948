// The model words a rule and lists what it refers to. Its rules are a union by kind, while the API's are one flat type.
import { describeRule, type Rule as ModelRule, ruleNames, ruleReferences } from "../../../model/index.js";
import { pluralise } from "../../../utils/index.js";
import type { Removal } from "../editing/confirm-removal.js";
import type { Definition, Rule } from "../editing/definition.js";

const RULES_QUOTED = 5;

const TIMINGS = { START: "start", FINISH: "finish" } as const;

/** Optional fields must be mentioned too, so that one added to the model is not forgotten here. */
type WithEveryField<T> = T extends unknown ? T & Record<keyof T, unknown> : never;

export function toModelRule(rule: Rule): WithEveryField<ModelRule> {
  const common = { id: rule.id, name: rule.name ?? undefined };
  const bounds = { min: rule.min ?? undefined, max: rule.max ?? undefined };
  switch (rule.kind) {
    case "COUNT":
      return { ...common, ...bounds, kind: "count", projects: rule.projects ?? undefined, tag: rule.tag ?? undefined };
    case "REQUIRES":
      return {
        ...common,
        kind: "requires",
        project: rule.project ?? "",
        needs: rule.needs ?? [],
        any: rule.any ?? undefined,
        timing: rule.timing === null ? undefined : TIMINGS[rule.timing],
      };
    case "SHARE":
      return { ...common, ...bounds, kind: "share", tag: rule.tag ?? "", resource: rule.resource ?? "" };
  }
}

/**
 * Refuses to remove a project or a resource that a rule refers to. Changing the rule unasked could let through a
 * portfolio that it was there to stop.
 */
export function blockedByRules(
  list: "projects" | "resources",
  id: string,
  definition: Definition,
): Removal | undefined {
  const rules = definition.rules.map(toModelRule).filter((rule) => ruleReferences(rule)[list].includes(id));
  if (rules.length === 0) return undefined;
  const names = ruleNames(definition);
  const quoted = rules.slice(0, RULES_QUOTED).map((rule) => describeRule(rule, names));
  const count = pluralise(rules.length, "rule that uses", "rules that use");
  return { obstacle: `First change or remove ${count} it. ${quoted.join(" ")}` };
}
