import { Float, ID, Int } from "type-graphql";
import type { Opinion } from "../../cases/index.js";
import { Has, MayHave, Output, RequiredArg } from "../fields.js";
import { JudgmentType, PairType, ScoreType, showJudgment } from "./judgment.js";

@Output("Verdict", "Whether judgments are consistent, and the scale or the conflict that follows.")
class VerdictType {
  @Has(() => Boolean, "Whether one scale can satisfy all the judgments, with those implied.") consistent!: boolean;
  @Has(() => [ScoreType], "MACBETH's basic scale. Empty when inconsistent.") scale!: ScoreType[];
  @Has(() => [ScoreType], "As values, factors or weights. Empty when inconsistent or the references do not allow it.")
  anchoredScale!: ScoreType[];
  @Has(() => [JudgmentType], "Judgments that cannot all hold, though any fewer can. Empty when consistent.")
  conflict!: JudgmentType[];
  @MayHave(() => String, "The conflict in plain words. Null when consistent.") explanation?: string;
}

@Output("Repair", "One way to restore consistency.")
class RepairType {
  @Has(() => Int, "How many categories the judgments move in all.") steps!: number;
  @Has(() => [JudgmentType], "The judgments as they would become. Pass them to `judge` as `set`, without `review`.")
  changes!: JudgmentType[];
}

@Output("Repairs", "Alternative repairs of the fewest steps.")
class RepairsType {
  @Has(() => [RepairType], "Up to five. Empty when the judgments are consistent.") options!: RepairType[];
  @Has(() => Boolean, "False when time ran out: they are valid, but fewer steps may do.") proven!: boolean;
}

@Output("Guidance", "What to ask next, and whether it is worth asking.")
class GuidanceType {
  @MayHave(() => PairType, "The pair whose answer would settle the scale most. Null if none is left.")
  question?: PairType;
  @Has(() => Float, "How settled the scale already is, from 0 to 1.") settled!: number;
  @Has(() => Boolean, "Whether further answers are unlikely to move the scale much.") enough!: boolean;
}

@Output("Opinion", "What one sheet says about one matrix.")
export class OpinionNode {
  constructor(private readonly opinion: Opinion) {}

  @Has(() => [JudgmentType], "The judgments made, inconsistent or not.")
  judgments(): JudgmentType[] {
    return this.opinion.judgments.map(showJudgment);
  }

  @Has(() => [JudgmentType], "What counts until it is judged: the listed order of levels, and each over `@none`.")
  implied(): JudgmentType[] {
    return this.opinion.implied.map(showJudgment);
  }

  @Has(() => [JudgmentType], "Judgments on elements that were removed. They return if the element does.")
  setAside(): JudgmentType[] {
    return this.opinion.setAside.map(showJudgment);
  }

  @Has(() => Int, "How many pairs there are, less those that an expert's round leaves out.")
  asked(): number {
    return this.opinion.asked;
  }

  @Has(() => Int, "How many of those are judged by more than their order.")
  answered(): number {
    return this.opinion.answered;
  }

  @Has(() => VerdictType, "Whether the judgments are consistent.")
  async verdict(): Promise<VerdictType> {
    const verdict = await this.opinion.verdict();
    return { ...verdict, conflict: verdict.conflict.map(showJudgment) };
  }

  @Has(() => RepairsType, "The smallest changes that would make the judgments consistent.")
  async repairs(): Promise<RepairsType> {
    const { repairs, proven } = await this.opinion.repairs();
    return { proven, options: repairs.map(({ steps, changes }) => ({ steps, changes: changes.map(showJudgment) })) };
  }

  @Has(() => [JudgmentType], "The answers on a pair that would be consistent with the rest. It restricts nothing.")
  async consistentAnswers(
    @RequiredArg("a", () => ID, "One element.") a: string,
    @RequiredArg("b", () => ID, "The other.") b: string,
  ): Promise<JudgmentType[]> {
    return (await this.opinion.consistentAnswers(a, b)).map(showJudgment);
  }

  @Has(() => GuidanceType, "The next question worth asking. Pairs that the round leaves out are never suggested.")
  guidance(
    @RequiredArg("skip", () => [PairType], "Pairs not to suggest.", []) skip: PairType[],
  ): Promise<GuidanceType> {
    return this.opinion.guidance(skip);
  }
}
