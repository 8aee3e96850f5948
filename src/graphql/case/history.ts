import { GraphQLDateTimeISO } from "graphql-scalars";
import { ID, Int } from "type-graphql";
import type { HistoryEntry } from "../../cases/index.js";
import { enumOf, Has, MayHave, Output } from "../fields.js";
import { JudgmentType, showJudgment } from "../judging/judgment.js";

export const HistoryKindEnum = enumOf<HistoryEntry["kind"]>("HistoryKind", "What was changed.", {
  case: "The definition of the case.",
  judgment: "A judgment, on an expert's sheet or the agreed one.",
  scores: "Scores set by hand.",
  round: "A round was opened or closed.",
  member: "A member or a link. Only moderators see these.",
  scenario: "A saved scenario.",
  decision: "A decision was recorded.",
});

@Output("HistoryEntry", "Who changed what, and when.")
class HistoryEntryType {
  @Has(() => Int, "The revision that the change made.") revision!: number;
  @Has(() => GraphQLDateTimeISO, "When the server received it.") at!: string;
  @Has(() => String, "Who made it: a name, or an alias in an anonymous round.") by!: string;
  @Has(() => HistoryKindEnum, "What was changed.") kind!: HistoryEntry["kind"];
  @Has(() => String, "The change, in a sentence.") summary!: string;
  @MayHave(() => ID, "The matrix concerned.") matrix?: string;
  @MayHave(() => Int, "The round of an expert's judgment.") round?: number;
  @MayHave(() => JudgmentType, "The judgment that was replaced or cleared.") before?: JudgmentType;
  @MayHave(() => JudgmentType, "The judgment that was written.") after?: JudgmentType;
}

@Output("HistoryPage", "Part of a case's history, newest first.")
export class HistoryPage {
  @Has(() => [HistoryEntryType], "This page. It may be short even when more follows.") items!: HistoryEntryType[];
  @MayHave(() => String, "Pass this as `after` for the next page. Null on the last.") nextCursor?: string;
}

export function showHistoryEntry({ before, after, ...entry }: HistoryEntry): HistoryEntryType {
  return { ...entry, before: before && showJudgment(before), after: after && showJudgment(after) };
}
