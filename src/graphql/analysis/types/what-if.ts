import { Float, ID } from "type-graphql";
import type { WhatIf } from "../../../model/index.js";
import { Has, type HasFieldsOf, Input, MayHave, OutputAndInput } from "../../fields.js";

@OutputAndInput("BudgetSetting", "Another budget for a resource.")
class BudgetSettingType {
  @Has(() => ID, "The resource.") resource!: string;
  @Has(() => Float, "Its budget.") amount!: number;
}

@OutputAndInput("WeightTarget", "Either a concern, or an area with every concern below it.")
export class WeightTargetType {
  @MayHave(() => ID, "A concern.") concern?: string;
  @MayHave(() => ID, "An area.") area?: string;
}

@OutputAndInput("WeightSetting", "Another weight for either a concern or an area.")
class WeightSettingType extends WeightTargetType {
  @Has(() => Float, "From 0 to 1.") weight!: number;
}

@OutputAndInput("WhatIf", "Departures from a case for one analysis. The case itself is not changed.")
export class WhatIfType implements WhatIf, HasFieldsOf<WhatIf, WhatIfType> {
  @MayHave(() => Float, "The first resource's budget.") budget?: number;
  @MayHave(() => [BudgetSettingType], "The budgets of any resources.") budgets?: BudgetSettingType[];
  @MayHave(() => Boolean, "False ignores what projects do to one another. Rules still hold.") interactions?: boolean;
  @MayHave(() => Boolean, "False keeps every ongoing project.") termination?: boolean;
  @MayHave(() => [ID], "Projects that must be selected.") forceIn?: string[];
  @MayHave(() => [ID], "Projects that must be left out.") forceOut?: string[];
  @MayHave(() => [WeightSettingType], "The other weights rescale to keep the sum at 1.") weights?: WeightSettingType[];
}

@Input("WeightScenarioInput", "Changes the weight of either a concern or an area, and rescales the others.")
export class WeightScenarioInput extends WeightTargetType {
  @Has(() => Float, "Relative to its weight: 0.05 for +5%.") change!: number;
}

@Input("BudgetScenarioInput", "Changes a budget.")
export class BudgetScenarioInput {
  @MayHave(() => ID, "By default, the first.") resource?: string;
  @Has(() => Float, "Relative to its budget: -0.25 for 25% less.") change!: number;
}
