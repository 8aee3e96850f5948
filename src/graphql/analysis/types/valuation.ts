import { Float, ID, Int } from "type-graphql";
import type * as valuation from "../../../valuation/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../../decorators.js";
import { ScoreType } from "../../judging/judgment.js";
import { ConcernWeightType, Revision, Warnings, type WarningType } from "./common.js";

export const BasisEnum = registerEnum<valuation.Basis>("ScaleBasis", "Where a matrix takes its numbers from.", {
  scores: "Scores that a moderator set by hand.",
  judgments: "The agreed judgments.",
  proposal: "The panel's proposal, for all pairs or for those not yet agreed.",
  implied: "The implied order alone, since nobody has judged.",
});

@Output("MatrixValuation", "The numbers that a matrix gives.")
class MatrixValuationType implements valuation.MatrixValuation {
  @RequiredField(() => ID, "The matrix.") matrix!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => BasisEnum, "Where its numbers come from.") basis!: valuation.Basis;
  @RequiredField(() => Boolean, "It is not agreed, or only in part, although judgments could change its numbers.")
  provisional!: boolean;
  @RequiredField(() => [ScoreType], "Before anchoring: the basic scale, or the scores set by hand.")
  scale!: ScoreType[];
  @RequiredField(() => [ScoreType], "Level scores with the references at 0 and 1, factors, or weights.")
  anchoredScale!: ScoreType[];
}

@Output("NamedWeight", "A concern's weight, with its name.")
class NamedWeightType extends ConcernWeightType {
  @RequiredField(() => String, "The concern's name.") name!: string;
}

@Output("ConcernValue", "One concern's part of a value.")
class ConcernValueType implements valuation.ConcernValue {
  @RequiredField(() => ID, "The concern.") concern!: string;
  @RequiredField(() => Float, "Before weighting. For a project, its value on the concern less the baseline's.")
  score!: number;
  @RequiredField(() => Float, "The score times the concern's weight.") value!: number;
}

@Output("PooledRating", "Ratings pooled into one value on their concern's scale, before the baseline is taken off.")
class PooledRatingType implements valuation.PooledRating {
  @RequiredField(() => Float, "The weighted mean or median of the ratings' values.") value!: number;
  @RequiredField(() => Float, "The lowest value that any counted rating allows.") low!: number;
  @RequiredField(() => Float, "The highest.") high!: number;
  @RequiredField(() => Int, "How many ratings count.") count!: number;
}

@Output("PerformanceValue", "One concern's part of a project's value.")
class PerformanceValueType extends ConcernValueType {
  @OptionalField(
    () => Float,
    "The quantity, equivalent units, net present value or score. Null for a qualitative level.",
  )
  measure!: number | null;
  @OptionalField(() => PooledRatingType, "Given where the value comes from the panel's ratings.")
  pooled?: PooledRatingType;
}

@Output("TerminationValue", "The value of stopping an ongoing project.")
class TerminationValueType {
  @RequiredField(() => Float, "In all.") value!: number;
  @RequiredField(() => [ConcernValueType], "Its parts.") byConcern!: ConcernValueType[];
}

@Output("ProjectValue", "What a project is worth on its own.")
class ProjectValueType implements valuation.ProjectValue {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Float, "Its overall value. It may be below 0 or above 1.") value!: number;
  @RequiredField(() => [PerformanceValueType], "Its parts.") byConcern!: PerformanceValueType[];
  @OptionalField(() => TerminationValueType, "Null unless it is ongoing.") termination!: TerminationValueType | null;
}

@Output("InteractionContribution", "What an interaction adds when all its projects are selected.")
export class InteractionContributionType {
  @RequiredField(() => ID, "The interaction.") interaction!: string;
  @RequiredField(() => String, "Its name, or else its id.") name!: string;
  @RequiredField(() => [ID], "Its members.") projects!: string[];
  @RequiredField(() => Float, "The value that it adds.") value!: number;
}

@Output("InteractionValue", "What an interaction adds when all its projects are selected, in parts.")
class InteractionValueType extends InteractionContributionType implements valuation.InteractionValue {
  @RequiredField(() => Float, "The part that it states directly.") direct!: number;
  @RequiredField(() => [ConcernValueType], "The parts that come from its effects.") byConcern!: ConcernValueType[];
}

@Output("Valuation", "The scales and weights of a case, and the values of its projects and interactions.")
export class ValuationType implements valuation.Valuation {
  @Revision() revision!: number;
  @RequiredField(() => [MatrixValuationType], "Each concern's types and levels, then the weights.")
  matrices!: MatrixValuationType[];
  @RequiredField(() => [NamedWeightType], "In the order of the concerns.") weights!: NamedWeightType[];
  @RequiredField(() => [ProjectValueType], "In the order of the case.") projects!: ProjectValueType[];
  @RequiredField(() => [InteractionValueType], "In the order of the case.") interactions!: InteractionValueType[];
  @Warnings() warnings!: WarningType[];
}
