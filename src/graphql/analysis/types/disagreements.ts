import { Float, ID, Int } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { Has, MayHave, Output } from "../../fields.js";
import { AlternativeType, AnalysisOutput, AnalysisType, SwapType } from "./common.js";

@Output(
  "ExpertPortfolio",
  "The best portfolio under someone's judgments. Matrices that they did not judge stay as in the case.",
)
class ExpertPortfolioType extends AlternativeType implements portfolio.ExpertPortfolio {
  @MayHave(() => ID, "The expert, or an alias in an anonymous round. Null for the proposal.") expert!: string | null;
  @Has(() => String, "Their name.") name!: string;
  @Has(() => Float, "By their own values, how far the recommended portfolio falls short.") regret!: number;
  @Has(() => [ID], "Matrices where they are inconsistent, so the nearest consistent one was used.") repaired!: string[];
  @Has(() => [ID], "Matrices where their scale cannot be anchored, so the case's own was used.") unusable!: string[];
}

@Output("DisputedMatrix", "A matrix in which some expert's scale differs from the one in use.")
class DisputedMatrixType extends SwapType implements portfolio.DisputedMatrix {
  @Has(() => ID, "The matrix.") matrix!: string;
  @Has(() => String, "Its name.") name!: string;
  @Has(() => Float, "The largest regret that any expert's scale causes in this matrix alone.") stake!: number;
  @MayHave(() => ID, "The expert whose scale that is. Null when nothing is at stake.") expert!: string | null;
  @Has(() => Int, "How many experts' scales differ from the one in use.") dissenters!: number;
}

@Output("ContestedProject", "A project on which the experts' portfolios differ from the recommended one.")
class ContestedProjectType implements portfolio.ContestedProject {
  @Has(() => ID, "The project.") project!: string;
  @Has(() => String, "Its name.") name!: string;
  @Has(() => Boolean, "It is in the recommended portfolio.") recommended!: boolean;
  @Has(() => [ID], "The experts whose own portfolios hold it.") chosenBy!: string[];
  @Has(() => Boolean, "The proposal's portfolio holds it.") inProposal!: boolean;
}

@AnalysisOutput("Disagreements", "Which of the panel's disagreements matter, as far as you may see its answers.")
export class DisagreementsType extends AnalysisType implements portfolio.Disagreements {
  @Has(() => [ExpertPortfolioType], "The proposal, then each expert who has judged.")
  portfolios!: ExpertPortfolioType[];
  @Has(() => [ContestedProjectType], "Where those portfolios differ.") contested!: ContestedProjectType[];
  @Has(() => [DisputedMatrixType], "The highest stake first.") matrices!: DisputedMatrixType[];
}
