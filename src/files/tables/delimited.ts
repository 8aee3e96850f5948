import { CsvError, parse } from "csv-parse/sync";
import { BirnamError } from "../../model/index.js";
import { decodeText, WINDOWS_1252 } from "../code-pages.js";
import { quoteName } from "../../utils/index.js";
import { checkCount, FILE_LIMITS } from "../limits.js";
import { emptyGrid, type Grid, mostCommon } from "./grid.js";
import { readNumber } from "./numbers.js";

/** In order of preference: a file with tabs or semicolons often has commas too, and seldom the other way round. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_CHARACTERS = 100_000;
/** A delimiter is a candidate if it splits more than this fraction of the rows that the best one splits. */
const LIKELY_DELIMITER_FRACTION = 0.6;

/** Text that a spreadsheet would run as a formula. CSV exports prefix an apostrophe, against formula injection. */
export const FORMULA_START = /^'*[=+\-@\t\r]/;

/** Reads CSV and its relatives, such as cells pasted from a spreadsheet. */
export function readDelimited(bytes: Uint8Array, stated: { encoding?: string; delimiter?: string }): Grid {
  if (stated.delimiter !== undefined && !/^[^"\r\n]$/.test(stated.delimiter)) {
    throw new BirnamError("INVALID_INPUT", "The delimiter must be one character, and not a double quote.");
  }
  const { text: whole, encoding } = decodeText(bytes, stated.encoding);
  if (/^\s*(<[!?a-z]|[{[]\s*["{])/i.test(whole.slice(0, 1000))) {
    throw new BirnamError("INVALID_INPUT", "This is HTML, XML or JSON, not a table. Save the list as XLSX or CSV.");
  }
  const hint = /^"?sep=(.)"?[,;]*(\r\n|\n|\r)/i.exec(whole);
  const text = whole.slice(hint?.[0].length ?? 0);
  const delimiter = stated.delimiter ?? hint?.[1] ?? guessDelimiter(text.slice(0, SAMPLE_CHARACTERS));
  const rows = readRows(text, delimiter);
  const warnings: string[] = [];
  if (encoding === WINDOWS_1252 && stated.encoding === undefined) {
    const word = /[\p{L}\d]{0,20}[^\p{ASCII}]\p{L}{0,20}/u.exec(text)?.[0] ?? "";
    warnings.push(`The file was read as Windows-1252. If ${quoteName(word)} looks wrong, state its encoding.`);
  }
  return { ...emptyGrid(""), rows, delimiter, encoding, warnings };
}

function split(text: string, delimiter: string): string[][] {
  // Spaces between a delimiter and an opening quote would make the quote part of the text.
  const padded = text.includes(`${delimiter} "`) && !text.includes(`${delimiter}"`) && delimiter !== "\t";
  let cells = 0;
  return parse(text, {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: padded,
    to: FILE_LIMITS.rows + 1,
    on_record: (record: string[]) => {
      cells += record.length;
      checkCount(cells, "cells");
      return record;
    },
  });
}

/**
 * Sniffs the delimiter. Of those that split off a number in nearly the most rows, takes the first that also gives a
 * header as wide as those rows, or else the first.
 */
function guessDelimiter(text: string): string {
  const sample = text.replace(/(?<=^|[,;|\s])"((?:[^"]|"")*)"(?=[,;|\s]|$)/g, (_, cell: string) =>
    readNumber(cell) ? "0" : "x",
  );
  const trials = DELIMITERS.map((delimiter) => {
    const rows = sample
      .split(/[\r\n]+/)
      .map((line) => line.split(delimiter))
      .filter((row) => row.length > 1);
    const numeric = new Set(rows.filter((row) => row.some(readNumber)));
    const width = mostCommon([...numeric].map((row) => row.length));
    return {
      delimiter,
      rows: rows.length,
      numeric: numeric.size,
      headed: rows.some((row) => !numeric.has(row) && row.length === width),
    };
  });
  const measure = trials.some(({ numeric }) => numeric > 0) ? "numeric" : "rows";
  const most = Math.max(...trials.map((trial) => trial[measure]));
  const likely = trials.filter((trial) => trial[measure] > most * LIKELY_DELIMITER_FRACTION);
  return (likely.find(({ headed }) => headed) ?? likely[0])?.delimiter ?? ",";
}

function readRows(text: string, delimiter: string): string[][] {
  let rows: string[][];
  try {
    rows = split(text, delimiter);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unclosedQuote(Number(error.records) + 1);
  }
  checkCount(rows.length, "rows");
  const width = mostCommon(rows.map((row) => row.length).filter((length) => length > 1)) ?? 1;
  return rows.map((row, index) => {
    checkCount(row.length, "columns");
    if (row.some((cell) => hasSwallowedRows(cell, delimiter, width))) throw unclosedQuote(index + 1);
    return row.map((cell) => (cell.startsWith("'") && FORMULA_START.test(cell) ? cell.slice(1) : cell));
  });
}

/**
 * Whether a cell holds whole rows, as happens from a stray quote up to the next one. Unlike prose of several lines,
 * such rows have no spaces after their delimiters.
 */
function hasSwallowedRows(cell: string, delimiter: string, width: number): boolean {
  if (width < 2 || !/[\r\n]/.test(cell)) return false;
  const lines = cell.split(/[\r\n]+/);
  const fields = lines
    .filter((line) => !readNumber(line))
    .flatMap((line) =>
      line
        .replace(/\d,\d{3}(?=.* )/g, "")
        .split(delimiter)
        .slice(1),
    );
  const tight = fields.filter((field) => !field.startsWith(" "));
  return tight.length >= (lines.length - 1) * (width - 1) && tight.some(readNumber);
}

function unclosedQuote(row: number): BirnamError {
  const message = `Row ${row} has a double quote that is not closed, so the rows after it cannot be told apart.`;
  return new BirnamError("INVALID_INPUT", message);
}
