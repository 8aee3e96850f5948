import { Float, ID, Int, InterfaceType, ObjectType } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import type { Warning, WarningCode } from "../../../valuation/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../../decorators.js";
import { EnterStarts, Moved, Starts } from "./plan.js";
import type { ById } from "../../../utils/index.js";

export const StatusEnum = registerEnum<portfolio.Status>("SolveStatus", "How a solve ended.", {
  optimal: "Proven to be the best.",
  feasible: "It meets every rule, but time ran out before a proof that it is the best.",
  infeasible: "No portfolio meets the rules.",
  unknown: "Time ran out before any portfolio was found.",
});

const WarningCodeEnum = registerEnum<WarningCode>("WarningCode", "What a warning is about.", {
  PROVISIONAL_MATRIX: "Nothing is agreed for a matrix, so the panel's proposal or the implied judgments stand in.",
  NOT_JUDGED: "An element is in none of the judgments that its matrix rests on, so its number is a default.",
  PROPOSAL_NOT_PROVEN: "A proposal in use was not proven to be the nearest to the panel.",
  SCORES_CONTRADICTED: "Scores set by hand are in use, and contradict the agreed judgments.",
  SCORES_TO_REVIEW: "Scores set by hand are in use whose elements have changed since.",
  JUDGMENTS_TO_REVIEW: "Judgments are in use whose elements have changed since.",
  NEGATIVE_FACTOR: "A type is judged below no interference.",
  REVERSED_LEVELS: "A numeric level scores above one that the case lists as more attractive.",
  ZERO_WEIGHT: "A concern counts for nothing.",
  OUTSIDE_LEVELS: "A performance lies outside its concern's levels, so its value is extrapolated.",
  OUTSIDE_SWING: "A direct concern's scores lie so far beyond the swing from 0 to 1 that it overwhelms other concerns.",
  PROVISIONAL_RATINGS: "Pooled ratings are in use whose round is still open.",
  DOUBLE_LEVEL: "Two interactions replace one project's level, so both changes are counted.",
  ORDER_ONLY: "Only an order is agreed for a matrix, and its default ratios affect the portfolio, or may.",
  MORE_BUYS_LESS: "A larger budget gives less value, because a minimum share grows with it.",
  UNUSED_TAG: "A rule uses a tag that no project has.",
  CANNOT_FINISH: "A project cannot finish within the periods, so no plan includes it.",
  OUTSIDE_UNCERTAINTY: "Weights, scores or performances in use lie outside what the robustness analysis allows.",
  UNBOUNDED_SCALE: "No judgment limits a level beyond the references, so the regret has no upper bound.",
  BASELINE_MATTERS: "The portfolio would differ with the default baselines at zero performance.",
  BASELINE_NOT_CHECKED: "Time ran out before the baselines were checked.",
  NOT_PROVEN: "Time ran out before a proof.",
  TIES_NOT_CHECKED: "The value is proven, but time ran out before a cheaper portfolio of that value was ruled out.",
  NOT_COMPLETE: "Part of the result is left out, for lack of time or room.",
});

@Output("Warning", "Something that a reader of a result should know.")
export class WarningType implements Warning {
  @RequiredField(() => WarningCodeEnum, "For programs.") code!: WarningCode;
  @RequiredField(() => String, "For people.") message!: string;
}

const ConditionKindEnum = registerEnum<portfolio.ConditionKind>("ConditionKind", "Where a condition comes from.", {
  budget: "A resource's budget.",
  rule: "A rule of the case.",
  screening: "A threshold that a candidate fails.",
  "forced-in": "The what-if selects a project.",
  "forced-out": "The what-if leaves a project out.",
  "no-termination": "The what-if keeps an ongoing project.",
  start: "A project's start: the what-if pins it, or the case limits it.",
});

@Output("Condition", "Something that a portfolio must respect.")
export class ConditionType implements portfolio.Condition {
  @RequiredField(() => ConditionKindEnum, "Where it comes from.") kind!: portfolio.ConditionKind;
  @RequiredField(() => ID, "The resource of a budget, the id of a rule, and otherwise the project.") id!: string;
  @OptionalField(() => ID, "The period of a budget that is for one period.") period?: string;
  @RequiredField(() => String, "In words.") description!: string;
}

@Output("Swap", "How another portfolio differs from the recommended one.")
export class SwapType implements portfolio.Swap {
  @RequiredField(() => [ID], "The projects that enter.") enter!: string[];
  @RequiredField(() => [ID], "The projects that leave.") leave!: string[];
  @Moved() moved?: portfolio.Move[];
  @EnterStarts() enterStarts?: ById<string>;
}

@Output("Alternative", "The best portfolio after some change, told by how it differs from the recommended one.")
export class AlternativeType extends SwapType implements portfolio.Alternative {
  @RequiredField(() => StatusEnum, "How its solve ended.") status!: portfolio.Status;
  @OptionalField(() => Float, "Its value. Null without a portfolio, and then nothing enters or leaves.") value!:
    number | null;
  @OptionalField(() => Float, "Its spend less freed salvage, in the first resource.") cost!: number | null;
}

@Output("Choice", "The outcome of one solve.")
export class ChoiceType implements portfolio.Choice {
  @RequiredField(() => StatusEnum, "How the solve ended.") status!: portfolio.Status;
  @OptionalField(() => Float, "The portfolio's value. Null without a portfolio.") value!: number | null;
  @OptionalField(() => Float, "No portfolio is worth more. It is the value when that is optimal.") bound!:
    number | null;
  @OptionalField(() => Float, "Spend less freed salvage, in the first resource.") cost!: number | null;
  @RequiredField(() => [ID], "The selected projects, with the ongoing ones that continue.") selected!: string[];
  @Starts("When each of them starts.") starts?: ById<string>;
  @RequiredField(() => [ID], "The ongoing projects that stop.") terminated!: string[];
}

export const Revision = (): PropertyDecorator =>
  RequiredField(() => Int, "The revision of the case that this describes.");

export const Fingerprint = (): PropertyDecorator =>
  RequiredField(() => String, "Changes when anything that this rests on does. Compare it with `Case.fingerprint`.");

export const Warnings = (): PropertyDecorator => RequiredField(() => [WarningType], "What a reader should know.");

// No field returns the interface itself, so it needs no `resolveType`.
@InterfaceType("Analysis", { description: "What every analysis of the recommended portfolio says about itself." })
export class AnalysisType implements portfolio.Analysis {
  @Revision() revision!: number;
  @Fingerprint() fingerprint!: string;
  @RequiredField(() => ChoiceType, "The portfolio that the rest is measured against. Check its `status` first.")
  recommended!: ChoiceType;
  @RequiredField(() => Boolean, "Every solve behind this result ended with a proof.") proven!: boolean;
  @RequiredField(() => Boolean, "Nothing was left out for lack of time or room.") complete!: boolean;
  @Warnings() warnings!: WarningType[];
}

/** In place of `Output`, for a class that extends `AnalysisType`. */
export const AnalysisOutput = (name: string, description: string): ClassDecorator =>
  ObjectType(name, { description, implements: AnalysisType });

@Output("ConcernWeight", "A concern's weight.")
export class ConcernWeightType {
  @RequiredField(() => ID, "The concern.") concern!: string;
  @RequiredField(() => Float, "From 0 to 1. The weights sum to 1.") weight!: number;
}

@Output("Progress", "How far a computation has come.")
export class ProgressType {
  @RequiredField(() => String, "What is being done, in words. Each stage counts from 0.") stage!: string;
  @RequiredField(() => Int, "The steps done in this stage.") done!: number;
  @RequiredField(() => Int, "The steps in this stage, as far as is known.") total!: number;
}
