import type { CaseDefinition, Project, Resource } from "../../model/index.js";
import { indexById, lookup } from "../../utils/index.js";
import type { Terms } from "../engine/index.js";
import type { ColumnMap } from "./column-map.js";
import { exact, type LinearExpression, linearExpression, minus } from "./linear-expression.js";

/** An amount of a resource that is spent on a project when a column is 1. */
interface Charge {
  project: Project;
  column: number;
  amount: number;
}

/** What a portfolio spends, frees and has available of each resource, as linear expressions. */
export class ResourceAccounts {
  private projectsById?: Map<string, Project>;

  constructor(
    private readonly theCase: Pick<CaseDefinition, "projects" | "interactions">,
    private readonly columns: ColumnMap,
  ) {}

  /** Each project's own cost, then each interaction's cost effects. */
  charges(resource: string): Charge[] {
    const { projects, interactions } = this.theCase;
    const charges: Charge[] = [];
    const add = (project: Project, terms: Terms<number>): void => {
      for (const [column, amount] of terms) if (amount !== 0) charges.push({ project, column, amount });
    };
    for (const project of projects) {
      add(project, this.columns.whenSelected(project.id, lookup(project.cost, resource) ?? 0));
    }
    for (const { id, effects } of interactions) {
      for (const { project, cost } of effects) {
        add(this.projectOf(project), this.columns.whenApplied(id, lookup(cost, resource) ?? 0));
      }
    }
    return charges;
  }

  /** Spend on all projects, or on those with a tag. */
  spend(resource: string, tag?: string): LinearExpression {
    const charges = this.charges(resource).filter(({ project }) => tag === undefined || project.tags.includes(tag));
    return linearExpression(charges.map(({ column, amount }) => [column, amount]));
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
  available({ id, budget = 0 }: Resource): LinearExpression {
    const { terms, constant } = this.salvage(id);
    return { terms, constant: constant.plus(budget) };
  }

  /** Spend less salvage: the least budget that pays for a portfolio. */
  netCost(resource: string): LinearExpression {
    return minus(this.spend(resource), this.salvage(resource));
  }

  private projectOf(id: string): Project {
    this.projectsById ??= indexById(this.theCase.projects);
    const project = this.projectsById.get(id);
    if (project === undefined) throw new RangeError("The project is not in the case.");
    return project;
  }
}
