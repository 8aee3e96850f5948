import { Float, ID } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../../decorators.js";
import { ChoiceType, ConditionType, Fingerprint, Revision, Warnings, type WarningType } from "./common.js";
import { FailureType } from "./failure.js";
import { InteractionContributionType } from "./valuation.js";
import { PeriodUseType } from "./plan.js";

export const OutcomeEnum = registerEnum<portfolio.Outcome>("Outcome", "What a portfolio does with a project.", {
  selected: "A candidate that is in.",
  rejected: "A candidate that is out.",
  screened: "A candidate that fails a threshold.",
  continued: "An ongoing project that goes on.",
  terminated: "An ongoing project that stops.",
  undecided: "There is no portfolio.",
});

@Output("ProjectOutcome", "One project in the light of a portfolio.")
export class ProjectOutcomeType implements portfolio.ProjectOutcome {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => OutcomeEnum, "What happens to it.") outcome!: portfolio.Outcome;
  @OptionalField(() => ID, "The period in which it starts. Null unless it is in a plan.") start?: string | null;
  @OptionalField(() => ID, "Its last period. Null unless it is in a plan.") finish?: string | null;
  @RequiredField(() => Float, "Its overall value on its own, without interactions. It may be negative.") value!: number;
  @OptionalField(() => Float, "The value of stopping it. Null unless it is ongoing.") terminationValue!: number | null;
}

@Output("Contribution", "A part of a portfolio's value.")
class ContributionType {
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Float, "Its weight, from 0 to 1, after the what-if.") weight!: number;
  @RequiredField(() => Float, "From projects, interactions and stopping together. It may be negative.") value!: number;
}

@Output("ConcernContribution", "A concern's part of a portfolio's value.")
class ConcernContributionType extends ContributionType {
  @RequiredField(() => ID, "The concern.") concern!: string;
}

@Output("AreaContribution", "An area's part of a portfolio's value, with the areas inside it.")
class AreaContributionType extends ContributionType {
  @RequiredField(() => ID, "The area.") area!: string;
}

@Output("TagSpend", "Spend on the projects with a tag.")
class TagSpendType {
  @RequiredField(() => String, "The tag.") tag!: string;
  @RequiredField(() => Float, "The spend, with the cost effects on those projects.") spend!: number;
  @OptionalField(() => Float, "Its part of what is available. Null when nothing is.") share!: number | null;
}

@Output("ResourceUse", "What a portfolio uses of a resource.")
class ResourceUseType implements portfolio.ResourceUse {
  @RequiredField(() => ID, "The resource.") resource!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "Its unit.") unit!: string | null;
  @RequiredField(() => Float, "Its budget, after the what-if.") budget!: number;
  @RequiredField(() => Float, "Freed by stopping projects.") salvage!: number;
  @RequiredField(() => Float, "The budget plus the salvage. This is what limits `spend`.") available!: number;
  @RequiredField(() => Float, "The selected projects' costs, with the interactions' effects.") spend!: number;
  @RequiredField(() => Float, "Available less spend.") left!: number;
  @RequiredField(() => [TagSpendType], "A project with several tags counts under each.") byTag!: TagSpendType[];
  @OptionalField(() => [PeriodUseType], "Null without periods. With them, the other fields are totals.")
  byPeriod?: PeriodUseType[];
}

@Output("RuleState", "A rule in the light of a portfolio.")
class RuleStateType implements portfolio.RuleState {
  @RequiredField(() => ID, "The rule.") rule!: string;
  @RequiredField(() => String, "In words.") description!: string;
  @RequiredField(() => Boolean, "The portfolio is exactly at its limit. `rulePrices` says if it costs value.")
  atLimit!: boolean;
}

@Output("Breakdown", "Where a portfolio's value comes from, and where its resources go.")
class BreakdownType implements portfolio.Breakdown {
  @RequiredField(() => Float, "The selected projects' own values.") fromProjects!: number;
  @RequiredField(() => Float, "What interactions add.") fromInteractions!: number;
  @RequiredField(() => Float, "The value of stopping. With the two before, it makes the whole value.")
  fromTermination!: number;
  @RequiredField(() => [ConcernContributionType], "With `direct`, these make the whole value.")
  byConcern!: ConcernContributionType[];
  @RequiredField(() => Float, "Value that interactions state directly, which belongs to no concern.") direct!: number;
  @RequiredField(
    () => [AreaContributionType],
    "Every area. Each includes those inside it, and some value may lie in none, so these need not add up.",
  )
  byArea!: AreaContributionType[];
  @RequiredField(() => [InteractionContributionType], "The interactions whose projects are all selected.")
  byInteraction!: InteractionContributionType[];
  @RequiredField(() => [ResourceUseType], "Every resource.") resources!: ResourceUseType[];
  @RequiredField(() => [RuleStateType], "Every rule.") rules!: RuleStateType[];
}

@Output("BudgetIncrease", "More of one resource.")
class IncreaseType implements portfolio.Increase {
  @RequiredField(() => ID, "The resource.") resource!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "Its unit.") unit!: string | null;
  @OptionalField(() => ID, "The one period whose budget rises. Null when the total does.") period?: string;
  @RequiredField(() => Float, "How much more.") extra!: number;
  @RequiredField(() => Float, "The budget with the extra.") budget!: number;
}

@Output("Cure", "Extra budget that makes an infeasible case feasible.")
class CureType implements portfolio.Cure {
  @RequiredField(() => [IncreaseType], "Several only when no one resource is enough.") increases!: IncreaseType[];
}

@Output("Infeasibility", "Why no portfolio exists.")
class InfeasibilityType implements portfolio.Infeasibility {
  @RequiredField(() => [ConditionType], "Conditions that no portfolio can meet together.") conflict!: ConditionType[];
  @RequiredField(() => Boolean, "Dropping any one lets the others hold. False when time ran out first.")
  minimal!: boolean;
  @RequiredField(() => [CureType], "Each is enough by itself. Empty when no budget would do.") cures!: CureType[];
  @RequiredField(() => Boolean, "The cures are the least, and none is missing.") curesProven!: boolean;
}

@Output("Exclusion", "A threshold that a candidate fails.")
class ExclusionType implements portfolio.Exclusion {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => ID, "The concern.") concern!: string;
  @RequiredField(() => String, "In words.") reason!: string;
}

@Output("Portfolio", "The most valuable portfolio, and among equals the cheapest. Infeasible is an answer too.")
export class PortfolioType extends ChoiceType implements portfolio.Portfolio {
  @Revision() revision!: number;
  @RequiredField(
    () => String,
    "Changes when anything in the case that this rests on does. Pass it to `recordDecision`.",
  )
  fingerprint!: string;
  @RequiredField(() => Float, "Milliseconds spent on valuing and solving, when it was first computed.")
  solveMs!: number;
  @RequiredField(() => [ProjectOutcomeType], "Every project, in the order of the case.")
  projects!: ProjectOutcomeType[];
  @OptionalField(() => BreakdownType, "Null without a portfolio.") breakdown!: BreakdownType | null;
  @OptionalField(() => InfeasibilityType, "Null unless the case is infeasible.")
  infeasibility!: InfeasibilityType | null;
  @RequiredField(() => [ExclusionType], "Why candidates were screened out.") screening!: ExclusionType[];
  @RequiredField(
    () => [ID],
    "The ids of the matrices that are not yet agreed, or only in part. Unless it is empty, the portfolio is provisional.",
  )
  provisional!: string[];
  @Warnings() warnings!: WarningType[];
}

@Output("PortfolioUpdate", "The portfolio at one revision, or why there is none.")
export class PortfolioUpdateType {
  @Revision() revision!: number;
  @Fingerprint() fingerprint!: string;
  @OptionalField(() => PortfolioType, "Null when the case cannot be solved as it stands.") result?: PortfolioType;
  @OptionalField(() => FailureType, "Null when there is a result. The subscription goes on.") failure?: FailureType;
}
