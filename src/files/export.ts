import type { Case, Decision } from "../model/index.js";
import { inputsAsCounted } from "../portfolio/analyses/decision.js";
import type { Choice } from "../portfolio/index.js";
import { fileNameSlug } from "./exports/file-name.js";
import type { ExportFormat, TableName } from "./exports/formats.js";
import { toLp } from "./exports/lp.js";
import { templateTables } from "./exports/projects.js";
import { toCsv, toXlsx } from "./exports/spreadsheet.js";
import { type ExportOptions, buildTable, buildWorkbookTables } from "./exports/tables.js";
import { writeReport } from "./report/report.js";
import type { ReportOptions } from "./report/analyses.js";

export interface ExportRequest extends ExportOptions, ReportOptions {
  format: ExportFormat;
  /** For `csv`. Default: `projects`. */
  table?: TableName;
}

export interface ExportedFile {
  bytes: Uint8Array;
  /** What follows the case's name in the name of the file, such as `-scores.csv`. */
  ending: string;
  mediaType: string;
  warnings: string[];
  /** Set by a report that has no portfolio to recommend. */
  infeasible?: boolean;
  /** Set by a report of which time did not allow every part. */
  unfinished?: boolean;
  /** The portfolio that a report is about. */
  found?: Omit<Choice, "cost" | "terminated">;
}

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const CSV = "text/csv; charset=utf-8";

function file(bytes: Uint8Array, ending: string, mediaType: string, warnings: string[] = []): ExportedFile {
  return { bytes, ending, mediaType, warnings };
}

/** @throws BirnamError as `valueCase` does, for a report, an LP file or a CSV table of results. */
export async function exportCase(theCase: Case, request: ExportRequest): Promise<ExportedFile> {
  const { format, table = "projects", ...options } = request;
  switch (format) {
    case "xlsx": {
      const { tables, warnings } = await buildWorkbookTables(theCase, options);
      return file(await toXlsx(tables), ".xlsx", XLSX, warnings);
    }
    case "csv": {
      const { content, warnings } = await buildTable(theCase, table, options);
      return file(toCsv(content), `-${table}.csv`, CSV, warnings);
    }
    case "lp":
      return file(Buffer.from(toLp(theCase, options.whatIf, options.decision)), ".lp", "text/plain; charset=utf-8");
    case "report": {
      const { html, portfolio, warnings, unfinished } = await writeReport(theCase, options);
      const { status, value, bound, selected, starts } = portfolio;
      const report = file(Buffer.from(html), "-report.html", "text/html; charset=utf-8", warnings);
      return {
        ...report,
        infeasible: portfolio.status === "infeasible",
        unfinished,
        found: { status, value, bound, selected, starts },
      };
    }
    case "template":
      return file(await toXlsx(templateTables(theCase)), "-template.xlsx", XLSX);
    case "template-csv":
      return file(toCsv(templateTables(theCase)[0]), "-template.csv", CSV);
  }
}

/**
 * A file of the portfolio that a decision recorded, made from its own inputs and what-if alone.
 * @throws BirnamError INVALID_INPUT if that portfolio does not fit them.
 */
export async function exportDecision(
  { inputs, ...decision }: Decision,
  request: Omit<ExportRequest, "decision" | "whatIf" | "scenarios">,
): Promise<ExportedFile> {
  const theCase = inputsAsCounted({ ...decision, inputs });
  const made = await exportCase(theCase, { ...request, decision, whatIf: decision.whatIf, scenarios: [] });
  return { ...made, ending: `-${fileNameSlug(decision.name, 40, "decision")}${made.ending}` };
}
