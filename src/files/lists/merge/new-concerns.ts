import { type Concern, type Level, LIMITS, type Project } from "../../../model/index.js";
import { formatList, formatQuantity, indexById, lookup, quoteName } from "../../../utils/index.js";
import { valueFunctionOf } from "../../../valuation/index.js";
import { matchKey } from "../../tables/grid.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { describeColumn, referenceTo } from "../layout/header.js";
import type { Diagnostics, Obstacle } from "../preview.js";
import type { ParsedRow } from "../values/parse-rows.js";
import { defaultLevels } from "./default-levels.js";

export interface LevelsInput {
  columns: MappedColumn[];
  parsedRows: ParsedRow[];
  projects: Project[];
  discountRate?: number;
}

/** Gives the concerns that an import adds their levels and references, once the projects are known. */
export function withLevels(added: Concern[], input: LevelsInput, diagnostics: Diagnostics): Concern[] {
  const concerns = added.map((concern) => {
    const column = input.columns.find((each) => each.role === "performance" && each.concern === concern.id);
    if (column === undefined || concern.kind === "direct") return concern;
    if (concern.kind === "npv") return withLinearValueCurve(concern, input, diagnostics);
    if (concern.kind === "quantitative") return withDefaultLevels(concern, column, input.projects, diagnostics);
    checkWords(concern, column, input.parsedRows, diagnostics);
    return { ...concern, upper: concern.levels[0]?.id, lower: concern.levels.at(-1)?.id };
  });
  warnOfBaselines(concerns, diagnostics);
  warnOfSpendAsCashFlow(input, diagnostics);
  return concerns;
}

function measuresOf(concern: Concern, projects: Project[], discountRate?: number): number[] {
  const { measure } = valueFunctionOf(concern, new Map(), discountRate);
  return projects.map(({ performance }) => measure(lookup(performance, concern.id) ?? 0) ?? 0);
}

/** A new net present value runs from 0 to about the largest in the list. */
function withLinearValueCurve(
  concern: Concern,
  { projects, discountRate }: LevelsInput,
  { obstacles }: Diagnostics,
): Concern {
  if (discountRate === undefined)
    obstacles.push({ message: "Cash flows need a discount rate.", option: "discountRate" });
  const largest = measuresOf(concern, projects, discountRate).reduce((most, npv) => Math.max(most, Math.abs(npv)), 0);
  const levels = [
    { id: "high", name: "high", at: Number(largest.toPrecision(2)) || 1 },
    { id: "zero", name: "zero", at: 0 },
  ];
  return { ...concern, levels, upper: "high", lower: "zero" };
}

function withDefaultLevels(
  concern: Concern,
  column: MappedColumn,
  projects: Project[],
  { obstacles }: Diagnostics,
): Concern {
  if (column.better === undefined) {
    const message = `Say whether more or less of ${describeColumn(column)} is better.`;
    obstacles.push({ message, option: "better", column: referenceTo(column) });
    return concern;
  }
  const rising = defaultLevels(measuresOf(concern, projects));
  const levels = (column.better === "more" ? rising.toReversed() : rising).map((at, index): Level => {
    const id = "abcde".charAt(index);
    return { id, name: id, at };
  });
  const [best, ...others] = levels;
  const neutral = others.find(({ at }) => at === 0) ?? others.at(-1);
  return { ...concern, levels, upper: best?.id, lower: neutral?.id };
}

/** A column's distinct words, in order of first appearance. One that matches a level is spelt as that level's name. */
export function distinctWords(column: MappedColumn, parsedRows: ParsedRow[], { levels }: Concern): string[] {
  const known = indexById(levels);
  const words = new Map<string, string>();
  const figuresOf = ({ figures, reviews = [] }: ParsedRow): unknown[] => [
    figures.get(column),
    ...reviews.filter(({ concern }) => concern === column.concern).map(({ value }) => value),
  ];
  for (const figure of parsedRows.flatMap(figuresOf)) {
    if (typeof figure !== "string") continue;
    const word = known.get(figure)?.name ?? figure;
    if (!words.has(matchKey(word))) words.set(matchKey(word), word);
  }
  return [...words.values()];
}

function checkWords(concern: Concern, column: MappedColumn, parsedRows: ParsedRow[], { obstacles }: Diagnostics): void {
  const words = distinctWords(column, parsedRows, concern);
  const unplaced = words.filter((word) => !concern.levels.some(({ name }) => name === word));
  const count = concern.levels.length + unplaced.length;
  const reportObstacle = (fault: string, option?: Obstacle["option"]): void => {
    obstacles.push({ message: `${describeColumn(column)} ${fault}`, option, column: referenceTo(column) });
  };
  const all = (some: string[]): string => formatList(some.map(quoteName), LIMITS.matrixElements);
  if (count > LIMITS.matrixElements) {
    reportObstacle(
      `would make ${count} levels, and a criterion has at most ${LIMITS.matrixElements}. Use fewer descriptions.`,
    );
  } else if (count < 2) {
    if (parsedRows.length > 0)
      reportObstacle(`holds ${words.length > 0 ? `only ${all(words)}` : "nothing"}, and a criterion needs two levels.`);
  } else if (concern.levels.length === 0) {
    reportObstacle(`holds ${all(words)}. Put them in order, best first.`, "levels");
  } else if (unplaced.length > 0) {
    reportObstacle(`also holds ${all(unplaced)}. Give every word its place in the order.`, "levels");
  }
}

/** A list's figures by year are more often its spending, and spending is negative in a cash flow. */
function warnOfSpendAsCashFlow({ columns, parsedRows }: LevelsInput, { warnings }: Diagnostics): void {
  const chosen = columns.filter(({ role, year, guessed }) => role === "performance" && year !== undefined && !guessed);
  const flows = parsedRows.map(({ figures }) => chosen.map((column) => Number(figures.get(column) ?? 0)));
  const positive = flows.filter((row) => row.some((flow) => flow > 0) && !row.some((flow) => flow < 0));
  if (2 * positive.length <= flows.length) return;
  warnings.push(
    `The cash flows in ${formatList(chosen.map(describeColumn), 3)} count as money coming in, so a larger figure makes a project more attractive. If they are spending, the dearest project would win: read them as spending by period instead.`,
  );
}

/** The lower reference is the default baseline. Unless it is 0, users will not expect it to stand for doing nothing. */
function warnOfBaselines(concerns: Concern[], { warnings }: Diagnostics): void {
  const baselines = concerns.flatMap(({ name, unit, levels, lower }) => {
    const level = levels.find(({ id }) => id === lower);
    if (level === undefined || level.at === 0) return [];
    return `${level.at === undefined ? quoteName(level.name) : formatQuantity(level.at, unit)} on ${quoteName(name)}`;
  });
  if (baselines.length === 0) return;
  warnings.push(
    `Not doing a project counts as ${formatList(baselines)}, and a project earns value for doing better. If that is wrong, say after the import what happens if a project is not done.`,
  );
}
