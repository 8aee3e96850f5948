import { Float, ID } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { OptionalField, Output, RequiredField } from "../../decorators.js";
import { AnalysisOutput, AnalysisType } from "./common.js";
import { EnterStarts, Moved } from "./plan.js";
import type { ById } from "../../../utils/index.js";

@Output("Stake", "What would follow if pooled values moved within the range that their raters allow.")
class StakeType {
  @RequiredField(() => Boolean, "The portfolio could change.") couldChange!: boolean;
  @RequiredField(() => Float, "By how much the recommended portfolio could fall short of the best.") stake!: number;
  @RequiredField(() => [ID], "The projects that would then come in.") enter!: string[];
  @RequiredField(() => [ID], "Those that would go out.") leave!: string[];
  @Moved() moved?: portfolio.Move[];
  @EnterStarts() enterStarts?: ById<string>;
}

@Output("RatingStake", "What is at stake in one pooled rating alone.")
class RatingStakeType extends StakeType implements portfolio.RatingStake {
  @RequiredField(() => ID, "The concern.") concern!: string;
}

@Output("ProjectStake", "What is at stake in all of a project's pooled ratings together.")
class ProjectStakeType extends StakeType implements portfolio.ProjectStake {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Boolean, "It is in the recommended portfolio.") recommended!: boolean;
  @RequiredField(() => [RatingStakeType], "Those on which its raters allow more than one value.")
  ratings!: RatingStakeType[];
}

@AnalysisOutput("RatingStakes", "Which disputed ratings could change the portfolio.")
export class RatingStakesType extends AnalysisType implements portfolio.RatingStakes {
  @RequiredField(
    () => [ProjectStakeType],
    "Those with a disputed rating, the highest stake first. Unless `complete`, some are missing.",
  )
  projects!: ProjectStakeType[];
  @OptionalField(
    () => Boolean,
    "Whether the projects that cannot change it alone could do so together. Null if unknown.",
  )
  restCouldChange!: boolean | null;
}
