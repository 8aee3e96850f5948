import { Float, ID } from "type-graphql";
import { BirnamError, type CaseJudgment, type Category, type Judgment } from "../../model/index.js";
import { registerEnum, RequiredField, Input, OptionalField, Output, OutputAndInput } from "../decorators.js";

type DifferenceName = Category | "positive";

const DifferenceEnum = registerEnum<DifferenceName>(
  "Difference",
  "How much more attractive one element is than another.",
  {
    no: "They are equally attractive.",
    "very-weak": "A very weak difference.",
    weak: "A weak difference.",
    moderate: "A moderate difference.",
    strong: "A strong difference.",
    "very-strong": "A very strong difference.",
    extreme: "An extreme difference.",
    positive: "Some difference: only the order is given.",
  },
);

// Also an output type, so that `Judgment` inherits its fields.
@Output("JudgmentFields", "What a judgment and its input share.")
@Input("JudgmentInput", "How much more attractive one element is than another.")
export class JudgmentInput {
  @RequiredField(() => ID, "The more attractive element.") more!: string;
  @RequiredField(() => ID, "The less attractive element. With NO, the order means nothing.") less!: string;
  @RequiredField(() => DifferenceEnum, "The difference, or the weakest of a hesitant range.")
  difference!: DifferenceName;
  @OptionalField(() => DifferenceEnum, "The strongest of a hesitant range, which never includes NO or POSITIVE.")
  upTo?: DifferenceName;
  @OptionalField(() => String, "Why.") reason?: string;
}

@Output("Judgment", "How much more attractive one element is than another.")
export class JudgmentType extends JudgmentInput {
  @RequiredField(() => Boolean, "An element's meaning has changed since. Writing it again confirms it.")
  review!: boolean;
}

@OutputAndInput("Pair", "Two elements of a matrix, in either order.")
export class PairType {
  @RequiredField(() => ID, "One element.") a!: string;
  @RequiredField(() => ID, "The other.") b!: string;
}

@OutputAndInput("Score", "An element's place on a scale.")
export class ScoreType {
  @RequiredField(() => ID, "The element.") element!: string;
  @RequiredField(() => Float, "Its score.") score!: number;
}

export function toJudgmentType({
  more,
  less,
  difference,
  reason,
  review,
}: Judgment & { review?: boolean }): JudgmentType {
  const [weakest, upTo] = typeof difference === "string" ? [difference] : difference;
  return { more, less, difference: weakest, upTo, reason, review: review ?? false };
}

export function fromJudgmentInput(matrix: string, { difference, upTo, ...rest }: JudgmentInput): CaseJudgment {
  if (upTo === undefined || upTo === difference) return { matrix, ...rest, difference };
  if (difference === "positive" || upTo === "positive") {
    throw new BirnamError("INVALID_INPUT", "upTo: POSITIVE is a range already, and cannot be the end of one.");
  }
  return { matrix, ...rest, difference: [difference, upTo] };
}
