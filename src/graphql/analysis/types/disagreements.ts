import { Float, ID, Int } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { RequiredField, OptionalField, Output } from "../../decorators.js";
import { AlternativeType, AnalysisOutput, AnalysisType, SwapType, WarningType } from "./common.js";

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

@Output("DisputedMatrix", "A matrix in which some expert's scale differs from the one in use.")
class DisputedMatrixType extends SwapType implements portfolio.DisputedMatrix {
  @RequiredField(() => ID, "The matrix.") matrix!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Float, "The largest regret that any expert's scale causes in this matrix alone.") stake!: number;
  @OptionalField(() => ID, "The expert whose scale that is. Null when nothing is at stake.") expert!: string | null;
  @RequiredField(() => Int, "How many experts' scales differ from the one in use.") dissenters!: number;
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
}
