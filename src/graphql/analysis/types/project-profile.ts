import { Float, ID, Int } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { PeriodType } from "../../case/parts.js";
import { OptionalField, Output, RequiredField } from "../../decorators.js";
import { ProjectOutcomeType } from "./portfolio.js";
import { InteractionContributionType } from "./valuation.js";

@Output("RatingCount", "How many raters gave one rating.")
class RatingCountType implements portfolio.RatingCount {
  @RequiredField(() => String, "A level's name, or a range of levels.") rating!: string;
  @RequiredField(() => Int, "How many.") count!: number;
}

@Output("ProjectScore", "A project on one concern.")
class ProjectScoreType implements portfolio.ProjectScore {
  @RequiredField(() => ID, "The concern.") concern!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => String, "The figure, the level, or where the pooled ratings lie, in words.") result!: string;
  @RequiredField(() => Float, "The value on the concern less the baseline's.") score!: number;
  @RequiredField(() => Float, "The concern's weight, after the what-if.") weight!: number;
  @RequiredField(() => Float, "The score times the weight.") value!: number;
  @RequiredField(() => Boolean, "An agreed level stands in place of the panel's ratings.") agreed!: boolean;
  @RequiredField(() => [RatingCountType], "The ratings that the score rests on, the best first.")
  ratings!: RatingCountType[];
}

@Output("ProjectCost", "What a project costs in one resource, over all periods.")
class ProjectCostType {
  @RequiredField(() => ID, "The resource.") resource!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "Its unit.") unit!: string | null;
  @RequiredField(() => Float, "The cost.") amount!: number;
}

@Output("ProjectProfile", "A project's figures, scores, ratings and ranks. It names no rater.")
export class ProjectProfileType implements portfolio.ProjectProfile {
  @OptionalField(() => String, "The project's description.") description!: string | null;
  @OptionalField(() => String, "Its code.") code!: string | null;
  @RequiredField(() => [ProjectCostType], "One for each resource.") costs!: ProjectCostType[];
  @RequiredField(() => Float, "Its value on its own, before any period's factor.") value!: number;
  @OptionalField(() => Float, "The value of stopping it. Null unless it is ongoing.") terminationValue!: number | null;
  @RequiredField(() => Int, "Its place on a list ranked by value, from 1.") rankByValue!: number;
  @RequiredField(() => Int, "Its place on a list ranked by value for money.") rankByValueForMoney!: number;
  @RequiredField(() => Int, "How many projects are ranked.") projectCount!: number;
  @RequiredField(() => [ProjectScoreType], "One for each concern.") scores!: ProjectScoreType[];
  @RequiredField(() => [InteractionContributionType], "Those of its interactions that apply.")
  interactions!: InteractionContributionType[];
  @RequiredField(() => [ID], "The projects that a rule allows only in its place.") alternatives!: string[];
  @RequiredField(() => [ProjectOutcomeType], "The project itself, then every other that its explanation refers to.")
  mentioned!: ProjectOutcomeType[];
  @RequiredField(() => [PeriodType], "The plan's periods. Empty without any.") periods!: PeriodType[];
}
