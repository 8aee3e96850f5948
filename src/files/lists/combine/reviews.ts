import { totalOf } from "../../../model/index.js";
import { groupBy, quoteName } from "../../../utils/index.js";
import { matchKey } from "../../tables/grid.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { describeColumn } from "../layout/header.js";
import type { CombineMode } from "../options.js";
import type { Diagnostics } from "../preview.js";
import type { ParsedRow, Review } from "../values/parse-rows.js";
import { RECUSED } from "../vocabulary.js";
import type { ParsedTable } from "./combine-rows.js";

/** The review in a cell. A blank is none. */
export function reviewsIn({ figures, cells }: ParsedRow, column: MappedColumn, reviewer: string): Review[] {
  const value = figures.get(column);
  const isRecused = RECUSED.test(matchKey(cells[column.index]));
  return value === undefined && !isRecused ? [] : [{ reviewer, concern: column.concern ?? "", value }];
}

/** Gives a row the mean of its reviews as its figure, and keeps the reviews, from which ratings can be made. */
export function poolReviews(
  row: ParsedRow,
  column: MappedColumn,
  reviews: Review[],
  mode: CombineMode | undefined,
  { obstacles }: Diagnostics,
): void {
  const name = quoteName(row.name || row.id);
  const values = reviews.flatMap(({ value }) => value ?? []);
  const [first] = values;
  row.reviews = [...(row.reviews ?? []), ...reviews];
  if (typeof first === "number") row.figures.set(column, totalOf(values.map(Number)) / values.length);
  else if (first !== undefined) row.figures.set(column, first);
  if (mode !== "ratings") {
    if (typeof first !== "string" || values.every((value) => value === first)) return;
    const message = `Reviewers differ on ${describeColumn(column)} for ${name}, and words have no mean. Make them the panel's ratings.`;
    if (!obstacles.some(({ option }) => option === "combine")) obstacles.push({ message, option: "combine" });
    return;
  }
  const unclear = [...groupBy(reviews, ({ reviewer }) => matchKey(reviewer))].find(
    ([key, same]) => key === "" || same.length > 1,
  );
  if (unclear === undefined) return;
  const who =
    unclear[0] === "" ? "a score with no reviewer" : `several scores by ${quoteName(unclear[1][0]?.reviewer ?? "")}`;
  obstacles.push({
    message: `${name}, from row ${row.number}, has ${who} on ${describeColumn(column)}.`,
    row: row.number,
  });
}

/** Replaces the columns that each hold one reviewer's scores by one column for each concern. */
export function poolReviewerColumns(
  table: ParsedTable,
  mode: CombineMode | undefined,
  diagnostics: Diagnostics,
): ParsedTable {
  const reviewers = table.columns.filter(({ reviewer }) => reviewer !== undefined);
  const pooled = [...groupBy(reviewers, ({ concern = "" }) => concern).values()].map((columns) => {
    const [first] = columns as [MappedColumn];
    const column = { ...first, heading: first.name || "Score", reviewer: undefined };
    for (const row of table.rows) {
      const reviews = columns.flatMap((each) => reviewsIn(row, each, each.reviewer ?? ""));
      for (const each of columns) row.figures.delete(each);
      poolReviews(row, column, reviews, mode, diagnostics);
    }
    return column;
  });
  return { ...table, columns: [...table.columns.filter((column) => !reviewers.includes(column)), ...pooled] };
}
