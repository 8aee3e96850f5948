import { ArgsType, ID, Int } from "type-graphql";
import { exportFile } from "../../cases/files/index.js";
import type { ExportFormat, TableName } from "../../files/index.js";
import { AnalysisArgs } from "../analysis/arguments.js";
import { createAnalysisResolver } from "../analysis/long-analysis.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../decorators.js";

const FormatEnum = registerEnum<ExportFormat>("ExportFormat", "A file that can be made from a case.", {
  xlsx: "A workbook with every table. Until the case can be valued, it has the projects and the judgments.",
  csv: "One table.",
  lp: "The optimisation model in CPLEX LP format, for checking in another solver.",
  template: "A workbook with an empty project sheet for this case, and a guide to its columns.",
  "template-csv": "The same empty sheet as CSV.",
  report: "A report for a board, as one HTML file with no script.",
});

const TableEnum = registerEnum<TableName>("ExportTable", "A sheet of the workbook.", {
  projects: "The projects, in a form that imports back unchanged.",
  scores: "Each project's score on each concern, and its overall value.",
  weights: "The concerns' weights.",
  matrices: "The judgments that you may see.",
  scales: "The scores of each matrix's elements.",
  portfolio: "Whether each project is selected.",
  scenarios: "The saved scenarios, and standard changes to the budget and the weights.",
  summary: "The portfolio's status, totals and warnings.",
  ratings:
    "The experts' ratings that you may see, and conflicts of interest. Only a case with rated concerns has this sheet.",
});

@ArgsType()
class ExportArgs extends AnalysisArgs {
  @RequiredField(() => FormatEnum, "Which file.") format!: ExportFormat;
  @OptionalField(() => TableEnum, "For CSV. By default, PROJECTS.") table?: TableName;
  @OptionalField(
    () => ID,
    "A recorded decision. The file then shows its portfolio, from its own inputs. Not with `whatIf` or `scenario`.",
  )
  decision?: string;
}

@Output("Download", "A file made from a case or a decision.")
class DownloadType {
  @RequiredField(() => String, "A name to save it under.") name!: string;
  @RequiredField(() => String, "Its media type.") mediaType!: string;
  @RequiredField(() => String, "Its bytes, in base64.") base64!: string;
  @RequiredField(() => [String], "What its reader should know.") warnings!: string[];
  @RequiredField(() => Int, "The revision of the case when it was asked for.") revision!: number;
}

export const ExportResolver = createAnalysisResolver({
  name: "exportFile",
  description:
    "A workbook, table, template, LP file or report, from all of the case that you may see. What holds results fails " +
    "with INCOMPLETE or INCONSISTENT when the case cannot be valued.",
  args: ExportArgs,
  result: DownloadType,
  run: exportFile,
});
