import { Ctx, ID, Int, Mutation, Resolver, Root, Subscription } from "type-graphql";
import type { CaseView } from "../../cases/index.js";
import {
  agreeRatings,
  assignRaters,
  declareConflict,
  editOwnRatings,
  RatingBoard,
  startProjectThread,
} from "../../cases/ratings/index.js";
import type { Context } from "../context.js";
import { CaseId, OptionalArg, Output, RequiredArg, RequiredField } from "../decorators.js";
import { ThreadType, toThreadType } from "../panel/thread.js";
import { ProjectRatingsNode, RatingsNode } from "./nodes.js";
import {
  AgreedRatingInput,
  fromRatingInput,
  ProjectRatersInput,
  RatingRuleType,
  RatingTargetType,
  RatingType,
} from "./types.js";

const CHANGES_THROTTLE_MS = 10;

@Output("RatingChanges", "The projects whose ratings, raters or discussion may have changed.")
class RatingChangesType {
  @RequiredField(() => Int, "The revision of the case that this describes.") revision!: number;
  @RequiredField(() => Boolean, "`projects` holds them all, and replaces what came before.") whole!: boolean;
  @RequiredField(() => [ProjectRatingsNode], "In the case's order.") projects!: ProjectRatingsNode[];
}

/** Sends only the rows that changed, since a whole table of hundreds of projects would take longer than the rating did. */
function changesIn(views: AsyncIterableIterator<CaseView>): AsyncIterableIterator<RatingChangesType> {
  let last: RatingBoard | undefined;
  return {
    async next() {
      for (;;) {
        const step = await views.next();
        if (step.done) return { done: true, value: undefined };
        const board = new RatingBoard(step.value);
        const changed = last && board.changedSince(last);
        last = board;
        if (changed?.length === 0) continue;
        const projects = (changed ?? board.projects).map((project) => new ProjectRatingsNode(board, project));
        return { done: false, value: { revision: board.view.state.revision, whole: changed === undefined, projects } };
      }
    },
    async return() {
      await views.return?.();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

const ProjectId = (): ReturnType<typeof RequiredArg> => RequiredArg("project", () => ID, "The project.");

@Resolver()
export class RatingsResolver {
  @Subscription(() => RatingChangesType, {
    description: "All of `Ratings.projects` now, and then each project again as it changes.",
    subscribe: async ({ args, context }: { args: { caseId: string }; context: Context }) =>
      changesIn(await context.watch(args.caseId, { everyMs: CHANGES_THROTTLE_MS })),
  })
  ratingChanges(@Root() changes: RatingChangesType, @CaseId() _caseId: string): RatingChangesType {
    return changes;
  }

  @Mutation(() => RatingsNode, {
    description: "Sets and clears ratings on your own sheet, together or not at all. For experts.",
  })
  async rate(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("set", () => [RatingType], "Each replaces your rating of that project on that concern.", [])
    set: RatingType[],
    @RequiredArg("clear", () => [RatingTargetType], "Ratings to take back.", []) clear: RatingTargetType[],
    @OptionalArg("round", () => Int, "The round that you mean. By default, the latest.") round?: number,
  ): Promise<RatingsNode> {
    const view = await context.open(caseId);
    view.require("expert");
    return new RatingsNode(await editOwnRatings(view, round, { set: set.map(fromRatingInput), clear }));
  }

  @Mutation(() => RatingsNode, {
    description:
      "Declares your conflict of interest on a project, for every round. You are not asked about it, your ratings of it " +
      "do not count, and you see neither the panel's ratings of it nor any result. For experts.",
  })
  async declareConflict(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @ProjectId() project: string,
    @RequiredArg("declared", () => Boolean, "False withdraws it.", true) declared: boolean,
  ): Promise<RatingsNode> {
    return new RatingsNode(await declareConflict(await context.open(caseId), { project, declared }));
  }

  @Mutation(() => RatingsNode, {
    description:
      "Changes who rates which projects in the open round. Ratings already given still count. For moderators.",
  })
  async assignRaters(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("round", () => Int, "Its number.") round: number,
    @OptionalArg("rule", () => RatingRuleType, "Left out, the rule stays.") rule?: RatingRuleType,
    @OptionalArg("byHand", () => [ProjectRatersInput], "These replace what the rule gives. Not in an anonymous round.")
    byHand?: ProjectRatersInput[],
    @OptionalArg("release", () => [ID], "Projects that go back to the rule.") release?: string[],
  ): Promise<RatingsNode> {
    return new RatingsNode(await assignRaters(await context.open(caseId), round, { rule, byHand, release }));
  }

  @Mutation(() => RatingsNode, {
    description:
      "Sets or withdraws agreed levels, which replace the pooled values. It raises the case's version. For moderators.",
  })
  async agreeRatings(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("ratings", () => [AgreedRatingInput], "Stored together or not at all.") ratings: AgreedRatingInput[],
  ): Promise<RatingsNode> {
    return new RatingsNode(await agreeRatings(await context.open(caseId), ratings));
  }

  @Mutation(() => ThreadType, {
    description: "Starts a discussion of a project's ratings. For moderators and experts.",
  })
  async startProjectThread(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @ProjectId() project: string,
    @RequiredArg("text", () => String, "The comment, as plain text.") text: string,
  ): Promise<ThreadType> {
    return toThreadType(await startProjectThread(await context.open(caseId), project, text));
  }
}
