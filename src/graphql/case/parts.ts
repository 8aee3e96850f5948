import { Float, ID, Int } from "type-graphql";
import type {
  Area,
  Concern,
  ConcernKind,
  Effect,
  Interaction,
  Level,
  Ongoing,
  Project,
  Resource,
  Rule,
  Screening,
} from "../../model/index.js";
import { enumOf, Has, type HasFieldsOf, MayHave, Output, OutputAndInput } from "../fields.js";

@Output("Problem", "Something that is wrong or missing, and where.")
export class ProblemType {
  @Has(() => String, 'Such as `projects["x1"].cost`. Empty when the whole input is at fault.') place!: string;
  @Has(() => String, "What is wrong, for people.") message!: string;
}

@OutputAndInput("Resource", "Something that projects use up, such as money or crews.")
export class ResourceType implements HasFieldsOf<Resource, ResourceType> {
  @Has(() => ID, "Unique among resources.") id!: string;
  @Has(() => String, "Its name.") name!: string;
  @MayHave(() => String, "More about it.") description?: string;
  @MayHave(() => String, "What it is counted in.") unit?: string;
  @MayHave(() => Float, "How much there is. Needed before solving.") budget?: number;
}

@OutputAndInput("Area", "A branch of the value tree.")
export class AreaType implements HasFieldsOf<Area, AreaType> {
  @Has(() => ID, "Unique among areas.") id!: string;
  @Has(() => String, "Its name.") name!: string;
  @MayHave(() => String, "More about it.") description?: string;
  @MayHave(() => ID, "The area it lies in.") parent?: string;
}

@OutputAndInput("Level", "A performance on a concern that experts compare with others.")
class LevelType implements HasFieldsOf<Level, LevelType> {
  @Has(() => ID, "Unique among the concern's levels. Judgments refer to it, so they survive a new name.") id!: string;
  @Has(() => String, "Its name.") name!: string;
  @MayHave(() => String, "More about it.") description?: string;
  @MayHave(() => Float, "The number it stands for. A qualitative level has none.") at?: number;
}

@OutputAndInput("QuantityType", "One type of thing that an equivalent concern counts, such as a kind of forest.")
class TypeOfQuantityType implements HasFieldsOf<Concern["types"][number], TypeOfQuantityType> {
  @Has(() => ID, "Unique among the concern's types.") id!: string;
  @Has(() => String, "Its name.") name!: string;
  @MayHave(() => String, "More about it.") description?: string;
}

@OutputAndInput("Quantity", "How much there is of one type.")
class QuantityType {
  @Has(() => ID, "One of the concern's types.") type!: string;
  @Has(() => Float, "In the concern's unit.") quantity!: number;
}

@OutputAndInput("Measure", "A performance. Exactly one field is given, according to the kind of concern.")
export class MeasureType {
  @MayHave(() => ID, "On a qualitative concern.") level?: string;
  @MayHave(() => Float, "On a quantitative or direct concern.") number?: number;
  @MayHave(() => [QuantityType], "On an equivalent concern.") quantities?: QuantityType[];
  @MayHave(() => [Float], "On an npv concern: net cash flows from year 0.") cashFlows?: number[];
}

@OutputAndInput("Performance", "A performance on a named concern. Besides `concern`, exactly one field is given.")
export class PerformanceType extends MeasureType {
  @Has(() => ID, "The concern.") concern!: string;
}

@OutputAndInput("Screening", "Thresholds outside which a candidate is excluded.")
export class ScreeningType implements HasFieldsOf<Screening, ScreeningType> {
  @MayHave(() => Float, "The least quantity, equivalent units, net present value or score.") min?: number;
  @MayHave(() => Float, "The greatest.") max?: number;
  @MayHave(() => ID, "On a qualitative concern, the least attractive level allowed.") minLevel?: string;
  @MayHave(() => ID, "On a qualitative concern, the most attractive level allowed.") maxLevel?: string;
}

const ConcernKindEnum = enumOf<ConcernKind>("ConcernKind", "How performance on a concern is measured.", {
  qualitative: "By one of its levels.",
  quantitative: "By a number.",
  equivalent: "By a quantity of each type, converted into the reference type.",
  npv: "By the net present value of yearly cash flows.",
  direct: "By a score that is its own value.",
});

@OutputAndInput("Concern", "A criterion that projects are judged on.")
export class ConcernType implements HasFieldsOf<Concern, ConcernType> {
  @Has(() => ID, "Unique among concerns.") id!: string;
  @Has(() => String, "Its name.") name!: string;
  @MayHave(() => String, "More about it.") description?: string;
  @Has(() => ConcernKindEnum, "How it is measured.") kind!: ConcernKind;
  @MayHave(() => ID, "The area it lies in.") area?: string;
  @MayHave(() => String, "What it is counted in.") unit?: string;
  @Has(() => [LevelType], "Most attractive first. A direct concern has none.", []) levels!: LevelType[];
  @MayHave(() => ID, "The reference level worth 1.") upper?: string;
  @MayHave(() => ID, "The reference level worth 0.") lower?: string;
  @Has(() => [TypeOfQuantityType], "Only an equivalent concern has types.", []) types!: TypeOfQuantityType[];
  @MayHave(() => ID, "The type whose factor is 1.") referenceType?: string;
  @MayHave(() => MeasureType, "What happens if a project is not done. By default it is worth 0.")
  baseline?: MeasureType;
  @MayHave(() => ScreeningType, "Thresholds that candidates must meet.") screening?: ScreeningType;
}

@OutputAndInput("Amount", "An amount of one resource.")
export class AmountType {
  @Has(() => ID, "The resource.") resource!: string;
  @Has(() => Float, "In the resource's unit.") amount!: number;
}

@OutputAndInput("Ongoing", "What stopping a project that is under way would bring.")
class OngoingType implements HasFieldsOf<Ongoing, OngoingType> {
  @Has(() => [AmountType], "What stopping frees for the budget.", []) salvage!: AmountType[];
  @Has(() => Float, "The harm of stopping, in the first resource. It counts on npv concerns.", 0)
  reputationCost!: number;
  @Has(() => [PerformanceType], "Performances that apply if it is stopped.", [])
  performanceIfStopped!: PerformanceType[];
}

@OutputAndInput("Project", "A candidate, or a project under way.")
export class ProjectType implements HasFieldsOf<Project, ProjectType> {
  @Has(() => ID, "Unique among projects.") id!: string;
  @Has(() => String, "Its name.") name!: string;
  @MayHave(() => String, "More about it.") description?: string;
  @Has(() => [String], "Labels that rules can refer to.", []) tags!: string[];
  @Has(
    () => [AmountType],
    "What it costs, or if it is ongoing what remains to be spent. A resource left out costs 0.",
    [],
  )
  cost!: AmountType[];
  @Has(() => [PerformanceType], "One for each concern is needed before solving.", []) performance!: PerformanceType[];
  @MayHave(() => OngoingType, "Given only for a project under way.") ongoing?: OngoingType;
}

@OutputAndInput("Effect", "How an interaction changes one of its projects.")
class EffectType implements HasFieldsOf<Effect, EffectType> {
  @Has(() => ID, "A member of the interaction.") project!: string;
  @Has(() => [AmountType], "Added to its cost.", []) cost!: AmountType[];
  @Has(() => [PerformanceType], "Added to its performance, by year or by type. A level replaces.", [])
  performance!: PerformanceType[];
}

@OutputAndInput("Interaction", "What happens when two or more projects are all selected.")
export class InteractionType implements HasFieldsOf<Interaction, InteractionType> {
  @Has(() => ID, "Unique among interactions.") id!: string;
  @MayHave(() => String, "Its name.") name?: string;
  @Has(() => [ID], "Two or more projects.") projects!: string[];
  @Has(() => Float, "Value added directly, besides that of its effects.", 0) value!: number;
  @Has(() => [EffectType], "Changes to its projects.", []) effects!: EffectType[];
}

const RuleKindEnum = enumOf<Rule["kind"]>("RuleKind", "What a rule limits.", {
  count: "How many of a set are selected. Uses `projects` or `tag`, and `min`, `max` or both.",
  requires: "A project is selected only with others. Uses `project` and `needs`.",
  share: "The share of a budget spent on a tag. Uses `tag`, `resource`, and `min`, `max` or both.",
});

@OutputAndInput("Rule", "A condition that every portfolio must meet.")
export class RuleType implements HasFieldsOf<Rule, RuleType> {
  @Has(() => ID, "Unique among rules.") id!: string;
  @MayHave(() => String, "Its name.") name?: string;
  @Has(() => RuleKindEnum, "Decides which other fields are used.") kind!: Rule["kind"];
  @MayHave(() => [ID], "The projects counted.") projects?: string[];
  @MayHave(() => String, "The tag of the projects counted or spent on.") tag?: string;
  @MayHave(() => ID, "The resource whose budget is shared.") resource?: string;
  @MayHave(() => Float, "The least count, or the least share from 0 to 1.") min?: number;
  @MayHave(() => Float, "The greatest count or share.") max?: number;
  @MayHave(() => ID, "The project that needs others.") project?: string;
  @MayHave(() => [ID], "The projects it needs.") needs?: string[];
}

@Output("ProjectPage", "Some of a case's projects, in the case's order.")
export class ProjectPage {
  @Has(() => [ProjectType], "This page.") items!: ProjectType[];
  @Has(() => Int, "How many projects the case has.") total!: number;
  @MayHave(() => String, "Pass this as `after` for the next page. Null on the last.") nextCursor?: string;
}
