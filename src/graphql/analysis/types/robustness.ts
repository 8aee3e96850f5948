import { Float, ID, Int } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import type { Basis } from "../../../valuation/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../../decorators.js";
import { AnalysisOutput, AnalysisType, ConcernWeightType, SwapType } from "./common.js";
import { BasisEnum } from "./valuation.js";

const FrequencyEnum = registerEnum<portfolio.Frequency>("Frequency", "How often a project is chosen in the samples.", {
  always: "In every one.",
  sometimes: "In some.",
  never: "In none.",
});

@Output("ProjectRobustness", "How often a project is chosen under drawn weights.")
class ProjectRobustnessType implements portfolio.ProjectRobustness {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Boolean, "It is in the recommended portfolio.") recommended!: boolean;
  @RequiredField(() => Float, "The part of the samples in which it is chosen, from 0 to 1.") share!: number;
  @RequiredField(() => FrequencyEnum, "The same in a word. It holds for these draws only: see `exactRobustness`.")
  chosen!: portfolio.Frequency;
}

@Output("WorstDraw", "The draw in which the recommended portfolio loses most, and what is better there.")
class WorstDrawType extends SwapType implements portfolio.WorstDraw {
  @RequiredField(() => [ConcernWeightType], "The weights drawn.") weights!: ConcernWeightType[];
  @RequiredField(() => Float, "The value of the best portfolio under them.") value!: number;
}

@AnalysisOutput("Robustness", "The portfolio under weights drawn from all that the judgments allow.")
export class RobustnessType extends AnalysisType implements portfolio.Robustness {
  @RequiredField(() => Boolean, "The figures hold only for the weights drawn. False when just one set is allowed.")
  sampled!: boolean;
  @RequiredField(() => Int, "How many draws were solved.") samples!: number;
  @RequiredField(() => Int, "The same seed gives the same draws.") seed!: number;
  @RequiredField(() => BasisEnum, "The judgments that bound the weights. Never SCORES.") basis!: Basis;
  @RequiredField(() => Boolean, "The case's own limits bound the weights, in place of any judgments.")
  limited!: boolean;
  @RequiredField(() => [ProjectRobustnessType], "Every project. Empty when no draw was solved.")
  projects!: ProjectRobustnessType[];
  @OptionalField(
    () => Float,
    "The part of the draws in which the recommended portfolio is optimal. Null if none was solved.",
  )
  optimalShare!: number | null;
  @OptionalField(() => Float, "What it loses against each draw's best, on average. Null if none was solved.")
  meanRegret!: number | null;
  @OptionalField(() => Float, "The most that it loses in any draw. Null if none was solved.") worstRegret!:
    number | null;
  @OptionalField(() => WorstDrawType, "That draw. Null when it never loses.") worst!: WorstDrawType | null;
}
