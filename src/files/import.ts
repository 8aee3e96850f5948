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
import { changesBetween } from "./lists/merge/changes.js";
import { BLANK_POLICIES, DIRECTIONS, type ImportOptions, NEW_CONCERN_KINDS } from "./lists/options.js";
import type { ImportPreview } from "./lists/preview.js";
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
    discountRate: schemas.discountRate,
    removeMissing: z.boolean(),
  })
  .partial()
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
 * Makes a case from a project list (CSV, pasted cells or XLSX) or an M-MACBETH model.
 * @throws BirnamError INVALID_INPUT or LIMIT_EXCEEDED if the file cannot be read at all.
 */
export function importAsNewCase(bytes: Uint8Array, given: ImportOptions = {}): ImportResult {
  const options = validateRequest(bytes, given);
  const empty = emptyDefinition(options.name ?? "Imported projects");
  if (!isMcb(bytes)) {
    const { preview, definition } = importList(bytes, options, empty);
    return { preview, imported: definition && { ...definition, agreed: { judgments: [], scores: {} }, panel: [] } };
  }
  const { theCase, warnings } = importMcb(bytes, options);
  const table = { sheets: [], headerRow: 0, lastHeaderRow: 0, columns: [], sample: [], leftOut: [], obstacles: [] };
  return {
    preview: {
      format: "mcb",
      ...table,
      projects: theCase.projects.length,
      changes: changesBetween(empty, theCase),
      warnings,
    },
    imported: { ...theCase, name: options.name ?? theCase.name },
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
  const { name, description, discountRate, periods, resources, areas, concerns, projects, interactions, rules } =
    target;
  const base = { name, description, discountRate, periods, resources, areas, concerns, projects, interactions, rules };
  const { preview, definition } = importList(bytes, options, base);
  return { preview, imported: definition && { ...target, ...definition } };
}
