import { GraphQLDateTimeISO } from "graphql-scalars";
import { ID, Int } from "type-graphql";
import type { HistoryEntry } from "../../cases/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../decorators.js";
import { JudgmentType, toJudgmentType } from "../judging/judgment.js";

export const HistoryKindEnum = registerEnum<HistoryEntry["kind"]>("HistoryKind", "What was changed.", {
  case: "The definition of the case.",
  judgment: "A judgment, on an expert's sheet or the agreed one.",
  rating: "An expert's rating of a project, an agreed rating, or a conflict of interest.",
  scores: "Scores set by hand.",
  round: "A round was opened or closed.",
  member: "A member or a link. Only moderators see these.",
  scenario: "A saved scenario.",
  decision: "A decision was recorded.",
});

@Output("HistoryEntry", "Who changed what, and when.")
class HistoryEntryType {
  @RequiredField(() => Int, "The revision that the change made.") revision!: number;
  @RequiredField(() => GraphQLDateTimeISO, "When the server received it.") at!: string;
  @RequiredField(() => String, "Who made it: a name, or an alias in an anonymous round.") by!: string;
  @RequiredField(() => HistoryKindEnum, "What was changed.") kind!: HistoryEntry["kind"];
  @RequiredField(() => String, "The change, in a sentence.") summary!: string;
  @OptionalField(() => ID, "The matrix concerned.") matrix?: string;
  @OptionalField(() => Int, "The round of an expert's judgment.") round?: number;
  @OptionalField(() => JudgmentType, "The judgment that was replaced or cleared.") before?: JudgmentType;
  @OptionalField(() => JudgmentType, "The judgment that was written.") after?: JudgmentType;
}

@Output("HistoryPage", "Part of a case's history, newest first.")
export class HistoryPage {
  @RequiredField(() => [HistoryEntryType], "This page. It may be short even when more follows.")
  items!: HistoryEntryType[];
  @OptionalField(() => String, "Pass this as `after` for the next page. Null on the last.") nextCursor?: string;
}

export function toHistoryEntryType({ before, after, ...entry }: HistoryEntry): HistoryEntryType {
  return { ...entry, before: before && toJudgmentType(before), after: after && toJudgmentType(after) };
}
