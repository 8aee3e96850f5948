import { GraphQLDateTimeISO } from "graphql-scalars";
import { ID, Int } from "type-graphql";
import {
  type CaseView,
  type Participant,
  type ParticipantStatus,
  participationIn,
  RoundAssignment,
  RoundMinutes,
} from "../../cases/index.js";
import type { Round } from "../../model/index.js";
import { OptionalField, Output, registerEnum, RequiredField } from "../decorators.js";
import { MatrixCoverageType } from "./assignment.js";

const StatusEnum = registerEnum<ParticipantStatus>("ParticipantStatus", "How far an expert has got in a round.", {
  "not-asked": "The round has nothing for them to do.",
  "not-opened": "They have done nothing in it, though it may hold their answers from an earlier round.",
  started: "They have opened it or given an answer.",
  finished: "They said that they have finished, and have been given nothing more since.",
});

@Output("MinutesRange", "The shortest and the longest of the experts' parts.")
class MinutesRangeType {
  @RequiredField(() => Int, "In minutes.") least!: number;
  @RequiredField(() => Int, "In minutes.") most!: number;
}

@Output("Participant", "An expert in a named round.")
class ParticipantNode {
  @RequiredField(() => ID, "The member.") id: string;
  @RequiredField(() => String, "Their name.") name: string;
  @OptionalField(() => String, "Their group.") group?: string;
  @RequiredField(() => Boolean, "Whether they have lost their access since.") revoked: boolean;
  @RequiredField(() => StatusEnum, "How far they have got.") status: ParticipantStatus;
  @OptionalField(() => GraphQLDateTimeISO, "When they finished.") finishedAt?: string;
  @RequiredField(() => [ID], "The matrices that they are asked about.") matrices: string[];

  constructor(
    { member, status, finishedAt, matrices }: Participant,
    private readonly roundMinutes: RoundMinutes,
  ) {
    this.id = member.id;
    this.name = member.name;
    this.group = member.group;
    this.revoked = member.revokedAt !== undefined;
    this.status = status;
    this.finishedAt = finishedAt;
    this.matrices = matrices;
  }

  @RequiredField(() => Int, "How long their whole part is expected to take.")
  minutes(): Promise<number> {
    return this.roundMinutes.total(this.id);
  }

  @RequiredField(() => Int, "How much of it is left, at a usual pace. It is 0 only if they have nothing more to do.")
  minutesLeft(): Promise<number> {
    return this.roundMinutes.left(this.id);
  }
}

@Output("Participation", "How many experts have finished a round, and who they are.")
export class ParticipationNode {
  @RequiredField(() => Int, "Experts for whom it has nothing to do.") notAsked: number;
  @RequiredField(() => Int, "Experts who have done nothing in it.") notOpened: number;
  @RequiredField(() => Int, "Experts who have opened it or answered, and not finished.") started: number;
  @RequiredField(() => Int, "Experts who have said that they finished.") finished: number;
  @OptionalField(
    () => [ParticipantNode],
    "In the order of joining. Null in an anonymous round, which shows only totals.",
  )
  experts?: ParticipantNode[];
  private readonly roundMinutes: RoundMinutes;

  constructor(view: CaseView, round: Round) {
    const { turnout, participants } = participationIn(view, round);
    this.notAsked = turnout.notAsked;
    this.notOpened = turnout.notOpened;
    this.started = turnout.started;
    this.finished = turnout.finished;
    this.roundMinutes = new RoundMinutes(view, round);
    this.experts = participants?.map((participant) => new ParticipantNode(participant, this.roundMinutes));
  }

  @OptionalField(() => MinutesRangeType, "How long it is expected to take an expert. Null if nothing is asked.")
  minutes(): Promise<MinutesRangeType | undefined> {
    return this.roundMinutes.range();
  }
}

@Output("RoundForecast", "What a round would ask.")
export class RoundForecastNode {
  constructor(private readonly draft: CaseView) {}

  @OptionalField(() => MinutesRangeType, "How long it would take an expert. Null if nothing would be asked.")
  minutes(): Promise<MinutesRangeType | undefined> {
    return new RoundMinutes(this.draft, this.draft.round()).range();
  }

  @RequiredField(() => [MatrixCoverageType], "Each matrix that it would ask about.")
  coverage(): MatrixCoverageType[] {
    return new RoundAssignment(this.draft, this.draft.round()).coverage;
  }

  @RequiredField(() => Int, "How many experts would have nothing to do.")
  notAsked(): number {
    const assignment = new RoundAssignment(this.draft, this.draft.round());
    return assignment.experts.filter(({ id }) => !assignment.asks(id)).length;
  }
}
