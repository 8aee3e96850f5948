import { Float, ID } from "type-graphql";
import type { Uncertainty, WeightConstraint } from "../../model/index.js";
import { type HasFieldsOf, OptionalField, OutputAndInput, RequiredField } from "../decorators.js";

@OutputAndInput("PerformanceRange", "How far a project's performance may vary. Give both numbers, or both levels.")
export class PerformanceRangeType {
  @RequiredField(() => ID, "A qualitative, quantitative or direct concern.") concern!: string;
  @OptionalField(() => Float, "The lower number.") low?: number;
  @OptionalField(() => Float, "The higher number.") high?: number;
  @OptionalField(() => ID, "On a qualitative concern, the level at one end.") lowLevel?: string;
  @OptionalField(() => ID, "The level at the other end.") highLevel?: string;
}

@OutputAndInput("WeightTerm", "A multiple of one concern's weight.")
class WeightTermType {
  @RequiredField(() => ID, "The concern.") concern!: string;
  @RequiredField(() => Float, "What its weight is multiplied by.") factor!: number;
}

@OutputAndInput("WeightConstraint", "Limits on a sum of weights. The weights are from 0 to 1, and sum to 1.")
class WeightConstraintType implements HasFieldsOf<WeightConstraint, WeightConstraintType> {
  @RequiredField(() => [WeightTermType], "What is added up.") terms!: WeightTermType[];
  @OptionalField(() => Float, "The least that the sum may be.") min?: number;
  @OptionalField(() => Float, "The most.") max?: number;
}

@OutputAndInput("Uncertainty", "What the robustness analysis may vary.")
export class UncertaintyType implements HasFieldsOf<Uncertainty, UncertaintyType> {
  @OptionalField(
    () => [WeightConstraintType],
    "These alone limit the weights, and an empty list allows any. When null, the judgments on the weights do.",
  )
  weights?: WeightConstraintType[];
}
