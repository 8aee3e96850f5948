import { Float, ID } from "type-graphql";
import { RequiredField, Input, OptionalField } from "../decorators.js";
import {
  fromConcernInput,
  fromInteractionInput,
  fromProjectInput,
  fromResourceInput,
  fromUncertaintyInput,
} from "./convert.js";
import { AreaType, ConcernType, InteractionType, PeriodType, ProjectType, ResourceType, RuleType } from "./parts.js";
import { UncertaintyType } from "./uncertainty.js";

@Input(
  "CasePartsInput",
  "Items to save. Each replaces the whole item with its id, or is added at the end. " +
    "A field that release 1.0.0 did not have is kept if it is left out, and cleared by an explicit null.",
)
class CaseParts {
  @RequiredField(() => [ResourceType], "Resources.", []) resources!: ResourceType[];
  @RequiredField(() => [AreaType], "Areas.", []) areas!: AreaType[];
  @RequiredField(() => [ConcernType], "Concerns.", []) concerns!: ConcernType[];
  @RequiredField(() => [ProjectType], "Projects.", []) projects!: ProjectType[];
  @RequiredField(() => [InteractionType], "Interactions.", []) interactions!: InteractionType[];
  @RequiredField(() => [RuleType], "Rules.", []) rules!: RuleType[];
}

@Input("CasePartIdsInput", "Items to remove. Removing one that something else still refers to is an error.")
class CasePartIds {
  @RequiredField(() => [ID], "Resources, with every cost in them.", []) resources!: string[];
  @RequiredField(() => [ID], "Areas.", []) areas!: string[];
  @RequiredField(() => [ID], "Concerns, with every performance on them. Their judgments are set aside.", [])
  concerns!: string[];
  @RequiredField(() => [ID], "Projects.", []) projects!: string[];
  @RequiredField(() => [ID], "Interactions.", []) interactions!: string[];
  @RequiredField(() => [ID], "Rules.", []) rules!: string[];
}

@Input("CaseEditInput", "Changes to a case that apply together or not at all. What is left out or null stays as it is.")
export class CaseEditInput {
  @OptionalField(() => String, "A new name.") name?: string;
  @OptionalField(() => String, "A new description.") description?: string;
  @OptionalField(() => Float, "A new discount rate: 0.08 for 8%.") discountRate?: number;
  @OptionalField(
    () => [PeriodType],
    "All the periods, in order. One that goes takes its budgets with it. Empty for none.",
  )
  periods?: PeriodType[];
  @OptionalField(() => UncertaintyType, "Replaces the limits on the weights.") uncertainty?: UncertaintyType;
  @OptionalField(() => CaseParts, "Items to add or replace.") save?: CaseParts;
  @OptionalField(() => CasePartIds, "Items to remove.") remove?: CasePartIds;
}

/** The edit in the model's form, still to be validated. */
export function fromEditInput({ save, remove, uncertainty, ...details }: CaseEditInput): unknown {
  return {
    ...details,
    uncertainty: uncertainty && fromUncertaintyInput(uncertainty),
    remove: remove && { ...remove },
    save: save && {
      ...save,
      resources: save.resources.map(fromResourceInput),
      concerns: save.concerns.map(fromConcernInput),
      projects: save.projects.map(fromProjectInput),
      interactions: save.interactions.map(fromInteractionInput),
    },
  };
}
