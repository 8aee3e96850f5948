import { extname, parse } from "node:path";
import { exportCase, exportDecision, type ExportedFile, type ExportRequest } from "../../files/export.js";
import type { ExportFormat, TableName } from "../../files/exports/formats.js";
import type { ReportSection } from "../../files/report/sections.js";
import { type Archive, BirnamError, type Decision } from "../../model/index.js";
import type { WhatIfFlags } from "../portfolio/flags.js";
import { findSaved, runCaseCommand } from "../portfolio/run.js";
import { writeOutput } from "./write.js";

export interface ExportFlags extends WhatIfFlags {
  output?: string;
  format?: ExportFormat;
  table?: TableName;
  sections?: ReportSection[];
  decision?: string;
}

const FORMAT_BY_EXTENSION = new Map<string, ExportFormat>([
  [".xlsx", "xlsx"],
  [".csv", "csv"],
  [".lp", "lp"],
  [".html", "report"],
]);

export function runExport(path: string, flags: ExportFlags): Promise<void> {
  const format = formatOf(flags);
  return runCaseCommand(path, flags, {
    async compute(archive, options) {
      const request = { ...options, format, table: flags.table, sections: flags.sections };
      const { bytes, ending, warnings, infeasible = false } = await makeFile(archive, flags, request);
      const destination = flags.output ?? parse(path).name + ending;
      await writeOutput(destination, bytes, path);
      return { destination, infeasible, warnings: warnings.map((message) => ({ message })) };
    },
    describe: ({ destination }) => [`Wrote ${destination}.`],
    infeasible: ({ infeasible }) => infeasible,
  });
}

async function makeFile(archive: Archive, flags: ExportFlags, request: ExportRequest): Promise<ExportedFile> {
  const withProceedings = async (decision?: Decision): Promise<ExportRequest> => {
    if (request.format !== "report") return request;
    const { proceedingsOfArchive } = await import("../../cases/files/archive-proceedings.js");
    const lastDecision = decision ? undefined : archive.decisions.at(-1);
    return { ...request, proceedings: proceedingsOfArchive(archive, decision), lastDecision };
  };
  if (flags.decision === undefined) {
    return exportCase(archive, { ...(await withProceedings()), scenarios: archive.scenarios });
  }
  if ([flags.scenario, ...Object.values<unknown>({ ...request.whatIf })].some((given) => given !== undefined)) {
    throw new BirnamError("INVALID_INPUT", "A decision keeps its own what-if, so --decision takes no what-if flags.");
  }
  const decision = findSaved("decision", archive.decisions, flags.decision);
  return exportDecision(decision, await withProceedings(decision));
}

function formatOf({ format, table, output = "" }: ExportFlags): ExportFormat {
  const extension = extname(output).toLowerCase();
  const implied = FORMAT_BY_EXTENSION.get(extension);
  if (format === undefined && implied === undefined && extension !== "") {
    throw new BirnamError(
      "INVALID_INPUT",
      `Birnam does not write ${extension} files. Use .xlsx, .csv or .lp, or give --format.`,
    );
  }
  const chosen =
    format === "template" && implied === "csv" ? "template-csv" : (format ?? implied ?? (table ? "csv" : "xlsx"));
  if (table !== undefined && chosen !== "csv") throw new BirnamError("INVALID_INPUT", "--table goes with CSV only.");
  return chosen;
}
