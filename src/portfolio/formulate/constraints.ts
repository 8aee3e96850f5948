import {
  type CaseDefinition,
  describeRule,
  durationOf,
  type Project,
  type RequiresRule,
  type Resource,
  type Rule,
  ruleNames,
  type RuleNames,
  type WhatIf,
} from "../../model/index.js";
import { formatQuantity, groupBy } from "../../utils/index.js";
import type { ColumnMap, ColumnValues, Restriction } from "./column-map.js";
import { atMost, linearExpression, slackOf, times } from "./linear-expression.js";
import { hasTotalCap, type ResourceAccounts } from "./resource-accounts.js";
import type { Exclusion } from "./screening.js";
import type { SelectionRow } from "../engine/index.js";

export type ConditionKind = "budget" | "rule" | "screening" | "forced-in" | "forced-out" | "no-termination" | "start";

/** Something that a portfolio must respect. */
export interface Condition {
  kind: ConditionKind;
  /** The resource of a budget, the id of a rule, and otherwise the project. */
  id: string;
  /** The period of a budget that is for one period. */
  period?: string;
  description: string;
}

/** A condition as the engine takes it. Its description is written on demand, since there may be thousands. */
export interface Constraint extends Restriction {
  kind: ConditionKind;
  id: string;
  period?: string;
  describe(): string;
  /** The resource whose budget the rows depend on. */
  resource?: string;
}

export const conditionOf = ({ kind, id, period, describe }: Constraint): Condition => ({
  kind,
  id,
  ...(period !== undefined && { period }),
  description: describe(),
});

export function isSatisfied({ rows = [], fixedIn, fixedOut }: Restriction, values: ColumnValues): boolean {
  if (fixedIn !== undefined && !values[fixedIn]) return false;
  if (fixedOut !== undefined && values[fixedOut]) return false;
  return rows.every((row) => slackOf(row, values).gte(0));
}

/** The ids of the projects that have each tag, in the case's order. */
export function projectsByTag(projects: readonly Project[]): Map<string, string[]> {
  const byTag = new Map<string, string[]>();
  for (const { id, tags } of projects) {
    for (const tag of new Set(tags)) {
      if (!byTag.has(tag)) byTag.set(tag, []);
      byTag.get(tag)?.push(id);
    }
  }
  return byTag;
}

interface ConstraintContext {
  theCase: CaseDefinition;
  columns: ColumnMap;
  accounts: ResourceAccounts;
}

export function buildConstraints(
  context: ConstraintContext,
  whatIf: WhatIf,
  screening: readonly Exclusion[],
): Constraint[] {
  const { theCase, columns } = context;
  const byTag = projectsByTag(theCase.projects);
  // Indexed on first use, since most formulations are never described.
  let indexedNames: RuleNames | undefined;
  const names = (): RuleNames => (indexedNames ??= ruleNames(theCase));
  const forced = (
    kind: ConditionKind,
    id: string,
    selected: boolean,
    sentence: (name: string) => string,
  ): Constraint => ({
    kind,
    id,
    describe: () => sentence(`“${names().project(id)}”`),
    ...columns.force(id, selected),
  });
  const kept = whatIf.termination === false ? theCase.projects.filter(({ ongoing }) => ongoing !== undefined) : [];
  return [
    ...theCase.resources.flatMap((resource) => [
      ...(hasTotalCap(resource) ? [budgetConstraint(resource, context)] : []),
      ...periodConstraints(resource, context),
    ]),
    ...theCase.rules.map((rule): Constraint => ({
      kind: "rule",
      id: rule.id,
      describe: () => `${rule.name ? `${rule.name}: ` : ""}${describeRule(rule, names())}`,
      ...ruleRows(rule, context, byTag),
    })),
    ...[...groupBy(screening, ({ project }) => project)].map(([id, failures]) =>
      forced("screening", id, false, () => failures.map(({ reason }) => reason).join(" ")),
    ),
    ...kept.map(({ id }) => forced("no-termination", id, true, (name) => `${name} may not be stopped.`)),
    ...[...new Set(whatIf.forceIn)].map((id) => forced("forced-in", id, true, (name) => `${name} is forced in.`)),
    ...[...new Set(whatIf.forceOut)].map((id) => forced("forced-out", id, false, (name) => `${name} is forced out.`)),
    ...(whatIf.starts ?? []).map(({ project, period }): Constraint => ({
      kind: "start",
      id: project,
      describe: () =>
        `“${names().project(project)}” is set to start in ${theCase.periods?.find(({ id }) => id === period)?.name}.`,
      fixedIn: columns.columnAt(project, period)?.column,
    })),
  ];
}

function budgetConstraint(resource: Resource, { theCase, accounts }: ConstraintContext): Constraint {
  const { id, name, budget = 0, unit } = resource;
  return {
    kind: "budget",
    id,
    resource: id,
    describe: () => `The budget of “${name}” is ${formatQuantity(budget, unit)}${theCase.periods ? " in all" : ""}.`,
    rows: [atMost(accounts.spend(id), accounts.available(resource))],
  };
}

function periodConstraints(resource: Resource, { theCase, accounts }: ConstraintContext): Constraint[] {
  const { id, name, unit, carryOver } = resource;
  return accounts.periodLimits(resource).map(({ period: position, netCost, budget }) => {
    const period = theCase.periods?.[position];
    const when = `${carryOver && position > 0 ? "up to the end of" : "in"} ${period?.name}`;
    return {
      kind: "budget",
      id,
      period: period?.id,
      resource: id,
      describe: () => `The budget of “${name}” ${when} is ${formatQuantity(budget, unit)}.`,
      rows: [atMost(netCost, linearExpression([], budget))],
    };
  });
}

/** Precedence rows, on cumulative starts: started[project] by t ≤ started[need] by t − lag. Without timing, t is the end. */
function requiresRows(rule: RequiresRule, columns: ColumnMap, projectOf: (id: string) => Project): SelectionRow[] {
  const { project, needs, any, timing } = rule;
  const lagOf = (need: string): number => (timing === "finish" ? durationOf(projectOf(need)) : 0);
  const periods = timing === undefined ? [Infinity] : columns.startColumns(project).map(({ period }) => period);
  return periods.flatMap((period) => {
    const dependent = columns.whenStartedBy(project, period);
    const needed = needs.map((need) => columns.whenStartedBy(need, period - lagOf(need), -1));
    return (any ? [needed.flat()] : needed).map((terms) => ({ terms: [...dependent, ...terms], max: 0 }));
  });
}

function ruleRows(
  rule: Rule,
  { theCase, columns, accounts }: ConstraintContext,
  byTag: ReadonlyMap<string, string[]>,
): Pick<Constraint, "rows" | "resource"> {
  switch (rule.kind) {
    case "requires":
      return { rows: requiresRows(rule, columns, (id) => accounts.projectOf(id)) };
    case "count": {
      // min ≤ Σ x[member] ≤ max
      const { projects, tag = "", min, max } = rule;
      const members = projects ?? byTag.get(tag) ?? [];
      return { rows: [{ terms: members.flatMap((member) => columns.whenSelected(member)), min, max }] };
    }
    case "share": {
      // min × available ≤ spend on the tag ≤ max × available
      const { tag, min, max } = rule;
      const resource = theCase.resources.find(({ id }) => id === rule.resource);
      if (resource === undefined) throw new RangeError("The resource is not in the case.");
      const spend = accounts.spend(resource.id, tag);
      const available = accounts.available(resource);
      const rows = [
        ...(min === undefined ? [] : [atMost(times(available, min), spend)]),
        ...(max === undefined ? [] : [atMost(spend, times(available, max))]),
      ];
      return { rows, resource: resource.id };
    }
  }
}
