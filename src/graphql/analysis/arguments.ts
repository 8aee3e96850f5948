import { ArgsType, Float, ID, Int } from "type-graphql";
import { DEFAULT_SECONDS, MOST_SECONDS } from "../../cases/analyses/index.js";
import type { SolverChoice, UncertaintyKind } from "../../portfolio/index.js";
import { registerEnum, RequiredField, OptionalField } from "../decorators.js";
import { UncertaintyKindEnum } from "./types/exact-robustness.js";
import { BudgetScenarioInput, WeightScenarioInput, WeightTargetType, WhatIfType } from "./types/what-if.js";
import type { ListRule } from "../../model/index.js";
import { ListFillEnum, ListOrderEnum, ListRuleType, TIERS } from "./types/ranked-list.js";
import { StartType } from "./types/plan.js";

const SolverEnum = registerEnum<SolverChoice>("Solver", "Which solver finds a portfolio.", {
  auto: "Chosen by the shape of the case.",
  glpk: "GLPK.",
  highs: "HiGHS.",
});

@ArgsType()
export class SolveArgs {
  @RequiredField(() => ID, "The case.") caseId!: string;
  @RequiredField(() => Float, `For the whole computation. At most ${MOST_SECONDS}.`, DEFAULT_SECONDS)
  timeLimitSeconds!: number;
  @OptionalField(() => SolverEnum, "By default, AUTO.") solver?: SolverChoice;
}

@ArgsType()
export class AnalysisArgs extends SolveArgs {
  @OptionalField(() => WhatIfType, "Departures from the case.") whatIf?: WhatIfType;
  @OptionalField(() => ID, "A saved scenario, in place of `whatIf`.") scenario?: string;
}

@ArgsType()
export class ExplainArgs extends AnalysisArgs {
  @OptionalField(() => [ID], "The projects to explain. By default all, for as long as time lasts.") projects?: string[];
  @OptionalField(
    () => ID,
    "Explains this recorded decision, on its own inputs. Projects that it did not know are left out.",
  )
  decision?: string;
  @OptionalField(() => Boolean, "Adds each project's figures, scores, ratings and ranks.") profile?: boolean;
  @OptionalField(() => Boolean, "Adds what would get in each project that is out. It takes many solves.")
  remedies?: boolean;
}

@ArgsType()
export class PriceArgs extends AnalysisArgs {
  @OptionalField(
    () => [ID],
    "Ids of the case's rules. By default, every rule, budget and other condition, for as long as time lasts.",
  )
  rules?: string[];
}

@ArgsType()
export class NextBestArgs extends AnalysisArgs {
  @RequiredField(() => Int, "How many, up to 100.", 5) count!: number;
}

@ArgsType()
export class RankArgs extends AnalysisArgs {
  @RequiredField(() => ListOrderEnum, "The order within a tier.", "value") by!: ListRule["by"];
  @RequiredField(() => ListFillEnum, "What happens when the money is short.", "skip") fill!: ListRule["fill"];
  @RequiredField(() => [String], TIERS, []) tiers!: string[];
  @RequiredField(() => Boolean, "False leaves `reserve` empty, which saves a solve for each project on it.", true)
  priceReserve!: boolean;
}

@ArgsType()
export class SensitivityArgs extends AnalysisArgs {
  @OptionalField(
    () => [WeightScenarioInput],
    "Weight scenarios, or [] for none. By default, +5% and +50% for each top area and each concern outside any.",
  )
  weights?: WeightScenarioInput[];
  @OptionalField(() => [BudgetScenarioInput], "Budget scenarios, or [] for none. By default, ±5% and ±25%.")
  budgets?: BudgetScenarioInput[];
  @OptionalField(
    () => [WeightTargetType],
    "The weights to find intervals for, or [] for none. By default, every area and concern.",
  )
  intervals?: WeightTargetType[];
}

@ArgsType()
export class FrontierArgs extends AnalysisArgs {
  @RequiredField(() => Int, "A frontier with more points is thinned to this many. From 3 to 100,000.", 500)
  maxPoints!: number;
}

@ArgsType()
export class RobustnessArgs extends AnalysisArgs {
  @RequiredField(() => Int, "How many draws, up to 10,000.", 200) samples!: number;
  @RequiredField(() => Int, "Not negative. The same seed gives the same draws.", 1) seed!: number;
}

@ArgsType()
export class ExactRobustnessArgs extends AnalysisArgs {
  @OptionalField(() => [UncertaintyKindEnum], "What varies. By default, everything.") uncertain?: UncertaintyKind[];
}

@ArgsType()
export class SummaryArgs extends AnalysisArgs {
  @OptionalField(() => ID, "A recorded decision, in place of today's case.") decision?: string;
}

@ArgsType()
export class ReviewArgs extends SolveArgs {
  @RequiredField(() => ID, "The decision.") decision!: string;
}

@ArgsType()
export class DecisionArgs extends AnalysisArgs {
  @RequiredField(() => String, "What to call it.") name!: string;
  @OptionalField(() => String, "The grounds for it.") note?: string;
  @OptionalField(() => ListRuleType, "Records what this ranked list funds, in place of the best portfolio.")
  list?: ListRuleType;
  @OptionalField(
    () => String,
    "That of the portfolio on screen. If the case has changed since, this fails with VERSION_CONFLICT.",
  )
  fingerprint?: string;
  @OptionalField(
    () => [ID],
    "The projects of the portfolio on screen. " +
      "If a search that runs out of time now ends with others, this fails with VERSION_CONFLICT.",
  )
  selected?: string[];
  @OptionalField(() => [StartType], "The starts of the plan on screen, which are checked likewise.")
  starts?: StartType[];
}
