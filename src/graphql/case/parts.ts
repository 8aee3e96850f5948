import { Float, ID, Int } from "type-graphql";
import type {
  Area,
  Concern,
  ConcernKind,
  Effect,
  Interaction,
  Level,
  Ongoing,
  Period,
  PoolingMethod,
  Project,
  RequiresRule,
  Resource,
  Rule,
  Screening,
  StartWindow,
} from "../../model/index.js";
import { registerEnum, RequiredField, type HasFieldsOf, OptionalField, Output, OutputAndInput } from "../decorators.js";
import { PerformanceRangeType } from "./uncertainty.js";

@Output("Problem", "Something that is wrong or missing, and where.")
export class ProblemType {
  @RequiredField(() => String, 'Such as `projects["x1"].cost`. Empty when the whole input is at fault.') place!: string;
  @RequiredField(() => String, "What is wrong, for people.") message!: string;
}

@OutputAndInput("Period", "One step of a plan, such as a year.")
export class PeriodType implements HasFieldsOf<Period, PeriodType> {
  @RequiredField(() => ID, "Unique among periods.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Float, "Multiplies the value of what starts in it.", 1) factor!: number;
}

@OutputAndInput("PeriodAmount", "An amount in one period.")
export class PeriodAmountType {
  @RequiredField(() => ID, "The period.") period!: string;
  @RequiredField(() => Float, "In the resource's unit.") amount!: number;
}

@OutputAndInput("Resource", "Something that projects use up, such as money or crews.")
export class ResourceType implements HasFieldsOf<Resource, ResourceType> {
  @RequiredField(() => ID, "Unique among resources.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "More about it.") description?: string;
  @OptionalField(() => String, "What it is counted in.") unit?: string;
  @OptionalField(() => Float, "How much there is over all periods. This or `budgetByPeriod` is needed before solving.")
  budget?: number;
  @OptionalField(() => [PeriodAmountType], "How much there is in each period. It names every one.")
  budgetByPeriod?: PeriodAmountType[];
  @OptionalField(() => Boolean, "Whether what a period leaves unspent passes to later ones.") carryOver?: boolean;
}

@OutputAndInput("Area", "A branch of the value tree.")
export class AreaType implements HasFieldsOf<Area, AreaType> {
  @RequiredField(() => ID, "Unique among areas.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "More about it.") description?: string;
  @OptionalField(() => ID, "The area it lies in.") parent?: string;
}

@OutputAndInput("Level", "A performance on a concern that experts compare with others.")
class LevelType implements HasFieldsOf<Level, LevelType> {
  @RequiredField(() => ID, "Unique among the concern's levels. Judgments refer to it, so they survive a new name.")
  id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "More about it.") description?: string;
  @OptionalField(() => Float, "The number it stands for. A qualitative level has none.") at?: number;
  @OptionalField(() => [ID], "Levels that were merged into this one. Judgments and ratings that name them follow it.")
  merged?: string[];
}

@OutputAndInput("QuantityType", "One type of thing that an equivalent concern counts, such as a kind of forest.")
class TypeOfQuantityType implements HasFieldsOf<Concern["types"][number], TypeOfQuantityType> {
  @RequiredField(() => ID, "Unique among the concern's types.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "More about it.") description?: string;
}

@OutputAndInput("Quantity", "How much there is of one type.")
class QuantityType {
  @RequiredField(() => ID, "One of the concern's types.") type!: string;
  @RequiredField(() => Float, "In the concern's unit.") quantity!: number;
}

@OutputAndInput("Measure", "A performance. Exactly one field is given, according to the kind of concern.")
export class MeasureType {
  @OptionalField(() => ID, "On a qualitative concern.") level?: string;
  @OptionalField(() => Float, "On a quantitative or direct concern.") number?: number;
  @OptionalField(() => [QuantityType], "On an equivalent concern.") quantities?: QuantityType[];
  @OptionalField(() => [Float], "On an npv concern: net cash flows from year 0.") cashFlows?: number[];
}

@OutputAndInput("Performance", "A performance on a named concern. Besides `concern`, exactly one field is given.")
export class PerformanceType extends MeasureType {
  @RequiredField(() => ID, "The concern.") concern!: string;
}

@OutputAndInput("Screening", "Thresholds outside which a candidate is excluded.")
export class ScreeningType implements HasFieldsOf<Screening, ScreeningType> {
  @OptionalField(() => Float, "The least quantity, equivalent units, net present value or score.") min?: number;
  @OptionalField(() => Float, "The greatest.") max?: number;
  @OptionalField(() => ID, "On a qualitative concern, the least attractive level allowed.") minLevel?: string;
  @OptionalField(() => ID, "On a qualitative concern, the most attractive level allowed.") maxLevel?: string;
}

const ConcernKindEnum = registerEnum<ConcernKind>("ConcernKind", "How performance on a concern is measured.", {
  qualitative: "By one of its levels.",
  quantitative: "By a number.",
  equivalent: "By a quantity of each type, converted into the reference type.",
  npv: "By the net present value of yearly cash flows.",
  direct: "By a score that is its own value.",
});

const PoolingMethodEnum = registerEnum<PoolingMethod>("PoolingMethod", "How the values of ratings are combined.", {
  mean: "Their mean, by the experts' weights.",
  median: "Their median, by the experts' weights.",
});

@OutputAndInput("Concern", "A criterion that projects are judged on.")
export class ConcernType implements HasFieldsOf<Concern, ConcernType> {
  @RequiredField(() => ID, "Unique among concerns.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "More about it.") description?: string;
  @RequiredField(() => ConcernKindEnum, "How it is measured.") kind!: ConcernKind;
  @OptionalField(() => ID, "The area it lies in.") area?: string;
  @OptionalField(() => String, "What it is counted in.") unit?: string;
  @RequiredField(() => [LevelType], "Most attractive first. A direct concern has none.", []) levels!: LevelType[];
  @OptionalField(() => ID, "The reference level worth 1.") upper?: string;
  @OptionalField(() => ID, "The reference level worth 0.") lower?: string;
  @RequiredField(() => [TypeOfQuantityType], "Only an equivalent concern has types.", []) types!: TypeOfQuantityType[];
  @OptionalField(() => ID, "The type whose factor is 1.") referenceType?: string;
  @OptionalField(() => MeasureType, "What happens if a project is not done. By default it is worth 0.")
  baseline?: MeasureType;
  @OptionalField(() => ScreeningType, "Thresholds that candidates must meet.") screening?: ScreeningType;
  @OptionalField(() => PoolingMethodEnum, "The panel rates the projects on this qualitative concern. Null clears it.")
  rated?: PoolingMethod;
  @OptionalField(
    () => Boolean,
    "Projects' figures add up to a total. By default only present values and quantities by type do. Null clears it.",
  )
  addsUp?: boolean;
}

@OutputAndInput("Amount", "An amount of one resource.")
export class AmountType {
  @RequiredField(() => ID, "The resource.") resource!: string;
  @RequiredField(() => Float, "In the resource's unit.") amount!: number;
}

@OutputAndInput("Ongoing", "What stopping a project that is under way would bring.")
class OngoingType implements HasFieldsOf<Ongoing, OngoingType> {
  @RequiredField(() => [AmountType], "What stopping frees for the budget.", []) salvage!: AmountType[];
  @RequiredField(() => Float, "The harm of stopping, in the first resource. It counts on npv concerns.", 0)
  reputationCost!: number;
  @RequiredField(() => [PerformanceType], "Performances that apply if it is stopped.", [])
  performanceIfStopped!: PerformanceType[];
}

@OutputAndInput("Phasing", "How a project's cost in one resource is spread over time.")
class PhasingType {
  @RequiredField(() => ID, "The resource.") resource!: string;
  @RequiredField(() => [Float], "The spend in the project's first period, its second, and so on.") amounts!: number[];
}

@OutputAndInput("StartWindow", "The periods in which a project may start.")
class StartWindowType implements HasFieldsOf<StartWindow, StartWindowType> {
  @OptionalField(() => ID, "By default, the first period.") earliest?: string;
  @OptionalField(() => ID, "By default, the last in which it can start and still finish.") latest?: string;
}

@OutputAndInput("Project", "A candidate, or a project under way.")
export class ProjectType implements HasFieldsOf<Project, ProjectType> {
  @RequiredField(() => ID, "Unique among projects.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "More about it.") description?: string;
  @RequiredField(() => [String], "Labels that rules can refer to.", []) tags!: string[];
  @RequiredField(
    () => [AmountType],
    "What it costs, or if it is ongoing what remains to be spent. A resource left out costs 0.",
    [],
  )
  cost!: AmountType[];
  @OptionalField(
    () => [PhasingType],
    "In a case with periods. Each adds up to its `cost`, which may then be left out. " +
      "A save that changes a cost and does not mention this scales it in proportion.",
  )
  phasing?: PhasingType[];
  @OptionalField(() => StartWindowType, "In a case with periods. Without it, a project under way continues at once.")
  start?: StartWindowType;
  @RequiredField(
    () => [PerformanceType],
    "One for each concern is needed before solving, unless the panel rates it. There, a level is the agreed rating.",
    [],
  )
  performance!: PerformanceType[];
  @OptionalField(() => [PerformanceRangeType], "How far its performances may vary in the robustness analysis.")
  ranges?: PerformanceRangeType[];
  @OptionalField(() => OngoingType, "Given only for a project under way.") ongoing?: OngoingType;
  @OptionalField(() => String, "Shown beside its name, such as an application number. Null clears it.") code?: string;
  @OptionalField(() => [String], "The http or https addresses of its documents. Null clears them.") links?: string[];
}

@OutputAndInput("Effect", "How an interaction changes one of its projects.")
class EffectType implements HasFieldsOf<Effect, EffectType> {
  @RequiredField(() => ID, "A member of the interaction.") project!: string;
  @RequiredField(() => [AmountType], "Added to its cost.", []) cost!: AmountType[];
  @RequiredField(() => [PerformanceType], "Added to its performance, by year or by type. A level replaces.", [])
  performance!: PerformanceType[];
}

@OutputAndInput("Interaction", "What happens when two or more projects are all selected.")
export class InteractionType implements HasFieldsOf<Interaction, InteractionType> {
  @RequiredField(() => ID, "Unique among interactions.") id!: string;
  @OptionalField(() => String, "Its name.") name?: string;
  @RequiredField(() => [ID], "Two or more projects.") projects!: string[];
  @RequiredField(() => Float, "Value added directly, besides that of its effects.", 0) value!: number;
  @RequiredField(() => [EffectType], "Changes to its projects.", []) effects!: EffectType[];
}

const RuleKindEnum = registerEnum<Rule["kind"]>("RuleKind", "What a rule limits.", {
  count: "How many of a set are selected. Uses `projects` or `tag`, and `min`, `max` or both.",
  requires: "A project is selected only with others. Uses `project` and `needs`, and perhaps `any` and `timing`.",
  share: "The share of a budget spent on a tag. Uses `tag`, `resource`, and `min`, `max` or both.",
});

type Timing = NonNullable<RequiresRule["timing"]>;

const TimingEnum = registerEnum<Timing>("Timing", "When a needed project must happen.", {
  start: "It starts no later than the project that needs it.",
  finish: "It has finished before that project starts.",
});

@OutputAndInput("Rule", "A condition that every portfolio must meet.")
export class RuleType implements HasFieldsOf<Rule, RuleType> {
  @RequiredField(() => ID, "Unique among rules.") id!: string;
  @OptionalField(() => String, "Its name.") name?: string;
  @RequiredField(() => RuleKindEnum, "Decides which other fields are used.") kind!: Rule["kind"];
  @OptionalField(() => [ID], "The projects counted.") projects?: string[];
  @OptionalField(() => String, "The tag of the projects counted or spent on.") tag?: string;
  @OptionalField(() => ID, "The resource whose budget is shared.") resource?: string;
  @OptionalField(() => Float, "The least count, or the least share from 0 to 1.") min?: number;
  @OptionalField(() => Float, "The greatest count or share.") max?: number;
  @OptionalField(() => ID, "The project that needs others.") project?: string;
  @OptionalField(() => [ID], "The projects it needs.") needs?: string[];
  @OptionalField(() => Boolean, "Whether one of `needs` is enough.") any?: boolean;
  @OptionalField(() => TimingEnum, "In a case with periods. Without it, any order will do.") timing?: Timing;
}

@Output("ProjectPage", "Some of a case's projects, in the case's order.")
export class ProjectPage {
  @RequiredField(() => [ProjectType], "This page.") items!: ProjectType[];
  @RequiredField(() => Int, "How many projects the case has.") total!: number;
  @OptionalField(() => String, "Pass this as `after` for the next page. Null on the last.") nextCursor?: string;
}
