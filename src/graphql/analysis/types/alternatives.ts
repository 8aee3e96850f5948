import { Float, ID } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../../decorators.js";
import { AlternativeType, AnalysisOutput, AnalysisType, ChoiceType, ConditionType } from "./common.js";
import { EnterStarts, Moved } from "./plan.js";
import type { ById } from "../../../utils/index.js";

@Output("RulePrice", "What one condition costs.")
class RulePriceType implements portfolio.RulePrice {
  @RequiredField(() => ConditionType, "The rule, budget or other condition.") condition!: ConditionType;
  @RequiredField(() => Float, "The value that dropping it alone would gain.") loss!: number;
  @RequiredField(() => Boolean, "It costs value. Projects come whole, so it need not be at its limit.") binds!: boolean;
  @RequiredField(() => AlternativeType, "The best portfolio without it.") without!: AlternativeType;
}

@AnalysisOutput("RulePrices", "Which rules bind, and what each costs in value.")
export class RulePricesType extends AnalysisType implements portfolio.RulePrices {
  @RequiredField(() => [RulePriceType], "The costliest first. Empty without a recommended portfolio.")
  rules!: RulePriceType[];
}

@Output("RunnerUp", "A portfolio that comes after the recommended one.")
class RunnerUpType extends AlternativeType implements portfolio.RunnerUp {
  @RequiredField(() => Float, "How much less it is worth. 0 is a tie.") loss!: number;
}

@AnalysisOutput("NextBest", "The portfolios that come after the recommended one.")
export class NextBestType extends AnalysisType implements portfolio.NextBest {
  @RequiredField(() => [RunnerUpType], "The most valuable first, and among equals the cheaper.")
  portfolios!: RunnerUpType[];
}

const VariantEnum = registerEnum<portfolio.VariantKind>("VariantKind", "What a model leaves out.", {
  full: "Nothing.",
  "no-termination": "Every ongoing project stays.",
  "no-interactions": "What projects do to one another is ignored. Rules still hold.",
});

@Output("Variant", "The portfolio of a simpler model. Its `value` is what that model believes.")
class VariantType extends ChoiceType implements portfolio.Variant {
  @RequiredField(() => VariantEnum, "The model.") variant!: portfolio.VariantKind;
  @OptionalField(() => Float, "What the portfolio is worth under the full model.") fullValue!: number | null;
  @RequiredField(() => [ConditionType], "What it breaks under the full model, through cost effects.")
  broken!: ConditionType[];
  @RequiredField(() => [ID], "Projects that it has, and the full model's portfolio lacks.") enter!: string[];
  @RequiredField(() => [ID], "Projects that it lacks, and the full model's portfolio has.") leave!: string[];
  @Moved() moved?: portfolio.Move[];
  @EnterStarts() enterStarts?: ById<string>;
}

@AnalysisOutput("Variants", "The full model, no termination and no interactions, side by side.")
export class VariantsType extends AnalysisType implements portfolio.Variants {
  @RequiredField(() => [VariantType], "The full model first.") variants!: VariantType[];
}

@AnalysisOutput(
  "BaselineCheck",
  "Whether the portfolio would differ if not doing a project counted as zero performance.",
)
export class BaselineCheckType extends AnalysisType implements portfolio.BaselineCheck {
  @RequiredField(() => [ID], "Concerns at the default baseline, on which zero is possible and not worth 0.")
  concerns!: string[];
  @OptionalField(
    () => AlternativeType,
    "The best portfolio with their baselines at zero. Null when there is nothing to compare.",
  )
  atZero!: AlternativeType | null;
  @RequiredField(() => Float, "What the recommended portfolio would lose against `atZero`. 0 without one.")
  regret!: number;
}
