import type { Project, RatingAssignment, RatingTarget, RatingTask, Round } from "../../model/index.js";
import { groupBy } from "../../utils/index.js";
import { isActiveExpert, panelSheet } from "../panel/visibility.js";
import { assignmentIn, type CaseState, type Member, memberIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { hasConflict } from "./conflicts.js";
import { isAgreed, ratedParts, readRatings } from "./read-ratings.js";

interface Indexes {
  targets: Map<string, RatingTarget[]>;
  byHand: Map<string, string[]>;
  shares: Map<string, string[]>;
}

const NO_ASSIGNMENT: RatingAssignment = {};
const indexes = new WeakMap<RatingAssignment, Indexes>();

function indexesOf(stored: RatingAssignment): Indexes {
  const { targets = [], byHand = [], shares = [] } = stored;
  const known = indexes.get(stored) ?? {
    targets: groupBy(targets, ({ project }) => project),
    byHand: new Map(byHand.map(({ project, experts }) => [project, experts])),
    shares: new Map(shares.map(({ project, experts }) => [project, experts])),
  };
  indexes.set(stored, known);
  return known;
}

/** Each expert's tasks in a round. No rating changes them, so they are shared by everyone until one of `restsOn` changes. */
const tasksByRound = new WeakMap<Round, { restsOn: unknown[]; tasks: Map<string, RatingTask[]> }>();

function sharedTasks(
  { definition, members, recusals }: CaseState,
  round: Round,
  stored: RatingAssignment,
): Map<string, RatingTask[]> {
  const restsOn = [definition, members, recusals, stored];
  const known = tasksByRound.get(round);
  if (known?.restsOn.every((part, at) => part === restsOn[at])) return known.tasks;
  const tasks = new Map<string, RatingTask[]>();
  tasksByRound.set(round, { restsOn, tasks });
  return tasks;
}

/** Which ratings a round asks for, and of whom. In an anonymous round, who has which project is never for showing. */
export class RoundRaters {
  readonly stored: RatingAssignment;
  readonly scope: NonNullable<RatingAssignment["scope"]>;
  private readonly indexes: Indexes;

  constructor(
    private readonly view: CaseView,
    readonly round: Round,
  ) {
    this.stored = assignmentIn(view.state, round.number)?.ratings ?? NO_ASSIGNMENT;
    this.scope = this.stored.scope ?? (round.matrices === undefined ? "all" : "none");
    this.indexes = indexesOf(this.stored);
  }

  /** Whether the round accepts this rating. It does so from any expert, so that a late change of raters loses none. */
  covers({ project, concern }: RatingTarget): boolean {
    if (this.scope !== "listed") return this.scope === "all";
    return this.indexes.targets.get(project)?.some((target) => target.concern === concern) ?? false;
  }

  /** What is agreed is not asked. What is agreed now says nothing of what a closed round asked. */
  concernsAskedOf(project: Project): string[] {
    const isOpen = this.round.closedAt === undefined;
    return ratedParts(this.view.definition)
      .concerns.map(({ id }) => id)
      .filter((concern) => this.covers({ project: project.id, concern }) && !(isOpen && isAgreed(project, concern)));
  }

  /** Everything that is asked of anyone. */
  get asked(): RatingTask[] {
    return this.tasksAmong(this.view.definition.projects);
  }

  byHand(project: string): string[] | undefined {
    return this.indexes.byHand.get(project);
  }

  shareOf(project: string): string[] {
    return this.indexes.shares.get(project) ?? [];
  }

  /** Whether the rule's pools and their own conflicts let an expert have a project. */
  isEligible({ id, group }: Member, project: Project): boolean {
    if (hasConflict(this.view.state, id, project.id)) return false;
    const inPool = this.stored.rule?.pools?.some(
      ({ tags, experts, groups }) =>
        (tags.length === 0 || tags.some((tag) => project.tags.includes(tag))) &&
        (experts.includes(id) || (group !== undefined && groups.includes(group))),
    );
    return inPool ?? true;
  }

  isAssigned(member: Member, project: Project): boolean {
    const listed = this.byHand(project.id) ?? (this.stored.rule?.raters ? this.shareOf(project.id) : undefined);
    if (listed === undefined) return this.isEligible(member, project);
    return listed.includes(member.id) && !hasConflict(this.view.state, member.id, project.id);
  }

  ratersOf(project: Project): Member[] {
    return this.view.state.members.filter((member) => this.isAssigned(member, project) && isActiveExpert(member));
  }

  tasksOf(expert: string): RatingTask[] {
    const member = memberIn(this.view.state, expert);
    if (member === undefined || ratedParts(this.view.definition).concerns.length === 0) return [];
    const known = sharedTasks(this.view.state, this.round, this.stored);
    const tasks =
      known.get(expert) ??
      this.tasksAmong(this.view.definition.projects.filter((project) => this.isAssigned(member, project)));
    known.set(expert, tasks);
    return tasks;
  }

  /** What they are asked and their sheet lacks. @throws BirnamError FORBIDDEN while their sheet is blind to the viewer. */
  unansweredBy(expert: string): RatingTask[] {
    const tasks = this.tasksOf(expert);
    if (tasks.length === 0) return tasks;
    const given = readRatings(this.view, panelSheet(this.view, this.round, expert));
    return tasks.flatMap(({ project, concerns }) => {
      const left = concerns.filter((id) => !given.get(project)?.ratings.some(({ concern }) => concern === id));
      return left.length === 0 ? [] : [{ project, concerns: left }];
    });
  }

  private tasksAmong(projects: Project[]): RatingTask[] {
    if (this.scope === "none" || ratedParts(this.view.definition).concerns.length === 0) return [];
    return projects
      .map((project) => ({ project: project.id, concerns: this.concernsAskedOf(project) }))
      .filter(({ concerns }) => concerns.length > 0);
  }
}
