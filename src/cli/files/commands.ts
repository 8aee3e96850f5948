import { type Command, InvalidArgumentError, Option } from "commander";
import { EXPORT_FORMATS, TABLES } from "../../files/exports/formats.js";
import { BLANK_POLICIES, COMBINE_MODES, SCALED_READINGS } from "../../files/lists/options.js";
import { REPORT_SECTIONS, type ReportSection } from "../../files/report/sections.js";
import { numberFlag, repeatedFlag } from "../flags.js";
import { withWhatIfFlags } from "../portfolio/flags.js";
import type { ExportFlags } from "./export.js";
import type { ImportFlags } from "./import-flags.js";

export function addFileCommands(program: Command): void {
  addImport(program);
  const run = async (path: string, flags: ExportFlags): Promise<void> =>
    (await import("./export.js")).runExport(path, flags);
  const writing = (name: string, description: string): Command =>
    withWhatIfFlags(
      program
        .command(name)
        .description(description)
        .argument("<case>", "the case file")
        .option("-o, --output <file>", "the file to write (default: named after the case file, in this folder)")
        .option("--decision <name>", "show this recorded decision, from its own inputs, in place of today's case"),
    );
  writing("export", "write a workbook, a CSV table, a blank template or the optimisation model as an LP file")
    .addOption(new Option("--format <format>", "default: by the output's extension, or xlsx").choices(EXPORT_FORMATS))
    .addOption(new Option("--table <table>", "which table a CSV file holds (default: projects)").choices(TABLES))
    .action(run);
  writing("report", "write a report for a board, as one HTML file")
    .option(
      "--sections <names>",
      `only the summary and these, with commas: ${REPORT_SECTIONS.join(", ")}`,
      sectionsFlag,
    )
    .action((path: string, flags: ExportFlags) => run(path, { ...flags, format: "report" }));
}

function sectionsFlag(text: string, earlier: ReportSection[] = []): ReportSection[] {
  const sections = text.split(",").map((name) => {
    const section = REPORT_SECTIONS.find((known) => known === name.trim().toLowerCase());
    if (section === undefined) throw new InvalidArgumentError(`Choose among ${REPORT_SECTIONS.join(", ")}.`);
    return section;
  });
  return [...earlier, ...sections];
}

function addImport(program: Command): void {
  program
    .command("import")
    .description("make or update a case from a project list (CSV, XLSX, XLS or ODS) or an M-MACBETH model (.mcb)")
    .argument("<file>", "the list or the model")
    .optionsGroup("Result:")
    .option("--json", "print the case file")
    .option("-o, --output <file>", "write the case file")
    .option("--into <case>", "update this case's projects; shows the changes and writes nothing without --apply")
    .addOption(new Option("--apply", "write the update to the case given by --into").conflicts("output"))
    .option("--remove-missing", "remove the case's projects that the list does not have")
    .option("--name <text>", "the name of a new case")
    .option("--budget <amount>", "the first resource's budget, such as 250000 or £2.5m")
    .option("--period-budget <amount>", "its budget in one period; repeat it for each, in order", repeatedFlag)
    .option("--section-tags", "tag each project with the section heading above it, for rank --tiers")
    .option("--discount-rate <rate>", "for cash flows, such as 0.08", numberFlag)
    .optionsGroup("Columns, by heading or letter (the others are guessed):")
    .option("--id-column <column>", "the projects' ids")
    .option("--name-column <column>", "their names")
    .option("--description-column <column>", "their descriptions")
    .option("--cost-column <column>", "a cost; repeat it for more resources", repeatedFlag)
    .option("--period-column <column>", "what is spent in one period, such as a year; repeat it in order", repeatedFlag)
    .option("--alternatives-column <column>", "rows with the same value here are alternatives: at most one is chosen")
    .option("--reviewer-column <column>", "one reviewer's scores; repeat it, and see --combine", repeatedFlag)
    .option(
      "--score-column <column>",
      "a score that counts as it stands, as a direct concern; can be repeated",
      repeatedFlag,
    )
    .option(
      "--quantitative-column <column=better>",
      'a measurement for the panel to judge, and whether more or less is better: "Patients=more"; can be repeated',
      repeatedFlag,
    )
    .option(
      "--qualitative-column <column=levels>",
      'words for the panel to judge, best first: "Need=high,medium,low"; can be repeated',
      repeatedFlag,
    )
    .option(
      "--cash-flow-column <column>",
      "a year's net cash flow, negative for spending; repeat it from year 0 on",
      repeatedFlag,
    )
    .option("--tag-column <column>", "tags, or yes and no for its heading as a tag; can be repeated", repeatedFlag)
    .option("--ongoing-column <column>", "whether a project has started")
    .option("--ongoing-value <word>", "a word there that means ongoing; can be repeated", repeatedFlag)
    .option("--salvage-column <column>", "what stopping an ongoing project frees")
    .option(
      "--map <column=field>",
      "with --into: read a column as a resource, a concern or any template column",
      repeatedFlag,
    )
    .option("--ignore-column <column>", "never read this column; can be repeated", repeatedFlag)
    .optionsGroup("Several rows for one project:")
    .addOption(
      new Option(
        "--combine <how>",
        "add up the costs (sum), keep them by source (resources) or by year (periods), take reviewers' scores " +
          "(mean, ratings), or read each row as a project (none)",
      ).choices(COMBINE_MODES),
    )
    .option("--combine-by <column>", "the column that names each row's source, year or reviewer")
    .optionsGroup("Reading the file:")
    .option("--transpose", "the projects are in columns")
    .option("--no-transpose", "they are in rows, whatever it looks like")
    .addOption(
      new Option("--scaled <numbers>", "where a workbook shows numbers in thousands: which to read").choices(
        SCALED_READINGS,
      ),
    )
    .option("--sheet <name>", "the worksheet")
    .option("--header-row <rows>", "such as 3, or 3-4 for a header of two rows, or 0 for none", rangeFlag)
    .option("--decimal <[column=]mark>", "point or comma, for one column or for all that leave it open", decimalFlag)
    .addOption(
      new Option("--blanks <policy>", "for a new project with a blank figure (default: skip)").choices(BLANK_POLICIES),
    )
    .option("--skip-rows <rows>", "leave these out, such as 7,20-25", rowsFlag)
    .option("--keep-rows <rows>", "read these as projects although they look like totals", rowsFlag)
    .option("--encoding <name>", "such as windows-1251")
    .option("--delimiter <character>", 'or "tab"', (text) => (/^(tab|\\t)$/.test(text) ? "\t" : text))
    .action(async (file: string, flags: ImportFlags) => (await import("./import.js")).runImport(file, flags));
}

function rangeFlag(text: string): [first: number, last: number] {
  const [, first, last = first] = /^(\d{1,6})(?:-(\d{1,6}))?$/.exec(text.trim()) ?? [];
  if (first === undefined || Number(last) < Number(first))
    throw new InvalidArgumentError("Give a row such as 7, or rows such as 20-25.");
  return [Number(first), Number(last)];
}

function rowsFlag(text: string, earlier: number[] = []): number[] {
  const ranges = text.split(",").map(rangeFlag);
  return [
    ...earlier,
    ...ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, step) => first + step)),
  ];
}

function decimalFlag(text: string, earlier: NonNullable<ImportFlags["decimal"]> = []): ImportFlags["decimal"] {
  const [, column, mark] = /^(?:(.+)=)?(point|comma|\.|,)$/s.exec(text) ?? [];
  if (mark === undefined)
    throw new InvalidArgumentError('Give "point" or "comma", or a column with it, such as "Cost=comma".');
  return [...earlier, { column, mark: mark === "point" || mark === "." ? "point" : "comma" }];
}
