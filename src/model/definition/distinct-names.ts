import { groupBy } from "../../utils/index.js";

interface NamedProject {
  id: string;
  name: string;
  tags?: readonly string[];
}

/** By id, a name that no other project has. Namesakes get in brackets the tags that tell them apart, or else their ids. */
export function distinctNames(projects: readonly NamedProject[]): Map<string, string> {
  const names = new Map(projects.map(({ id, name }) => [id, name]));
  for (const namesakes of groupBy(projects, ({ name }) => name.trim()).values()) {
    if (namesakes.length === 1) continue;
    const common = namesakes[0]?.tags?.filter((tag) => namesakes.every(({ tags }) => tags?.includes(tag))) ?? [];
    const ownTags = namesakes.map(({ tags = [] }) => tags.filter((tag) => !common.includes(tag)).join(", "));
    const byTags = new Set(ownTags).size === namesakes.length && !ownTags.includes("");
    namesakes.forEach(({ id, name }, index) => names.set(id, `${name} (${byTags ? ownTags[index] : id})`));
  }
  return names;
}
