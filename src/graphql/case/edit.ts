import { Float, ID } from "type-graphql";
import { Has, Input, MayHave } from "../fields.js";
import { fromConcernInput, fromInteractionInput, fromProjectInput } from "./convert.js";
import { AreaType, ConcernType, InteractionType, ProjectType, ResourceType, RuleType } from "./parts.js";

@Input(
  "CasePartsInput",
  "Items to save. Each replaces the whole item with its id, or is added at the end. " +
    "A field that release 1.0.0 did not have is kept if it is left out, and cleared by an explicit null.",
)
class CaseParts {
  @Has(() => [ResourceType], "Resources.", []) resources!: ResourceType[];
  @Has(() => [AreaType], "Areas.", []) areas!: AreaType[];
  @Has(() => [ConcernType], "Concerns.", []) concerns!: ConcernType[];
  @Has(() => [ProjectType], "Projects.", []) projects!: ProjectType[];
  @Has(() => [InteractionType], "Interactions.", []) interactions!: InteractionType[];
  @Has(() => [RuleType], "Rules.", []) rules!: RuleType[];
}

@Input("CasePartIdsInput", "Items to remove. Removing one that something else still refers to is an error.")
class CasePartIds {
  @Has(() => [ID], "Resources, with every cost in them.", []) resources!: string[];
  @Has(() => [ID], "Areas.", []) areas!: string[];
  @Has(() => [ID], "Concerns, with every performance on them. Their judgments are set aside.", []) concerns!: string[];
  @Has(() => [ID], "Projects.", []) projects!: string[];
  @Has(() => [ID], "Interactions.", []) interactions!: string[];
  @Has(() => [ID], "Rules.", []) rules!: string[];
}

@Input("CaseEditInput", "Changes to a case that apply together or not at all. What is left out or null stays as it is.")
export class CaseEditInput {
  @MayHave(() => String, "A new name.") name?: string;
  @MayHave(() => String, "A new description.") description?: string;
  @MayHave(() => Float, "A new discount rate: 0.08 for 8%.") discountRate?: number;
  @MayHave(() => CaseParts, "Items to add or replace.") save?: CaseParts;
  @MayHave(() => CasePartIds, "Items to remove.") remove?: CasePartIds;
}

/** The edit in the model's form, still to be validated. */
export function fromEditInput({ save, remove, ...details }: CaseEditInput): unknown {
  return {
    ...details,
    remove: remove && { ...remove },
    save: save && {
      ...save,
      concerns: save.concerns.map(fromConcernInput),
      projects: save.projects.map(fromProjectInput),
      interactions: save.interactions.map(fromInteractionInput),
    },
  };
}
