import { parse } from "csv-parse/sync";
import { type ColumnRole, sheetColumnFinder, sheetColumnsOf } from "../../files/project-columns.js";
import { type BlankPolicy, type ColumnChoice, DIRECTIONS, type ImportOptions } from "../../files/lists/options.js";
import type { DecimalMark } from "../../files/tables/numbers.js";
import { BirnamError, type Case, LIMITS } from "../../model/index.js";
import { quoteId } from "../../utils/index.js";

export interface ImportFlags extends Pick<
  ImportOptions,
  | "name"
  | "sheet"
  | "encoding"
  | "delimiter"
  | "discountRate"
  | "skipRows"
  | "keepRows"
  | "removeMissing"
  | "combine"
  | "combineBy"
  | "scaled"
  | "transpose"
  | "sectionTags"
> {
  budget?: string;
  periodBudget?: string[];
  periodColumn?: string[];
  alternativesColumn?: string;
  reviewerColumn?: string[];
  json?: boolean;
  output?: string;
  into?: string;
  apply?: boolean;
  idColumn?: string;
  nameColumn?: string;
  descriptionColumn?: string;
  costColumn?: string[];
  scoreColumn?: string[];
  quantitativeColumn?: string[];
  qualitativeColumn?: string[];
  cashFlowColumn?: string[];
  tagColumn?: string[];
  ongoingColumn?: string;
  ongoingValue?: string[];
  salvageColumn?: string;
  map?: string[];
  ignoreColumn?: string[];
  headerRow?: [first: number, last: number];
  decimal?: { column?: string; mark: DecimalMark }[];
  blanks?: BlankPolicy;
}

export function importOptionsFromFlags(flags: ImportFlags, target: Case | undefined): ImportOptions {
  const as = (role: ColumnRole, columns: string | string[] = []): ColumnChoice[] =>
    [columns].flat().map((column) => ({ column, role }));
  const decimals = flags.decimal ?? [];
  const { name, sheet, encoding, delimiter, discountRate, blanks, skipRows, keepRows, removeMissing } = flags;
  const { budget, combine, combineBy, scaled, transpose, sectionTags } = flags;
  return {
    ...{ name, sheet, encoding, delimiter, discountRate, blanks, skipRows, keepRows, removeMissing },
    ...{ combine, combineBy, scaled, transpose, sectionTags },
    ...(budget !== undefined && isPlainNumber(budget) ? { budget: Number(budget) } : { budgetText: budget }),
    // A plain number on the command line has a decimal point, whatever the file has.
    periodBudgets: flags.periodBudget?.map((text) => text.replace(/^\d+\.\d{3}$/, "$&0")),
    headerRow: flags.headerRow?.[0],
    lastHeaderRow: flags.headerRow?.[1],
    decimal: decimals.findLast(({ column }) => column === undefined)?.mark,
    columns: [
      ...as("id", flags.idColumn),
      ...as("name", flags.nameColumn),
      ...as("description", flags.descriptionColumn),
      ...as("cost", flags.costColumn),
      ...as("spend", flags.periodColumn),
      ...as("alternatives", flags.alternativesColumn),
      ...as("performance", flags.scoreColumn),
      ...as("performance", flags.reviewerColumn).map((choice) => ({ ...choice, reviewer: "" })),
      ...(flags.quantitativeColumn ?? []).map(quantitativeChoice),
      ...(flags.qualitativeColumn ?? []).map(qualitativeChoice),
      ...as("performance", flags.cashFlowColumn).map((choice, year) => ({ ...choice, year })),
      ...as("tags", flags.tagColumn),
      ...as("ongoing", flags.ongoingColumn ?? (flags.ongoingValue && "Ongoing")).map((choice) => ({
        ...choice,
        yesWords: flags.ongoingValue,
      })),
      ...as("salvage", flags.salvageColumn),
      ...as("ignore", flags.ignoreColumn),
      ...(target ? (flags.map ?? []).map((text) => mappedChoice(text, target)) : []),
      ...decimals.flatMap(({ column, mark }) => (column === undefined ? [] : [{ column, decimal: mark }])),
    ],
  };
}

const isPlainNumber = (text: string): boolean => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text);

/** Divides COLUMN=VALUE at the first equals sign outside brackets, since a heading may be "Risk (1=low)". */
function splitChoice(text: string): [column: string, value?: string] {
  const at = text.search(/=(?![^()]*\))/);
  return at === -1 ? [text] : [text.slice(0, at), text.slice(at + 1).trim()];
}

function quantitativeChoice(text: string): ColumnChoice {
  const [column, value] = splitChoice(text);
  const better = DIRECTIONS.find((direction) => direction === value?.toLowerCase());
  if (value === undefined || better !== undefined) return { column, role: "performance", kind: "quantitative", better };
  throw new BirnamError("INVALID_INPUT", `--quantitative-column ${quoteId(text)} must end in =more or =less.`);
}

function qualitativeChoice(text: string): ColumnChoice {
  const [column, value = ""] = splitChoice(text);
  try {
    return {
      column,
      role: "performance",
      kind: "qualitative",
      levels: parse(value, { trim: true, relax_quotes: true }).flat(),
    };
  } catch {
    throw new BirnamError("INVALID_INPUT", `--qualitative-column ${quoteId(text)} has a quotation mark out of place.`);
  }
}

function mappedChoice(text: string, target: Case): ColumnChoice {
  const [, column, heading = ""] = /^(.+)=(.+)$/s.exec(text) ?? [];
  const sheetColumn = sheetColumnFinder(sheetColumnsOf(target, LIMITS.years))(heading);
  if (column === undefined || sheetColumn === undefined) {
    const advice = "Write COLUMN=FIELD, where FIELD is a resource, a concern, or a heading of the case's template.";
    throw new BirnamError("INVALID_INPUT", `--map ${quoteId(text)} names no part of the case. ${advice}`);
  }
  const { role, resource, concern, type, year, period } = sheetColumn;
  return { column, role, resource, concern, type, year, period };
}
