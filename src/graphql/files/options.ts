import { Float, ID, Int } from "type-graphql";
import type {
  BlankPolicy,
  ColumnChoice,
  ColumnRole,
  CombineMode,
  DecimalMark,
  Direction,
  ImportOptions,
  NewConcernKind,
  ScaledReading,
} from "../../files/index.js";
import { FILE_LIMITS } from "../../files/limits.js";
import { formatMegabytes } from "../../utils/index.js";
import { registerEnum, RequiredField, Input, OptionalField } from "../decorators.js";

export const ColumnRoleEnum = registerEnum<ColumnRole>("ColumnRole", "What a column of a project list holds.", {
  ignore: "It is not read.",
  id: "The project's id, by which an update finds it.",
  name: "Its name. Without ids, an update finds a project by this.",
  description: "More about it.",
  tags: "Tags, separated by commas or semicolons. A column of yes and no gives its heading as the tag.",
  cost: "Its cost in one resource.",
  performance: "Its performance on one concern, or one type or year of that.",
  ongoing: "Whether it has started.",
  salvage: "What stopping it frees of one resource.",
  "reputation-cost": "What stopping it costs in reputation.",
  "performance-if-stopped": "Its performance on one concern if it is stopped.",
  code: "The code that is shown beside its name.",
  links: "The http or https addresses of its documents, separated by spaces.",
  spend: "What it spends of one resource in one period. A dash or a blank is nothing. Give new periods in order.",
  "earliest-start": "The first period in which it may start.",
  "latest-start": "The last period in which it may start.",
  "range-low": "The low end of its range on one concern, for the robustness analysis.",
  "range-high": "The high end.",
  alternatives: "Rows with the same value are alternatives, of which at most one is chosen.",
});

export const CombineModeEnum = registerEnum<CombineMode>(
  "CombineMode",
  "What to do with several rows for one project.",
  {
    none: "Read each as a separate project.",
    sum: "Add up their costs.",
    resources: "Make each source of funds a resource.",
    periods: "Make each year a period.",
    mean: "Count the cost once, and take the mean of the reviewers' scores.",
    ratings: "Count the cost once, and make the reviewers a panel, with their scores as its ratings. For a new case.",
  },
);

const ScaledReadingEnum = registerEnum<ScaledReading>(
  "ScaledReading",
  "Which number to read where a workbook shows it in thousands or millions.",
  { shown: "120, where 120000 is shown as 120.", stored: "120000." },
);

export const DecimalMarkEnum = registerEnum<DecimalMark>("DecimalMark", "How numbers are written.", {
  point: "1,234.5",
  comma: "1.234,5",
});

const BlankPolicyEnum = registerEnum<BlankPolicy>(
  "BlankPolicy",
  "What to do with a new project that has a blank figure.",
  {
    skip: "Leave its row out.",
    empty: "Take it without that performance, to be filled in later. A blank cost still leaves it out.",
    zero: "Read the blank as 0, in existing projects too.",
  },
);

const NewConcernKindEnum = registerEnum<NewConcernKind>(
  "NewConcernKind",
  "The kinds of concern that one column can become.",
  {
    direct: "Its numbers are scores that count as they stand.",
    quantitative: "Its numbers are measurements, which get a few round levels. It needs `better`.",
    qualitative: "Its words become the levels. It needs `levels`.",
  },
);

const DirectionEnum = registerEnum<Direction>("Direction", "Which way a measurement gets better.", {
  more: "More is better.",
  less: "Less is better.",
});

@Input("FileInput", "An uploaded file. For pasted cells, send their text in UTF-8.")
export class FileInput {
  @OptionalField(() => String, "Its name, after which a new case is called. Its kind is told by its content.")
  name?: string;
  @RequiredField(() => String, `Its bytes, at most ${formatMegabytes(FILE_LIMITS.importBytes)}, in base64.`)
  base64!: string;
}

@Input("ColumnChoiceInput", "How to read one column. Columns without a choice are guessed, so use IGNORE to stop that.")
class ColumnChoiceInput implements ColumnChoice {
  @RequiredField(() => String, "The `column` of a preview, such as `#3`. Or else a heading, or a letter.")
  column!: string;
  @OptionalField(() => ColumnRoleEnum, "Left out, it is guessed.") role?: ColumnRole;
  @OptionalField(() => ID, "For a cost or salvage. By default the one its heading names, the first, or a new one.")
  resource?: string;
  @OptionalField(() => ID, "For a performance. By default the one its heading names, or a new one of `kind`.")
  concern?: string;
  @OptionalField(() => ID, "For an equivalent concern, the type.") type?: string;
  @OptionalField(
    () => Int,
    "For a cash flow, the year from 0. With no concern: the case's net present value, or a new one.",
  )
  year?: number;
  @OptionalField(() => DecimalMarkEnum, "Settles how its numbers are written.") decimal?: DecimalMark;
  @OptionalField(() => [String], "For ongoing status, the words that mean ongoing.") yesWords?: string[];
  @OptionalField(
    () => NewConcernKindEnum,
    "For a performance with no concern, the kind of the new one. By default, DIRECT.",
  )
  kind?: NewConcernKind;
  @OptionalField(() => DirectionEnum, "For a new quantitative concern. It is never guessed.") better?: Direction;
  @OptionalField(
    () => [String],
    "For a new qualitative concern, all the column's `words`, best first. It is never guessed.",
  )
  levels?: string[];
  @OptionalField(
    () => ID,
    "For a spend. By default the period that its heading names, or a new one if the case has none.",
  )
  period?: string;
  @OptionalField(() => String, "Of the resource, concern or period that it adds. By default, its heading.")
  name?: string;
  @OptionalField(() => String, "Of the resource or concern that it adds. Empty for none.") unit?: string;
  @OptionalField(
    () => String,
    "For one reviewer's scores: who, or empty for the heading. Such columns with the same `name` are one concern, which " +
      "takes their mean unless `combine` is RATINGS.",
  )
  reviewer?: string;
}

@Input("ImportOptionsInput", "Whatever is left out is guessed. Rows count from 1, as in a spreadsheet.")
export class ImportOptionsInput implements ImportOptions {
  @OptionalField(() => String, "The name of a new case.") name?: string;
  @OptionalField(() => String, "The worksheet.") sheet?: string;
  @OptionalField(() => String, "Of a text file, such as windows-1251.") encoding?: string;
  @OptionalField(() => String, "Of a text file: one character.") delimiter?: string;
  @OptionalField(() => Int, "The first row of the header, or 0 when there is none.") headerRow?: number;
  @OptionalField(() => Int, "The last row of a header of several rows.") lastHeaderRow?: number;
  @OptionalField(() => [ColumnChoiceInput], "Corrections to the guessed columns.") columns?: ColumnChoiceInput[];
  @OptionalField(() => DecimalMarkEnum, "For columns whose own numbers do not settle it.") decimal?: DecimalMark;
  @OptionalField(() => BlankPolicyEnum, "By default, SKIP.") blanks?: BlankPolicy;
  @OptionalField(() => [Int], "Rows to leave out.") skipRows?: number[];
  @OptionalField(() => [Int], "Rows that are projects although they look like totals.") keepRows?: number[];
  @OptionalField(() => Float, "The first resource's budget.") budget?: number;
  @OptionalField(
    () => String,
    "In place of `budget`: as people write it, such as $10m. It is converted to the cost's unit.",
  )
  budgetText?: string;
  @OptionalField(() => [String], "The first resource's budget in each period, in order, written like `budgetText`.")
  periodBudgets?: string[];
  @OptionalField(() => CombineModeEnum, "Without it, several rows for one project are an obstacle.")
  combine?: CombineMode;
  @OptionalField(() => String, "The column that names each row's source, year or reviewer.") combineBy?: string;
  @OptionalField(() => ScaledReadingEnum, "By default STORED, or an obstacle where that is unclear.")
  scaled?: ScaledReading;
  @OptionalField(() => Boolean, "Whether the projects are in columns.") transpose?: boolean;
  @OptionalField(() => Boolean, "Tags each project with the section heading above it.") sectionTags?: boolean;
  @OptionalField(() => Float, "For cash flows, such as 0.08.") discountRate?: number;
  @OptionalField(() => Boolean, "In an update, removes the projects that the file does not list.")
  removeMissing?: boolean;
}
