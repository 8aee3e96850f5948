import { Float, ID, Int } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { RequiredField, OptionalField, Output } from "../../decorators.js";
import { ScoreType } from "../../judging/judgment.js";
import { AlternativeType, AnalysisOutput, AnalysisType, SwapType, WarningType } from "./common.js";

@Output("ScalePortfolio", "The best portfolio under other scales than the case's.")
export class ScalePortfolioType extends AlternativeType {
  @RequiredField(() => Float, "By those scales, how far the recommended portfolio falls short.") regret!: number;
}

@Output("AveragePortfolio", "The best portfolio when one matrix takes the average of some experts' scales.")
class AveragePortfolioType extends ScalePortfolioType {
  @RequiredField(() => [ScoreType], "That average, anchored.") scale!: ScoreType[];
}

@Output("CampPortfolio", "The same for the experts of one camp.")
class CampPortfolioType extends AveragePortfolioType {
  @RequiredField(() => [ID], "The experts, or their aliases.") experts!: string[];
}

@Output("JointDispute", "Matrices that have nothing at stake alone, but change the portfolio together.")
class JointDisputeType extends SwapType {
  @RequiredField(() => [ID], "The matrices.") matrices!: string[];
  @RequiredField(() => Float, "The regret when they all take the other scales at once.") stake!: number;
  @OptionalField(() => ID, "Whose scales those are. Null when they are several experts'.") expert!: string | null;
}

@Output(
  "ExpertPortfolio",
  "The best portfolio under someone's judgments. Matrices that they did not judge stay as in the case.",
)
class ExpertPortfolioType extends AlternativeType implements portfolio.ExpertPortfolio {
  @OptionalField(() => ID, "The expert, or an alias in an anonymous round. Null for the proposal.") expert!:
    string | null;
  @RequiredField(() => String, "Their name.") name!: string;
  @RequiredField(() => Float, "By their own values, how far the recommended portfolio falls short.") regret!: number;
  @RequiredField(() => [ID], "Matrices where they are inconsistent, so the nearest consistent one was used.")
  repaired!: string[];
  @RequiredField(() => [ID], "Matrices where their scale cannot be anchored, so the case's own was used.")
  unusable!: string[];
  @RequiredField(() => [WarningType], "Where their scales reverse an order that the case fixes.")
  warnings!: WarningType[];
}

@Output("DisputedMatrix", "A matrix in which the scale of an expert who has a weight differs from the one in use.")
class DisputedMatrixType extends SwapType implements portfolio.DisputedMatrix {
  @RequiredField(() => ID, "The matrix.") matrix!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Float, "The largest regret that any expert's scale causes in this matrix alone.") stake!: number;
  @OptionalField(() => ID, "The expert whose scale that is. Null when nothing is at stake.") expert!: string | null;
  @RequiredField(() => Int, "How many experts' scales differ from the one in use.") dissenters!: number;
  @RequiredField(() => AveragePortfolioType, "With the average of all the experts.") average!: AveragePortfolioType;
  @RequiredField(() => [CampPortfolioType], "As in `PanelScales.camps`.") camps!: CampPortfolioType[];
}

@Output("ContestedProject", "A project on which the experts' portfolios differ from the recommended one.")
class ContestedProjectType implements portfolio.ContestedProject {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Boolean, "It is in the recommended portfolio.") recommended!: boolean;
  @RequiredField(() => [ID], "The experts whose own portfolios hold it.") chosenBy!: string[];
  @RequiredField(() => Boolean, "The proposal's portfolio holds it.") inProposal!: boolean;
}

@AnalysisOutput("Disagreements", "Which of the panel's disagreements matter, as far as you may see its answers.")
export class DisagreementsType extends AnalysisType implements portfolio.Disagreements {
  @RequiredField(() => [ExpertPortfolioType], "The proposal, then each expert who has judged.")
  portfolios!: ExpertPortfolioType[];
  @RequiredField(() => [ContestedProjectType], "Where those portfolios differ.") contested!: ContestedProjectType[];
  @RequiredField(() => [DisputedMatrixType], "The highest stake first.") matrices!: DisputedMatrixType[];
  @RequiredField(() => [JointDisputeType], "The highest stake first.") joint!: JointDisputeType[];
  @RequiredField(
    () => [ID],
    "The judged matrices in which no expert's scales change the portfolio, alone or together. Empty without a proof.",
  )
  nothingAtStake!: string[];
}
