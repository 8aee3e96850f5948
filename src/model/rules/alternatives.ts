import type { Rule } from "./index.js";

/** Variants or funding levels of one thing, of which at most one is chosen. */
export interface AlternativeGroup {
  rule: string;
  /** The rule's name, or else its tag. */
  name?: string;
  projects: string[];
}

/** The groups that a case's rules make: each count rule that allows at most one of two or more projects. */
export function alternativeGroups(definition: {
  projects: readonly { id: string; tags: readonly string[] }[];
  rules: readonly Rule[];
}): AlternativeGroup[] {
  const tagged = new Map<string, string[]>();
  for (const { id, tags } of definition.projects) {
    for (const tag of new Set(tags)) {
      if (!tagged.has(tag)) tagged.set(tag, []);
      tagged.get(tag)?.push(id);
    }
  }
  return definition.rules.flatMap((rule) => {
    if (rule.kind !== "count" || rule.max !== 1) return [];
    const projects = rule.projects ?? tagged.get(rule.tag ?? "") ?? [];
    return projects.length < 2 ? [] : [{ rule: rule.id, name: rule.name || rule.tag, projects }];
  });
}
