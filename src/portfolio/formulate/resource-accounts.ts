import {
  type CaseDefinition,
  phasingOf,
  type Project,
  type Resource,
  totalBudget,
  totalOf,
} from "../../model/index.js";
import { indexById, lookup } from "../../utils/index.js";
import type { Terms } from "../engine/index.js";
import type { ColumnMap, TimedColumn } from "./column-map.js";
import { exact, type LinearExpression, linearExpression, minus } from "./linear-expression.js";

/** An amount of a resource that is spent on a project, in the period at this position, when a column is 1. */
interface Charge {
  project: Project;
  column: number;
  period: number;
  amount: number;
}

/** netCost ≤ budget, in one period. With carry-over, both are summed over the periods up to this one. */
export interface PeriodLimit {
  /** The period's position. */
  period: number;
  netCost: LinearExpression;
  budget: number;
}

/** What a portfolio spends, frees and has available of each resource, as linear expressions. */
export class ResourceAccounts {
  private readonly chargesByResource = new Map<string, Charge[]>();
  private projectsById?: Map<string, Project>;

  constructor(
    private readonly theCase: Pick<CaseDefinition, "projects" | "interactions">,
    private readonly columns: ColumnMap,
  ) {}

  /** Each project's own cost, then each interaction's cost effects. */
  charges(resource: string): readonly Charge[] {
    const known = this.chargesByResource.get(resource);
    if (known !== undefined) return known;
    const { projects, interactions } = this.theCase;
    const charges: Charge[] = [];
    const add = (project: Project, columns: readonly TimedColumn[], amounts: number[]): void => {
      for (const { column, period } of columns) {
        amounts.forEach((amount, offset) => {
          if (amount !== 0) charges.push({ project, column, period: period + offset, amount });
        });
      }
    };
    for (const project of projects) add(project, this.columns.startColumns(project.id), phasingOf(project, resource));
    for (const { id, effects } of interactions) {
      for (const { project, cost } of effects) {
        add(this.projectOf(project), this.columns.appliedColumns(id), [lookup(cost, resource) ?? 0]);
      }
    }
    this.chargesByResource.set(resource, charges);
    return charges;
  }

  /** Spend on all projects, or on those with a tag. */
  spend(resource: string, tag?: string): LinearExpression {
    return sumOf(this.charges(resource).filter(({ project }) => tag === undefined || project.tags.includes(tag)));
  }

  /** What stopping ongoing projects frees: Σ salvage[i] × (1 − x[i]). */
  salvage(resource: string): LinearExpression {
    const terms: Terms<number>[] = [];
    let constant = exact(0);
    for (const { id, ongoing } of this.theCase.projects) {
      const salvage = lookup(ongoing?.salvage, resource) ?? 0;
      if (salvage === 0) continue;
      terms.push(this.columns.whenSelected(id, -salvage));
      constant = constant.plus(salvage);
    }
    return { terms: terms.flat(), constant };
  }

  /** The budget plus the salvage. */
  available(resource: Resource): LinearExpression {
    const { terms, constant } = this.salvage(resource.id);
    return { terms, constant: constant.plus(totalBudget(resource) ?? 0) };
  }

  /** Spend less salvage, over all periods. */
  netCost(resource: string): LinearExpression {
    return minus(this.spend(resource), this.salvage(resource));
  }

  /** One for each period, or none for a resource that has only a total. Salvage is freed in the first period. */
  periodLimits({ id, budgetByPeriod, carryOver }: Resource): PeriodLimit[] {
    if (budgetByPeriod === undefined) return [];
    const charges = this.charges(id);
    const budgets = (this.columns.periods ?? []).map((period) => lookup(budgetByPeriod, period.id) ?? 0);
    return budgets.map((_, last) => {
      const first = carryOver ? 0 : last;
      const spend = sumOf(charges.filter(({ period }) => first <= period && period <= last));
      const netCost = first === 0 ? minus(spend, this.salvage(id)) : spend;
      return { period: last, netCost, budget: totalOf(budgets.slice(first, last + 1)) };
    });
  }

  projectOf(id: string): Project {
    this.projectsById ??= indexById(this.theCase.projects);
    const project = this.projectsById.get(id);
    if (project === undefined) throw new RangeError("The project is not in the case.");
    return project;
  }
}

const sumOf = (charges: readonly Charge[]): LinearExpression =>
  linearExpression(charges.map(({ column, amount }) => [column, amount]));

/** Whether a resource's total can bind. It cannot when its periods' budgets already keep within it. */
export function hasTotalCap({ budget, budgetByPeriod }: Resource): boolean {
  return budgetByPeriod === undefined || (budget !== undefined && budget < totalOf(Object.values(budgetByPeriod)));
}
