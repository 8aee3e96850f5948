import { Ctx, Float, ID, Int, Mutation, Resolver } from "type-graphql";
import {
  adjustScore,
  adoptProposal,
  adoptProposals,
  carryOverAnswers,
  type CaseView,
  editOwnSheet,
  Opinion,
  ownSheet,
  rankElements,
  resetScores,
  setProposalStands,
  setScores,
} from "../../cases/index.js";
import { CaseNode } from "../case/case.js";
import type { Context } from "../context.js";
import { CaseId, MatrixId, OptionalArg, RequiredArg } from "../decorators.js";
import { JudgmentInput, PairType, fromJudgmentInput, ScoreType } from "./judgment.js";
import { MatrixNode } from "./matrix.js";
import { OpinionNode } from "./opinion.js";

const InRound = (): ReturnType<typeof OptionalArg> =>
  OptionalArg("round", () => Int, "The round an expert is answering in. By default, the latest.");

const Version = (): ReturnType<typeof OptionalArg> =>
  OptionalArg("version", () => String, "The `Matrix.version` that you saw. If it has changed since: VERSION_CONFLICT.");

const ownOpinion = (view: CaseView, matrix: string, round?: number): OpinionNode =>
  new OpinionNode(new Opinion(view, ownSheet(view, round), view.matrix(matrix)));

const matrixNode = (view: CaseView, matrix: string): MatrixNode => new MatrixNode(view, view.matrix(matrix));

@Resolver()
export class JudgingResolver {
  @Mutation(() => OpinionNode, {
    description:
      "Writes judgments, all or none: an expert on their own sheet, a moderator on the agreed one. " +
      "An inconsistent judgment is stored and flagged, never refused.",
  })
  async judge(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MatrixId() matrix: string,
    @RequiredArg("set", () => [JudgmentInput], "Each replaces the judgment on its pair.", []) set: JudgmentInput[],
    @RequiredArg("clear", () => [PairType], "Pairs to leave unjudged.", []) clear: PairType[],
    @InRound() round?: number,
  ): Promise<OpinionNode> {
    const after = await editOwnSheet(await context.open(caseId), round, (current) => ({
      set: set.map((judgment) => fromJudgmentInput(matrix, judgment)),
      clear: clear.map(({ a, b }) => ({ matrix: current.matrix(matrix).id, a, b })),
    }));
    return ownOpinion(after, matrix, round);
  }

  @Mutation(() => OpinionNode, {
    description:
      "Orders elements on the same sheet as `judge`, by writing POSITIVE between neighbours and NO between ties. " +
      "Judgments that agree with the order stay; the others take it.",
  })
  async rank(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MatrixId() matrix: string,
    @RequiredArg("ranks", () => [[ID]], "Most attractive first. Elements that tie share a list.") ranks: string[][],
    @InRound() round?: number,
  ): Promise<OpinionNode> {
    return ownOpinion(await rankElements(await context.open(caseId), matrix, ranks, round), matrix, round);
  }

  @Mutation(() => CaseNode, {
    description: "Fills your unanswered pairs in the latest round from `Matrix.myLastAnswers`. For experts.",
  })
  async carryOverAnswers(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @OptionalArg("matrix", () => ID, "Only this matrix. By default, all in the round.") matrix?: string,
  ): Promise<CaseNode> {
    return new CaseNode(await carryOverAnswers(await context.open(caseId), matrix));
  }

  @Mutation(() => MatrixNode, {
    description:
      "Copies the panel's proposal to the agreed sheet. With neither `pairs` nor `minAgreement` it replaces " +
      "the matrix's agreed judgments. With either, where nothing was agreed, the proposal stands for the other pairs. " +
      "A blind round must be closed first. For moderators.",
  })
  async adoptProposal(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MatrixId() matrix: string,
    @OptionalArg("round", () => Int, "By default, the latest that covers this matrix.") round?: number,
    @OptionalArg("pairs", () => [PairType], "Only these pairs.") pairs?: PairType[],
    @OptionalArg("minAgreement", () => Float, "Only pairs with at least this agreement, 0 to 1.") minAgreement?: number,
    @OptionalArg("fingerprint", () => String, "Of the proposal you saw. If it has changed since: VERSION_CONFLICT.")
    fingerprint?: string,
    @OptionalArg("keepAgreed", () => Boolean, "Adopt `proposalKeepingAgreed`, and not `proposal`.")
    keepAgreed?: boolean,
    @Version() version?: string,
  ): Promise<MatrixNode> {
    const adoption = { matrix, round, pairs, minAgreement, fingerprint, keepAgreed, version };
    return matrixNode(await adoptProposal(await context.open(caseId), adoption), matrix);
  }

  @Mutation(() => CaseNode, {
    description: "Adopts `proposalKeepingAgreed` in several matrices, all or none. For moderators.",
  })
  async adoptProposals(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("matrices", () => [ID], "Such as the open ones in `Disagreements.nothingAtStake`.") matrices: string[],
    @OptionalArg(
      "fingerprint",
      () => String,
      "Of the `disagreements` you saw. If it has changed since: VERSION_CONFLICT.",
    )
    fingerprint?: string,
    @OptionalArg("round", () => Int, "By default, the latest that covers each matrix.") round?: number,
  ): Promise<CaseNode> {
    return new CaseNode(await adoptProposals(await context.open(caseId), { matrices, round, fingerprint }));
  }

  @Mutation(() => MatrixNode, {
    description: "Chooses what counts on the pairs that a matrix's agreed judgments leave open. For moderators.",
  })
  async setOpenPairs(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MatrixId() matrix: string,
    @RequiredArg("proposalStands", () => Boolean, "The panel's proposal, or else nothing.") proposalStands: boolean,
    @Version() version?: string,
  ): Promise<MatrixNode> {
    return matrixNode(await setProposalStands(await context.open(caseId), matrix, proposalStands, version), matrix);
  }

  @Mutation(() => MatrixNode, { description: "Moves one score of `agreedScale` within its intervals. For moderators." })
  async adjustScore(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MatrixId() matrix: string,
    @RequiredArg("element", () => ID, "The element.") element: string,
    @RequiredArg("score", () => Float, "Its new score, in the units of `AdjustableScore.score`.") score: number,
  ): Promise<MatrixNode> {
    return matrixNode(await adjustScore(await context.open(caseId), matrix, { element, score }), matrix);
  }

  @Mutation(() => MatrixNode, {
    description: "Sets a matrix's whole scale by hand. It must respect the agreed judgments. For moderators.",
  })
  async setScores(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MatrixId() matrix: string,
    @RequiredArg("scores", () => [ScoreType], "One for each element but `@none`, in any unit.") scores: ScoreType[],
    @Version() version?: string,
  ): Promise<MatrixNode> {
    return matrixNode(await setScores(await context.open(caseId), matrix, scores, version), matrix);
  }

  @Mutation(() => MatrixNode, {
    description: "Drops scores set by hand, going back to the basic scale. For moderators.",
  })
  async resetScores(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MatrixId() matrix: string,
    @Version() version?: string,
  ): Promise<MatrixNode> {
    return matrixNode(await resetScores(await context.open(caseId), matrix, version), matrix);
  }
}
