import { Float, ID, Int } from "type-graphql";
import type { PanelPair } from "../../cases/index.js";
import { Has, MayHave, Output } from "../fields.js";
import { JudgmentType, showJudgment } from "../judging/judgment.js";

@Output("Voice", "An expert as they appear in one round.")
export class VoiceType {
  @Has(() => ID, "A member's id, or in an anonymous round an alias that holds for that round only.") id!: string;
  @Has(() => String, "Their name or alias.") name!: string;
  @Has(() => Float, "How much they count in the proposal. Always 1 in an anonymous round.") weight!: number;
  @Has(() => Boolean, "Whether this is you.") isYou!: boolean;
}

@Output("Vote", "One expert's answer on a pair.")
class VoteType {
  @Has(() => VoiceType, "The expert.") voice!: VoiceType;
  @Has(() => JudgmentType, "Their answer, with its reason.") judgment!: JudgmentType;
}

@Output("PanelPair", "What the panel said about one pair.")
export class PanelPairType {
  @Has(() => ID, "The matrix.") matrix!: string;
  @Has(() => ID, "One element.") a!: string;
  @Has(() => ID, "The other.") b!: string;
  @Has(() => [VoteType], "One for each expert who answered.") votes!: VoteType[];
  @MayHave(() => Float, "From 0 to 1, where 1 is unanimous. Null with fewer than two votes.") agreement!: number | null;
  @Has(() => Boolean, "Whether experts disagree on which element is the more attractive.") orderDisputed!: boolean;
  @Has(() => JudgmentType, "The answer nearest all votes, each counting once.") median!: JudgmentType;
}

@Output("Movement", "How far experts moved since the previous round, on pairs that they answered in both.")
export class MovementType {
  @Has(() => Int, "How many answers could be compared.") compared!: number;
  @Has(() => Int, "How many of them moved.") changed!: number;
  @Has(() => Int, "By how many categories in all.") steps!: number;
}

export function showPair({ votes, median, ...pair }: PanelPair): PanelPairType {
  return {
    ...pair,
    median: showJudgment(median),
    votes: votes.map(({ voice, judgment }) => ({ voice, judgment: showJudgment(judgment) })),
  };
}
