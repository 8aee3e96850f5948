import { Float, ID } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { OptionalField, Output, registerEnum, RequiredField } from "../../decorators.js";
import { AnalysisOutput, AnalysisType, ConcernWeightType, SwapType } from "./common.js";

export const UncertaintyKindEnum = registerEnum<portfolio.UncertaintyKind>(
  "UncertaintyKind",
  "What a scenario may vary.",
  {
    weights: "Within the case's limits on them, or else as the judgments allow.",
    scales: "The value functions, as the judgments on levels allow.",
    ranges: "Performances within their ranges, and pooled ratings between the lowest and the highest given.",
  },
);

const FirmnessEnum = registerEnum<portfolio.Firmness>(
  "Firmness",
  "A project's place in the portfolios that are best in some scenario.",
  {
    core: "Proven to be in all of them.",
    borderline: "In some, and not in others.",
    exterior: "Proven to be in none.",
    undecided: "Time ran out before a proof or a witness was found.",
  },
);

@Output("WitnessScore", "A level's score in a scenario.")
class WitnessScoreType {
  @RequiredField(() => ID, "The concern.") concern!: string;
  @RequiredField(() => ID, "The level.") level!: string;
  @RequiredField(() => Float, "The references are worth 0 and 1.") score!: number;
}

@Output("WitnessFigure", "A project's performance in a scenario.")
class WitnessFigureType {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => ID, "The concern.") concern!: string;
  @OptionalField(() => Float, "Null on a qualitative concern.") number!: number | null;
  @RequiredField(() => [ID], "On a qualitative concern: the level, or the two that it lies between.") levels!: string[];
}

@Output(
  "Witness",
  "A scenario that the case allows, and how the better portfolio there differs from the recommended one.",
)
class WitnessType extends SwapType implements portfolio.Witness {
  @RequiredField(() => String, "A sentence with its main departures from what is in use.") description!: string;
  @RequiredField(() => Float, "What that portfolio gains there over the recommended one.") gain!: number;
  @RequiredField(() => [ConcernWeightType], "Every weight.") weights!: ConcernWeightType[];
  @RequiredField(() => [WitnessScoreType], "The scales that differ from those in use.") scores!: WitnessScoreType[];
  @RequiredField(
    () => [WitnessFigureType],
    "The performances that differ from those in use: at most the 50 that matter most.",
  )
  figures!: WitnessFigureType[];
}

@Output("ProjectFirmness", "Whether a project's outcome holds in every scenario.")
class ProjectFirmnessType implements portfolio.ProjectFirmness {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Boolean, "It is in the recommended portfolio.") recommended!: boolean;
  @RequiredField(() => FirmnessEnum, "In a plan, this is about being funded, in any period.")
  firmness!: portfolio.Firmness;
  @OptionalField(() => WitnessType, "A scenario that gives it the other outcome. Every borderline project has one.")
  witness!: WitnessType | null;
}

@Output("RegretBounds", "What is known about a regret. The bounds are equal once it is proven.")
class RegretBoundsType implements portfolio.RegretBounds {
  @RequiredField(() => Float, "It is at least this.") lower!: number;
  @OptionalField(() => Float, "It is at most this. Null when a level's score has no limit.") upper!: number | null;
}

@Output("MinimaxPortfolio", "The portfolio with the least maximum regret, and how it differs from the recommended one.")
class MinimaxPortfolioType extends SwapType implements portfolio.MinimaxPortfolio {
  @RequiredField(() => [ID], "Its projects.") selected!: string[];
  @RequiredField(() => Float, "With the weights and performances in use.") value!: number;
  @RequiredField(() => Float, "Spend less freed salvage, in the first resource.") cost!: number;
}

const QuestionKindEnum = registerEnum<portfolio.OpenQuestion["kind"]>("OpenQuestionKind", "What could be settled.", {
  judgment: "A pair that is not judged to one category. It has `matrix`, `a` and `b`.",
  rating: "A rating on which the panel is spread. It has `project` and `concern`.",
  range: "A range on a performance. It has `project` and `concern`.",
});

@Output("OpenQuestion", "Something whose settling would reduce the maximum regret.")
class OpenQuestionType implements portfolio.OpenQuestion {
  @RequiredField(() => QuestionKindEnum, "Decides which other fields are set.") kind!: portfolio.OpenQuestion["kind"];
  @RequiredField(() => String, "In words.") description!: string;
  @OptionalField(() => ID, "The matrix.") matrix!: string | null;
  @OptionalField(() => ID, "One element.") a!: string | null;
  @OptionalField(() => ID, "The other.") b!: string | null;
  @OptionalField(() => ID, "The project.") project!: string | null;
  @OptionalField(() => ID, "The concern. Null for a judgment on the weights.") concern!: string | null;
}

@AnalysisOutput(
  "ExactRobustness",
  "What holds in every scenario that the case allows. Without a portfolio, its lists are empty and its figures null.",
)
export class ExactRobustnessType extends AnalysisType implements portfolio.ExactRobustness {
  @RequiredField(() => [UncertaintyKindEnum], "Those of the kinds asked for that leave something open.")
  uncertain!: portfolio.UncertaintyKind[];
  @RequiredField(() => [ID], "The projects in every portfolio that is best in some scenario.") core!: string[];
  @RequiredField(() => [ID], "Those in some such portfolios only.") borderline!: string[];
  @RequiredField(() => [ID], "Those in none.") exterior!: string[];
  @RequiredField(() => [ID], "Those for which time ran out.") undecided!: string[];
  @RequiredField(() => [ProjectFirmnessType], "Every project.") projects!: ProjectFirmnessType[];
  @OptionalField(() => Float, "The most that the recommended portfolio can lose against the best. Null unless proven.")
  maxRegret!: number | null;
  @OptionalField(() => RegretBoundsType, "Bounds on `maxRegret`.") maxRegretBounds!: RegretBoundsType | null;
  @OptionalField(() => WitnessType, "Where it loses `maxRegretBounds.lower`. Null when that is 0.")
  worst!: WitnessType | null;
  @OptionalField(() => Float, "The least maximum regret of any portfolio. Null unless proven.") minimaxRegret!:
    number | null;
  @OptionalField(() => RegretBoundsType, "Bounds on `minimaxRegret`.") minimaxRegretBounds!: RegretBoundsType | null;
  @OptionalField(
    () => MinimaxPortfolioType,
    "A portfolio that risks at most `minimaxRegretBounds.upper`. Null when that is.",
  )
  minimaxPortfolio!: MinimaxPortfolioType | null;
  @RequiredField(
    () => [OpenQuestionType],
    "The few things whose settling would most reduce the regret, the most useful first.",
  )
  toSettle!: OpenQuestionType[];
  @OptionalField(() => RegretBoundsType, "The maximum regret if all of those were fixed at exactly the values in use.")
  regretIfSettled!: RegretBoundsType | null;
}
