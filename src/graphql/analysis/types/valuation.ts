import { Float, ID } from "type-graphql";
import type * as valuation from "../../../valuation/index.js";
import { enumOf, Has, MayHave, Output } from "../../fields.js";
import { ScoreType } from "../../judging/judgment.js";
import { ConcernWeightType, Revision, Warnings, type WarningType } from "./common.js";

export const BasisEnum = enumOf<valuation.Basis>("ScaleBasis", "Where a matrix takes its numbers from.", {
  scores: "Scores that a moderator set by hand.",
  judgments: "The agreed judgments.",
  proposal: "The panel's proposal, since nothing is agreed.",
  implied: "The implied order alone, since nobody has judged.",
});

@Output("MatrixValuation", "The numbers that a matrix gives.")
class MatrixValuationType implements valuation.MatrixValuation {
  @Has(() => ID, "The matrix.") matrix!: string;
  @Has(() => String, "Its name.") name!: string;
  @Has(() => BasisEnum, "Where its numbers come from.") basis!: valuation.Basis;
  @Has(() => Boolean, "Nothing is agreed for it, although judgments could change its numbers.") provisional!: boolean;
  @Has(() => [ScoreType], "Before anchoring: the basic scale, or the scores set by hand.") scale!: ScoreType[];
  @Has(() => [ScoreType], "Level scores with the references at 0 and 1, factors, or weights.")
  anchoredScale!: ScoreType[];
}

@Output("NamedWeight", "A concern's weight, with its name.")
class NamedWeightType extends ConcernWeightType {
  @Has(() => String, "The concern's name.") name!: string;
}

@Output("ConcernValue", "One concern's part of a value.")
class ConcernValueType implements valuation.ConcernValue {
  @Has(() => ID, "The concern.") concern!: string;
  @Has(() => Float, "Before weighting. For a project, its value on the concern less the baseline's.") score!: number;
  @Has(() => Float, "The score times the concern's weight.") value!: number;
}

@Output("PerformanceValue", "One concern's part of a project's value.")
class PerformanceValueType extends ConcernValueType {
  @MayHave(() => Float, "The quantity, equivalent units, net present value or score. Null for a qualitative level.")
  measure!: number | null;
}

@Output("TerminationValue", "The value of stopping an ongoing project.")
class TerminationValueType {
  @Has(() => Float, "In all.") value!: number;
  @Has(() => [ConcernValueType], "Its parts.") byConcern!: ConcernValueType[];
}

@Output("ProjectValue", "What a project is worth on its own.")
class ProjectValueType implements valuation.ProjectValue {
  @Has(() => ID, "The project.") project!: string;
  @Has(() => String, "Its name.") name!: string;
  @Has(() => Float, "Its overall value. It may be below 0 or above 1.") value!: number;
  @Has(() => [PerformanceValueType], "Its parts.") byConcern!: PerformanceValueType[];
  @MayHave(() => TerminationValueType, "Null unless it is ongoing.") termination!: TerminationValueType | null;
}

@Output("InteractionContribution", "What an interaction adds when all its projects are selected.")
export class InteractionContributionType {
  @Has(() => ID, "The interaction.") interaction!: string;
  @Has(() => String, "Its name, or else its id.") name!: string;
  @Has(() => [ID], "Its members.") projects!: string[];
  @Has(() => Float, "The value that it adds.") value!: number;
}

@Output("InteractionValue", "What an interaction adds when all its projects are selected, in parts.")
class InteractionValueType extends InteractionContributionType implements valuation.InteractionValue {
  @Has(() => Float, "The part that it states directly.") direct!: number;
  @Has(() => [ConcernValueType], "The parts that come from its effects.") byConcern!: ConcernValueType[];
}

@Output("Valuation", "The scales and weights of a case, and the values of its projects and interactions.")
export class ValuationType implements valuation.Valuation {
  @Revision() revision!: number;
  @Has(() => [MatrixValuationType], "Each concern's types and levels, then the weights.")
  matrices!: MatrixValuationType[];
  @Has(() => [NamedWeightType], "In the order of the concerns.") weights!: NamedWeightType[];
  @Has(() => [ProjectValueType], "In the order of the case.") projects!: ProjectValueType[];
  @Has(() => [InteractionValueType], "In the order of the case.") interactions!: InteractionValueType[];
  @Warnings() warnings!: WarningType[];
}
