import { Float, ID, Int } from "type-graphql";
import { groupsIn, type PanelMatrix, proposalFingerprint } from "../../cases/index.js";
import { pairKey } from "../../model/index.js";
import { WarningType } from "../analysis/types/common.js";
import { RequiredField, OptionalField, Output, RequiredArg } from "../decorators.js";
import { JudgmentType, ScoreType, toJudgmentType } from "../judging/judgment.js";
import { OpinionNode } from "../judging/opinion.js";
import { BeyondChanceType } from "./beyond-chance.js";
import { PanelGroupNode, PanelGroupsType, PanelScalesType } from "./scales.js";
import { MovementType, PanelPairNode, VoiceType } from "./votes.js";

@Output("Departure", "A pair on which the proposal leaves the panel's median, and why.")
class DepartureType {
  @RequiredField(() => ID, "One element.") a!: string;
  @RequiredField(() => ID, "The other.") b!: string;
  @RequiredField(() => JudgmentType, "The answer nearest the votes, by their weights.") median!: JudgmentType;
  @RequiredField(() => JudgmentType, "What is proposed instead.") proposed!: JudgmentType;
  @RequiredField(() => Float, "How much further that is from the votes.") addedDistance!: number;
  @RequiredField(
    () => [JudgmentType],
    "Judgments that could not all hold with the median. Empty if a fixed order rules it out.",
  )
  conflict!: JudgmentType[];
  @RequiredField(() => String, "The conflict in plain words.") explanation!: string;
}

@Output("Proposal", "The consistent matrix nearest the panel.")
class ProposalType {
  @RequiredField(
    () => [JudgmentType],
    "One for each pair that someone judged, and any other order that its scale needs.",
  )
  judgments!: JudgmentType[];
  @RequiredField(() => Float, "Steps from the experts' answers, summed by their weights.") distance!: number;
  @RequiredField(() => Boolean, "False when time ran out: it is consistent, but a nearer one may exist.")
  proven!: boolean;
  @RequiredField(() => [ScoreType], "Its basic scale.") scale!: ScoreType[];
  @RequiredField(() => [ScoreType], "Its scale as values, factors or weights.") anchoredScale!: ScoreType[];
  @RequiredField(() => String, "Changes when its judgments do. Pass it to `adoptProposal`.") fingerprint!: string;
  @RequiredField(() => [DepartureType], "Where it leaves the median.") departures!: DepartureType[];
  @RequiredField(() => [WarningType], "Where its scale reverses an order that the case fixes.")
  warnings!: WarningType[];
}

@Output("ExpertOpinion", "One expert's answers to a matrix.")
class ExpertOpinionType {
  @RequiredField(() => VoiceType, "The expert.") voice!: VoiceType;
  @RequiredField(() => OpinionNode, "Their answers.") opinion!: OpinionNode;
}

@Output("PanelMatrix", "What the whole panel said about one matrix in one round.")
export class PanelMatrixNode {
  constructor(private readonly panel: PanelMatrix) {}

  @RequiredField(() => ID, "The matrix.")
  matrix(): string {
    return this.panel.outline.id;
  }

  @RequiredField(() => Int, "The round.")
  round(): number {
    return this.panel.round.number;
  }

  @RequiredField(() => BeyondChanceType, "How far the experts agree. Show this in preference to `agreement`.")
  beyondChance(): BeyondChanceType {
    return this.panel.beyondChance;
  }

  @OptionalField(() => BeyondChanceType, "`beyondChance` in the previous round that covered this matrix.")
  previousBeyondChance(): BeyondChanceType | undefined {
    return this.panel.previous?.beyondChance;
  }

  @OptionalField(
    () => Float,
    "The mean agreement of its pairs, not corrected for chance. Null until two experts have judged one pair.",
  )
  agreement(): number | null {
    return this.panel.agreement;
  }

  @OptionalField(() => Float, "The same in the previous round that covered this matrix.")
  previousAgreement(): number | null {
    return this.panel.previous?.agreement ?? null;
  }

  @RequiredField(() => Int, "How many experts have answers in it, including answers that were carried over.")
  answeredBy(): number {
    return this.panel.answeredBy;
  }

  @OptionalField(() => Int, "The same in the previous round. If it was more, agreement may have risen through absence.")
  previouslyAnsweredBy(): number | undefined {
    return this.panel.previous?.answeredBy;
  }

  @OptionalField(
    () => MovementType,
    "Null in the first round that covers this matrix, and while a named round that follows an anonymous one is open.",
  )
  movement(): MovementType | undefined {
    return this.panel.movement;
  }

  @RequiredField(() => [PanelPairNode], "The pairs that have a vote, most disputed first.")
  pairs(): PanelPairNode[] {
    return this.panel.pairs.map((pair) => new PanelPairNode(pair));
  }

  @OptionalField(() => PanelPairNode, "One of `pairs`, with its elements in either order. Null if it has no vote.")
  pair(
    @RequiredArg("a", () => ID, "One element.") a: string,
    @RequiredArg("b", () => ID, "The other.") b: string,
  ): PanelPairNode | undefined {
    const wanted = pairKey({ matrix: this.matrix(), a, b });
    const found = this.panel.pairs.find((pair) => pairKey(pair) === wanted);
    return found && new PanelPairNode(found);
  }

  @RequiredField(() => [ExpertOpinionType], "Each expert's answers.")
  experts(): ExpertOpinionType[] {
    return this.panel.opinions.map(({ voice, opinion }) => ({ voice, opinion: new OpinionNode(opinion) }));
  }

  @RequiredField(() => ProposalType, "The consistent matrix nearest these answers.")
  async proposal(): Promise<ProposalType> {
    return toProposalType(await this.panel.proposal());
  }

  @OptionalField(
    () => ProposalType,
    "The nearest that holds, and includes, every agreed judgment. Null when those are inconsistent.",
  )
  async proposalKeepingAgreed(): Promise<ProposalType | null> {
    const proposal = await this.panel.proposalKeepingAgreed();
    return proposal && toProposalType(proposal);
  }

  @RequiredField(() => PanelScalesType, "Each expert's own scale, their average, and any camps.")
  scales(): Promise<PanelScalesType> {
    return this.panel.scales();
  }

  @OptionalField(() => PanelGroupsType, "Null for anyone but a moderator.")
  byGroup(): PanelGroupsType | undefined {
    if (!this.panel.view.moderates) return undefined;
    const { groups, withheld } = groupsIn(this.panel);
    return { withheld, groups: groups.map(({ group, panel }) => new PanelGroupNode(group, panel)) };
  }
}

function toProposalType({
  judgments,
  departures,
  ...proposal
}: Awaited<ReturnType<PanelMatrix["proposal"]>>): ProposalType {
  return {
    ...proposal,
    fingerprint: proposalFingerprint({ judgments }),
    judgments: judgments.map(toJudgmentType),
    departures: departures.map((departure) => ({
      ...departure,
      median: toJudgmentType(departure.median),
      proposed: toJudgmentType(departure.proposed),
      conflict: departure.conflict.map(toJudgmentType),
    })),
  };
}
