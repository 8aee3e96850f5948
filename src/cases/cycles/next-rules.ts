// What becomes of rules and interactions when projects leave. A completed project counts as selected for good, and
// one that was dropped as never selected.
import {
  type CaseDefinition,
  type CountRule,
  describeRule,
  type Interaction,
  type RequiresRule,
  type Rule,
  ruleNames,
} from "../../model/index.js";
import { formatNames, quoteName } from "../../utils/index.js";

export interface ProjectFates {
  /** They were funded, and have left. */
  completed: ReadonlySet<string>;
  /** They were not funded, and have left. */
  dropped: ReadonlySet<string>;
  /** In a plan, those that began in a period that has passed. */
  begun: ReadonlySet<string>;
}

const stays = ({ completed, dropped }: ProjectFates, id: string): boolean => !completed.has(id) && !dropped.has(id);

export function nextRules(definition: CaseDefinition, fates: ProjectFates): { rules: Rule[]; notes: string[] } {
  const names = ruleNames(definition);
  const tagged = (tag: string): string[] =>
    definition.projects.filter(({ tags }) => tags.includes(tag)).map(({ id }) => id);
  const notes: string[] = [];
  const rules = definition.rules.flatMap((rule) => {
    const next = nextRule(rule, fates, tagged);
    const before = describeRule(rule, names).slice(0, -1);
    if (next === undefined) notes.push(`This rule is no longer needed: ${before}.`);
    else if (describeRule(next, names) !== `${before}.`)
      notes.push(`This rule changes: ${before}. It becomes: ${describeRule(next, names)}`);
    else if (lacksProjects(next, (tag) => tagged(tag).filter((id) => stays(fates, id)).length)) {
      notes.push(`This rule cannot be met until you add projects: ${before}.`);
    }
    return next ?? [];
  });
  return { rules, notes };
}

function nextRule(rule: Rule, fates: ProjectFates, tagged: (tag: string) => string[]): Rule | undefined {
  switch (rule.kind) {
    case "count":
      // A rule on a tag is a policy for each cycle, unless it makes its projects alternatives.
      return rule.projects === undefined && rule.max !== 1
        ? rule
        : nextCount(rule, rule.projects ?? tagged(rule.tag ?? ""), fates);
    case "requires":
      return nextRequirement(rule, fates);
    case "share":
      return rule;
  }
}

function lacksProjects(rule: Rule, countTagged: (tag: string) => number): boolean {
  switch (rule.kind) {
    case "count":
      return rule.tag !== undefined && countTagged(rule.tag) < (rule.min ?? 0);
    case "share":
      return countTagged(rule.tag) === 0 && (rule.min ?? 0) > 0;
    case "requires":
      return false;
  }
}

function nextCount(rule: CountRule, members: string[], fates: ProjectFates): CountRule | undefined {
  const remaining = members.filter((id) => stays(fates, id));
  if (remaining.length === members.length) return rule;
  if (remaining.length === 0) return undefined;
  const completed = members.filter((id) => fates.completed.has(id)).length;
  const min = Math.min(Math.max(0, (rule.min ?? 0) - completed), remaining.length) || undefined;
  const max = rule.max === undefined ? undefined : Math.max(0, rule.max - completed);
  // Named one by one, so that next cycle's projects with the same tag are not shut out with them.
  const keepsTag = rule.tag !== undefined && completed === 0;
  const limitsNothing = min === undefined && (max === undefined || (!keepsTag && max >= remaining.length));
  return limitsNothing ? undefined : { ...rule, min, max, ...(!keepsTag && { tag: undefined, projects: remaining }) };
}

function nextRequirement(rule: RequiresRule, fates: ProjectFates): Rule | undefined {
  const { id, name, project, any } = rule;
  if (!stays(fates, project)) return undefined;
  if (any && rule.needs.some((needed) => fates.completed.has(needed))) return undefined;
  const needs = rule.needs.filter((needed) => stays(fates, needed));
  const isImpossible = any ? needs.length === 0 : rule.needs.some((needed) => fates.dropped.has(needed));
  if (isImpossible) return { id, name, kind: "count", projects: [project], max: 0 };
  if (needs.length === 0 && rule.needs.length > 0) return undefined;
  // It is too late to hold back a project that has begun.
  return { ...rule, needs, ...(fates.begun.has(project) && { timing: undefined }) };
}

export function nextInteractions(
  definition: CaseDefinition,
  fates: ProjectFates,
): { interactions: Interaction[]; notes: string[] } {
  const names = ruleNames(definition);
  const notes: string[] = [];
  const interactions = definition.interactions.flatMap((interaction): Interaction[] => {
    const { projects, effects } = interaction;
    const label = interaction.name ? quoteName(interaction.name) : `of ${formatNames(projects.map(names.project))}`;
    const remaining = projects.filter((id) => stays(fates, id));
    if (remaining.length === 0) return [];
    if (projects.some((id) => fates.dropped.has(id))) {
      notes.push(`The interaction ${label} goes, as one of its projects has left.`);
      return [];
    }
    if (remaining.length === 1) {
      const left = formatNames(remaining.map(names.project));
      notes.push(
        `The interaction ${label} goes, as its other projects are completed. Put what it still means into the figures of ${left}.`,
      );
      return [];
    }
    if (remaining.length < projects.length)
      notes.push(`The interaction ${label} loses its completed projects, and its effects on them.`);
    // Its costs fall in the period in which its last member starts.
    const isPaid = projects.every((id) => fates.begun.has(id));
    const kept = effects
      .filter(({ project }) => stays(fates, project))
      .map((effect) => (isPaid ? { ...effect, cost: {} } : effect));
    return [{ ...interaction, projects: remaining, effects: kept }];
  });
  return { interactions, notes };
}
