import type { CaseDefinition } from "../../../model/index.js";
import { formatList } from "../../../utils/index.js";
import type { ColumnRole } from "../../project-columns.js";
import { cellText } from "../../tables/grid.js";
import type { Row } from "../layout/data-rows.js";
import { type Column, describeColumn } from "../layout/header.js";
import type { Diagnostics } from "../preview.js";
import { HEADING_WORDS, normaliseHeading } from "../vocabulary.js";
import {
  findReviewerColumns,
  findSummaryOf,
  type GuessableRole,
  holdsCodes,
  isHeadedAsProject,
  isPlainlyName,
  isHeadedAsTotalCost,
  rankColumnsFor,
  sampleRows,
  valuesOf,
} from "./guess-roles.js";
import type { DraftColumn } from "./mapped-column.js";
import { findPeriodColumns } from "./periods.js";

/** A description that is no longer than this can stand in for a name. */
const LONGEST_NAME = 120;

interface GuessInput {
  /** The guesses are added to these. */
  drafts: DraftColumn[];
  unmapped(): Column[];
  /** False for a role that the user gave to a column, even to one that was not found. */
  isGuessed(role: ColumnRole): boolean;
  rows: Row[];
  hidden: Set<number>;
  base: CaseDefinition;
}

/** Guesses the id, the description, the name, the cost and the score, where no column has that role yet. */
export function guessColumns(input: GuessInput, diagnostics: Diagnostics): void {
  const guesser = new Guesser(input, diagnostics);
  for (const role of ["id", "description"] as const)
    if (guesser.isOpen(role)) guesser.take(role, guesser.ranked(role)[0]);
  if (guesser.isOpen("name")) guesser.guessName();
  if (guesser.isOpen("cost")) guesser.guessCost();
  if (guesser.isOpen("performance") && input.base.concerns.length === 0) guesser.guessScore();
}

class Guesser {
  constructor(
    private readonly input: GuessInput,
    private readonly diagnostics: Diagnostics,
  ) {}

  isOpen(role: ColumnRole): boolean {
    return this.input.isGuessed(role) && this.draftOf(role) === undefined;
  }

  ranked(role: GuessableRole): Column[] {
    return rankColumnsFor(role, this.input.unmapped(), this.input.rows, this.input.hidden);
  }

  take(role: ColumnRole, column: Column | undefined, settings: Partial<DraftColumn> = {}): void {
    if (column === undefined) return;
    const { index, parts, heading } = column;
    this.input.drafts.push({ index, parts, heading, ...settings, role, guessed: true });
  }

  guessName(): void {
    const { base, rows } = this.input;
    const candidates = this.ranked("name");
    // A sheet of ids and figures must not rename projects after whatever text it also holds.
    if (!this.isOpen("id") && base.projects.length > 0)
      return this.take(
        "name",
        candidates.find(({ heading }) => /name|title/i.test(heading)),
      );
    const sample = sampleRows(rows);
    const isCode = (column: Column): boolean => holdsCodes(valuesOf(column, sample));
    const [best] = candidates;
    const description = this.draftOf("description");
    const descriptions = description?.guessed ? valuesOf(description, sample).map(cellText) : [];
    const canDescriptionName =
      descriptions.length > 0.9 * sample.length &&
      2 * new Set(descriptions).size > descriptions.length &&
      descriptions.every(({ length }) => length <= LONGEST_NAME);
    const isPlainName = best !== undefined && isPlainlyName(best);
    if (
      description &&
      canDescriptionName &&
      base.projects.length === 0 &&
      !isPlainName &&
      (best === undefined || isCode(best))
    ) {
      description.role = "name";
    } else this.take("name", best ?? this.draftOf("alternatives"));
    // Codes headed "Project" were passed over for a column of words, and are what an update will know the projects by.
    const codes = this.ranked("name").find((column) => isCode(column) && isHeadedAsProject(column));
    if (this.isOpen("id")) this.take("id", codes);
  }

  guessCost(): void {
    const candidates = this.ranked("cost");
    const [best] = candidates;
    if (!this.isOpen("spend")) return this.take("cost", candidates.find(isHeadedAsTotalCost));
    const years = findPeriodColumns(this.input.unmapped(), this.input.rows);
    const names = formatList(years.map(describeColumn), 4);
    // An update adds periods only when asked to.
    if (years.length > 0 && this.input.base.projects.length === 0 && (best === undefined || years.includes(best))) {
      for (const column of years) this.take("spend", column);
      return void this.diagnostics.warnings.push(`${names} are read as spending in one period each.`);
    }
    this.take("cost", best);
    this.sayWhatElse("cost", best, candidates);
  }

  guessScore(): void {
    const { rows } = this.input;
    const candidates = this.ranked("performance");
    const [best] = candidates;
    const reviewers = findReviewerColumns(this.input.unmapped(), rows);
    const isOverall = best !== undefined && HEADING_WORDS.performance[0].test(normaliseHeading(best.heading));
    const parts = reviewers.length > 0 ? reviewers : candidates;
    const summary = isOverall ? undefined : findSummaryOf(parts, this.input.unmapped(), rows);
    if (summary === undefined && reviewers.length > 0 && (best === undefined || reviewers.includes(best))) {
      for (const column of reviewers) this.take("performance", column, { reviewer: column.heading });
      return void this.diagnostics.warnings.push(
        `The score is pooled from ${formatList(reviewers.map(describeColumn), 4)}.`,
      );
    }
    this.take("performance", summary ?? best);
    this.sayWhatElse("score", summary ?? best, candidates);
  }

  private sayWhatElse(what: string, taken: Column | undefined, candidates: Column[]): void {
    const others = candidates.filter((column) => column !== taken).map(describeColumn);
    if (taken === undefined || others.length === 0) return;
    this.diagnostics.warnings.push(
      `The ${what} is taken from ${describeColumn(taken)}, not from ${formatList(others, 4)}.`,
    );
  }

  private draftOf(role: ColumnRole): DraftColumn | undefined {
    return this.input.drafts.find((draft) => draft.role === role);
  }
}
