import { Float, ID, Int } from "type-graphql";
import type { ListRule } from "../../../model/index.js";
import type * as portfolio from "../../../portfolio/index.js";
import { OptionalField, Output, OutputAndInput, registerEnum, RequiredField } from "../../decorators.js";
import { AnalysisOutput, AnalysisType, SwapType } from "./common.js";

export const ListOrderEnum = registerEnum<ListRule["by"]>("ListOrder", "What ranks projects within a tier.", {
  value: "Their value on their own.",
  "value-for-money": "Their value for each unit of the first resource.",
});

export const ListFillEnum = registerEnum<ListRule["fill"]>("ListFill", "What a list does when the money is short.", {
  skip: "It passes over that project, and goes on.",
  stop: "It ends there, and adds only what the rules still need.",
});

export const TIERS = "Tags, the highest first. A project is in the first that it has, and those with none come last.";

@OutputAndInput("ListRule", "How a ranked list is made.")
export class ListRuleType implements ListRule {
  @RequiredField(() => ListOrderEnum, "The order.") by!: ListRule["by"];
  @RequiredField(() => ListFillEnum, "What happens when the money is short.") fill!: ListRule["fill"];
  @RequiredField(() => [String], TIERS, []) tiers!: string[];
}

const ListOutcomeEnum = registerEnum<portfolio.ListOutcome>("ListOutcome", "What a ranked list does with a project.", {
  funded: "It is funded in its turn.",
  required: "It is funded only because a rule needs it.",
  reserve: "It is not funded.",
  undecided: "The case has no portfolio, or time ran out.",
});

@Output("ListedProject", "A project's place in a ranked list.")
class ListedProjectType implements portfolio.ListedProject {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Int, "From 1.") rank!: number;
  @OptionalField(() => String, "The first of the tiers that it has as a tag.") tier!: string | null;
  @RequiredField(() => Float, "On its own, before any period's factor.") value!: number;
  @RequiredField(() => Float, "Of the first resource, over all periods.") cost!: number;
  @OptionalField(() => Float, "Value for each unit of cost. Null unless the cost is above 0.") valueForMoney!:
    number | null;
  @RequiredField(() => ListOutcomeEnum, "Whether it is funded.") outcome!: portfolio.ListOutcome;
  @OptionalField(() => Float, "The cost of the funded projects down to it. Null unless it is funded.")
  runningTotal!: number | null;
  @OptionalField(() => ID, "The period in which it starts. Null unless it is funded in a plan.") start!: string | null;
}

@Output("ReserveEntry", "An unfunded project, and the money that it lacks.")
class ReserveEntryType implements portfolio.ReserveEntry {
  @RequiredField(() => ID, "The project.") project!: string;
  @OptionalField(
    () => Float,
    "The least increase of the first resource's budget that funds it too. Null when no increase would.",
  )
  extra!: number | null;
}

@AnalysisOutput("RankedList", "What funding down a ranked list gives, beside the best portfolio.")
export class RankedListType extends AnalysisType implements portfolio.RankedList {
  @RequiredField(() => [ID], "Every project, from the top.") order!: string[];
  @RequiredField(() => [ID], "The funded ones, in the same order.") funded!: string[];
  @RequiredField(() => [ListedProjectType], "Every project, from the top.") projects!: ListedProjectType[];
  @RequiredField(() => Int, "The rank of the last project that was funded in its turn, or 0.") fundingLine!: number;
  @OptionalField(() => Float, "What the funded projects are worth under the full model.") value!: number | null;
  @OptionalField(() => Float, "Their spend less salvage, in the first resource.") cost!: number | null;
  @OptionalField(() => Float, "The recommended portfolio's value.") optimum!: number | null;
  @OptionalField(() => Float, "How much more that is.") gain!: number | null;
  @RequiredField(() => SwapType, "From the list's portfolio to the recommended one.") swap!: portfolio.Swap;
  @RequiredField(() => [ReserveEntryType], "In order, for as long as time lasts.") reserve!: ReserveEntryType[];
}
