import { Float, ID, Int } from "type-graphql";
import { type PanelMatrix, proposalFingerprint } from "../../cases/index.js";
import { pairKey } from "../../model/index.js";
import { Has, MayHave, Output, RequiredArg } from "../fields.js";
import { JudgmentType, ScoreType, showJudgment } from "../judging/judgment.js";
import { OpinionNode } from "../judging/opinion.js";
import { MovementType, PanelPairNode, VoiceType } from "./votes.js";

@Output("Departure", "A pair on which the proposal leaves the panel's median, and why.")
class DepartureType {
  @Has(() => ID, "One element.") a!: string;
  @Has(() => ID, "The other.") b!: string;
  @Has(() => JudgmentType, "The answer nearest the votes, by their weights.") median!: JudgmentType;
  @Has(() => JudgmentType, "What is proposed instead.") proposed!: JudgmentType;
  @Has(() => Float, "How much further that is from the votes.") addedDistance!: number;
  @Has(() => [JudgmentType], "Judgments that could not all hold with the median.") conflict!: JudgmentType[];
  @Has(() => String, "The conflict in plain words.") explanation!: string;
}

@Output("Proposal", "The consistent matrix nearest the panel.")
class ProposalType {
  @Has(() => [JudgmentType], "One for each pair that someone judged.") judgments!: JudgmentType[];
  @Has(() => Float, "Steps from the experts' answers, summed by their weights.") distance!: number;
  @Has(() => Boolean, "False when time ran out: it is consistent, but a nearer one may exist.") proven!: boolean;
  @Has(() => [ScoreType], "Its basic scale.") scale!: ScoreType[];
  @Has(() => [ScoreType], "Its scale as values, factors or weights.") anchoredScale!: ScoreType[];
  @Has(() => String, "Changes when its judgments do. Pass it to `adoptProposal`.") fingerprint!: string;
  @Has(() => [DepartureType], "Where it leaves the median.") departures!: DepartureType[];
}

@Output("ExpertOpinion", "One expert's answers to a matrix.")
class ExpertOpinionType {
  @Has(() => VoiceType, "The expert.") voice!: VoiceType;
  @Has(() => OpinionNode, "Their answers.") opinion!: OpinionNode;
}

@Output("PanelMatrix", "What the whole panel said about one matrix in one round.")
export class PanelMatrixNode {
  constructor(private readonly panel: PanelMatrix) {}

  @Has(() => ID, "The matrix.")
  matrix(): string {
    return this.panel.outline.id;
  }

  @Has(() => Int, "The round.")
  round(): number {
    return this.panel.round.number;
  }

  @MayHave(() => Float, "The mean agreement of its pairs. Null until two experts have judged one pair.")
  agreement(): number | null {
    return this.panel.agreement;
  }

  @MayHave(() => Float, "The same in the previous round that covered this matrix.")
  previousAgreement(): number | null {
    return this.panel.previous?.agreement ?? null;
  }

  @MayHave(() => MovementType, "Null in the first round that covers this matrix.")
  movement(): MovementType | undefined {
    return this.panel.movement;
  }

  @Has(() => [PanelPairNode], "The pairs that someone judged, most disputed first.")
  pairs(): PanelPairNode[] {
    return this.panel.pairs.map((pair) => new PanelPairNode(pair));
  }

  @MayHave(() => PanelPairNode, "One of `pairs`, with its elements in either order. Null if nobody judged it.")
  pair(
    @RequiredArg("a", () => ID, "One element.") a: string,
    @RequiredArg("b", () => ID, "The other.") b: string,
  ): PanelPairNode | undefined {
    const wanted = pairKey({ matrix: this.matrix(), a, b });
    const found = this.panel.pairs.find((pair) => pairKey(pair) === wanted);
    return found && new PanelPairNode(found);
  }

  @Has(() => [ExpertOpinionType], "Each expert's answers.")
  experts(): ExpertOpinionType[] {
    return this.panel.opinions.map(({ voice, opinion }) => ({ voice, opinion: new OpinionNode(opinion) }));
  }

  @Has(() => ProposalType, "The consistent matrix nearest these answers.")
  async proposal(): Promise<ProposalType> {
    const { judgments, departures, ...proposal } = await this.panel.proposal();
    return {
      ...proposal,
      fingerprint: proposalFingerprint({ judgments }),
      judgments: judgments.map(showJudgment),
      departures: departures.map((departure) => ({
        ...departure,
        median: showJudgment(departure.median),
        proposed: showJudgment(departure.proposed),
        conflict: departure.conflict.map(showJudgment),
      })),
    };
  }
}
