import { Float, ID, Int } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import type { Basis } from "../../../valuation/index.js";
import { enumOf, Has, MayHave, Output } from "../../fields.js";
import { AlternativeType, AnalysisType, ConcernWeightType, SwapType } from "./common.js";
import { BasisEnum } from "./valuation.js";

@Output("ScenarioOutcome", "The best portfolio after one weight or one budget changes.")
class ScenarioOutcomeType extends AlternativeType implements portfolio.ScenarioOutcome {
  @Has(() => String, "Such as “Economic +5%”.") name!: string;
  @MayHave(() => ID, "The concern whose weight changes.") concern!: string | null;
  @MayHave(() => ID, "The area whose weight changes.") area!: string | null;
  @MayHave(() => ID, "The resource whose budget changes.") resource!: string | null;
  @Has(() => Float, "0.05 for +5%.") change!: number;
  @Has(() => Float, "The weight or the budget after the change.") setting!: number;
  @MayHave(() => Float, "What keeping the recommended portfolio would lose. Null when it is no longer allowed.")
  regret!: number | null;
}

@Output("SkippedScenario", "A default scenario whose weights cannot sum to 1.")
class SkippedScenarioType {
  @Has(() => String, "Its name.") name!: string;
  @Has(() => String, "Why not.") reason!: string;
}

@Output("WeightInterval", "Where the portfolio stays optimal while one weight moves and the others keep their ratios.")
class WeightIntervalType implements portfolio.WeightInterval {
  @MayHave(() => ID, "The concern whose weight moves.") concern!: string | null;
  @MayHave(() => ID, "The area whose weight moves.") area!: string | null;
  @Has(() => String, "Its name.") name!: string;
  @Has(() => Float, "Its weight now.") weight!: number;
  @Has(() => Float, "The least weight at which the portfolio is optimal.") min!: number;
  @Has(() => Float, "The greatest.") max!: number;
  @MayHave(() => SwapType, "What changes just below `min`. Null when nothing does down to 0.") below!: SwapType | null;
  @MayHave(() => SwapType, "What changes just above `max`. Null when nothing does up to 1.") above!: SwapType | null;
  @Has(() => Boolean, "If false, time ran out and the true interval may be narrower.") proven!: boolean;
}

@Output("Sensitivity", "The portfolio under other weights and other budgets.")
export class SensitivityType extends AnalysisType implements portfolio.Sensitivity {
  @Has(() => [ScenarioOutcomeType], "The weight scenarios.") weights!: ScenarioOutcomeType[];
  @Has(() => [ScenarioOutcomeType], "The budget scenarios.") budgets!: ScenarioOutcomeType[];
  @Has(() => [SkippedScenarioType], "Only defaults are skipped; one that you ask for is an error.")
  skipped!: SkippedScenarioType[];
  @Has(() => [WeightIntervalType], "A weight that cannot move is left out.") intervals!: WeightIntervalType[];
}

@Output("FrontierPoint", "A portfolio that no other beats on both cost and value.")
class FrontierPointType implements portfolio.FrontierPoint {
  @Has(() => Float, "Spend less freed salvage, in the first resource.") cost!: number;
  @Has(() => Float, "Its value.") value!: number;
  @Has(() => [ID], "Its projects.") selected!: string[];
}

@Output("Increment", "What more budget would buy, against the recommended portfolio.")
class IncrementType extends SwapType implements portfolio.Increment {
  @Has(() => Float, "Beyond the first resource's budget.") extraBudget!: number;
  @Has(() => Float, "Beyond the recommended portfolio's value.") extraValue!: number;
}

@Output("Frontier", "The efficient portfolios, whatever the first resource's budget. Unless `complete`, it is thinned.")
export class FrontierType extends AnalysisType implements portfolio.Frontier {
  @Has(() => [FrontierPointType], "The cheapest first.") points!: FrontierPointType[];
  @Has(() => Int, "The number of points beyond which it is thinned.") maxPoints!: number;
  @Has(() => [IncrementType], "The next five points above the budget.") increments!: IncrementType[];
}

const FrequencyEnum = enumOf<portfolio.Frequency>("Frequency", "How often a project is chosen in the samples.", {
  always: "In every one.",
  sometimes: "In some.",
  never: "In none.",
});

@Output("ProjectRobustness", "How often a project is chosen under drawn weights.")
class ProjectRobustnessType implements portfolio.ProjectRobustness {
  @Has(() => ID, "The project.") project!: string;
  @Has(() => String, "Its name.") name!: string;
  @Has(() => Boolean, "It is in the recommended portfolio.") recommended!: boolean;
  @Has(() => Float, "The part of the samples in which it is chosen, from 0 to 1.") share!: number;
  @Has(() => FrequencyEnum, "The same in a word.") chosen!: portfolio.Frequency;
}

@Output("WorstDraw", "The draw in which the recommended portfolio loses most, and what is better there.")
class WorstDrawType extends SwapType implements portfolio.WorstDraw {
  @Has(() => [ConcernWeightType], "The weights drawn.") weights!: ConcernWeightType[];
  @Has(() => Float, "The value of the best portfolio under them.") value!: number;
}

@Output("Robustness", "The portfolio under weights drawn from all that the judgments allow.")
export class RobustnessType extends AnalysisType implements portfolio.Robustness {
  @Has(() => Boolean, "The figures hold only for the weights drawn. False when just one set is allowed.")
  sampled!: boolean;
  @Has(() => Int, "How many draws were solved.") samples!: number;
  @Has(() => Int, "The same seed gives the same draws.") seed!: number;
  @Has(() => BasisEnum, "The judgments that bound the weights. Never SCORES.") basis!: Basis;
  @Has(() => [ProjectRobustnessType], "Every project.") projects!: ProjectRobustnessType[];
  @Has(() => Float, "The part of the samples in which the recommended portfolio is optimal.") optimalShare!: number;
  @Has(() => Float, "What it loses against each draw's best, on average.") meanRegret!: number;
  @Has(() => Float, "The most that it loses in any draw.") worstRegret!: number;
  @MayHave(() => WorstDrawType, "That draw. Null when it never loses.") worst!: WorstDrawType | null;
}

@Output("ExpertPortfolio", "The best portfolio under someone's judgments. Matrices they left stay as in the case.")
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

@Output("Disagreements", "Which of the panel's disagreements matter, as far as you may see its answers.")
export class DisagreementsType extends AnalysisType implements portfolio.Disagreements {
  @Has(() => [ExpertPortfolioType], "The proposal, then each expert who has judged.")
  portfolios!: ExpertPortfolioType[];
  @Has(() => [ContestedProjectType], "Where those portfolios differ.") contested!: ContestedProjectType[];
  @Has(() => [DisputedMatrixType], "The highest stake first.") matrices!: DisputedMatrixType[];
}
