import type { CaseDefinition, Resource, Rule, WhatIf } from "../model/index.js";
import { listNames } from "../valuation/index.js";
import { formatQuantity, groupBy } from "../utils/index.js";
import type { Accounts } from "./accounts.js";
import type { SelectionRow } from "./engine/index.js";
import { atMost, type Columns, slackOf, times } from "./forms.js";
import type { Exclusion } from "./screening.js";

export type ConditionKind = "budget" | "rule" | "screening" | "forced-in" | "forced-out" | "no-termination";

/** Something that a portfolio must respect. */
export interface Condition {
  kind: ConditionKind;
  /** The resource of a budget, the id of a rule, and otherwise the project. */
  id: string;
  description: string;
}

/** A condition as the engine takes it. Words are made only on demand, since there may be thousands. */
export interface Constraint {
  kind: ConditionKind;
  id: string;
  describe(): string;
  rows?: SelectionRow[];
  /** The resource whose budget the rows depend on. */
  resource?: string;
  fixedIn?: number;
  fixedOut?: number;
}

export const conditionOf = ({ kind, id, describe }: Constraint): Condition => ({ kind, id, description: describe() });

export function holds({ rows = [], fixedIn, fixedOut }: Constraint, columns: Columns): boolean {
  if (fixedIn !== undefined) return columns[fixedIn] === true;
  if (fixedOut !== undefined) return columns[fixedOut] === false;
  return rows.every((row) => slackOf(row, columns).gte(0));
}

export function constraintsOf(
  definition: CaseDefinition,
  accounts: Accounts,
  whatIf: WhatIf,
  screening: readonly Exclusion[],
): Constraint[] {
  const fixed = (kind: ConditionKind, id: string, words: (name: string) => string): Constraint => {
    const position = accounts.positionOf(id);
    const side = kind === "forced-in" || kind === "no-termination" ? { fixedIn: position } : { fixedOut: position };
    return { kind, id, describe: () => words(`“${definition.projects[position]?.name}”`), ...side };
  };
  const kept = whatIf.termination === false ? definition.projects.filter(({ ongoing }) => ongoing !== undefined) : [];
  return [
    ...definition.resources.map((resource) => budgetConstraint(resource, accounts)),
    ...definition.rules.map((rule) => ruleConstraint(rule, definition, accounts)),
    ...[...groupBy(screening, ({ project }) => project)].map(([id, failures]) =>
      fixed("screening", id, () => failures.map(({ reason }) => reason).join(" ")),
    ),
    ...kept.map(({ id }) => fixed("no-termination", id, (name) => `${name} may not be stopped.`)),
    ...[...new Set(whatIf.forceIn)].map((id) => fixed("forced-in", id, (name) => `${name} is forced in.`)),
    ...[...new Set(whatIf.forceOut)].map((id) => fixed("forced-out", id, (name) => `${name} is forced out.`)),
  ];
}

function budgetConstraint(resource: Resource, accounts: Accounts): Constraint {
  const { id, name, budget = 0, unit } = resource;
  return {
    kind: "budget",
    id,
    resource: id,
    describe: () => `The budget of “${name}” is ${formatQuantity(budget, unit)}.`,
    rows: [atMost(accounts.spend(id), accounts.available(resource))],
  };
}

function ruleConstraint(rule: Rule, definition: CaseDefinition, accounts: Accounts): Constraint {
  const names = (ids: string[]): string =>
    listNames(ids.map((id) => definition.projects[accounts.positionOf(id)]?.name ?? id));
  const constraint = (words: () => string, rows: SelectionRow[]): Constraint => ({
    kind: "rule",
    id: rule.id,
    describe: () => `${rule.name ? `${rule.name}: ` : ""}${words()}.`,
    rows,
  });
  switch (rule.kind) {
    case "requires": {
      const dependent = [accounts.positionOf(rule.project), 1] as const;
      return constraint(
        () => `${names([rule.project])} needs ${names(rule.needs) || "nothing"}`,
        rule.needs.map((need) => ({ terms: [dependent, [accounts.positionOf(need), -1]], max: 0 })),
      );
    }
    case "count": {
      const { projects, tag = "", min, max } = rule;
      const members = projects?.map((id) => accounts.positionOf(id)) ?? accounts.tagged(tag);
      const set = (): string => (projects ? names(projects) || "no projects" : `the projects tagged “${tag}”`);
      return constraint(
        () => `Select ${describeRange(min, max, String)} of ${set()}`,
        [{ terms: members.map((member) => [member, 1]), min, max }],
      );
    }
    case "share": {
      const { tag, min, max } = rule;
      const resource = definition.resources.find(({ id }) => id === rule.resource);
      if (resource === undefined) throw new RangeError("The resource is not in the case.");
      const [spend, available] = [accounts.spend(resource.id, tag), accounts.available(resource)];
      const rows = [
        ...(min === undefined ? [] : [atMost(times(available, min), spend)]),
        ...(max === undefined ? [] : [atMost(spend, times(available, max))]),
      ];
      const words = (): string =>
        `Spend ${describeRange(min, max, percent)} of the available “${resource.name}” on projects tagged “${tag}”`;
      return { ...constraint(words, rows), resource: resource.id };
    }
  }
}

export const percent = (share: number): string => `${Number((share * 100).toPrecision(12))}%`;

function describeRange(min: number | undefined, max: number | undefined, write: (end: number) => string): string {
  if (min === undefined) return `at most ${write(max ?? 0)}`;
  if (max === undefined) return `at least ${write(min)}`;
  return min === max ? `exactly ${write(min)}` : `${write(min)} to ${write(max)}`;
}
