import { z } from "zod";
import {
  BirnamError,
  type Case,
  type CaseDefinition,
  emptyDefinition,
  LIMITS,
  schemas,
  validate,
} from "../model/index.js";
import { checkSize, FILE_LIMITS } from "./limits.js";
import { importList } from "./lists/import.js";
import { readTypedAmount } from "./lists/merge/budgets.js";
import { changesBetween } from "./lists/merge/changes.js";
import {
  BLANK_POLICIES,
  COMBINE_MODES,
  DIRECTIONS,
  type ImportOptions,
  NEW_CONCERN_KINDS,
  SCALED_READINGS,
} from "./lists/options.js";
import type { Diagnostics, ImportPreview } from "./lists/preview.js";
import { importMcb, isMcb } from "./mcb/import.js";
import { COLUMN_ROLES } from "./project-columns.js";
import { isBlank, matchKey } from "./tables/grid.js";
import { DECIMAL_MARKS } from "./tables/numbers.js";

export interface ImportResult<T extends CaseDefinition = Case> {
  preview: ImportPreview;
  /** Left out while the preview has obstacles. */
  imported?: T;
}

const text = schemas.name;
const row = z.int().min(0).max(FILE_LIMITS.rows);
const decimal = z.enum(DECIMAL_MARKS);
const choice = z
  .strictObject({
    role: z.enum(COLUMN_ROLES),
    resource: text,
    concern: text,
    type: text,
    period: text,
    name: text,
    unit: text,
    reviewer: text,
    year: z
      .int()
      .min(0)
      .max(LIMITS.years - 1),
    decimal,
    yesWords: z.array(text).max(100),
    kind: z.enum(NEW_CONCERN_KINDS),
    better: z.enum(DIRECTIONS),
    levels: z
      .array(text.refine((word) => !isBlank(word), "must not be empty"))
      .max(LIMITS.matrixElements)
      .refine((words) => new Set(words.map(matchKey)).size === words.length, "a level is listed more than once"),
  })
  .partial()
  .extend({ column: text })
  .refine(
    ({ kind, role, resource, concern, type, year }) =>
      kind === undefined || (role === "performance" && (resource ?? concern ?? type ?? year) === undefined),
    '"kind" is only for a performance with no concern, type or year',
  )
  .refine(
    ({ reviewer, role, type, year }) =>
      reviewer === undefined || (role === "performance" && (type ?? year) === undefined),
    '"reviewer" is only for a performance with no type or year',
  )
  .refine(({ kind, better }) => better === undefined || kind === "quantitative", '"better" needs the kind quantitative')
  .refine(({ kind, levels }) => levels === undefined || kind === "qualitative", '"levels" needs the kind qualitative');

const optionsSchema: z.ZodType<ImportOptions> = z
  .strictObject({
    name: text.min(1),
    sheet: text,
    encoding: text,
    delimiter: text,
    headerRow: row,
    lastHeaderRow: row,
    columns: z.array(choice).max(FILE_LIMITS.columns),
    decimal,
    blanks: z.enum(BLANK_POLICIES),
    skipRows: z.array(row),
    keepRows: z.array(row),
    budget: z.number(),
    budgetText: text,
    periodBudgets: z.array(text).max(LIMITS.periods),
    combine: z.enum(COMBINE_MODES),
    combineBy: text,
    scaled: z.enum(SCALED_READINGS),
    transpose: z.boolean(),
    sectionTags: z.boolean(),
    discountRate: schemas.discountRate,
    removeMissing: z.boolean(),
  })
  .partial()
  .refine(({ budget, budgetText }) => budget === undefined || budgetText === undefined, "give the budget only once")
  .refine(
    ({ headerRow = 0, lastHeaderRow: last }) =>
      last === undefined || (headerRow === 0 ? last === 0 : last >= headerRow && last < headerRow + 20),
    "the header's last row needs its first row, and must be within 20 rows below it",
  );

function validateRequest(bytes: Uint8Array, options: ImportOptions): ImportOptions {
  checkSize(bytes.length, FILE_LIMITS.importBytes);
  return validate("The import", optionsSchema, options);
}

/**
 * Makes a case from a project list (CSV, pasted cells or a workbook) or an M-MACBETH model.
 * @throws BirnamError INVALID_INPUT or LIMIT_EXCEEDED if the file cannot be read at all.
 */
export function importAsNewCase(bytes: Uint8Array, given: ImportOptions = {}): ImportResult {
  const options = validateRequest(bytes, given);
  const empty = emptyDefinition(options.name ?? "Imported projects");
  if (!isMcb(bytes)) {
    const { preview, definition, ratings } = importList(bytes, options, empty);
    const { panel = [], scores = {} } = ratings ?? {};
    return { preview, imported: definition && { ...definition, agreed: { judgments: [], scores }, panel } };
  }
  const diagnostics: Diagnostics = { obstacles: [], warnings: [] };
  const budget = options.budget ?? readTypedAmount(options.budgetText, undefined, options, diagnostics)?.amount;
  const { theCase, warnings } = importMcb(bytes, { ...options, budget });
  const ready = diagnostics.obstacles.length === 0;
  return {
    preview: {
      format: "mcb",
      ...{ sheets: [], headerRow: 0, lastHeaderRow: 0, columns: [], sample: [] },
      ...{ leftOut: [], leftOutGroups: [], sections: [], periods: [], budget },
      projects: theCase.projects.length,
      changes: ready ? changesBetween(empty, theCase) : [],
      obstacles: diagnostics.obstacles,
      warnings: [...warnings, ...diagnostics.warnings],
    },
    imported: ready ? { ...theCase, name: options.name ?? theCase.name } : undefined,
  };
}

/** Updates and adds to the projects of a case from a list. All else in the case is kept. */
export function importIntoCase<T extends CaseDefinition>(
  bytes: Uint8Array,
  target: T,
  given: ImportOptions = {},
): ImportResult<T> {
  const options = validateRequest(bytes, given);
  if (isMcb(bytes)) throw new BirnamError("INVALID_INPUT", "An M-MACBETH model can only be imported as a new case.");
  if (options.combine === "ratings") {
    const message = "Reviewers' scores can become the panel's ratings only in a new case. Take their mean instead.";
    throw new BirnamError("INVALID_INPUT", message);
  }
  const { name, description, discountRate, periods, resources, areas, concerns, projects, interactions, rules } =
    target;
  const base = { name, description, discountRate, periods, resources, areas, concerns, projects, interactions, rules };
  const { preview, definition } = importList(bytes, options, base);
  return { preview, imported: definition && { ...target, ...definition } };
}
