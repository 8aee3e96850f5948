import { ID, Int } from "type-graphql";
import type { PanelMatrix } from "../../cases/index.js";
import { RequiredField, Output } from "../decorators.js";
import { ScoreType } from "../judging/judgment.js";
import { BeyondChanceType } from "./beyond-chance.js";

@Output("Camp", "Experts whose scales in one matrix are near one another and far from the rest.")
class CampType {
  @RequiredField(() => [ID], "The ids of their voices.") experts!: string[];
  @RequiredField(() => [ScoreType], "The average of their scales.") scale!: ScoreType[];
}

@Output("ExpertScale", "One expert's anchored scale.")
class ExpertScaleType {
  @RequiredField(() => ID, "The id of their voice.") expert!: string;
  @RequiredField(() => [ScoreType], "Empty when it cannot be anchored.") scale!: ScoreType[];
  @RequiredField(() => Boolean, "Their judgments are inconsistent, so the nearest consistent ones were used.")
  repaired!: boolean;
}

@Output("PanelScales", "The experts' own anchored scales in one matrix.")
export class PanelScalesType {
  @RequiredField(() => [ExpertScaleType], "One for each expert who has judged it.") experts!: ExpertScaleType[];
  @RequiredField(() => [ScoreType], "Their mean, by the experts' weights. Empty without a scale.")
  average!: ScoreType[];
  @RequiredField(() => [CampType], "The largest first. Empty unless the panel clearly splits.") camps!: CampType[];
}

@Output("PanelGroup", "What the experts of one group said about one matrix.")
export class PanelGroupNode {
  @RequiredField(() => String, "The group's name.") group: string;
  @RequiredField(() => Int, "How many of them answered.") experts: number;
  @RequiredField(() => BeyondChanceType, "Within the group.") beyondChance: BeyondChanceType;

  constructor(
    group: string,
    private readonly panel: PanelMatrix,
  ) {
    this.group = group;
    this.experts = panel.answeredBy;
    this.beyondChance = panel.beyondChance;
  }

  @RequiredField(() => [ScoreType], "The mean of their anchored scales. Empty without a scale.")
  async average(): Promise<ScoreType[]> {
    return (await this.panel.scales()).average;
  }
}

@Output("PanelGroups", "One matrix's answers, by the experts' groups.")
export class PanelGroupsType {
  @RequiredField(() => [PanelGroupNode], "By name.") groups!: PanelGroupNode[];
  @RequiredField(
    () => Boolean,
    "Anonymity keeps groups back: all while the round is open, and then any of fewer than three answers, " +
      "or whose figures would single out fewer than three others.",
  )
  withheld!: boolean;
}
