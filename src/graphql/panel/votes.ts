import { Float, ID, Int } from "type-graphql";
import type { PanelPair } from "../../cases/index.js";
import { RequiredField, OptionalField, Output } from "../decorators.js";
import { JudgmentType, toJudgmentType } from "../judging/judgment.js";

@Output("Voice", "An expert as they appear in one round.")
export class VoiceType {
  @RequiredField(() => ID, "A member's id, or in an anonymous round an alias that holds for that round only.")
  id!: string;
  @RequiredField(() => String, "Their name or alias.") name!: string;
  @RequiredField(() => Float, "How much they count in the proposal. Always 1 in an anonymous round.") weight!: number;
  @RequiredField(() => Boolean, "Whether this is you.") isYou!: boolean;
}

@Output("Vote", "One expert's answer on a pair.")
class VoteType {
  @RequiredField(() => VoiceType, "The expert.") voice!: VoiceType;
  @RequiredField(() => JudgmentType, "Their answer, with its reason.") judgment!: JudgmentType;
  @RequiredField(() => Boolean, "They did not answer on this pair: it follows from their order of the elements.")
  implied!: boolean;
}

@Output("OrderVotes", "How many votes put each element of a pair ahead, implied ones included.")
class OrderVotesType {
  @RequiredField(() => Int, "For the pair's `a`.") a!: number;
  @RequiredField(() => Int, "For its `b`.") b!: number;
  @RequiredField(() => Int, "For no difference.") tied!: number;
}

@Output("PanelPair", "What the panel said about one pair.")
export class PanelPairNode {
  constructor(private readonly pair: PanelPair) {}

  @RequiredField(() => ID, "The matrix.")
  matrix(): string {
    return this.pair.matrix;
  }

  @RequiredField(() => ID, "One element.")
  a(): string {
    return this.pair.a;
  }

  @RequiredField(() => ID, "The other.")
  b(): string {
    return this.pair.b;
  }

  @RequiredField(() => [VoteType], "One for each expert who answered, or whose order implies an answer.")
  votes(): VoteType[] {
    return this.pair.votes().map((vote) => ({ ...vote, judgment: toJudgmentType(vote.judgment) }));
  }

  @RequiredField(() => Int, "How many of the votes are not implied.")
  answers(): number {
    return this.pair.answerCount;
  }

  @RequiredField(() => OrderVotesType, "How the votes split on the order.")
  orderVotes(): OrderVotesType {
    return this.pair.orderVotes;
  }

  @OptionalField(() => Float, "The mean steps between two answers that give more than an order. Null without two.")
  meanSteps(): number | null {
    return this.pair.meanSteps;
  }

  @RequiredField(() => Boolean, "Whether any vote comes with a reason.")
  hasReasons(): boolean {
    return this.pair.votes().some(({ judgment }) => Boolean(judgment.reason));
  }

  @OptionalField(
    () => Float,
    "From 0 to 1, where 1 is unanimous. Implied votes only lower it. Null with fewer than two answers, unless votes differ.",
  )
  agreement(): number | null {
    return this.pair.agreement;
  }

  @RequiredField(() => Boolean, "Whether experts disagree on which element is the more attractive.")
  orderDisputed(): boolean {
    return this.pair.orderDisputed;
  }

  @RequiredField(() => JudgmentType, "The answer nearest all votes, each counting once.")
  median(): JudgmentType {
    return toJudgmentType(this.pair.median);
  }
}

@Output("Movement", "How far experts moved since the previous round, on pairs that they answered in both.")
export class MovementType {
  @RequiredField(
    () => Int,
    "How many answers could be compared. It includes those only carried over, so judge stability by `kept`.",
  )
  compared!: number;
  @RequiredField(() => Int, "How many of them moved.") changed!: number;
  @RequiredField(() => Int, "By how many categories in all.") steps!: number;
  @OptionalField(
    () => Int,
    "How many stayed the same and were confirmed, because their expert finished. Null in an anonymous round: see " +
      "`Survey.stability`.",
  )
  kept?: number;
}
