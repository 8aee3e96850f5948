import { GraphQLDateTimeISO } from "graphql-scalars";
import { Float, ID, Int } from "type-graphql";
import { type CaseView, isBlindTo, privacyChoice, RoundAssignment, Survey } from "../../cases/index.js";
import { roundCovers, type Round } from "../../model/index.js";
import { RequiredField, OptionalField, Output, registerEnum, RequiredArg, OutputAndInput } from "../decorators.js";
import { checkPageSize } from "../paging.js";
import { inSlice } from "../time-slices.js";
import { AssignmentNode } from "./assignment.js";
import { BeyondChanceType } from "./beyond-chance.js";
import { PanelMatrixNode } from "./panel-matrix.js";
import { ParticipationNode } from "./participation.js";
import { MovementType, PanelPairNode, VoiceType } from "./votes.js";

const PrivacyChoiceEnum = registerEnum<ReturnType<typeof privacyChoice>>(
  "PrivacyChoice",
  "How a round's being blind or anonymous can still change.",
  {
    free: "Either way: it is round 1, and no expert has been invited.",
    stricter: "It can be made blind or anonymous, but not the reverse: experts are invited, and none has answered.",
    fixed: "Not at all.",
  },
);

@Output("ExpertProgress", "How far one expert has got in a round.")
class ExpertProgressNode {
  @RequiredField(() => VoiceType, "The expert.") voice: VoiceType;
  @OptionalField(
    () => [ID],
    "The matrices that they were given. If not everyone has the same, it is null except for moderators and the " +
      "expert, and `asked` then covers only the matrices in which they have answers.",
  )
  matrices?: string[];
  @OptionalField(
    () => Boolean,
    "They said that they have finished, and have been given nothing more since. In an anonymous round, only they are told.",
  )
  finished?: boolean;
  @OptionalField(() => GraphQLDateTimeISO, "When.") finishedAt?: string;
  @RequiredField(() => Int, "How many pairs their matrices hold. Far fewer usually settle a scale.") asked: number;
  @RequiredField(
    () => Int,
    "How many of those have a grade, including answers that were carried over. For who has finished, see `Round.participation`.",
  )
  answered: number;
  @RequiredField(() => Int, "How many of their judgments need review.") needingReview: number;
  @OptionalField(
    () => MovementType,
    "Theirs alone. It leaves out anonymous rounds, and is null if nothing is left to compare.",
  )
  movement?: MovementType;

  constructor(private readonly progress: Survey["progress"][number]) {
    this.voice = progress.voice;
    this.matrices = progress.matrices;
    this.finished = progress.finished;
    this.finishedAt = progress.finishedAt;
    this.asked = progress.asked;
    this.answered = progress.answered;
    this.needingReview = progress.needingReview;
    this.movement = progress.movement;
  }

  @RequiredField(() => [ID], "The matrices in which they are inconsistent.")
  inconsistentMatrices(): Promise<string[]> {
    return this.progress.inconsistentMatrices();
  }
}

@Output("Stability", "What became of the experts who had earlier answers to what a round asks them.")
class StabilityType {
  @RequiredField(() => Int, "They changed at least one answer.") changed!: number;
  @RequiredField(() => Int, "They finished, and changed none.") kept!: number;
  @RequiredField(() => Int, "The rest, mostly absent. They are no sign that the panel has settled.")
  unconfirmed!: number;
}

@Output("Survey", "The panel's answers in one round, over all its matrices.")
class SurveyNode {
  constructor(private readonly survey: Survey) {}

  @RequiredField(() => BeyondChanceType, "The mean over its matrices, each weighted by its votes.")
  async beyondChance(): Promise<BeyondChanceType> {
    return (await this.tallied()).beyondChance;
  }

  @OptionalField(
    () => Float,
    "The mean agreement of the pairs that two or more experts judged, not corrected for chance. Null while there are none.",
  )
  async agreement(): Promise<number | null> {
    return (await this.tallied()).agreement;
  }

  @OptionalField(() => MovementType, "Null in the first round.")
  movement(): MovementType | undefined {
    return this.survey.movement;
  }

  @OptionalField(() => StabilityType, "Null if there is nothing to compare.")
  stability(): StabilityType | undefined {
    return this.survey.stability;
  }

  @RequiredField(() => [ExpertProgressNode], "Each expert's progress.")
  progress(): ExpertProgressNode[] {
    return this.survey.progress.map((progress) => new ExpertProgressNode(progress));
  }

  @RequiredField(() => [PanelPairNode], "Disputed pairs: disputes about order first, then by rising agreement.")
  disagreements(
    @RequiredArg("first", () => Int, "At most this many, up to 1,000.", 20) first: number,
  ): PanelPairNode[] {
    return this.survey.disagreements.slice(0, checkPageSize(first, 1_000)).map((pair) => new PanelPairNode(pair));
  }

  @RequiredField(() => [PanelMatrixNode], "Each matrix of the round.")
  matrices(): PanelMatrixNode[] {
    return this.survey.matrices.map((matrix) => new PanelMatrixNode(matrix));
  }

  /** A matrix keeps its figures, so working them out one at a time spares the event loop a long stall. */
  private async tallied(): Promise<Survey> {
    for (const matrix of this.survey.matrices) await inSlice(() => matrix.agreement);
    return this.survey;
  }
}

@OutputAndInput(
  "MatrixPair",
  "Two elements of a named matrix. The first is shown as the more attractive until it is judged.",
)
export class MatrixPairType {
  @RequiredField(() => ID, "The matrix.") matrix!: string;
  @RequiredField(() => ID, "One element.") a!: string;
  @RequiredField(() => ID, "The other.") b!: string;
}

@Output("SettledPair", "A pair that a round does not ask about again.")
class SettledPairType {
  @RequiredField(() => ID, "The matrix.") matrix!: string;
  @RequiredField(() => ID, "One element.") a!: string;
  @RequiredField(() => ID, "The other.") b!: string;
}

@Output("Round", "A period in which experts judge. Once it is closed, its answers never change.")
export class RoundNode {
  @RequiredField(() => Int, "From 1.") number: number;
  @RequiredField(() => Boolean, "Until it closes, only moderators see other people's answers.") blind: boolean;
  @RequiredField(() => Boolean, "Nobody, moderators included, is shown whose answers are whose.") anonymous: boolean;
  @RequiredField(() => GraphQLDateTimeISO, "When it was opened.") openedAt: string;
  @OptionalField(() => GraphQLDateTimeISO, "When it was closed. Null while it is open.") closedAt?: string;
  @OptionalField(() => GraphQLDateTimeISO, "When experts should have finished.")
  deadline?: string;
  @RequiredField(() => Boolean, "Whether it closes by itself, within seconds of the deadline.")
  closesAtDeadline: boolean;
  @RequiredField(() => [SettledPairType], "Settled pairs. Answers on them are carried over, and may still be changed.")
  leftOut: SettledPairType[];
  @OptionalField(() => [MatrixPairType], "The only pairs that it asks. Null when the interview chooses.")
  pairs?: MatrixPairType[];

  constructor(
    private readonly view: CaseView,
    private readonly round: Round,
  ) {
    this.number = round.number;
    this.blind = round.blind;
    this.anonymous = round.anonymous;
    this.openedAt = round.openedAt;
    this.closedAt = round.closedAt;
    this.deadline = round.deadline;
    this.closesAtDeadline = round.closesAtDeadline ?? false;
    this.leftOut = round.leftOut;
    this.pairs = round.pairs;
  }

  @RequiredField(() => [ID], "The matrices that it covers.")
  matrices(): string[] {
    return this.view.matrices.map(({ id }) => id).filter((id) => roundCovers(this.round, id));
  }

  @OptionalField(() => AssignmentNode, "Who judges what. Null for anyone but a moderator.")
  assignment(): AssignmentNode | undefined {
    return this.view.moderates ? new AssignmentNode(new RoundAssignment(this.view, this.round)) : undefined;
  }

  @OptionalField(() => ParticipationNode, "Who has finished, and who has not. Null for anyone but a moderator.")
  participation(): ParticipationNode | undefined {
    return this.view.moderates ? new ParticipationNode(this.view, this.round) : undefined;
  }

  @RequiredField(() => PrivacyChoiceEnum, "Whether you can still change `blind` and `anonymous` with `updateRound`.")
  privacyChoice(): ReturnType<typeof privacyChoice> {
    return this.view.moderates && this.round.closedAt === undefined ? privacyChoice(this.view) : "fixed";
  }

  @OptionalField(() => SurveyNode, "Agreement and progress. Null while the round is blind to you.")
  survey(): SurveyNode | undefined {
    return isBlindTo(this.view, this.round) ? undefined : new SurveyNode(new Survey(this.view, this.round));
  }
}
