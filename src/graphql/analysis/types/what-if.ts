import { Float, ID } from "type-graphql";
import type { WhatIf } from "../../../model/index.js";
import { RequiredField, type HasFieldsOf, Input, OptionalField, OutputAndInput } from "../../decorators.js";
import { StartType } from "./plan.js";

@OutputAndInput("BudgetSetting", "Another budget for a resource.")
class BudgetSettingType {
  @RequiredField(() => ID, "The resource.") resource!: string;
  @RequiredField(() => Float, "Its budget.") amount!: number;
}

@OutputAndInput("PeriodBudgetSetting", "Another budget for a resource in one period.")
class PeriodBudgetSettingType extends BudgetSettingType {
  @RequiredField(() => ID, "The period.") period!: string;
}

@OutputAndInput("WeightTarget", "Either a concern, or an area with every concern below it.")
export class WeightTargetType {
  @OptionalField(() => ID, "A concern.") concern?: string;
  @OptionalField(() => ID, "An area.") area?: string;
}

@OutputAndInput("WeightSetting", "Another weight for either a concern or an area.")
class WeightSettingType extends WeightTargetType {
  @RequiredField(() => Float, "From 0 to 1.") weight!: number;
}

@OutputAndInput("WhatIf", "Departures from a case for one analysis. The case itself is not changed.")
export class WhatIfType implements WhatIf, HasFieldsOf<WhatIf, WhatIfType> {
  @OptionalField(() => Float, "The first resource's budget.") budget?: number;
  @OptionalField(() => [BudgetSettingType], "The totals of any resources. Each scales the budgets of its periods.")
  budgets?: BudgetSettingType[];
  @OptionalField(() => [PeriodBudgetSettingType], "The budgets of single periods, set after any scaling.")
  periodBudgets?: PeriodBudgetSettingType[];
  @OptionalField(() => [StartType], "Projects that must be selected, and start in these periods.") starts?: StartType[];
  @OptionalField(() => Boolean, "False ignores what projects do to one another. Rules still hold.")
  interactions?: boolean;
  @OptionalField(() => Boolean, "False keeps every ongoing project.") termination?: boolean;
  @OptionalField(() => [ID], "Projects that must be selected.") forceIn?: string[];
  @OptionalField(() => [ID], "Projects that must be left out.") forceOut?: string[];
  @OptionalField(() => [WeightSettingType], "The other weights rescale to keep the sum at 1.")
  weights?: WeightSettingType[];
}

@Input("WeightScenarioInput", "Changes the weight of either a concern or an area, and rescales the others.")
export class WeightScenarioInput extends WeightTargetType {
  @RequiredField(() => Float, "Relative to its weight: 0.05 for +5%.") change!: number;
}

@Input("BudgetScenarioInput", "Changes a budget.")
export class BudgetScenarioInput {
  @OptionalField(() => ID, "By default, the first.") resource?: string;
  @RequiredField(() => Float, "Relative to its budget: -0.25 for 25% less.") change!: number;
}
