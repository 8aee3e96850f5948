import { Float, ID } from "type-graphql";
import { WarningType } from "../analysis/types/common.js";
import { RequiredField, OptionalField, Output } from "../decorators.js";
import { JudgmentType } from "./judgment.js";

@Output("ScoreInterval", "How far a score can move.")
class ScoreIntervalType {
  @OptionalField(() => Float, "The lowest score. Null if there is no limit.") min!: number | null;
  @OptionalField(() => Float, "The highest score. Null if there is no limit.") max!: number | null;
}

@Output("AdjustableScore", "One element of an agreed scale.")
class AdjustableScoreType {
  @RequiredField(() => ID, "The element.") element!: string;
  @RequiredField(() => Float, "With the references at 0 and 100. Among weights, the largest is 100.") score!: number;
  @RequiredField(() => Float, "The value, factor or weight that the score stands for.") value!: number;
  @RequiredField(() => ScoreIntervalType, "Where it can go while every other score stays.")
  othersFixed!: ScoreIntervalType;
  @RequiredField(() => ScoreIntervalType, "Where it can go if other scores, but not the references, give way.")
  referencesFixed!: ScoreIntervalType;
}

@Output("AgreedScale", "The scale in use for an agreed matrix.")
export class AgreedScaleType {
  @RequiredField(() => Boolean, "Whether it was set by hand, and so replaces the basic scale.") adjusted!: boolean;
  @RequiredField(
    () => Boolean,
    "An element's meaning has changed since the scores were set. Setting them again confirms them.",
  )
  review!: boolean;
  @RequiredField(() => [AdjustableScoreType], "Empty when there is an `obstacle`.") scores!: AdjustableScoreType[];
  @RequiredField(() => [JudgmentType], "Agreed judgments that the scores contradict. The scores stay in use.")
  contradicted!: JudgmentType[];
  @RequiredField(() => [WarningType], "Where it reverses an order that the case fixes.") warnings!: WarningType[];
  @OptionalField(() => String, "Why there is no scale, such as a conflict or a missing reference.") obstacle?: string;
}
