import { type Concern, levelChoices, type Measure, type Project, withId } from "../editing/definition.js";
import { quoteName } from "../../../utils/index.js";
import { measureIn, measureOf, withMeasure } from "../editing/figures.js";
import {
  type DecimalMark,
  readCashFlows,
  readEach,
  readNumber,
  Unreadable,
  writeCashFlows,
  writeNumber,
} from "../fields/numbers.js";
import { type Column, folded, named, showFigure } from "./column.js";

type Quantity = NonNullable<Measure["quantities"]>[number];

/** How one kind of concern puts a performance in a cell. */
interface MeasureText extends Partial<Omit<Column, "text" | "shown" | "write">> {
  text(measure: Measure): string;
  shown?(measure: Measure): string;
  read(text: string, mark?: DecimalMark): Partial<Measure>;
}

const LIST_WIDTH = 210;

function numberText(): MeasureText {
  return {
    numeric: true,
    text: ({ number }) => writeNumber(number),
    shown: ({ number }) => showFigure(number),
    read: (text, mark) => ({ number: readNumber(text, mark) }),
  };
}

function levelText(concern: Concern): MeasureText {
  const levels = levelChoices(concern);
  return {
    choices: ["", ...levels.map(({ name }) => name)],
    text: ({ level }) => withId(levels, level)?.name ?? "",
    read: (text) => ({ level: named(levels, text).id }),
  };
}

function cashFlowsText({ id, unit }: Concern): MeasureText {
  return {
    inForm: id,
    width: LIST_WIDTH,
    note: unit ? `Cash flows, ${unit}` : "Cash flows",
    // The last semicolon tells a single year from the first of several columns.
    text: ({ cashFlows }) => writeCashFlows(cashFlows) + (cashFlows?.length === 1 ? ";" : ""),
    shown: ({ cashFlows }) => (cashFlows ?? []).map(showFigure).join("; "),
    read(text, mark) {
      if (text.includes(";")) return { cashFlows: readCashFlows(text, mark) };
      throw new Unreadable(
        "Cash flows share one cell, such as “-100; 30; 45”. For one column a year, paste the table with its headings.",
      );
    },
  };
}

/** Reads a text such as "Forest: 2". */
function readQuantity(text: string, { types }: Concern, mark?: DecimalMark): Quantity {
  const [, name, amount = ""] = /^(.+):(.*)$/s.exec(text) ?? [];
  const read = (part: string): number | null => readNumber(part, mark);
  const [quantity = null] = readEach([amount], read, (clear) => `${name}: ${clear}`);
  if (name !== undefined && quantity !== null) return { type: named(types, name).id, quantity };
  const example = quoteName(`${types[0]?.name ?? "Forest"}: 2`);
  throw new Unreadable(
    `Write each type with its amount, such as ${example}. For one column a type, paste the table with its headings.`,
  );
}

function quantitiesText(concern: Concern): MeasureText {
  const words = (quantities: Quantity[], write: (quantity: number) => string): string =>
    quantities.map(({ type, quantity }) => `${withId(concern.types, type)?.name}: ${write(quantity)}`).join("; ") ||
    "None";
  const isSome = ({ quantity }: Quantity): boolean => quantity !== 0;
  return {
    inForm: concern.id,
    width: LIST_WIDTH,
    text: ({ quantities }) => words(quantities ?? [], writeNumber),
    shown: ({ quantities }) => words(quantities?.filter(isSome) ?? [], showFigure),
    read(text, mark) {
      if (folded(text) === "none") return { quantities: [] };
      const quantities = readEach(text.split(";"), (part) => readQuantity(part, concern, mark));
      if (new Set(quantities.map(({ type }) => type)).size === quantities.length) return { quantities };
      throw new Unreadable("A type is given twice.");
    },
  };
}

const MEASURE_TEXTS: Record<Concern["kind"], (concern: Concern) => MeasureText> = {
  QUALITATIVE: levelText,
  QUANTITATIVE: numberText,
  EQUIVALENT: quantitiesText,
  NPV: cashFlowsText,
  DIRECT: numberText,
};

export function concernColumn(concern: Concern): Column {
  const { text, shown = text, read, ...looks } = MEASURE_TEXTS[concern.kind](concern);
  const cellOf = ({ performance }: Project, words: (measure: Measure) => string): string => {
    const measure = measureIn(performance, concern.id);
    return measure === null ? "" : words(measure);
  };
  return {
    key: `concern ${concern.id}`,
    title: concern.name,
    note: concern.unit ?? undefined,
    width: 170,
    blank: "needed",
    ...looks,
    text: (project) => cellOf(project, text),
    shown: (project) => cellOf(project, shown),
    write(project, typed, mark) {
      const measure = typed.trim() === "" ? null : measureOf(read(typed, mark));
      return { ...project, performance: withMeasure(project.performance, concern.id, measure) };
    },
  };
}
