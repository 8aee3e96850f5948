import { Float, ID, Int } from "type-graphql";
import type { Opinion } from "../../cases/index.js";
import { WarningType } from "../analysis/types/common.js";
import { RequiredField, OptionalField, Output, RequiredArg } from "../decorators.js";
import { JudgmentType, PairType, ScoreType, toJudgmentType } from "./judgment.js";

@Output("Verdict", "Whether judgments are consistent, and the scale or the conflict that follows.")
class VerdictType {
  @RequiredField(() => Boolean, "Whether one scale can satisfy all the judgments, with those implied.")
  consistent!: boolean;
  @RequiredField(() => [ScoreType], "MACBETH's basic scale. Empty when inconsistent.") scale!: ScoreType[];
  @RequiredField(
    () => [ScoreType],
    "As values, factors or weights. Empty when inconsistent or the references do not allow it.",
  )
  anchoredScale!: ScoreType[];
  @RequiredField(() => [JudgmentType], "Judgments that cannot all hold, though any fewer can. Empty when consistent.")
  conflict!: JudgmentType[];
  @OptionalField(() => String, "The conflict in plain words. Null when consistent.") explanation?: string;
}

@Output("Repair", "One way to restore consistency.")
class RepairType {
  @RequiredField(() => Int, "How many categories the judgments move in all.") steps!: number;
  @RequiredField(
    () => [JudgmentType],
    "The judgments as they would become. Pass them to `judge` as `set`, without `review`.",
  )
  changes!: JudgmentType[];
}

@Output("Repairs", "Alternative repairs of the fewest steps.")
class RepairsType {
  @RequiredField(() => [RepairType], "Up to five. Empty when the judgments are consistent.") options!: RepairType[];
  @RequiredField(() => Boolean, "False when time ran out: they are valid, but fewer steps may do.") proven!: boolean;
}

@Output("Guidance", "What to ask next, and whether it is worth asking.")
class GuidanceType {
  @OptionalField(() => PairType, "The pair whose answer would settle the scale most. Null if none is left.")
  question?: PairType;
  @RequiredField(() => Float, "How settled the scale already is, from 0 to 1.") settled!: number;
  @RequiredField(() => Boolean, "Whether further answers are unlikely to move the scale much.") enough!: boolean;
}

@Output("Opinion", "What one sheet says about one matrix.")
export class OpinionNode {
  constructor(private readonly opinion: Opinion) {}

  @RequiredField(() => [JudgmentType], "The judgments made, inconsistent or not.")
  judgments(): JudgmentType[] {
    return this.opinion.judgments.map(toJudgmentType);
  }

  @RequiredField(
    () => [JudgmentType],
    "What counts until it is judged: the listed order of levels, and each over `@none`.",
  )
  implied(): JudgmentType[] {
    return this.opinion.implied.map(toJudgmentType);
  }

  @RequiredField(() => [JudgmentType], "Judgments on elements that were removed. They return if the element does.")
  setAside(): JudgmentType[] {
    return this.opinion.setAside.map(toJudgmentType);
  }

  @RequiredField(() => Int, "How many pairs there are, less those that an expert's round leaves out.")
  asked(): number {
    return this.opinion.asked;
  }

  @RequiredField(() => Int, "How many of those are judged by more than their order.")
  answered(): number {
    return this.opinion.answered;
  }

  @RequiredField(() => VerdictType, "Whether the judgments are consistent.")
  async verdict(): Promise<VerdictType> {
    const verdict = await this.opinion.verdict();
    return { ...verdict, conflict: verdict.conflict.map(toJudgmentType) };
  }

  @RequiredField(() => [WarningType], "Where the scale of the judgments reverses an order that the case fixes.")
  warnings(): Promise<WarningType[]> {
    return this.opinion.warnings();
  }

  @RequiredField(
    () => RepairsType,
    "The smallest changes that restore consistency and keep the orders that the case fixes.",
  )
  async repairs(): Promise<RepairsType> {
    const { repairs, proven } = await this.opinion.repairs();
    return { proven, options: repairs.map(({ steps, changes }) => ({ steps, changes: changes.map(toJudgmentType) })) };
  }

  @RequiredField(
    () => [JudgmentType],
    "The answers on a pair that would be consistent with the rest and with what the case fixes. It restricts nothing.",
  )
  async consistentAnswers(
    @RequiredArg("a", () => ID, "One element.") a: string,
    @RequiredArg("b", () => ID, "The other.") b: string,
  ): Promise<JudgmentType[]> {
    return (await this.opinion.consistentAnswers(a, b)).map(toJudgmentType);
  }

  @RequiredField(
    () => GuidanceType,
    "The next question worth asking. Pairs that the round leaves out are never suggested.",
  )
  guidance(
    @RequiredArg("skip", () => [PairType], "Pairs not to suggest.", []) skip: PairType[],
  ): Promise<GuidanceType> {
    return this.opinion.guidance(skip);
  }
}
