import { Int } from "type-graphql";
import type { CaseFilePreview } from "../../files/index.js";
import { OptionalField, Output, RequiredField } from "../decorators.js";

@Output("CaseFilePreview", "What a valid case file holds.")
export class CaseFilePreviewType implements CaseFilePreview {
  @RequiredField(() => String, "The case's name.") name!: string;
  @OptionalField(() => String, "More about it.") description?: string;
  @RequiredField(() => Int, "How many projects.") projects!: number;
  @RequiredField(() => Int, "How many concerns.") concerns!: number;
  @RequiredField(() => Int, "How many resources.") resources!: number;
  @RequiredField(() => Int, "How many periods.") periods!: number;
  @RequiredField(() => Int, "How many rules.") rules!: number;
  @RequiredField(() => Int, "How many experts.") experts!: number;
  @RequiredField(() => Int, "How many rounds.") rounds!: number;
  @RequiredField(() => Int, "How many recorded decisions.") decisions!: number;
  @RequiredField(() => [String], "The first few things that it lacks before it can be solved.") missing!: string[];
}
