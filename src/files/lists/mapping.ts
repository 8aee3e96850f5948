import { type CaseDefinition, LIMITS } from "../../model/index.js";
import { columnLetter, keyOf } from "../tables/grid.js";
import { formatList, quoteName } from "../../utils/index.js";
import { isNoValue } from "../tables/numbers.js";
import type { Row } from "./body.js";
import {
  type ColumnRole,
  type Field,
  fieldFinder,
  fieldKey,
  fieldsOf,
  parseHeading,
  projectFieldOf,
  unitOf,
} from "./fields.js";
import { candidatesFor, type GuessableRole, holdsAmounts, isEmptyColumn, saysWhichAreOngoing } from "./guess.js";
import { type Column, columnsCalled, describeColumn, isPosition, referenceTo } from "./header.js";
import { type ColumnSettings, type Draft, type MappedColumn, needsExistingTarget } from "./mapped-column.js";
import type { ColumnChoice } from "./options.js";
import type { Findings } from "./preview.js";
import { assignTargets } from "./targets.js";
import { splitUnit } from "./units.js";

export interface Mapping {
  /** Only those that are read. */
  columns: MappedColumn[];
  /** The case with any resources and concerns that the columns add. */
  definition: CaseDefinition;
}

/** Takes the user's choices, then the headings that name a part of the case, then guesses at what is still lacking. */
export function mapColumns(
  all: Column[],
  rows: Row[],
  choices: ColumnChoice[],
  base: CaseDefinition,
  findings: Findings,
): Mapping {
  const drafts: Draft[] = [];
  const settings = new Map<number, ColumnSettings>();
  for (const { column: reference, ...choice } of choices) {
    const column = resolve(all, rows, reference, findings);
    if (column === undefined) continue;
    if (choice.role === undefined) settings.set(column.index, { ...settings.get(column.index), ...choice });
    else drafts.push({ ...column, ...choice, role: choice.role, guessed: false });
  }
  const free = (): Column[] => all.filter((column) => !drafts.some(({ index }) => index === column.index));
  const has = (role: ColumnRole): boolean => drafts.some((draft) => draft.role === role);

  const takeKnown = (definition: CaseDefinition, wanted: (target: Field) => boolean): void => {
    const find = fieldFinder(fieldsOf(definition, LIMITS.years));
    for (const column of free()) {
      const target: Field | undefined = find(column.heading) ?? parseHeading(column.heading);
      if (target === undefined || !wanted(target) || isEmptyColumn(column, rows)) continue;
      const { role, resource, concern, type, year } = target;
      if (projectFieldOf(target)?.type === "text" && has(role)) continue;
      if (role === "ongoing" && holdsAmounts(column, rows)) continue;
      drafts.push({ ...column, role, resource, concern, type, year, guessed: true });
    }
  };
  const chosen = new Set(drafts.map(({ role }) => role));
  const isOpen = ({ role, resource, concern }: Field): boolean =>
    !chosen.has(role) || (resource ?? concern) !== undefined;
  takeKnown(base, (target) => isOpen(target) && target.role !== "name" && !needsExistingTarget(target));

  // In an update, a wrong guess would delete a project's figures for stopping.
  const status =
    base.projects.length === 0 && !has("ongoing") && free().find((each) => saysWhichAreOngoing(each, rows));
  if (status) drafts.push({ ...status, role: "ongoing", guessed: true });

  const guesses: GuessableRole[] = ["id", "description", "name", "cost"];
  if (base.concerns.length === 0) guesses.push("performance");
  for (const role of guesses.filter((each) => !has(each) && !choices.some(({ role }) => role === each))) {
    const candidates = candidatesFor(role, free(), rows);
    const best = role === "name" && has("id") && base.projects.length > 0 ? namedOnly(candidates) : candidates[0];
    if (best === undefined) continue;
    drafts.push({ ...best, role, guessed: true });
    if (candidates.length < 2 || (role !== "cost" && role !== "performance")) continue;
    const others = formatList(candidates.slice(1).map(describeColumn), 4);
    findings.warnings.push(
      `The ${role === "cost" ? role : "score"} is taken from ${describeColumn(best)}, not from ${others}.`,
    );
  }
  const definition = assignTargets(drafts, { columns: all, rows }, base, findings);
  // What stopping a project frees or is worth may refer to a resource or a concern that has just been added.
  takeKnown(definition, needsExistingTarget);
  const read = drafts
    .filter(({ role }) => role !== "ignore")
    .map((draft) => ({ ...settings.get(draft.index), ...draft }));
  warnOfOtherUnits(read, definition, findings);
  return { columns: checked(read, definition, findings), definition };
}

/** A sheet of ids and figures must not rename projects after whatever text it also holds. */
const namedOnly = (candidates: Column[]): Column | undefined =>
  candidates.find(({ heading }) => /name|title/i.test(heading));

/** A heading merged over several columns, or centred above them, has its values in only one of them. */
function holdingValues(called: Column[], all: Column[], rows: Row[], { warnings }: Findings): Column[] {
  const isFilled = ({ index }: Column): boolean => rows.some(({ cells }) => !isNoValue(cells[index]));
  const filled = called.filter(isFilled);
  const [only] = called;
  if (filled.length > 0) return filled;
  if (only === undefined || only.heading === "" || called.length > 1) return called;
  const next = all[only.index + 1];
  if (next?.heading !== "" || !isFilled(next)) return called;
  warnings.push(`Nothing is below ${describeColumn(only)}, so ${describeColumn(next)} is read, which has no heading.`);
  return [{ ...only, index: next.index }];
}

function resolve(all: Column[], rows: Row[], reference: string, findings: Findings): Column | undefined {
  const called = columnsCalled(all, reference);
  const found = isPosition(reference) ? called : holdingValues(called, all, rows, findings);
  if (found.length === 1) return found[0];
  const headings = all.filter(({ heading }) => heading !== "").map(describeColumn);
  const message =
    found.length === 0
      ? `There is no column ${quoteName(reference)}. ${headings.length > 0 ? `The headings are ${formatList(headings, 40)}.` : "No header was found."}`
      : `Columns ${formatList(found.map(({ index }) => columnLetter(index)))} are each headed ${quoteName(reference)}. Name one by its letter.`;
  findings.obstacles.push({ message, option: "columns" });
  return undefined;
}

function warnOfOtherUnits(drafts: Draft[], definition: CaseDefinition, { warnings }: Findings): void {
  for (const draft of drafts) {
    const [given, own] = [splitUnit(draft.heading).unit, unitOf(draft, definition)];
    if (given === undefined || !own || keyOf(given) === keyOf(own)) continue;
    warnings.push(`${describeColumn(draft)} is in ${given}, but the case counts it in ${own}. Nothing is converted.`);
  }
}

function checked(drafts: Draft[], definition: CaseDefinition, { obstacles }: Findings): MappedColumn[] {
  const sheetColumns = new Map(fieldsOf(definition, LIMITS.years).map((target) => [fieldKey(target), target]));
  const columns: MappedColumn[] = [];
  for (const draft of drafts) {
    const meaning = sheetColumns.get(fieldKey(draft))?.heading;
    const rival = columns.find((column) => fieldKey(column) === fieldKey(draft) && draft.role !== "tags");
    const stop = (message: string): void =>
      void obstacles.push({ message, option: "columns", column: referenceTo(draft) });
    if (meaning === undefined) {
      stop(
        `The case has no place for ${describeColumn(draft)}. State its resource, or its concern with any type or year.`,
      );
    } else if (rival === undefined) {
      columns.push({ ...draft, meaning });
    } else if (rival.guessed || !draft.guessed) {
      stop(
        `Both ${describeColumn(rival)} and ${describeColumn(draft)} would be read as ${quoteName(meaning)}. Choose one.`,
      );
    }
  }
  return columns;
}
