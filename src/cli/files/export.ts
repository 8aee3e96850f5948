import { extname, parse } from "node:path";
import { exportCase } from "../../files/export.js";
import type { ExportFormat, TableName } from "../../files/exports/formats.js";
import { BirnamError } from "../../model/index.js";
import type { WhatIfFlags } from "../portfolio/flags.js";
import { run } from "../portfolio/run.js";
import { writeOutput } from "./write.js";

export interface ExportFlags extends WhatIfFlags {
  output?: string;
  format?: ExportFormat;
  table?: TableName;
}

const FORMAT_BY_EXTENSION = new Map<string, ExportFormat>([
  [".xlsx", "xlsx"],
  [".csv", "csv"],
  [".lp", "lp"],
  [".html", "report"],
]);

export function runExport(path: string, flags: ExportFlags): Promise<void> {
  const format = formatOf(flags);
  return run(path, flags, {
    async compute(archive, options) {
      const request = { ...options, format, table: flags.table, scenarios: archive.scenarios };
      const { bytes, ending, warnings, infeasible = false } = await exportCase(archive, request);
      const destination = flags.output ?? parse(path).name + ending;
      await writeOutput(destination, bytes, path);
      return { destination, infeasible, warnings: warnings.map((message) => ({ message })) };
    },
    describe: ({ destination }) => [`Wrote ${destination}.`],
    infeasible: ({ infeasible }) => infeasible,
  });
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
