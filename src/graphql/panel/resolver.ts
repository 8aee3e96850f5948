import { GraphQLDateTimeISO } from "graphql-scalars";
import { Ctx, Float, ID, Int, Mutation, Query, Resolver } from "type-graphql";
import {
  closeRound,
  draftRound,
  finishRound,
  openRound,
  replyToThread,
  resolveThread,
  startRound,
  startThread,
  updateRound,
} from "../../cases/index.js";
import { announceRound, checkMailingOptions } from "../../cases/mail/index.js";
import { BirnamError } from "../../model/index.js";
import type { Context } from "../context.js";
import { CaseId, MatrixId, OptionalArg, RequiredArg } from "../decorators.js";
import { PairType } from "../judging/judgment.js";
import { AssignmentRuleType, fromRuleType } from "./assignment.js";
import { RoundForecastNode } from "./participation.js";
import { MatrixPairType, RoundNode } from "./round.js";
import { toThreadType, ThreadType } from "./thread.js";
import { RoundRatingsInput } from "../ratings/types.js";

type Argument = ReturnType<typeof RequiredArg>;
const RoundNumber = (): Argument => RequiredArg("round", () => Int, "Its number.");
const Deadline = (): Argument =>
  OptionalArg("deadline", () => GraphQLDateTimeISO, "When experts should have finished.");
const ClosesAtDeadline = (): Argument =>
  OptionalArg("closesAtDeadline", () => Boolean, "Whether it closes by itself at its deadline.");
const Rule = (): Argument => OptionalArg("assignment", () => AssignmentRuleType, "Who judges what.");
const ThreadId = (): Argument => RequiredArg("thread", () => ID, "The thread.");
const Text = (): Argument => RequiredArg("text", () => String, "The comment, as plain text.");

function setOrClear<T>(name: string, value: T | undefined, clear: boolean): T | null | undefined {
  if (clear && value !== undefined) throw new BirnamError("INVALID_INPUT", `${name}: either give it or clear it.`);
  return clear ? null : value;
}

@Resolver()
export class PanelResolver {
  @Query(() => RoundForecastNode, {
    description:
      "What a round would ask with these settings, which mean what they do in `openRound`. It is the open round, or " +
      "else the next. Nothing is stored. For moderators.",
  })
  async roundForecast(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("anonymous", () => Boolean, "For the next round only.", false) anonymous: boolean,
    @RequiredArg("startEmpty", () => Boolean, "For the next round only.", false) startEmpty: boolean,
    @OptionalArg("settledAgreement", () => Float, "For the next round only.") settledAgreement?: number,
    @OptionalArg("matrices", () => [ID], "By default, all that are not agreed.") matrices?: string[],
    @Rule() assignment?: AssignmentRuleType,
    @OptionalArg("ratings", () => RoundRatingsInput, "For the next round only.") ratings?: RoundRatingsInput,
  ): Promise<RoundForecastNode> {
    const view = await context.open(caseId);
    view.require("moderator");
    const rule = (assignment && fromRuleType(assignment)) ?? undefined;
    return new RoundForecastNode(
      await draftRound(view, { blind: false, anonymous, startEmpty, settledAgreement, matrices, rule, ratings }),
    );
  }

  @Mutation(() => RoundNode, {
    description:
      "Opens a round, starting from each expert's last answers. Answers from an anonymous round are not carried " +
      "into a named one unless the expert does it. See `Case.canOpenRound`. For moderators.",
  })
  async openRound(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("blind", () => Boolean, "Hide answers from other experts and viewers until it closes.", false)
    blind: boolean,
    @RequiredArg("anonymous", () => Boolean, "Never show whose answers are whose.", false) anonymous: boolean,
    @RequiredArg("startEmpty", () => Boolean, "Start from blank sheets.", false) startEmpty: boolean,
    @OptionalArg(
      "matrices",
      () => [ID],
      "The matrices that it covers and asks about, agreed or not. By default it covers all, including those added " +
        "later, and asks about those that are not in `Case.agreedMatrices`.",
    )
    matrices?: string[],
    @OptionalArg(
      "settledAgreement",
      () => Float,
      "Leave out pairs that had at least this agreement, 0 to 1, in their last round.",
    )
    settledAgreement?: number,
    @Deadline() deadline?: Date,
    @ClosesAtDeadline() closesAtDeadline?: boolean,
    @Rule() assignment?: AssignmentRuleType,
    @OptionalArg("notify", () => Boolean, "False keeps a server that can send mail from telling the experts.")
    notify?: boolean,
    @OptionalArg("message", () => String, "Your own words for that mail. By default, `CaseMail.message`.")
    message?: string,
    @OptionalArg("timeZone", () => String, "For deadlines in this and later mail, such as Europe/Lisbon.")
    timeZone?: string,
    @OptionalArg("ratings", () => RoundRatingsInput, "Which ratings it asks for. With any, `matrices` may be empty.")
    ratings?: RoundRatingsInput,
    @OptionalArg(
      "pairs",
      () => [MatrixPairType],
      "In place of `matrices`: ask just these, as `ExactRobustness.toSettle` suggests.",
    )
    pairs?: MatrixPairType[],
  ): Promise<RoundNode> {
    const view = await context.open(caseId);
    view.require("moderator");
    const mail = checkMailingOptions({ message, timeZone });
    const after = await openRound(view, {
      blind,
      anonymous,
      startEmpty,
      matrices,
      settledAgreement,
      ratings,
      pairs,
      deadline,
      closesAtDeadline,
      rule: (assignment && fromRuleType(assignment)) ?? undefined,
    });
    if (notify !== false) await announceRound(after, mail);
    return new RoundNode(after, after.round());
  }

  @Mutation(() => RoundNode, {
    description: "Changes the open round. What is left out stays as it is, and no answer is lost. For moderators.",
  })
  async updateRound(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RoundNumber() round: number,
    @RequiredArg("clearDeadline", () => Boolean, "Remove the deadline.", false) clearDeadline: boolean,
    @RequiredArg("clearMatrices", () => Boolean, "Ask about every matrix that is not agreed.", false)
    clearMatrices: boolean,
    @Deadline() deadline?: Date,
    @ClosesAtDeadline() closesAtDeadline?: boolean,
    @OptionalArg("blind", () => Boolean, "As in `openRound`, if `Round.privacyChoice` allows it.") blind?: boolean,
    @OptionalArg("anonymous", () => Boolean, "Likewise.") anonymous?: boolean,
    @OptionalArg("matrices", () => [ID], "The matrices to ask about, agreed or not.") matrices?: string[],
    @Rule() assignment?: AssignmentRuleType,
  ): Promise<RoundNode> {
    const view = await context.open(caseId);
    view.require("moderator");
    const after = await updateRound(view, round, {
      deadline: setOrClear("deadline", deadline, clearDeadline),
      closesAtDeadline,
      blind,
      anonymous,
      matrices: setOrClear("matrices", matrices, clearMatrices),
      rule: assignment && fromRuleType(assignment),
    });
    return new RoundNode(after, after.round(round));
  }

  @Mutation(() => RoundNode, {
    description: "Records that you have opened the round. Giving an answer counts as that too. For experts.",
  })
  async startRound(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RoundNumber() round: number,
  ): Promise<RoundNode> {
    const after = await startRound(await context.open(caseId), round);
    return new RoundNode(after, after.round(round));
  }

  @Mutation(() => RoundNode, {
    description:
      "Records that you have finished, and keep any answers that were carried over. You may still change your answers, and calling it again does nothing. " +
      "You are unfinished again if you are given another matrix, or one of yours gains or changes an element. For experts.",
  })
  async finishRound(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RoundNumber() round: number,
    @OptionalArg("matrices", () => [ID], "Those that you finished. By default, all that you are asked about now.")
    matrices?: string[],
  ): Promise<RoundNode> {
    const after = await finishRound(await context.open(caseId), round, matrices);
    return new RoundNode(after, after.round(round));
  }

  @Mutation(() => RoundNode, { description: "Closes a round for good. For moderators." })
  async closeRound(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RoundNumber() round: number,
  ): Promise<RoundNode> {
    const after = await closeRound(await context.open(caseId), round);
    return new RoundNode(after, after.round(round));
  }

  @Mutation(() => ThreadType, { description: "Starts a discussion. For moderators and experts." })
  async startThread(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MatrixId() matrix: string,
    @Text() text: string,
    @OptionalArg("pair", () => PairType, "By default, it is about the whole matrix.") pair?: PairType,
  ): Promise<ThreadType> {
    return toThreadType(await startThread(await context.open(caseId), { matrix, pair, text }));
  }

  @Mutation(() => ThreadType, { description: "Adds a comment to a discussion. For moderators and experts." })
  async replyToThread(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @ThreadId() threadId: string,
    @Text() text: string,
  ): Promise<ThreadType> {
    return toThreadType(await replyToThread(await context.open(caseId), threadId, text));
  }

  @Mutation(() => ThreadType, { description: "Marks a discussion as settled, or opens it again. For moderators." })
  async resolveThread(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @ThreadId() threadId: string,
    @RequiredArg("resolved", () => Boolean, "False opens it again.", true) resolved: boolean,
  ): Promise<ThreadType> {
    return toThreadType(await resolveThread(await context.open(caseId), threadId, resolved));
  }
}
