/**
 * The one map between a case's projects and interactions and the columns (0-1 variables) of its program. Other code
 * names a project by its id, and assumes neither where its columns lie nor how many it has.
 * See docs/method/portfolio.md, "The program".
 */
import type { Interaction, Project } from "../../model/index.js";
import type { SelectionRow, Terms } from "../engine/index.js";

/** The decision columns that are 1, in ascending order. The interactions' columns follow from them. */
export type Solution = readonly number[];

/** Whether each column is 1, the interactions' columns included. */
export type ColumnValues = readonly boolean[];

/** A restriction on columns, in any of the forms that the engine takes. Every part that is given must hold. */
export interface Restriction {
  rows?: SelectionRow[];
  /** A column that must be 1. */
  fixedIn?: number;
  /** A column that must be 0. */
  fixedOut?: number;
}

/** Each project has one decision column. Each interaction has one product column, after all of those. */
export class ColumnMap {
  /** The number of decision columns, which the engine calls items. */
  readonly decisionCount: number;
  /** For each product column, the decision columns that it is the product of. */
  readonly products: readonly (readonly number[])[];
  private readonly projectColumns = new Map<string, number>();
  private readonly interactionColumns = new Map<string, number>();

  constructor(
    private readonly projects: readonly Pick<Project, "id">[],
    interactions: readonly Pick<Interaction, "id" | "projects">[],
  ) {
    this.decisionCount = projects.length;
    projects.forEach(({ id }, index) => this.projectColumns.set(id, index));
    interactions.forEach(({ id }, index) => this.interactionColumns.set(id, this.decisionCount + index));
    this.products = interactions.map((interaction) => interaction.projects.map((id) => this.columnOf(id)));
  }

  /** The number of columns of both kinds. */
  get count(): number {
    return this.decisionCount + this.products.length;
  }

  hasProject(project: string): boolean {
    return this.projectColumns.has(project);
  }

  /** Terms whose sum is `coefficient` when the project is selected, and 0 otherwise. */
  whenSelected(project: string, coefficient = 1): Terms<number> {
    return [[this.columnOf(project), coefficient]];
  }

  /** Terms whose sum is `coefficient` when all the interaction's members are selected, and 0 otherwise. */
  whenApplied(interaction: string, coefficient = 1): Terms<number> {
    const column = this.interactionColumns.get(interaction);
    if (column === undefined) throw new RangeError("The interaction is not in the program.");
    return [[column, coefficient]];
  }

  /** The restriction that forces a project in or out. */
  force(project: string, selected: boolean): Restriction {
    const column = this.columnOf(project);
    return selected ? { fixedIn: column } : { fixedOut: column };
  }

  valuesOf(solution: Solution): ColumnValues {
    const values = new Array<boolean>(this.decisionCount).fill(false);
    for (const column of solution) values[column] = true;
    for (const factors of this.products) values.push(factors.every((column) => values[column]));
    return values;
  }

  isSelected(project: string, values: ColumnValues): boolean {
    return values[this.columnOf(project)] === true;
  }

  /** False for an interaction that the program leaves out. */
  isApplied(interaction: string, values: ColumnValues): boolean {
    const column = this.interactionColumns.get(interaction);
    return column !== undefined && values[column] === true;
  }

  /** The ids of the projects that a solution selects, in the case's order. */
  selectedProjects(solution: Solution): string[] {
    return solution.flatMap((column) => this.projects[column]?.id ?? []);
  }

  /** The solution that selects exactly these projects. */
  solutionOf(projects: readonly string[]): Solution {
    return [...new Set(projects)].map((id) => this.columnOf(id)).sort((a, b) => a - b);
  }

  /** The same solution with one project put in or taken out. */
  withProject(solution: Solution, project: string, selected: boolean): Solution {
    const column = this.columnOf(project);
    const others = solution.filter((other) => other !== column);
    return selected ? [...others, column].sort((a, b) => a - b) : others;
  }

  private columnOf(project: string): number {
    const column = this.projectColumns.get(project);
    if (column === undefined) throw new RangeError("The project is not in the case.");
    return column;
  }
}
