import { type CaseDefinition, LIMITS, totalOf } from "../../model/index.js";
import { truncate } from "../../utils/index.js";
import { unitOf } from "../project-columns.js";
import { columnLetter, type Grid, isBlank, shownText } from "../tables/grid.js";
import { findReviewerColumns } from "./columns/guess-roles.js";
import { type MappedColumn, qualitativeConcern } from "./columns/mapped-column.js";
import { findPeriodColumns } from "./columns/periods.js";
import type { Row } from "./layout/data-rows.js";
import { type Column, referenceTo } from "./layout/header.js";
import { findVariantColumn } from "./merge/alternatives.js";
import { distinctWords } from "./merge/new-concerns.js";
import type { ColumnPreview } from "./preview.js";
import type { ClassifiedRows } from "./values/classify-rows.js";

const SAMPLES = { rowsSearched: 200, shown: 3, length: 80 };

interface PreviewInput {
  grid: Grid;
  rows: Row[];
  /** As the file has them, before any rows or reviewers are combined. */
  mapped: MappedColumn[];
  classified: ClassifiedRows;
  definition: CaseDefinition;
}

export function previewColumns(columns: Column[], input: PreviewInput): ColumnPreview[] {
  const { grid, rows, classified } = input;
  const years = findPeriodColumns(columns, rows);
  const reviewers = findReviewerColumns(columns, rows);
  const variants = findVariantColumn(columns, input.mapped, rows);
  const likenessOf = (column: Column): ColumnPreview["looksLike"] => {
    if (column === variants) return "variant";
    return years.includes(column) ? "spend" : reviewers.includes(column) ? "review" : undefined;
  };
  const unread = new Set(classified.leftOut.map(({ row }) => row));
  const read = classified.parsedRows.length === 0 ? rows : rows.filter(({ number }) => !unread.has(number));
  return columns.map((column) => {
    const cells = read.slice(0, SAMPLES.rowsSearched).map((row) => row.cells[column.index]);
    const samples = [...new Set(cells.filter((cell) => !isBlank(cell)).map(shownText))].slice(0, SAMPLES.shown);
    return {
      column: referenceTo(column),
      letter: columnLetter(column.index),
      heading: column.heading,
      samples: samples.map((text) => truncate(text, SAMPLES.length)),
      hidden: grid.hiddenColumns.has(column.index),
      looksLike: likenessOf(column),
      ...readingOf(column, input),
    };
  });
}

function readingOf(
  { index }: Column,
  { mapped, classified, definition }: PreviewInput,
): Pick<ColumnPreview, "role" | "meaning" | "guessed"> & Partial<ColumnPreview> {
  const { numbers, parsedRows } = classified;
  const parts = classified.columns.filter((each) => each.index === index);
  const column = mapped.find((each) => each.index === index && (each.role !== "id" || parts.includes(each)));
  if (column === undefined) return { role: "ignore", meaning: "", guessed: false };
  const { role, resource, concern, type, year, period, reviewer, guessed } = column;
  const figures = parsedRows.flatMap((row) =>
    reviewer === undefined
      ? parts.map((part) => row.figures.get(part))
      : (row.reviews ?? [])
          .filter((review) => review.concern === concern && review.reviewer === reviewer)
          .map(({ value }) => value),
  );
  const pooled = classified.columns.find((each) => each.role === role && each.concern === concern) ?? column;
  const newConcern = column.kind === "qualitative" ? qualitativeConcern(column, definition) : undefined;
  const words = newConcern && distinctWords(pooled, parsedRows, newConcern);
  const named =
    role === "spend" ? definition.periods : resource === undefined ? definition.concerns : definition.resources;
  const isDivided = role !== "performance" && numbers.has(column) && !parts.includes(column);
  return {
    ...{ role, resource, concern, type, year, period, reviewer, guessed },
    meaning: isDivided ? `Cost, by ${parts[0]?.role === role ? "resource" : "period"}` : column.meaning,
    sum: numbers.has(column) ? totalOf(figures.map((figure) => Number(figure ?? 0))) : undefined,
    decimal: numbers.get(column)?.decimal,
    name: named?.find(({ id }) => id === (period ?? resource ?? concern))?.name,
    unit: unitOf(parts[0] ?? column, definition),
    words: words && words.length <= LIMITS.matrixElements ? words : undefined,
  };
}
