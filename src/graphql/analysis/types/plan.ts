import { Float, ID, UseMiddleware } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import type { ById } from "../../../utils/index.js";
import { OptionalField, Output, OutputAndInput, RequiredField } from "../../decorators.js";

@OutputAndInput("Start", "The period in which a project starts.")
export class StartType {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => ID, "The period.") period!: string;
}

/** A field that the model holds as periods by project, and GraphQL gives as a list. */
export const Starts =
  (description: string): PropertyDecorator =>
  (target, key) => {
    OptionalField(() => [StartType], `${description} Null without periods.`)(target, key);
    UseMiddleware(async (_, next) => {
      const starts = (await next()) as ById<string> | undefined;
      return starts ? Object.entries(starts).map(([project, period]) => ({ project, period })) : null;
    })(target, key);
  };

@Output("Move", "A project that is in both plans, but starts in different periods.")
class MoveType implements portfolio.Move {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => ID, "Its start in the plan that is compared against.") from!: string;
  @RequiredField(() => ID, "Its start in this one.") to!: string;
}

export const Moved = (): PropertyDecorator =>
  OptionalField(() => [MoveType], "The projects that stay, and start at another time. Null without periods.");

export const EnterStarts = (): PropertyDecorator => Starts("When the projects that enter start.");

@Output("PeriodUse", "What a plan uses of a resource in one period.")
export class PeriodUseType implements portfolio.PeriodUse {
  @RequiredField(() => ID, "The period.") period!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => Float, "After the what-if. Null for a resource that has only a total.") budget!: number | null;
  @RequiredField(() => Float, "Left unspent by earlier periods, if the resource has carry-over.") carriedIn!: number;
  @RequiredField(() => Float, "Freed by stopping projects, which happens in the first period.") salvage!: number;
  @OptionalField(() => Float, "Those three together. This is what limits `spend`.") available!: number | null;
  @RequiredField(() => Float, "With the effects of the interactions that happen in it.") spend!: number;
  @OptionalField(() => Float, "Available less spend.") left!: number | null;
}
