import { Float, ID } from "type-graphql";
import { Has, MayHave, Output } from "../fields.js";
import { JudgmentType } from "./judgment.js";

@Output("ScoreInterval", "How far a score can move.")
class ScoreIntervalType {
  @MayHave(() => Float, "The lowest score. Null if there is no limit.") min!: number | null;
  @MayHave(() => Float, "The highest score. Null if there is no limit.") max!: number | null;
}

@Output("AdjustableScore", "One element of an agreed scale.")
class AdjustableScoreType {
  @Has(() => ID, "The element.") element!: string;
  @Has(() => Float, "With the references at 0 and 100. Among weights, the largest is 100.") score!: number;
  @Has(() => Float, "The value, factor or weight that the score stands for.") value!: number;
  @Has(() => ScoreIntervalType, "Where it can go while every other score stays.") othersFixed!: ScoreIntervalType;
  @Has(() => ScoreIntervalType, "Where it can go if other scores, but not the references, give way.")
  referencesFixed!: ScoreIntervalType;
}

@Output("AgreedScale", "The scale in use for an agreed matrix.")
export class AgreedScaleType {
  @Has(() => Boolean, "Whether it was set by hand, and so replaces the basic scale.") adjusted!: boolean;
  @Has(() => Boolean, "An element's meaning has changed since the scores were set. Setting them again confirms them.")
  review!: boolean;
  @Has(() => [AdjustableScoreType], "Empty when there is an `obstacle`.") scores!: AdjustableScoreType[];
  @Has(() => [JudgmentType], "Agreed judgments that the scores contradict. The scores stay in use.")
  contradicted!: JudgmentType[];
  @MayHave(() => String, "Why there is no scale, such as a conflict or a missing reference.") obstacle?: string;
}
