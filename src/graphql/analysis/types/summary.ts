import { Field, Float, ID, Int } from "type-graphql";
import type { Account, Delivery, TotalledConcern } from "../../../model/index.js";
import type * as portfolio from "../../../portfolio/index.js";
import { OptionalField, Output, RequiredField } from "../../decorators.js";
import { AnalysisOutput, AnalysisType } from "./common.js";
import { OutcomeEnum } from "./portfolio.js";

@Output("Account", "One resource over all periods: budget + salvage − spend = left.")
class AccountType implements Account {
  @RequiredField(() => ID, "The resource.") resource!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "Its unit.") unit!: string | null;
  @RequiredField(() => Float, "After the what-if.") budget!: number;
  @RequiredField(() => Float, "Freed by stopping projects.") salvage!: number;
  @RequiredField(() => Float, "With what interactions save or add.") spend!: number;
  @RequiredField(() => Float, "What remains.") left!: number;
}

@Output("SummarisedPeriod", "A period of the case that is summarised.")
class SummarisedPeriodType {
  @RequiredField(() => ID, "The period.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
}

@Output("SummarisedProject", "A project of the case that is summarised.")
class SummarisedProjectType {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name, told apart from any namesake's.") name!: string;
  @RequiredField(() => OutcomeEnum, "What happens to it.") outcome!: portfolio.Outcome;
  @OptionalField(() => ID, "The period in which it starts. Null unless it is in a plan.") start?: string | null;
  @RequiredField(() => Float, "Its value on its own.") value!: number;
  @RequiredField(() => Float, "Its own cost, in the first resource.") cost!: number;
}

@Output("TotalledConcern", "A concern whose figures add up over projects.")
class TotalledConcernType implements TotalledConcern {
  @RequiredField(() => ID, "The concern.") concern!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "Its unit.") unit!: string | null;
  @RequiredField(() => Boolean, "False for a harm, such as hectares lost.") moreIsBetter!: boolean;
}

@Output("Delivery", "What one portfolio delivers.")
class DeliveryType implements Delivery {
  @RequiredField(() => String, "Which portfolio it is, as a heading.") title!: string;
  @OptionalField(() => String, "What the heading means.") note!: string | null;
  @RequiredField(() => Int, "How many projects it funds.") funded!: number;
  @OptionalField(() => Float, "In the first resource. Null for a decision that counted in another.")
  spend!: number | null;
  @OptionalField(() => Float, "Null for an earlier decision.") value!: number | null;
  @Field(() => [Float], {
    nullable: "items",
    description: "For each of `totalled`. Null where a decision did not measure it so.",
  })
  totals!: (number | null)[];
}

@AnalysisOutput("Summary", "A portfolio as a board reads it. The lists are empty when there is no portfolio.")
export class SummaryType extends AnalysisType implements Omit<portfolio.Summary, "projects"> {
  @RequiredField(() => [AccountType], "Every resource.") accounts!: AccountType[];
  @RequiredField(() => [SummarisedPeriodType], "In order. Empty unless it is a plan.") periods!: SummarisedPeriodType[];
  @RequiredField(() => [SummarisedProjectType], "Every project.") projects!: SummarisedProjectType[];
  @RequiredField(() => [TotalledConcernType], "The concerns that add up.") totalled!: TotalledConcernType[];
  @RequiredField(
    () => [DeliveryType],
    "This portfolio first. Then, where each applies: the best without the override or list, by rank, the last decision.",
  )
  deliveries!: DeliveryType[];
}

@Output("CloseCall", "A project whose outcome could go the other way.")
class CloseCallType implements portfolio.CloseCall {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Boolean, "It is in the portfolio.") funded!: boolean;
  @RequiredField(() => String, "What would tip it, in words.") tip!: string;
}

@AnalysisOutput("FirmnessVerdict", "How firm a portfolio is. Each project is in exactly one of the six lists.")
export class FirmnessVerdictType extends AnalysisType implements portfolio.Verdict {
  @RequiredField(() => String, "The verdict, in words.") headline!: string;
  @RequiredField(() => String, "What was varied, in words.") basis!: string;
  @OptionalField(() => String, "How many experts would choose it, in words. Null where that cannot be known.")
  experts!: string | null;
  @RequiredField(() => [ID], "Funded in every scenario, and not rejected by most experts.") safe!: string[];
  @RequiredField(() => [ID], "In or out. The simplest scenario found that tips them moves several figures at once.")
  fairlyFirm!: string[];
  @RequiredField(() => [CloseCallType], "Those that most experts dispute come first.") closeCalls!: CloseCallType[];
  @RequiredField(() => [ID], "Funded in no scenario, and not wanted by most experts.") out!: string[];
  @RequiredField(() => [ID], "The what-if forces them in or out.") forced!: string[];
  @RequiredField(() => [ID], "Time ran out, or the case leaves nothing to vary.") untested!: string[];
}
