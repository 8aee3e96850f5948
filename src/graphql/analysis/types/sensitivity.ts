import { Float, ID } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { Has, MayHave, Output } from "../../fields.js";
import { AlternativeType, AnalysisOutput, AnalysisType, SwapType } from "./common.js";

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

@AnalysisOutput("Sensitivity", "The portfolio under other weights and other budgets.")
export class SensitivityType extends AnalysisType implements portfolio.Sensitivity {
  @Has(() => [ScenarioOutcomeType], "The weight scenarios.") weights!: ScenarioOutcomeType[];
  @Has(() => [ScenarioOutcomeType], "The budget scenarios.") budgets!: ScenarioOutcomeType[];
  @Has(() => [SkippedScenarioType], "Only defaults are skipped; one that you ask for is an error.")
  skipped!: SkippedScenarioType[];
  @Has(() => [WeightIntervalType], "A weight that cannot move is left out.") intervals!: WeightIntervalType[];
}
