import { Float, ID, Int } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { OptionalField, RequiredField, Output } from "../../decorators.js";
import { AnalysisOutput, AnalysisType, SwapType } from "./common.js";
import { Starts } from "./plan.js";
import type { ById } from "../../../utils/index.js";

@Output("FrontierPoint", "A portfolio that no other beats on both cost and value.")
class FrontierPointType implements portfolio.FrontierPoint {
  @RequiredField(
    () => Float,
    "Spend less freed salvage, in the first resource. With budgets by period, the least total that covers them all.",
  )
  cost!: number;
  @RequiredField(() => Float, "Its value.") value!: number;
  @RequiredField(() => [ID], "Its projects.") selected!: string[];
  @Starts("When each of them starts.") starts?: ById<string>;
}

@Output("Increment", "What more budget would buy, against the recommended portfolio.")
class IncrementType extends SwapType implements portfolio.Increment {
  @RequiredField(() => Float, "Beyond the first resource's budget.") extraBudget!: number;
  @RequiredField(() => Float, "Beyond the recommended portfolio's value. Without one, its whole value.")
  extraValue!: number;
}

@Output("BudgetPoint", "What a what-if gives at one budget.")
class BudgetPointType implements portfolio.BudgetPoint {
  @RequiredField(() => Float, "The first resource's budget.") budget!: number;
  @OptionalField(() => Float, "The best value. Null when there is no portfolio.") value!: number | null;
}

@AnalysisOutput(
  "Frontier",
  "The efficient portfolios, whatever the first resource's budget. Unless `complete`, it is thinned.",
)
export class FrontierType extends AnalysisType implements portfolio.Frontier {
  @RequiredField(() => [FrontierPointType], "The cheapest first.") points!: FrontierPointType[];
  @RequiredField(() => Int, "The number of points beyond which it is thinned.") maxPoints!: number;
  @RequiredField(() => [IncrementType], "The next five budgets that give more value, each as a what-if gives it.")
  increments!: IncrementType[];
  @OptionalField(
    () => [BudgetPointType],
    "What-ifs at a spread of budgets. Set when a share rule grows with the budget, since `points` keep its present amount.",
  )
  byBudget!: BudgetPointType[] | null;
}
