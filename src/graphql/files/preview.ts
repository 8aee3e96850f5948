import { Float, ID, Int } from "type-graphql";
import type {
  Change,
  ColumnPreview,
  ColumnRole,
  CombineMode,
  DecimalMark,
  ImportPreview,
  LeftOutKind,
  RepeatedRows,
} from "../../files/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../decorators.js";
import { ColumnRoleEnum, CombineModeEnum, DecimalMarkEnum } from "./options.js";

const FormatEnum = registerEnum<ImportPreview["format"]>("ImportFormat", "The kind of an imported file.", {
  text: "CSV, or cells pasted from a spreadsheet.",
  xlsx: "A workbook: XLSX, XLS or ODS.",
  mcb: "An M-MACBETH model. It has no sheets, columns or rows, and can only become a new case.",
});

const LeftOutKindEnum = registerEnum<LeftOutKind>("LeftOutKind", "Why a row is not read as a project.", {
  title: "It is above the header.",
  blank: "It is blank.",
  section: "It is a section heading or a note.",
  header: "It repeats the header, or numbers the columns.",
  total: "It is a total or a subtotal. `keepRows` overrules this.",
  "other-table": "It is under a header of other columns. `keepRows` with that header overrules this.",
  misaligned: "It has more cells than the header.",
  unnamed: "It has no name and no id.",
  missing: "A figure is blank. `blanks` may overrule this.",
  unreadable: "A figure is not a number, or not a level.",
  skipped: "It is in `skipRows`.",
});

const ActionEnum = registerEnum<Change["action"]>("ImportAction", "What an import does to a part of a case.", {
  add: "Adds it.",
  change: "Changes it.",
  remove: "Removes it.",
});

const PartEnum = registerEnum<Change["part"]>("ImportPart", "A part of a case that an import can touch.", {
  case: "The case's own details.",
  resource: "A resource.",
  concern: "A concern.",
  project: "A project.",
  rule: "A rule that allows at most one of a group of alternatives.",
});

const LikenessEnum = registerEnum<NonNullable<ColumnPreview["looksLike"]>>(
  "ColumnLikeness",
  "What a column seems to hold.",
  {
    spend: "Spending by year.",
    review: "Reviewers' scores.",
    variant: "The variants of projects whose name is on several rows.",
  },
);

const RepeatKindEnum = registerEnum<RepeatedRows["kind"]>("RepeatKind", "What a project has a row for each of.", {
  source: "A source of funds, or another part of its cost.",
  period: "A year.",
  reviewer: "A reviewer.",
});

@Output("ImportColumn", "A column that holds anything, and how it is read.")
class ColumnType {
  @RequiredField(() => String, "Names it in a `ColumnChoiceInput`.") column!: string;
  @RequiredField(() => String, "As a spreadsheet shows it.") letter!: string;
  @RequiredField(() => String, "Its cells in the header, joined. It may be empty.") heading!: string;
  @RequiredField(() => ColumnRoleEnum, "What it is read as.") role!: ColumnRole;
  @OptionalField(() => ID, "Its resource. One that the import adds cannot be stated in a choice: leave it out there.")
  resource?: string;
  @OptionalField(() => ID, "Its concern. One that the import adds cannot be stated in a choice: leave it out there.")
  concern?: string;
  @OptionalField(() => ID, "Its type, for an equivalent concern.") type?: string;
  @OptionalField(() => Int, "Its year, for a cash flow.") year?: number;
  @RequiredField(() => String, "What it is read as, in words. Empty if it is ignored.") meaning!: string;
  @RequiredField(() => Boolean, "Whether it is read on a guess, and not by a choice.") guessed!: boolean;
  @OptionalField(() => DecimalMarkEnum, "Null when no number depends on it, or while that is not settled.")
  decimal?: DecimalMark;
  @OptionalField(() => Float, "Of its numbers over the projects read, to compare with the file's own total.")
  sum?: number;
  @OptionalField(() => String, "The unit of its resource or concern. A new one takes it from the heading.")
  unit?: string;
  @OptionalField(
    () => [String],
    "For a new qualitative concern, its different words as they first appear. Null if too many.",
  )
  words?: string[];
  @OptionalField(() => ID, "Its period, for a spend.") period?: string;
  @OptionalField(() => String, "The name of its resource, concern or period.") name?: string;
  @OptionalField(() => String, "Whose scores it holds.") reviewer?: string;
  @RequiredField(() => [String], "Its first few different values.") samples!: string[];
  @RequiredField(() => Boolean, "Whether the workbook hides it.") hidden!: boolean;
  @OptionalField(() => LikenessEnum, "What it seems to hold, however it is read.")
  looksLike?: ColumnPreview["looksLike"];
}

@Output("RepeatedRows", "How a list has several rows for one project.")
class RepeatedRowsType {
  @RequiredField(() => RepeatKindEnum, "What the rows stand for.") kind!: RepeatedRows["kind"];
  @OptionalField(() => String, "The column that tells them apart.") column?: string;
  @RequiredField(() => [CombineModeEnum], "The values of `combine` that fit, the likeliest first.")
  modes!: CombineMode[];
}

@Output("SampleRow", "A row as it stands in the file.")
class SampleRowType {
  @RequiredField(() => Int, "From 1.") row!: number;
  @RequiredField(() => [String], "One for each of the preview's columns.") cells!: string[];
}

@Output("LeftOutRow", "A row that is not read as a project.")
class LeftOutRowType {
  @RequiredField(() => Int, "From 1.") row!: number;
  @RequiredField(() => LeftOutKindEnum, "Why.") kind!: LeftOutKind;
  @RequiredField(() => String, "Why, as a sentence.") reason!: string;
  @RequiredField(() => String, "Its name or its first words.") text!: string;
}

@Output("LeftOutGroup", "One row that is left out, or many that are for the same reason.")
class LeftOutGroupType {
  @RequiredField(() => Int, "The first, from 1.") row!: number;
  @RequiredField(() => String, "All of them, such as 7 and 20–25.") rows!: string;
  @RequiredField(() => Int, "How many.") count!: number;
  @RequiredField(() => LeftOutKindEnum, "Why.") kind!: LeftOutKind;
  @RequiredField(() => String, "Why, as a sentence.") reason!: string;
  @RequiredField(() => String, "The first one's name or first words.") text!: string;
}

@Output("ImportObstacle", "Something that stops an import until it is settled.")
class ObstacleType {
  @RequiredField(() => String, "What is wrong or unclear.") message!: string;
  @OptionalField(() => String, "The field of `ImportOptionsInput` or `ColumnChoiceInput` that settles it, if any does.")
  option?: string;
  @OptionalField(() => String, "The column concerned, as a `ColumnChoiceInput` takes it.") column?: string;
  @OptionalField(() => Int, "The row concerned.") row?: number;
}

@Output("ImportFieldChange", "One value that an import changes.")
class FieldChangeType {
  @RequiredField(() => String, "What the value is, in words.") field!: string;
  @RequiredField(() => String, "Empty if there was none.") before!: string;
  @RequiredField(() => String, "Empty if there will be none.") after!: string;
}

@Output("ImportChange", "One thing that an import adds, changes or removes.")
class ChangeType {
  @RequiredField(() => ActionEnum, "What happens to it.") action!: Change["action"];
  @RequiredField(() => PartEnum, "What it is.") part!: Change["part"];
  @RequiredField(() => ID, "Its id. Empty for the case itself.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(
    () => [FieldChangeType],
    "The values that change, or the unit and levels of a new resource or concern.",
  )
  fields!: FieldChangeType[];
}

@Output(
  "ImportPreview",
  "How a file is read, and what importing it would do. It can be imported if it has no obstacles.",
)
export class ImportPreviewType {
  @OptionalField(() => Int, "The version of the case, for `applyImport`. Null for a new case.") version?: number;
  @RequiredField(() => FormatEnum, "The kind of file.") format!: ImportPreview["format"];
  @OptionalField(() => String, "Of a text file.") encoding?: string;
  @OptionalField(() => String, "Of a text file.") delimiter?: string;
  @RequiredField(() => [String], "The sheets of a workbook that hold anything.") sheets!: string[];
  @OptionalField(() => String, "The one that is read.") sheet?: string;
  @RequiredField(() => Int, "The first row of the header, or 0 when there is none.") headerRow!: number;
  @RequiredField(() => Int, "Its last row.") lastHeaderRow!: number;
  @RequiredField(() => [ColumnType], "From left to right.") columns!: ColumnType[];
  @RequiredField(() => [SampleRowType], "The rows from the top of the sheet to 20 below the header.")
  sample!: SampleRowType[];
  @RequiredField(() => Int, "How many rows are read as projects.") projects!: number;
  @RequiredField(() => [LeftOutRowType], "Every other row, except the header and blank rows at the end.")
  leftOut!: LeftOutRowType[];
  @RequiredField(() => [LeftOutGroupType], "The same rows, in short.") leftOutGroups!: LeftOutGroupType[];
  @RequiredField(() => [String], "The section headings in order, as the tags that `sectionTags` makes of them.")
  sections!: string[];
  @OptionalField(() => RepeatedRowsType, "Null unless the list has several rows for one project.")
  repeatedRows?: RepeatedRowsType;
  @RequiredField(() => [String], "The names of the case's periods, after the import.") periods!: string[];
  @OptionalField(() => Float, "The first resource's budget, if the import sets it.") budget?: number;
  @RequiredField(() => [ObstacleType], "What has to be settled first.") obstacles!: ObstacleType[];
  @RequiredField(() => [String], "What the user should check, but does not stop the import.") warnings!: string[];
  @RequiredField(() => [ChangeType], "Everything that would change. Empty while there are obstacles.")
  changes!: ChangeType[];
}
