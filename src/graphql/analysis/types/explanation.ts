import { Float, ID } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { OptionalField, Output, registerEnum, RequiredField } from "../../decorators.js";
import { AlternativeType, AnalysisOutput, AnalysisType, ConditionType } from "./common.js";
import { OutcomeEnum } from "./portfolio.js";
import { ProjectProfileType } from "./project-profile.js";

const CauseKindEnum = registerEnum<portfolio.CauseKind>("CauseKind", "What decides a project's outcome.", {
  forced: "The what-if forces it.",
  screened: "A threshold on a concern.",
  "start-window": "The periods in which it may start.",
  alternative: "A rule allows one of a group, and another won.",
  "count-limit": "A rule allows only so many of a group.",
  mandatory: "A rule requires it, or requires others that take what it needs.",
  prerequisite: "It needs other projects.",
  needed: "A funded project needs it.",
  share: "A rule on a tag's share of a resource.",
  "other-rule": "A rule that bears on it through other projects.",
  overlap: "An interaction with funded projects lowers value or raises cost.",
  synergy: "An interaction with funded projects raises value or lowers cost.",
  budget: "It gives too little for what it takes of a budget.",
  "no-value": "It is worth no more than leaving it undone, or than stopping it.",
  tie: "The other outcome is worth the same.",
  value: "The other outcome is worth less, and no rule or interaction decides that.",
  "ranked-list": "Its place on the ranked list that made the decision.",
  unknown: "Time ran out.",
});

const CauseTestEnum = registerEnum<portfolio.CauseTest>("CauseTest", "How causes were verified.", {
  lifted: "Solved without them, the outcome changes.",
  replaced: "Solved without their `projects`, the outcome changes.",
  impossible: "No portfolio with the other outcome meets their conditions.",
  compared: "The best portfolio with the other outcome is worth no more.",
  listed: "The ranked list was followed.",
  none: "Time ran out.",
});

@Output("Cause", "One cause of a project's outcome.")
class CauseType implements portfolio.Cause {
  @RequiredField(() => CauseKindEnum, "Its kind.") kind!: portfolio.CauseKind;
  @OptionalField(() => ConditionType, "The rule, budget or other condition, if it is one.")
  condition!: ConditionType | null;
  @OptionalField(() => ID, "The interaction, if it is one.") interaction!: string | null;
  @RequiredField(() => [ID], "The other projects that it is about, such as the alternative that won.")
  projects!: string[];
  @OptionalField(() => Float, "For a budget: by how much the project would pass it, with nothing else changed.")
  shortfall!: number | null;
}

@Output("Reason", "The reason for an outcome, in words and as data.")
class ReasonType implements portfolio.Reason {
  @RequiredField(() => String, "In short.") summary!: string;
  @RequiredField(() => [String], "Further sentences: the rules concerned, and what was found without them.")
  details!: string[];
  @OptionalField(() => String, "What the other outcome would lose. Null when no portfolio has it, or a list decided.")
  comparison!: string | null;
  @RequiredField(() => [CauseType], "Usually one. Several act together.") causes!: CauseType[];
  @RequiredField(() => CauseTestEnum, "How they were verified.") test!: portfolio.CauseTest;
  @RequiredField(() => Boolean, "False when time ran out, so that a more telling cause may have been missed.")
  proven!: boolean;
}

const EXACT =
  "False when a smaller change may do too, or none was found but one may exist. What is given always works.";

@Output("CostRemedy", "The cost in one resource at which a project would be funded.")
class CostRemedyType implements portfolio.CostRemedy {
  @RequiredField(() => ID, "The resource.") resource!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Float, "The project's present cost.") current!: number;
  @OptionalField(() => Float, "The highest multiple of `step` at which it would be funded. Null if there is none.")
  cost!: number | null;
  @RequiredField(() => Float, "How finely costs were tried.") step!: number;
  @RequiredField(() => Boolean, EXACT) exact!: boolean;
  @RequiredField(() => String, "In words.") description!: string;
}

@Output("LevelRemedy", "The least better result on one concern at which a project would be funded.")
class LevelRemedyType implements portfolio.LevelRemedy {
  @RequiredField(() => ID, "The concern.") concern!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => ID, "On a qualitative concern, the level. Null if none would do.") level!: string | null;
  @OptionalField(() => Float, "On any other, the quantity, equivalent units, net present value or score.")
  figure!: number | null;
  @OptionalField(() => Float, "With `figure`: how finely figures were tried.") step!: number | null;
  @RequiredField(() => Boolean, EXACT) exact!: boolean;
  @RequiredField(() => String, "In words.") description!: string;
}

@Output("Remedies", "What would get a project in. Each entry changes one thing, and nothing else.")
class RemediesType implements portfolio.Remedies {
  @RequiredField(() => String, "In one sentence.") summary!: string;
  @RequiredField(() => [CostRemedyType], "One for each resource that it draws on.") costs!: CostRemedyType[];
  @RequiredField(() => [LevelRemedyType], "One for each concern.") concerns!: LevelRemedyType[];
}

@Output("SoonerExplanation", "Why a project in a plan does not start sooner.")
class SoonerExplanationType implements portfolio.SoonerExplanation {
  @RequiredField(() => AlternativeType, "The best plan in which it does.") alternative!: AlternativeType;
  @OptionalField(() => Float, "The value that this loses: 0 for a tie, and null when there is no such plan.")
  loss!: number | null;
  @RequiredField(() => [ConditionType], "When there is no such plan, what rules it out.") preventedBy!: ConditionType[];
  @RequiredField(() => ReasonType, "Why it does not.") reason!: ReasonType;
}

@Output("ProjectExplanation", "Why a project is in or out.")
class ProjectExplanationType implements portfolio.ProjectExplanation {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Boolean, "Whether it is in the recommended portfolio.") selected!: boolean;
  @RequiredField(() => OutcomeEnum, "What happens to it.") outcome!: portfolio.Outcome;
  @RequiredField(() => ReasonType, "Why. For a project that starts late, `sooner` says why it waits.")
  reason!: ReasonType;
  @RequiredField(() => AlternativeType, "The best portfolio with the opposite forced.") opposite!: AlternativeType;
  @OptionalField(() => Float, "The value that the opposite loses: 0 for a tie, and null when it has no portfolio.")
  loss!: number | null;
  @RequiredField(() => [ConditionType], "When the opposite is infeasible, what rules it out.")
  preventedBy!: ConditionType[];
  @OptionalField(() => ID, "The period in which it starts. Null unless it is in a plan.") start?: string | null;
  @OptionalField(() => SoonerExplanationType, "Null unless it is in a plan, and starts after the first period.")
  sooner?: SoonerExplanationType | null;
  @OptionalField(() => ProjectProfileType, "Null unless the argument `profile` is true.") profile?: ProjectProfileType;
  @OptionalField(() => RemediesType, "Null unless the argument `remedies` is true, and the project is out.")
  remedies?: RemediesType | null;
}

@AnalysisOutput("Explanations", "Why projects are in or out.")
export class ExplanationsType extends AnalysisType implements portfolio.Explanations {
  @RequiredField(() => [ProjectExplanationType], "In the order asked for. Empty without a recommended portfolio.")
  projects!: ProjectExplanationType[];
}
