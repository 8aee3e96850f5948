import { ArgsType, ID, Int } from "type-graphql";
import { exportFile } from "../../cases/files/index.js";
import type { ExportFormat, ReportSection, TableName } from "../../files/index.js";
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

const SectionEnum = registerEnum<ReportSection>("ReportSection", "A section of the report.", {
  summary: "Two pages for a board, with every funded project. It is always included.",
  panel: "Who judged, and their conflicts of interest.",
  rounds: "How many took part in each round, and how agreement moved.",
  method: "The method in a paragraph, with its references.",
  reasons: "What counted most, and why the main projects are in or out.",
  dissent: "Where the experts differ, in their own words, and what they would choose.",
  appendix: "For an analyst: every project, exact robustness, sensitivity, the frontier and the scales.",
});

@ArgsType()
class ExportArgs extends AnalysisArgs {
  @RequiredField(() => FormatEnum, "Which file.") format!: ExportFormat;
  @OptionalField(() => TableEnum, "For CSV. By default, PROJECTS.") table?: TableName;
  @OptionalField(() => [SectionEnum], "For REPORT. By default, all.") sections?: ReportSection[];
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
  @RequiredField(() => String, "The case's `fingerprint(wholePanel: true)` when it was asked for.")
  fingerprint!: string;
  @RequiredField(() => Boolean, "False for a report of which the time limit did not allow every part.")
  complete!: boolean;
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
