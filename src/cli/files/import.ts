import { stat } from "node:fs/promises";
import { parse } from "node:path";
import { Decimal } from "decimal.js";
import { importAsNewCase, importIntoCase } from "../../files/import.js";
import { checkSize, FILE_LIMITS } from "../../files/limits.js";
import type { CombineMode } from "../../files/lists/options.js";
import type { ImportPreview, Obstacle } from "../../files/lists/preview.js";
import {
  BirnamError,
  type Case,
  caseFileText,
  LIMITS,
  problemsError,
  toCaseFile,
  totalBudget,
} from "../../model/index.js";
import { readArchive, readInput } from "../input.js";
import { formatQuantity, lookup } from "../../utils/index.js";
import { print, printError, printJson, warn } from "../output.js";
import { describeChanges, describeNewConcerns, describeOffers, describeReading } from "./describe-import.js";
import { type ImportFlags, importOptionsFromFlags } from "./import-flags.js";
import { writeOutput } from "./write.js";

const FLAGS_BY_OPTION: Partial<Record<NonNullable<Obstacle["option"]>, string>> = {
  encoding: "--encoding",
  sheet: "--sheet",
  columns: "--name-column, --cost-column, --period-column, --header-row and the other flags in birnam import --help",
  discountRate: "--discount-rate",
  yesWords: "--ongoing-value",
  transpose: "--transpose, or --no-transpose if they are in rows",
  scaled: "--scaled shown or --scaled stored",
  combineBy: "--combine-by",
  periodBudgets: "--period-budget once for each period",
};

const COMBINE_HELP: Record<CombineMode, string> = {
  sum: "adds up their costs",
  resources: "makes each source a resource with its own budget",
  periods: "makes each year a period",
  mean: "counts the cost once, and takes the mean score",
  ratings: "counts the cost once, and makes the scores the panel's ratings",
  none: "reads each row as a separate project",
};

const HOW_TO_ADD_CONCERNS =
  "To make a column a concern, use --quantitative-column for a measurement, --qualitative-column for words, or " +
  "--score-column for a score that counts as it stands.";

export async function runImport(file: string, flags: ImportFlags): Promise<void> {
  const { into } = flags;
  if (into === undefined && (flags.apply || flags.removeMissing || flags.map)) {
    throw new BirnamError("INVALID_INPUT", "--apply, --remove-missing and --map need --into and the case to update.");
  }
  const target = into === undefined ? undefined : await readArchive(into);
  const options = importOptionsFromFlags(flags, target);
  checkSize((await stat(file).catch(() => undefined))?.size ?? 0, FILE_LIMITS.importBytes, file);
  const { preview, imported } = await readInput(file, (bytes) =>
    withHints(() => {
      const result = target ? importIntoCase(bytes, target, options) : importAsNewCase(bytes, options);
      if (result.imported) return { ...result, imported: result.imported };
      const problems = result.preview.obstacles.map((obstacle) => ({
        place: "",
        message: obstacle.message + hintFor(obstacle, result.preview),
      }));
      throw problemsError("INVALID_INPUT", "Nothing was imported.", problems);
    }),
  );
  const name = flags.name ?? (target || preview.format === "mcb" ? imported.name : parse(file).name);
  const theCase = target ? imported : { ...withDefaultBudgets(imported, preview.warnings), name };
  const destination = flags.apply ? into : flags.output;
  if (destination !== undefined) await writeOutput(destination, caseFileText(theCase), file);

  const advice = theCase.concerns.length === 0 ? HOW_TO_ADD_CONCERNS : "";
  const unsaved = target ? "Add --apply to make these changes." : "Add --output CASE.json to save the case.";
  const outcome =
    destination === undefined ? (flags.json ? "" : `Nothing is written yet. ${unsaved}`) : `Wrote ${destination}.`;
  const paragraphs = [
    ...describeReading(preview),
    target ? describeChanges(preview.changes) : describeNewConcerns(preview.changes),
    ...describeOffers(preview, flags),
    advice,
    outcome,
  ].filter(Boolean);
  if (flags.json) {
    printError(paragraphs.join("\n\n"));
    printJson(toCaseFile(theCase));
  } else print(...paragraphs);
  preview.warnings.forEach(warn);
}

function hintFor({ option, column, row }: Obstacle, preview?: ImportPreview): string {
  if (option === "combine") {
    const modes = preview?.repeatedRows?.modes.map((mode) => `\n  --combine ${mode.padEnd(10)} ${COMBINE_HELP[mode]}`);
    return modes?.join("") ?? " Use --combine.";
  }
  if (option === "decimal" && column === undefined) return " Use --decimal point or --decimal comma.";
  if (option === "decimal") return ` Use --decimal "${column}=point" or --decimal "${column}=comma".`;
  if (option === "better") return ` Use --quantitative-column "${column}=more" or "${column}=less".`;
  if (option === "levels") return ` Use --qualitative-column "${column}=BEST,NEXT,WORST".`;
  if (option === "skipRows") return ` Correct the file, or use --skip-rows ${row}.`;
  const flags = option && lookup(FLAGS_BY_OPTION, option);
  return flags ? ` Use ${flags}.` : "";
}

function withHints<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const place = error instanceof BirnamError ? error.problems[0]?.place : undefined;
    if (!(error instanceof BirnamError) || (place !== "encoding" && place !== "sheet")) throw error;
    throw new BirnamError(error.code, error.message + hintFor({ message: "", option: place }), error.problems);
  }
}

/** Sets each missing budget to the sum of all positive costs, so that a new case can be solved at once. */
function withDefaultBudgets(theCase: Case, warnings: string[]): Case {
  const resources = theCase.resources.map((resource, index) => {
    if (totalBudget(resource) !== undefined) return resource;
    const costs = theCase.projects.map(({ cost }) => Math.max(0, lookup(cost, resource.id) ?? 0));
    const budget = Math.min(
      LIMITS.magnitude,
      costs
        .reduce((sum, cost) => sum.plus(cost), new Decimal(0))
        .ceil()
        .toNumber(),
    );
    const advice = index === 0 ? "Give --budget here or to solve." : "Set it in the case file.";
    warnings.push(
      `No budget was given for “${resource.name}”, so it is ${formatQuantity(budget, resource.unit)}, enough for every project. ${advice}`,
    );
    return { ...resource, budget };
  });
  return { ...theCase, resources };
}
