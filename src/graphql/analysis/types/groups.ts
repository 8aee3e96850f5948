import { Int } from "type-graphql";
import { RequiredField, Output } from "../../decorators.js";
import { BeyondChanceType } from "../../panel/beyond-chance.js";
import { AnalysisOutput, AnalysisType } from "./common.js";
import { ScalePortfolioType } from "./disagreements.js";

@Output("GroupResult", "One group's agreement, and the best portfolio under the average of its experts' scales.")
class GroupResultType extends ScalePortfolioType {
  @RequiredField(() => String, "The group's name.") group!: string;
  @RequiredField(() => Int, "How many of its experts answered. Over several rounds, the most in one.") experts!: number;
  @RequiredField(() => BeyondChanceType, "Within the group.") beyondChance!: BeyondChanceType;
}

@AnalysisOutput("GroupResults", "The panel by group, from the latest round over each matrix. Ratings stay pooled.")
export class GroupResultsType extends AnalysisType {
  @RequiredField(() => [GroupResultType], "By name. Empty when the case has no portfolio.") groups!: GroupResultType[];
  @RequiredField(() => Boolean, "Some groups are left out of some matrices: see `PanelGroups.withheld`.")
  withheld!: boolean;
}
