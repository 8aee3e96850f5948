import { ID, Int } from "type-graphql";
import type { RoundAssignment } from "../../cases/index.js";
import { type AssignmentRule, BirnamError, type ChosenJudges } from "../../model/index.js";
import { OptionalField, Output, OutputAndInput, registerEnum, RequiredField } from "../decorators.js";

type Kind = AssignmentRule["kind"] | "everyone";

const KindEnum = registerEnum<Kind>("AssignmentKind", "How a round's matrices are divided among its experts.", {
  everyone: "Every expert is asked about every matrix.",
  chosen: "Some matrices go only to chosen experts or groups. An anonymous round refuses this.",
  shared: "Birnam shares them out evenly, so that each gets a number of opinions.",
});

@OutputAndInput("ChosenJudges", "A matrix that goes only to some experts.")
class ChosenJudgesType implements ChosenJudges {
  @RequiredField(() => ID, "The matrix.") matrix!: string;
  @RequiredField(() => [ID], "These members.", []) experts!: string[];
  @RequiredField(() => [String], "And every expert who is in one of these groups, now or later.", []) groups!: string[];
}

@OutputAndInput("AssignmentRule", "Who judges what. It guides the interview: answers to other matrices are accepted.")
export class AssignmentRuleType {
  @RequiredField(() => KindEnum, "Which of the other fields apply.") kind!: Kind;
  @OptionalField(() => [ChosenJudgesType], "For `CHOSEN`. A matrix that is not listed goes to everyone.")
  judges?: ChosenJudgesType[];
  @OptionalField(() => Int, "For `SHARED`: how many experts each matrix goes to.") opinions?: number;
  @OptionalField(() => Boolean, "For `SHARED`: the weights still go to everyone. By default, true.")
  everyoneJudgesWeights?: boolean;
}

/** The model has no rule for "everyone". */
export function fromRuleType(rule: AssignmentRuleType): object | null {
  const given = Object.entries(rule).filter(([, value]) => value !== undefined);
  if (rule.kind !== "everyone") return Object.fromEntries(given);
  if (given.length === 1) return null;
  throw new BirnamError("INVALID_INPUT", "assignment: EVERYONE takes no other field.");
}

@Output("MatrixCoverage", "How many experts a matrix was given to.")
export class MatrixCoverageType {
  @RequiredField(() => ID, "The matrix.") matrix!: string;
  @RequiredField(() => Int, "With 0, nobody is asked about it.") experts!: number;
}

@Output("Assignment", "What a round asks, and of whom. Each expert's own matrices are in `ExpertProgress`.")
export class AssignmentNode {
  constructor(private readonly assignment: RoundAssignment) {}

  @RequiredField(() => AssignmentRuleType, "Who judges what.")
  rule(): AssignmentRuleType {
    return this.assignment.rule ?? { kind: "everyone" };
  }

  @OptionalField(() => [ID], "The matrices that it asks about, agreed or not. Null if it asks all that are not agreed.")
  namedMatrices(): string[] | undefined {
    return this.assignment.named && this.assignment.asked;
  }

  @RequiredField(() => [MatrixCoverageType], "Each matrix that it asks about.")
  coverage(): MatrixCoverageType[] {
    return this.assignment.coverage;
  }
}
