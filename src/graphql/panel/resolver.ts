import { Ctx, Float, ID, Int, Mutation, Resolver } from "type-graphql";
import { closeRound, openRound, replyToThread, resolveThread, startThread } from "../../cases/index.js";
import type { Context } from "../context.js";
import { CaseId, MatrixId, OptionalArg, RequiredArg } from "../decorators.js";
import { PairType } from "../judging/judgment.js";
import { RoundNode } from "./round.js";
import { toThreadType, ThreadType } from "./thread.js";

type Argument = ReturnType<typeof RequiredArg>;
const ThreadId = (): Argument => RequiredArg("thread", () => ID, "The thread.");
const Text = (): Argument => RequiredArg("text", () => String, "The comment, as plain text.");

@Resolver()
export class PanelResolver {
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
    @OptionalArg("matrices", () => [ID], "The matrices that it covers. By default all, including those added later.")
    matrices?: string[],
    @OptionalArg(
      "settledAgreement",
      () => Float,
      "Leave out pairs that had at least this agreement, 0 to 1, in their last round.",
    )
    settledAgreement?: number,
  ): Promise<RoundNode> {
    const after = await openRound(await context.open(caseId), {
      blind,
      anonymous,
      startEmpty,
      matrices,
      settledAgreement,
    });
    return new RoundNode(after, after.round());
  }

  @Mutation(() => RoundNode, { description: "Closes a round for good. For moderators." })
  async closeRound(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("round", () => Int, "Its number.") round: number,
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
