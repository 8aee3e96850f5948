import { type CaseDefinition, LIMITS } from "../../../model/index.js";
import { formatList, quoteName } from "../../../utils/index.js";
import {
  type ColumnRole,
  type ColumnTarget,
  sheetColumnFinder,
  targetKey,
  sheetColumnsOf,
  parseHeading,
  parseSpendHeading,
  projectFieldOf,
  unitOf,
} from "../../project-columns.js";
import { columnLetter, matchKey } from "../../tables/grid.js";
import { isMissingValue } from "../../tables/numbers.js";
import type { Row } from "../layout/data-rows.js";
import { type Column, columnsByReference, describeColumn, isPosition, referenceTo } from "../layout/header.js";
import type { ColumnChoice } from "../options.js";
import type { Diagnostics } from "../preview.js";
import { assignTargets, noSuchPeriod } from "./assign-targets.js";
import { guessColumns } from "./guess-columns.js";
import { holdsAmounts, isEmptyColumn, isStatusColumn } from "./guess-roles.js";
import { type ColumnSettings, type DraftColumn, type MappedColumn, needsExistingTarget } from "./mapped-column.js";
import { splitUnit } from "./units.js";

export interface Mapping {
  /** Without the columns that are ignored. */
  columns: MappedColumn[];
  /** The case with any resources and concerns that the columns add. */
  definition: CaseDefinition;
}

/** Assigns roles in three passes: the user's choices, headings that name a part of the case, then guesses. */
export function mapColumns(
  { columns: all, rows, hidden }: { columns: Column[]; rows: Row[]; hidden: Set<number> },
  choices: ColumnChoice[],
  base: CaseDefinition,
  diagnostics: Diagnostics,
): Mapping {
  const drafts: DraftColumn[] = [];
  const settings = new Map<number, ColumnSettings>();
  for (const { column: reference, ...choice } of choices) {
    const column = resolveReference(all, rows, reference, diagnostics);
    if (column === undefined) continue;
    if (choice.role === undefined) settings.set(column.index, { ...settings.get(column.index), ...choice });
    else {
      const reviewer = choice.reviewer === "" ? column.heading || describeColumn(column) : choice.reviewer;
      drafts.push({ ...column, ...choice, role: choice.role, reviewer, guessed: false });
    }
  }
  const unmapped = (): Column[] => all.filter((column) => !drafts.some(({ index }) => index === column.index));
  const has = (role: ColumnRole): boolean => drafts.some((draft) => draft.role === role);

  const mapKnownHeadings = (definition: CaseDefinition, wanted: (target: ColumnTarget) => boolean): void => {
    const find = sheetColumnFinder(sheetColumnsOf(definition, LIMITS.years));
    for (const column of unmapped()) {
      const target: ColumnTarget | undefined =
        find(column.heading) ??
        parseHeading(column.heading) ??
        (parseSpendHeading(column.heading) && { role: "spend" });
      if (target === undefined || !wanted(target) || isEmptyColumn(column, rows)) continue;
      const { role, resource, concern, type, year, period } = target;
      if (projectFieldOf(target)?.type === "text" && has(role)) continue;
      if (role === "ongoing" && holdsAmounts(column, rows)) continue;
      drafts.push({ ...column, role, resource, concern, type, year, period, guessed: true });
    }
  };
  const chosen = new Set(drafts.map(({ role }) => role));
  const isOpen = ({ role, resource, concern }: ColumnTarget): boolean =>
    !chosen.has(role) || (resource ?? concern) !== undefined;
  mapKnownHeadings(base, (target) => isOpen(target) && target.role !== "name" && !needsExistingTarget(target));

  // Never guessed in an update, where a wrong guess would delete a project's salvage and other `ongoing` fields.
  const status = base.projects.length === 0 && !has("ongoing") && unmapped().find((each) => isStatusColumn(each, rows));
  if (status) drafts.push({ ...status, role: "ongoing", guessed: true });

  const isGuessed = (role: ColumnRole): boolean => !choices.some((choice) => choice.role === role);
  const guessable = (): Column[] => unmapped().filter((column) => !isEndOfRange(column, all));
  guessColumns({ drafts, unmapped: guessable, isGuessed, rows, hidden, base }, diagnostics);
  drafts.forEach((draft, at) => (drafts[at] = { ...settings.get(draft.index), ...draft }));
  const definition = assignTargets(drafts, { columns: all, rows }, base, diagnostics);
  // Salvage, performance if stopped and starts may refer to a resource, a concern or a period that has just been added.
  mapKnownHeadings(definition, needsExistingTarget);
  const read = drafts
    .filter(({ role }) => role !== "ignore")
    .map((draft) => ({ ...settings.get(draft.index), ...draft }));
  warnOfOtherUnits(read, definition, diagnostics);
  const unseen = read.filter(({ index }) => hidden.has(index)).map(describeColumn);
  if (unseen.length > 0) diagnostics.warnings.push(`Hidden columns are read like the others: ${formatList(unseen)}.`);
  return { columns: validateTargets(read, definition, diagnostics), definition };
}

/** "Low: Score", or "Score low" beside "Score", is never taken for the score itself. */
function isEndOfRange({ heading }: Column, all: Column[]): boolean {
  const [, subject] = /^(.+) \(?(?:low|high)\)?$/i.exec(heading) ?? [];
  const isSubject = (other: Column): boolean => matchKey(other.heading) === matchKey(subject);
  return /^(low|high): /i.test(heading) || (subject !== undefined && all.some(isSubject));
}

/** A heading merged over several columns, or centred above them, has its values in only one of them. */
function columnsWithValues(called: Column[], all: Column[], rows: Row[], { warnings }: Diagnostics): Column[] {
  const isFilled = ({ index }: Column): boolean => rows.some(({ cells }) => !isMissingValue(cells[index]));
  const filled = called.filter(isFilled);
  const [only] = called;
  if (filled.length > 0) return filled;
  if (only === undefined || only.heading === "" || called.length > 1) return called;
  const next = all[only.index + 1];
  if (next?.heading !== "" || !isFilled(next)) return called;
  warnings.push(`Nothing is below ${describeColumn(only)}, so ${describeColumn(next)} is read, which has no heading.`);
  return [{ ...only, index: next.index }];
}

export function resolveReference(
  all: Column[],
  rows: Row[],
  reference: string,
  diagnostics: Diagnostics,
): Column | undefined {
  const called = columnsByReference(all, reference);
  const found = isPosition(reference) ? called : columnsWithValues(called, all, rows, diagnostics);
  if (found.length === 1) return found[0];
  const headings = all.filter(({ heading }) => heading !== "").map(describeColumn);
  const message =
    found.length === 0
      ? `There is no column ${quoteName(reference)}. ${headings.length > 0 ? `The headings are ${formatList(headings, 40)}.` : "No header was found."}`
      : `Columns ${formatList(found.map(({ index }) => columnLetter(index)))} are each headed ${quoteName(reference)}. Name one by its letter.`;
  diagnostics.obstacles.push({ message, option: "columns" });
  return undefined;
}

function warnOfOtherUnits(drafts: DraftColumn[], definition: CaseDefinition, { warnings }: Diagnostics): void {
  for (const draft of drafts) {
    const given = splitUnit(draft.heading).unit;
    const own = unitOf(draft, definition);
    if (given === undefined || !own || matchKey(given) === matchKey(own)) continue;
    warnings.push(`${describeColumn(draft)} is in ${given}, but the case counts it in ${own}. Nothing is converted.`);
  }
}

/** Gives each column its meaning, and reports those with no target in the case or the same target as another. */
function validateTargets(
  drafts: DraftColumn[],
  definition: CaseDefinition,
  { obstacles }: Diagnostics,
): MappedColumn[] {
  const sheetColumns = new Map(sheetColumnsOf(definition, LIMITS.years).map((target) => [targetKey(target), target]));
  const columns: MappedColumn[] = [];
  for (const draft of drafts) {
    const meaning =
      draft.role === "alternatives" ? "Group of alternatives" : sheetColumns.get(targetKey(draft))?.heading;
    const mayRepeat = (other: DraftColumn): boolean =>
      draft.role === "tags" || (draft.reviewer !== undefined && (other.reviewer ?? draft.reviewer) !== draft.reviewer);
    const duplicate = columns.find((column) => targetKey(column) === targetKey(draft) && !mayRepeat(column));
    const reportObstacle = (message: string): void =>
      void obstacles.push({ message, option: "columns", column: referenceTo(draft) });
    if (meaning === undefined && draft.role === "spend") {
      reportObstacle(noSuchPeriod(draft.period ?? draft.heading, definition));
    } else if (meaning === undefined) {
      reportObstacle(
        `The case has no place for ${describeColumn(draft)}. State its resource, or its criterion with any type or year.`,
      );
    } else if (duplicate === undefined) {
      columns.push({ ...draft, meaning });
    } else if (duplicate.guessed || !draft.guessed) {
      reportObstacle(
        `Both ${describeColumn(duplicate)} and ${describeColumn(draft)} would be read as ${quoteName(meaning)}. Choose one.`,
      );
    }
  }
  return columns;
}
