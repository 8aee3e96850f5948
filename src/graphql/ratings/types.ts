import { Float, ID, Int } from "type-graphql";
import type { RatingSettings, ShownConflict } from "../../cases/ratings/index.js";
import {
  BirnamError,
  levelsNamed,
  type RaterPool,
  type Rating,
  type RatingRule,
  type RatingTarget,
} from "../../model/index.js";
import { Input, OptionalField, Output, OutputAndInput, registerEnum, RequiredField } from "../decorators.js";

@OutputAndInput("RatingTarget", "One project on one rated concern.")
export class RatingTargetType implements RatingTarget {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => ID, "The rated concern.") concern!: string;
}

const LEVELS = 'One level, the two ends of a range in either order, or none for "cannot judge".';

@OutputAndInput("Rating", "An expert's opinion of the level that a project reaches.")
export class RatingType extends RatingTargetType {
  @RequiredField(() => [ID], LEVELS) levels!: string[];
  @OptionalField(() => String, "Why, as plain text.") reason?: string;
}

export const toRatingType = ({ level, ...rating }: Rating): RatingType => ({ ...rating, levels: levelsNamed(level) });

export function fromRatingInput({ levels, ...rating }: RatingType): Rating {
  const [first = null, second] = levels;
  if (levels.length > 2) throw new BirnamError("INVALID_INPUT", "levels: give one level, or the two ends of a range.");
  return { ...rating, level: first === null || second === undefined ? first : [first, second] };
}

@Input("AgreedRatingInput", "The level that stands for a project in place of its pooled ratings.")
export class AgreedRatingInput extends RatingTargetType {
  @OptionalField(() => ID, "Left out, the agreed level is withdrawn.") level?: string;
}

@Output("PanelRating", "One rater's rating of a project on a concern.")
export class PanelRatingType {
  @RequiredField(() => ID, "A member's id. In an anonymous round, a slot that means another person on another project.")
  rater!: string;
  @RequiredField(() => String, 'Their name, or "Rater 1" and so on in an anonymous round.') name!: string;
  @RequiredField(() => Float, "1 in an anonymous round.") weight!: number;
  @RequiredField(() => Boolean, "Whether you gave it.") isYou!: boolean;
  @RequiredField(() => [ID], LEVELS) levels!: string[];
  @OptionalField(() => String, "Why, as plain text.") reason?: string;
  @RequiredField(() => Boolean, 'False for "cannot judge", a weight of 0 and a conflict of interest.') counts!: boolean;
  @RequiredField(() => Boolean, "The rater has a conflict of interest on the project.") recused!: boolean;
}

@Output("RatingCell", "The ratings of one project on one concern.")
export class RatingCellType {
  @RequiredField(() => ID, "The concern.") concern!: string;
  @OptionalField(() => ID, "The agreed level, which replaces the pooled value.") agreed?: string;
  @OptionalField(() => Int, "The round whose ratings stand: the latest with one that counts.") round?: number;
  @RequiredField(() => Boolean, "The open round asks for it.") provisional!: boolean;
  @RequiredField(() => Int, "How many ratings count.") count!: number;
  @RequiredField(() => Int, "The steps between the two counted ratings that are farthest apart.") spread!: number;
  @RequiredField(() => [ID], "The levels that the counted ratings name, most attractive first.") levels!: string[];
  @RequiredField(() => [PanelRatingType], "The ratings that stand, counted or not.") ratings!: PanelRatingType[];
}

@Output("ConflictOfInterest", "An expert's declaration that they should have no say on a project.")
export class ConflictType {
  @RequiredField(() => ID, "The project.") project!: string;
  @OptionalField(() => ID, "Null if it belongs to an anonymous round.") expert?: string;
  @OptionalField(() => String, "Their name. Null likewise.") name?: string;
}

export const toConflictType = ({ project, member }: ShownConflict): ConflictType => ({
  project,
  expert: member?.id,
  name: member?.name,
});

@Output("RatingProgress", "How far the latest round has come on one project.")
export class RatingProgressType {
  @RequiredField(() => Int, "How many experts are asked about it.") raters!: number;
  @RequiredField(() => Int, "The ratings that they are asked for.") asked!: number;
  @RequiredField(() => Int, "How many of those are on their sheets, carried over or not.") given!: number;
}

@Output("RaterWorkload", "One expert's ratings in a round.")
export class WorkloadType {
  @RequiredField(() => ID, "The member.") expert!: string;
  @RequiredField(() => String, "Their name.") name!: string;
  @RequiredField(() => Int, "The projects that they are asked about.") projects!: number;
  @RequiredField(() => Int, "The ratings that they are asked for.") asked!: number;
  @RequiredField(() => Int, "How many of those are on their sheet.") given!: number;
}

@Output("RaterTendency", "A rater who is consistently harsher or kinder than others on the same projects.")
export class TendencyType {
  @RequiredField(() => ID, "The expert, or an alias in an anonymous round.") expert!: string;
  @RequiredField(() => String, "Their name.") name!: string;
  @RequiredField(() => Float, "Their mean distance from the others' median, in levels. Below 0 they are harsher.")
  difference!: number;
  @OptionalField(() => Int, "On how many projects they were compared. Null for an alias.") projects?: number;
}

@OutputAndInput("RaterPool", "The experts who may rate the projects with some tags.")
class RaterPoolType implements RaterPool {
  @RequiredField(() => [String], "A project needs one of them. With none, it is about every project.", [])
  tags!: string[];
  @RequiredField(() => [ID], "Members.", []) experts!: string[];
  @RequiredField(() => [String], "Groups of members.", []) groups!: string[];
}

@OutputAndInput(
  "RatingRule",
  "Who rates which projects. With neither field, everyone rates all. Conflicts are always avoided.",
)
export class RatingRuleType implements RatingRule {
  @OptionalField(() => [RaterPoolType], "A project goes only to the experts of its pools. Not in an anonymous round.")
  pools?: RaterPoolType[];
  @OptionalField(() => Int, "Birnam picks this many for each project, with even loads.") raters?: number;
}

@Input("ProjectRatersInput", "The raters of one project, chosen by hand.")
export class ProjectRatersInput {
  @RequiredField(() => ID, "The project.") project!: string;
  @RequiredField(() => [ID], "Members.") experts!: string[];
}

export const RatingScopeEnum = registerEnum<NonNullable<RatingSettings["scope"]>>(
  "RatingScope",
  "Which ratings a round asks for.",
  {
    all: "Every project on every rated concern, unless a level is agreed.",
    none: "None. Earlier ratings stand.",
    disputed: "Those in `Ratings.disputed` when the round opens. It is then stored as LISTED.",
    listed: "Those in `targets`.",
  },
);

@Input("RoundRatingsInput", "Which ratings a new round asks for, and of whom.")
export class RoundRatingsInput implements RatingSettings {
  @OptionalField(() => RatingScopeEnum, "By default ALL, or NONE if the round names its matrices.")
  scope?: RatingSettings["scope"];
  @OptionalField(() => [RatingTargetType], "For LISTED.") targets?: RatingTargetType[];
  @OptionalField(() => RatingRuleType, "By default, as in the round before.") rule?: RatingRuleType;
}
