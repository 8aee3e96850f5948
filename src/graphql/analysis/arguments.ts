import { ArgsType, Float, ID, Int } from "type-graphql";
import { DEFAULT_SECONDS, MOST_SECONDS } from "../../cases/analyses/index.js";
import type { SolverChoice } from "../../portfolio/index.js";
import { enumOf, Has, MayHave } from "../fields.js";
import { BudgetScenarioInput, WeightScenarioInput, WeightTargetType, WhatIfType } from "./types/what-if.js";

const SolverEnum = enumOf<SolverChoice>("Solver", "Which solver finds a portfolio.", {
  auto: "Chosen by the shape of the case.",
  glpk: "GLPK.",
  highs: "HiGHS.",
});

@ArgsType()
export class SolveArgs {
  @Has(() => ID, "The case.") caseId!: string;
  @Has(() => Float, `For the whole computation. At most ${MOST_SECONDS}.`, DEFAULT_SECONDS) timeLimitSeconds!: number;
  @MayHave(() => SolverEnum, "By default, AUTO.") solver?: SolverChoice;
}

@ArgsType()
export class AnalysisArgs extends SolveArgs {
  @MayHave(() => WhatIfType, "Departures from the case.") whatIf?: WhatIfType;
  @MayHave(() => ID, "A saved scenario, in place of `whatIf`.") scenario?: string;
}

@ArgsType()
export class ExplainArgs extends AnalysisArgs {
  @MayHave(() => [ID], "The projects to explain. By default all, for as long as time lasts.") projects?: string[];
}

@ArgsType()
export class PriceArgs extends AnalysisArgs {
  @MayHave(
    () => [ID],
    "Ids of the case's rules. By default, every rule, budget and other condition, for as long as time lasts.",
  )
  rules?: string[];
}

@ArgsType()
export class NextBestArgs extends AnalysisArgs {
  @Has(() => Int, "How many, up to 100.", 5) count!: number;
}

@ArgsType()
export class SensitivityArgs extends AnalysisArgs {
  @MayHave(
    () => [WeightScenarioInput],
    "Weight scenarios, or [] for none. By default, +5% and +50% for each top area and each concern outside any.",
  )
  weights?: WeightScenarioInput[];
  @MayHave(() => [BudgetScenarioInput], "Budget scenarios, or [] for none. By default, ±5% and ±25%.")
  budgets?: BudgetScenarioInput[];
  @MayHave(
    () => [WeightTargetType],
    "The weights to find intervals for, or [] for none. By default, every area and concern.",
  )
  intervals?: WeightTargetType[];
}

@ArgsType()
export class FrontierArgs extends AnalysisArgs {
  @Has(() => Int, "A frontier with more points is thinned to this many. From 3 to 100,000.", 500) maxPoints!: number;
}

@ArgsType()
export class RobustnessArgs extends AnalysisArgs {
  @Has(() => Int, "How many draws, up to 10,000.", 200) samples!: number;
  @Has(() => Int, "Not negative. The same seed gives the same draws.", 1) seed!: number;
}

@ArgsType()
export class ReviewArgs extends SolveArgs {
  @Has(() => ID, "The decision.") decision!: string;
}

@ArgsType()
export class DecisionArgs extends AnalysisArgs {
  @Has(() => String, "What to call it.") name!: string;
  @MayHave(() => String, "The grounds for it.") note?: string;
  @MayHave(
    () => String,
    "That of the portfolio on screen. If the case has changed since, this fails with VERSION_CONFLICT.",
  )
  fingerprint?: string;
  @MayHave(
    () => [ID],
    "The projects of the portfolio on screen. " +
      "If a search that runs out of time now ends with others, this fails with VERSION_CONFLICT.",
  )
  selected?: string[];
}
