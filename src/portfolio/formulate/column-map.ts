/**
 * The one map between a case's projects and interactions and the columns (0-1 variables) of its program. Other code
 * names a project by its id, and assumes neither where its columns lie nor how many it has.
 * See docs/method/portfolio.md, "The program" and "Plans".
 */
import { allowedStarts, type Interaction, type Period, type Project } from "../../model/index.js";
import { type ById, lookup } from "../../utils/index.js";
import type { SelectionRow, Terms } from "../engine/index.js";

/** The decision columns that are 1, in ascending order. The interactions' columns follow from the projects'. */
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

/** The column that is 1 when a project starts, or an interaction happens, in one period. */
export interface TimedColumn {
  column: number;
  /** The period's position. A case without periods has just position 0. */
  period: number;
  /** What the period multiplies value by. */
  factor: number;
}

/** Which projects are selected, and in a case with periods the id of the period in which each starts. */
export interface Plan {
  selected: readonly string[];
  starts?: ById<string>;
}

/**
 * Without periods, each project has one decision column, and each interaction one product column after all of those.
 * With periods the program is time-indexed: a decision column for each project and allowed start, then one for each
 * interaction and period in which its last member could start. `rows` ties those together.
 */
export class ColumnMap {
  /** The number of decision columns, which the engine calls items. */
  readonly decisionCount: number;
  /** For each product column, the decision columns that it is the product of. */
  readonly products: readonly (readonly number[])[];
  /** What every solution of a plan's program obeys, whatever the case's conditions. */
  readonly rows: readonly SelectionRow[];
  /** The sum of the positions of the projects' starts, which is less for a plan that starts them earlier. */
  readonly delay: Terms<number>;
  private readonly projectColumns = new Map<string, TimedColumn[]>();
  private readonly interactionColumns = new Map<string, TimedColumn[]>();
  /** For each of the projects' columns, the project and the position of its start. */
  private readonly owners: { project: string; period: number }[] = [];

  constructor(
    projects: readonly Pick<Project, "id" | "phasing" | "start" | "ongoing">[],
    private readonly interactions: readonly Pick<Interaction, "id" | "projects">[],
    readonly periods?: readonly Period[],
  ) {
    let count = 0;
    const addColumn = (period: number): TimedColumn => ({
      column: count++,
      period,
      factor: periods?.[period]?.factor ?? 1,
    });
    for (const project of projects) {
      const starts = periods === undefined ? [0] : allowedStarts(project, periods);
      this.projectColumns.set(project.id, starts.map(addColumn));
      for (const period of starts) this.owners.push({ project: project.id, period });
    }
    for (const { id, projects: members } of interactions) {
      this.interactionColumns.set(id, this.lastStartsOf(members).map(addColumn));
    }
    const columnsOf = (id: string): number[] => this.startColumns(id).map(({ column }) => column);
    this.decisionCount = periods === undefined ? this.owners.length : count;
    this.products = periods === undefined ? interactions.map((each) => each.projects.flatMap(columnsOf)) : [];
    this.delay = (periods ? this.owners : []).flatMap(({ period }, column) =>
      period === 0 ? [] : [[column, period] as const],
    );
    this.rows = periods === undefined ? [] : [...this.oneStartRows(), ...this.interactionRows()];
  }

  /** The number of columns of both kinds. */
  get count(): number {
    return this.decisionCount + this.products.length;
  }

  hasProject(project: string): boolean {
    return this.projectColumns.has(project);
  }

  /** A project's columns, the earliest start first. It has none if it cannot finish within the periods. */
  startColumns(project: string): readonly TimedColumn[] {
    const columns = this.projectColumns.get(project);
    if (columns === undefined) throw new RangeError("The project is not in the case.");
    return columns;
  }

  /** An interaction's columns, the earliest first. */
  appliedColumns(interaction: string): readonly TimedColumn[] {
    const columns = this.interactionColumns.get(interaction);
    if (columns === undefined) throw new RangeError("The interaction is not in the program.");
    return columns;
  }

  /** Terms whose sum is `coefficient` when the project is selected, and 0 otherwise. */
  whenSelected(project: string, coefficient = 1): Terms<number> {
    return this.startColumns(project).map(({ column }) => [column, coefficient]);
  }

  /** Terms whose sum is `coefficient` when the project starts in this period or an earlier one. */
  whenStartedBy(project: string, period: number, coefficient = 1): Terms<number> {
    return upTo(period, this.startColumns(project), coefficient);
  }

  /** The restriction that forces a project in or out. */
  force(project: string, selected: boolean): Restriction {
    const [only, another] = this.startColumns(project);
    if (only !== undefined && another === undefined) {
      return selected ? { fixedIn: only.column } : { fixedOut: only.column };
    }
    return { rows: [{ terms: this.whenSelected(project), ...(selected ? { min: 1 } : { max: 0 }) }] };
  }

  valuesOf(solution: Solution): ColumnValues {
    const values = new Array<boolean>(this.count).fill(false);
    for (const column of solution) if (column < this.owners.length) values[column] = true;
    for (const interaction of this.interactions) {
      const applied = this.followingColumn(interaction, values);
      if (applied !== undefined) values[applied.column] = true;
    }
    return values;
  }

  /** The interaction's column that follows from its members' starts: that of the last. Undefined unless all are in. */
  followingColumn(
    { id, projects }: Pick<Interaction, "id" | "projects">,
    values: ColumnValues,
  ): TimedColumn | undefined {
    const last = projects.reduce((latest, each) => Math.max(latest, this.startOf(each, values)?.period ?? NaN), 0);
    return this.appliedColumns(id).find(({ period }) => period === last);
  }

  /** Undefined unless the project is selected. */
  startOf(project: string, values: ColumnValues): TimedColumn | undefined {
    return this.startColumns(project).find(({ column }) => values[column]);
  }

  /** Undefined unless the interaction applies. One that the program leaves out never does. */
  appliedAt(interaction: string, values: ColumnValues): TimedColumn | undefined {
    return this.interactionColumns.get(interaction)?.find(({ column }) => values[column]);
  }

  isSelected(project: string, values: ColumnValues): boolean {
    return this.startOf(project, values) !== undefined;
  }

  /** The ids of the projects that a solution selects, in the case's order. */
  selectedProjects(solution: Solution): string[] {
    return solution.flatMap((column) => this.owners[column]?.project ?? []);
  }

  /** A solution in the case's own ids. */
  planOf(solution: Solution): { selected: string[]; starts?: ById<string> } {
    const { periods } = this;
    const selected = this.selectedProjects(solution);
    if (periods === undefined) return { selected };
    const owners = solution.flatMap((column) => this.owners[column] ?? []);
    return {
      selected,
      starts: Object.fromEntries(owners.map((each) => [each.project, periods[each.period]?.id ?? ""])),
    };
  }

  /** The column on which a project starts in this period, if it may. Without periods, its one column. */
  columnAt(project: string, period: string | undefined): TimedColumn | undefined {
    return this.startColumns(project).find((each) => this.periods?.[each.period]?.id === period);
  }

  /** The solution that selects exactly these projects. With periods, each needs an allowed start. */
  solutionOf(projects: readonly string[], starts?: ById<string>): Solution {
    const columnOf = (id: string): number => {
      const found = this.columnAt(id, lookup(starts, id));
      if (found === undefined) throw new RangeError("The project cannot start then.");
      return found.column;
    };
    return this.complete(projects.map(columnOf));
  }

  /** The same solution with one project taken out, or put in: by default at its earliest start. */
  withProject(solution: Solution, project: string, selected: boolean, at = this.startColumns(project)[0]): Solution {
    const others = solution.filter((column) => this.owners[column]?.project !== project);
    return this.complete(selected && at !== undefined ? [...others, at.column] : others);
  }

  /** The solution with these of the projects' columns, and whichever other decision columns follow from them. */
  complete(columns: readonly number[]): Solution {
    return this.valuesOf(columns).flatMap((isOne, column) => (isOne && column < this.decisionCount ? column : []));
  }

  /** The periods in which the last of these projects could start. */
  private lastStartsOf(members: readonly string[]): number[] {
    const starts = members.map((id) => this.startColumns(id).map(({ period }) => period));
    const earliest = starts.reduce((latest, [first = Infinity]) => Math.max(latest, first), 0);
    return [...new Set(starts.flat())].filter((period) => period >= earliest).sort((a, b) => a - b);
  }

  /** Other rows imply an interaction's, but these are how the engine recognises the columns of one choice. */
  private oneStartRows(): SelectionRow[] {
    const choices = [...this.projectColumns.values(), ...this.interactionColumns.values()];
    return choices.filter(({ length }) => length > 1).map((columns) => ({ terms: upTo(Infinity, columns, 1), max: 1 }));
  }

  /** In each period, "has happened" is the product of the members' "has started", in its usual linear form. */
  private interactionRows(): SelectionRow[] {
    return this.interactions.flatMap(({ id, projects }) =>
      this.appliedColumns(id).flatMap(({ period }, _, columns) => [
        ...projects.map((member) => ({
          terms: [...upTo(period, columns, 1), ...this.whenStartedBy(member, period, -1)],
          max: 0,
        })),
        {
          terms: [...upTo(period, columns, -1), ...projects.flatMap((member) => this.whenStartedBy(member, period))],
          max: projects.length - 1,
        },
      ]),
    );
  }
}

const upTo = (last: number, columns: readonly TimedColumn[], coefficient: number): Terms<number> =>
  columns.filter(({ period }) => period <= last).map(({ column }) => [column, coefficient]);
