import { Float, ID } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { RequiredField, OptionalField, Output } from "../../decorators.js";
import { AlternativeType, AnalysisOutput, AnalysisType, SwapType } from "./common.js";

@Output("ScenarioOutcome", "The best portfolio after one weight or one budget changes.")
class ScenarioOutcomeType extends AlternativeType implements portfolio.ScenarioOutcome {
  @RequiredField(() => String, "Such as “Economic +5%”.") name!: string;
  @OptionalField(() => ID, "The concern whose weight changes.") concern!: string | null;
  @OptionalField(() => ID, "The area whose weight changes.") area!: string | null;
  @OptionalField(() => ID, "The resource whose budget changes.") resource!: string | null;
  @RequiredField(() => Float, "0.05 for +5%.") change!: number;
  @RequiredField(() => Float, "The weight or the budget after the change.") setting!: number;
  @OptionalField(() => Float, "What keeping the recommended portfolio would lose. Null when it is no longer allowed.")
  regret!: number | null;
}

@Output("SkippedScenario", "A default scenario whose weights cannot sum to 1.")
class SkippedScenarioType {
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => String, "Why not.") reason!: string;
}

@Output("WeightInterval", "Where the portfolio stays optimal while one weight moves and the others keep their ratios.")
class WeightIntervalType implements portfolio.WeightInterval {
  @OptionalField(() => ID, "The concern whose weight moves.") concern!: string | null;
  @OptionalField(() => ID, "The area whose weight moves.") area!: string | null;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Float, "Its weight now.") weight!: number;
  @RequiredField(() => Float, "The least weight at which the portfolio is optimal.") min!: number;
  @RequiredField(() => Float, "The greatest.") max!: number;
  @OptionalField(() => SwapType, "What changes just below `min`. Null when nothing does down to 0.")
  below!: SwapType | null;
  @OptionalField(() => SwapType, "What changes just above `max`. Null when nothing does up to 1.")
  above!: SwapType | null;
  @RequiredField(() => Boolean, "If false, time ran out and the true interval may be narrower.") proven!: boolean;
}

@AnalysisOutput("Sensitivity", "The portfolio under other weights and other budgets.")
export class SensitivityType extends AnalysisType implements portfolio.Sensitivity {
  @RequiredField(() => [ScenarioOutcomeType], "The weight scenarios.") weights!: ScenarioOutcomeType[];
  @RequiredField(() => [ScenarioOutcomeType], "The budget scenarios.") budgets!: ScenarioOutcomeType[];
  @RequiredField(() => [SkippedScenarioType], "Only defaults are skipped; one that you ask for is an error.")
  skipped!: SkippedScenarioType[];
  @RequiredField(() => [WeightIntervalType], "A weight that cannot move is left out.") intervals!: WeightIntervalType[];
}
