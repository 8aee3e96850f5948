import type { CaseDefinition, Resource } from "../model/index.js";
import { lookup } from "../utils/index.js";
import { exact, type Form, formOf, minus } from "./forms.js";

/** What any portfolio spends and frees. Columns are the definition's projects, then its interactions. */
export class Accounts {
  private readonly positions: Map<string, number>;
  private readonly byTag = new Map<string, number[]>();

  constructor(private readonly definition: CaseDefinition) {
    this.positions = new Map(definition.projects.map(({ id }, position) => [id, position]));
    definition.projects.forEach(({ tags }, position) => {
      for (const tag of new Set(tags)) {
        if (!this.byTag.has(tag)) this.byTag.set(tag, []);
        this.byTag.get(tag)?.push(position);
      }
    });
  }

  has(project: string): boolean {
    return this.positions.has(project);
  }

  positionOf(project: string): number {
    const position = this.positions.get(project);
    if (position === undefined) throw new RangeError("The project is not in the case.");
    return position;
  }

  tagged(tag: string): readonly number[] {
    return this.byTag.get(tag) ?? [];
  }

  /** Each project's own cost and each interaction's cost effects, with the project that bears them. */
  charges(resource: string): { project: number; column: number; amount: number }[] {
    const { projects, interactions } = this.definition;
    return [
      ...projects.map(({ cost }, project) => ({ project, column: project, amount: lookup(cost, resource) ?? 0 })),
      ...interactions.flatMap(({ effects }, index) =>
        effects.map(({ project, cost }) => ({
          project: this.positionOf(project),
          column: projects.length + index,
          amount: lookup(cost, resource) ?? 0,
        })),
      ),
    ].filter(({ amount }) => amount !== 0);
  }

  /** Spend on all projects, or on those with a tag. */
  spend(resource: string, tag?: string): Form {
    const members = tag === undefined ? undefined : new Set(this.tagged(tag));
    const charges = this.charges(resource).filter(({ project }) => members?.has(project) ?? true);
    return formOf(charges.map(({ column, amount }) => [column, amount]));
  }

  /** The salvage of the ongoing projects that are stopped. */
  freed(resource: string): Form {
    const terms = this.definition.projects.flatMap(({ ongoing }, position) => {
      const salvage = lookup(ongoing?.salvage, resource) ?? 0;
      return salvage === 0 ? [] : [[position, -salvage] as const];
    });
    return { terms, constant: terms.reduce((sum, [, amount]) => sum.minus(amount), exact(0)) };
  }

  available({ id, budget = 0 }: Resource): Form {
    const { terms, constant } = this.freed(id);
    return { terms, constant: constant.plus(budget) };
  }

  /** Spend less freed salvage: the least budget that pays for a portfolio. */
  netCost(resource: string): Form {
    return minus(this.spend(resource), this.freed(resource));
  }
}
