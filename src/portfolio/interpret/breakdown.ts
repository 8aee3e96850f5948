import type { Decimal } from "decimal.js";
import { type Resource, totalBudget } from "../../model/index.js";
import { sum } from "../../utils/index.js";
import { type ConcernVector, totalOver, weightedSum, weightGroupOf } from "../../valuation/index.js";
import type { ColumnValues, Solution, TimedColumn } from "../formulate/column-map.js";
import type { Formulation } from "../formulate/formulation.js";
import { evaluate, exact, slackOf } from "../formulate/linear-expression.js";
import { periodUseOf, type PeriodUse } from "./period-use.js";

/** Where a portfolio's value comes from, and where its resources go. */
export interface Breakdown {
  /** These three add up to the portfolio's value. */
  fromProjects: number;
  fromInteractions: number;
  fromTermination: number;
  /** With `direct`, these add up to the portfolio's value too. */
  byConcern: { concern: string; name: string; weight: number; value: number }[];
  /** Value that interactions state directly, which belongs to no concern. */
  direct: number;
  /** An area includes the areas inside it. */
  byArea: { area: string; name: string; weight: number; value: number }[];
  /** Only the interactions that apply. */
  byInteraction: { interaction: string; name: string; projects: string[]; value: number }[];
  resources: ResourceUse[];
  rules: RuleState[];
}

export interface ResourceUse {
  resource: string;
  name: string;
  unit: string | null;
  budget: number;
  /** Freed by stopping projects. */
  salvage: number;
  available: number;
  spend: number;
  left: number;
  /** A project with several tags counts under each. The share is of what is available. */
  byTag: { tag: string; spend: number; share: number | null }[];
  /** Only in a case with periods. The figures above are then totals over all of them. */
  byPeriod?: PeriodUse[];
}

export interface RuleState {
  rule: string;
  description: string;
  /** The portfolio is exactly at the rule's limit. Whether the rule costs value is for `priceRules` to say. */
  atLimit: boolean;
}

export function breakdownOf(formulation: Formulation, solution: Solution): Breakdown {
  const { theCase, partialValues, weights, columns } = formulation;
  const columnValues = columns.valuesOf(solution);
  const starts = theCase.projects.map(({ id }) => columns.startOf(id, columnValues));
  const applied = theCase.interactions.map(({ id }) => columns.appliedAt(id, columnValues));
  const selected = timesFactors(partialValues.projects, starts);
  const stopped = partialValues.stopping.filter((_, index) => starts[index] === undefined);
  const changes = timesFactors(partialValues.interactions, applied);
  const interactions = theCase.interactions.flatMap((interaction, index) => {
    const factor = applied[index]?.factor;
    return factor === undefined ? [] : { ...interaction, value: factor * interaction.value };
  });
  const parts = [...selected, ...stopped, ...changes];
  const values = weights.map((weight, index) => weight * sum(parts.map((part) => part[index] ?? 0)));
  const byInteraction = interactions.map(({ id, name, projects, value }, index) => ({
    interaction: id,
    name: name || id,
    projects,
    value: value + weightedSum(changes[index] ?? [], weights),
  }));
  return {
    fromProjects: sum(selected.map((part) => weightedSum(part, weights))),
    fromInteractions: sum(byInteraction.map(({ value }) => value)),
    fromTermination: sum(stopped.map((part) => weightedSum(part, weights))),
    byConcern: theCase.concerns.map(({ id, name }, index) => ({
      concern: id,
      name,
      weight: weights[index] ?? 0,
      value: values[index] ?? 0,
    })),
    direct: sum(interactions.map(({ value }) => value)),
    byArea: theCase.areas.map(({ id, name }) => {
      const { members } = weightGroupOf(theCase, { area: id });
      return { area: id, name, weight: totalOver(weights, members), value: totalOver(values, members) };
    }),
    byInteraction,
    resources: theCase.resources.map((resource) => resourceUseOf(formulation, resource, columnValues)),
    rules: formulation.constraints
      .filter(({ kind }) => kind === "rule")
      .map(({ id, describe, rows = [] }) => ({
        rule: id,
        description: describe(),
        atLimit: rows.some((row) => slackOf(row, columnValues).isZero()),
      })),
  };
}

/** The values of what happens, each times the factor of its period. */
function timesFactors(vectors: readonly ConcernVector[], times: (TimedColumn | undefined)[]): ConcernVector[] {
  return times.flatMap((time, index) => (time ? [(vectors[index] ?? []).map((value) => time.factor * value)] : []));
}

function resourceUseOf(formulation: Formulation, resource: Resource, columnValues: ColumnValues): ResourceUse {
  const { theCase, accounts } = formulation;
  const { id, name, unit = null } = resource;
  const budget = totalBudget(resource) ?? 0;
  const available = evaluate(accounts.available(resource), columnValues);
  let spend = exact(0);
  const byTag = new Map<string, Decimal>(
    theCase.projects.flatMap(({ tags }) => tags.map((tag) => [tag, spend] as const)),
  );
  for (const { project, column, amount } of accounts.charges(id)) {
    if (!columnValues[column]) continue;
    spend = spend.plus(amount);
    for (const tag of new Set(project.tags)) byTag.set(tag, exact(amount).plus(byTag.get(tag) ?? 0));
  }
  const shareOf = (amount: Decimal): number | null => {
    const share = amount.toNumber() / available.toNumber();
    return available.gt(0) && Number.isFinite(share) ? share : null;
  };
  return {
    resource: id,
    name,
    unit,
    budget,
    salvage: available.minus(budget).toNumber(),
    available: available.toNumber(),
    spend: spend.toNumber(),
    left: available.minus(spend).toNumber(),
    byTag: [...byTag].map(([tag, amount]) => ({ tag, spend: amount.toNumber(), share: shareOf(amount) })),
    ...(theCase.periods && { byPeriod: periodUseOf(formulation, resource, columnValues) }),
  };
}
