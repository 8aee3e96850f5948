import { ID, Int } from "type-graphql";
import { type CaseView, ownSheet } from "../../cases/index.js";
import {
  declaredConflicts,
  disputedTargets,
  lastRatings,
  ownProjects,
  RatingBoard,
  type RatingCell,
  raterTendencies,
  ratingsOn,
  requireProject,
  RoundRaters,
  workloadsIn,
} from "../../cases/ratings/index.js";
import { levelsNamed, type Project, type Round } from "../../model/index.js";
import { toProjectType } from "../case/convert.js";
import { ProjectType } from "../case/parts.js";
import { OptionalArg, OptionalField, Output, RequiredArg, RequiredField } from "../decorators.js";
import { ThreadType, toThreadType } from "../panel/thread.js";
import * as types from "./types.js";

const FOR_MODERATORS = "For anyone but a moderator it is null, with a FORBIDDEN error.";

@Output("ProjectRatings", "What the panel says of one project.")
export class ProjectRatingsNode {
  constructor(
    private readonly board: RatingBoard,
    private readonly item: Project,
  ) {}

  @RequiredField(() => ID, "The project.")
  project(): string {
    return this.item.id;
  }

  @RequiredField(() => String, "Its name.")
  name(): string {
    return this.item.name;
  }

  @OptionalField(() => String, "Its visible code.")
  code(): string | undefined {
    return this.item.code;
  }

  @RequiredField(() => [String], "The addresses of its documents.")
  links(): string[] {
    return this.item.links ?? [];
  }

  @RequiredField(() => [types.RatingCellType], "One for each rated concern, in the case's order.")
  cells(): types.RatingCellType[] {
    return this.board.cellsOf(this.item).map((cell) => toCellType(this.board.view, cell));
  }

  @RequiredField(() => Int, "Ratings that do not count because their level has been removed.")
  setAside(): number {
    return this.board.setAsideOf(this.item);
  }

  @OptionalField(() => types.RatingProgressType, FOR_MODERATORS)
  progress(): types.RatingProgressType {
    return this.board.progressOf(this.item);
  }

  @OptionalField(
    () => [ID],
    `The members who are asked about it in the latest round. Null if that is anonymous. ${FOR_MODERATORS}`,
  )
  raters(): string[] | undefined {
    return this.board.ratersOf(this.item)?.map(({ id }) => id);
  }

  @RequiredField(() => Boolean, "A moderator chose its raters by hand.")
  byHand(): boolean {
    return this.board.raters.byHand(this.item.id) !== undefined;
  }

  @RequiredField(() => [types.ConflictType], "Who has declared a conflict of interest on it.")
  conflicts(): types.ConflictType[] {
    return this.board.conflictsOn(this.item).map(types.toConflictType);
  }

  @RequiredField(() => [ThreadType], "The discussions of it that you may see, oldest first.")
  threads(): ThreadType[] {
    return this.board.threadsOf(this.item).map(toThreadType);
  }
}

function toCellType({ you, definition }: CaseView, cell: RatingCell): types.RatingCellType {
  const ratings = cell.ratings.map(({ rater, rating, counts, source }) => ({
    rater: rater.id,
    name: rater.name,
    weight: rater.weight,
    isYou: source.member.id === you.id,
    levels: levelsNamed(rating.level),
    reason: rating.reason,
    counts,
    recused: source.recused,
  }));
  const named = new Set(ratings.flatMap(({ counts, levels }) => (counts ? levels : [])));
  const levels = definition.concerns.find(({ id }) => id === cell.concern)?.levels ?? [];
  return { ...cell, ratings, levels: levels.map(({ id }) => id).filter((id) => named.has(id)) };
}

@Output("RoundRatings", "Which ratings a round asks for, and of whom.")
class RoundRatingsNode {
  private readonly raters: RoundRaters;

  constructor(
    private readonly view: CaseView,
    private readonly asked: Round,
  ) {
    this.raters = new RoundRaters(view, asked);
  }

  @RequiredField(() => Int, "The round's number.")
  round(): number {
    return this.asked.number;
  }

  @RequiredField(() => types.RatingScopeEnum, "ALL, NONE or LISTED.")
  scope(): string {
    return this.raters.scope;
  }

  @RequiredField(() => types.RatingRuleType, "Who rates which projects, apart from those chosen by hand.")
  rule(): types.RatingRuleType {
    return this.raters.stored.rule ?? {};
  }

  @OptionalField(() => [types.WorkloadType], "Each expert's part. Null in an anonymous round.")
  workloads(): types.WorkloadType[] | undefined {
    return workloadsIn(this.view, this.asked)?.map(({ member, ...counts }) => ({
      expert: member.id,
      name: member.name,
      ...counts,
    }));
  }
}

@Output("Ratings", "The panel's ratings of the projects, as far as you may see them.")
export class RatingsNode {
  constructor(private readonly view: CaseView) {}

  @RequiredField(
    () => [ProjectRatingsNode],
    "In the case's order. It leaves out an open round that is blind to you, and projects on which you have a conflict of interest.",
  )
  projects(
    @RequiredArg("closedRounds", () => Boolean, "Leave out the open round, to get the panel's last ratings.", false)
    closedRounds: boolean,
    @OptionalArg("ids", () => [ID], "Only these projects.") ids?: string[],
  ): ProjectRatingsNode[] {
    const board = new RatingBoard(this.view, closedRounds);
    const wanted = ids && new Set(ids.map((id) => requireProject(this.view, id).id));
    return board.projects
      .filter(({ id }) => wanted?.has(id) ?? true)
      .map((project) => new ProjectRatingsNode(board, project));
  }

  @RequiredField(() => [types.RatingType], "Your own ratings in a round. Empty for anyone but an expert.")
  mine(@OptionalArg("round", () => Int, "By default, the latest.") round?: number): types.RatingType[] {
    return ratingsOn(this.view, ownSheet(this.view, round)).map(types.toRatingType);
  }

  @RequiredField(() => [types.RatingType], "Your latest ratings in the rounds before the latest.")
  myLast(): types.RatingType[] {
    return lastRatings(this.view, this.view.round().number).map(types.toRatingType);
  }

  @RequiredField(() => [ProjectType], "The projects that you are asked about, have rated, or have a conflict with.")
  myProjects(): ProjectType[] {
    return ownProjects(this.view).map(toProjectType);
  }

  @RequiredField(() => [types.ConflictType], "The conflicts of interest that experts have declared.")
  conflicts(): types.ConflictType[] {
    return declaredConflicts(this.view).map(types.toConflictType);
  }

  @OptionalField(() => RoundRatingsNode, FOR_MODERATORS)
  assignment(@OptionalArg("round", () => Int, "By default, the latest.") round?: number): RoundRatingsNode {
    this.view.require("moderator");
    return new RoundRatingsNode(this.view, this.view.round(round));
  }

  @OptionalField(
    () => [types.RatingTargetType],
    `The ratings that are not agreed, and are disputed or missing. ${FOR_MODERATORS}`,
  )
  disputed(): types.RatingTargetType[] {
    this.view.require("moderator");
    return disputedTargets(this.view);
  }

  @OptionalField(() => [types.TendencyType], `The most marked first. No rating is ever adjusted. ${FOR_MODERATORS}`)
  tendencies(): Promise<types.TendencyType[]> {
    return raterTendencies(this.view);
  }
}
