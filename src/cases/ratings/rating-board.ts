// The panel's ratings as a table of projects by concerns, for one person.
import { type RaterTendency, spreadOf } from "../../consensus/index.js";
import { isRaterSlot, type Project, type RatedConcern, type RatingTask, type Round } from "../../model/index.js";
import { groupBy, lookup, sum } from "../../utils/index.js";
import { digest } from "../ids.js";
import { isAlias } from "../panel/aliases.js";
import { isActiveExpert, ownExpertSheet } from "../panel/visibility.js";
import { threadsOf, type VisibleThread } from "../reconciling/comments.js";
import { assignmentIn, type Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { conflictsOf, hasConflict, visibleDefinition } from "./conflicts.js";
import { declaredConflicts, ratingsKey, type ShownConflict, withRatings } from "./panel-entries.js";
import { type PanelRatings, panelRatingsOf, type ShownRating } from "./panel-ratings.js";
import { ratedParts, readRatings } from "./read-ratings.js";
import { RoundRaters } from "./round-raters.js";

const KILL_AFTER_MS = 60_000;

export interface RatingCell {
  concern: string;
  agreed?: string;
  /** The round whose ratings stand. */
  round?: number;
  /** The open round asks for it. */
  provisional: boolean;
  ratings: ShownRating[];
  /** How many of them count. */
  count: number;
  spread: number;
}

export interface Workload {
  member: Member;
  projects: number;
  asked: number;
  given: number;
}

export class RatingBoard {
  readonly raters: RoundRaters;
  private readonly ratings: PanelRatings;
  private readonly concerns: RatedConcern[];
  private threads?: Map<string, VisibleThread[]>;
  private conflicts?: Map<string, ShownConflict[]>;

  constructor(
    readonly view: CaseView,
    closedRounds = false,
  ) {
    this.ratings = panelRatingsOf(view, { closedRounds });
    this.raters = new RoundRaters(view, view.round());
    this.concerns = ratedParts(view.definition).concerns;
  }

  /** Without those on which the person looking has a conflict of interest. */
  get projects(): Project[] {
    const { definition, state, you } = this.view;
    return this.concerns.length === 0 ? [] : definition.projects.filter(({ id }) => !hasConflict(state, you.id, id));
  }

  cellsOf(project: Project): RatingCell[] {
    const { standing } = this.ratings.of(project.id);
    const asked = this.raters.round.closedAt === undefined ? this.raters.concernsAskedOf(project) : [];
    return this.concerns.map((concern) => {
      const ratings = standing.filter(({ rating }) => rating.concern === concern.id);
      const counted = ratings.filter(({ counts }) => counts).map(({ rating }) => rating.level);
      return {
        concern: concern.id,
        agreed: lookup(project.performance, concern.id) as string | undefined,
        round: ratings[0]?.round,
        provisional: asked.includes(concern.id),
        ratings,
        count: counted.length,
        spread: spreadOf(concern, counted),
      };
    });
  }

  /** Ratings on a level that has since been removed, which do not count. */
  setAsideOf(project: Project): number {
    const { standing, setAside } = this.ratings.of(project.id);
    return setAside.filter(
      ({ round, rating: { concern } }) =>
        this.concerns.some(({ id }) => id === concern) &&
        !standing.some((shown) => shown.rating.concern === concern && shown.round > round),
    ).length;
  }

  /** How many ratings the latest round asks for on a project, and how many of those have arrived. For moderators. */
  progressOf(project: Project): { raters: number; asked: number; given: number } {
    this.view.require("moderator");
    const { raters } = this;
    const concerns = raters.concernsAskedOf(project);
    const team = concerns.length === 0 ? [] : raters.ratersOf(project);
    const given = this.ratings
      .contributionsTo(project.id)
      .filter(({ round, member }) => round === raters.round && team.includes(member))
      .map(({ part }) => part.ratings.filter(({ concern }) => concerns.includes(concern)).length);
    return { raters: team.length, asked: team.length * concerns.length, given: sum(given) };
  }

  /** For moderators. Undefined in an anonymous round, where it would show whose the ratings are. */
  ratersOf(project: Project): Member[] | undefined {
    this.view.require("moderator");
    if (this.raters.round.anonymous) return undefined;
    return this.raters.concernsAskedOf(project).length === 0 ? [] : this.raters.ratersOf(project);
  }

  threadsOf(project: Project): VisibleThread[] {
    this.threads ??= groupBy(threadsOf(this.view), (thread) => thread.project ?? "");
    return this.threads.get(project.id) ?? [];
  }

  conflictsOn(project: Project): ShownConflict[] {
    this.conflicts ??= groupBy(declaredConflicts(this.view), (conflict) => conflict.project);
    return this.conflicts.get(project.id) ?? [];
  }

  /** The projects whose rows may differ from an earlier board's, or undefined if any may. */
  changedSince({ view: earlier, ratings }: RatingBoard): Project[] | undefined {
    const sharedParts = ({ state, definition }: CaseView): unknown[] => [
      definition.concerns,
      definition.projects.map(({ id }) => id).join("\n"),
      state.members,
      state.rounds,
      state.recusals,
      assignmentIn(state, state.rounds.length)?.ratings,
    ];
    const before = sharedParts(earlier);
    if (sharedParts(this.view).some((part, index) => part !== before[index])) return undefined;
    const known = new Set(earlier.state.threads);
    const discussed = new Set(
      this.view.state.threads.filter((thread) => !known.has(thread)).map(({ project }) => project),
    );
    const { projects } = ratedParts(earlier.definition);
    return this.projects.filter(
      (project) =>
        projects.get(project.id) !== project ||
        ratings.of(project.id) !== this.ratings.of(project.id) ||
        discussed.has(project.id),
    );
  }
}

/** Each expert's part in a round, for moderators. Undefined for an anonymous round. */
export function workloadsIn(view: CaseView, round: Round): Workload[] | undefined {
  view.require("moderator");
  if (round.anonymous) return undefined;
  const raters = new RoundRaters(view, round);
  const count = (tasks: RatingTask[]): number => sum(tasks.map(({ concerns }) => concerns.length));
  return view.state.members.filter(isActiveExpert).map((member) => {
    const tasks = raters.tasksOf(member.id);
    return {
      member,
      projects: tasks.length,
      asked: count(tasks),
      given: count(tasks) - count(raters.unansweredBy(member.id)),
    };
  });
}

/** The projects that this expert is asked about, has rated in the latest round, or has a conflict with. */
export function ownProjects(view: CaseView): Project[] {
  const { state, you } = view;
  if (you.role !== "expert") return [];
  const round = view.round();
  const asked = new RoundRaters(view, round).tasksOf(you.id).map(({ project }) => project);
  const own = new Set([
    ...asked,
    ...readRatings(view, ownExpertSheet(view, round.number)).keys(),
    ...conflictsOf(state, you.id),
  ]);
  return visibleDefinition(view).projects.filter(({ id }) => own.has(id));
}

/** For moderators. An alias comes without its number of projects, which could show whose it is. */
export async function raterTendencies(
  view: CaseView,
): Promise<(Omit<RaterTendency, "projects"> & { projects?: number })[]> {
  view.require("moderator");
  const options = { wholePanel: true, underAliases: true };
  const { concerns } = ratedParts(view.definition);
  const found = await view.compute({
    task: "raterTendencies",
    lane: "search",
    key: digest([view.id, concerns, ratingsKey(view, options)]),
    killAfterMs: KILL_AFTER_MS,
    input: () => ({ concerns, panel: withRatings(view, [], options) }),
  });
  return found
    .filter(({ expert }) => !isRaterSlot(expert))
    .map((each) => (isAlias(each.expert) ? { ...each, projects: undefined } : each));
}
