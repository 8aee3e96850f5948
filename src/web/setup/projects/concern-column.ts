import { type Concern, levelChoices, type Measure, type Project, findById } from "../editing/definition.js";
import { quoteName } from "../../../utils/index.js";
import { measureIn, createMeasure, withMeasure } from "../editing/figures.js";
import {
  type DecimalMark,
  parseCashFlows,
  parseEach,
  parseNumber,
  ParseError,
  cashFlowsToText,
  numberToText,
} from "../fields/parse-numbers.js";
import { type Column, normaliseName, matchByName, formatFigure } from "./column.js";

type Quantity = NonNullable<Measure["quantities"]>[number];

/** Converts a performance to and from a cell's text, for one kind of concern. */
interface MeasureCodec extends Partial<Omit<Column, "text" | "display" | "write">> {
  text(measure: Measure): string;
  display?(measure: Measure): string;
  parse(text: string, mark?: DecimalMark): Partial<Measure>;
}

const LIST_WIDTH = 210;

function numberCodec(): MeasureCodec {
  return {
    numeric: true,
    text: ({ number }) => numberToText(number),
    display: ({ number }) => formatFigure(number),
    parse: (text, mark) => ({ number: parseNumber(text, mark) }),
  };
}

function levelCodec(concern: Concern): MeasureCodec {
  const levels = levelChoices(concern);
  return {
    choices: ["", ...levels.map(({ name }) => name)],
    text: ({ level }) => findById(levels, level)?.name ?? "",
    parse: (text) => ({ level: matchByName(levels, text).id }),
  };
}

function cashFlowsCodec({ id, unit }: Concern): MeasureCodec {
  return {
    formConcern: id,
    width: LIST_WIDTH,
    note: unit ? `Cash flows, ${unit}` : "Cash flows",
    // A single year gets a trailing semicolon, since a bare number is taken for one of several pasted columns.
    text: ({ cashFlows }) => cashFlowsToText(cashFlows) + (cashFlows?.length === 1 ? ";" : ""),
    display: ({ cashFlows }) => (cashFlows ?? []).map(formatFigure).join("; "),
    parse(text, mark) {
      if (text.includes(";")) return { cashFlows: parseCashFlows(text, mark) };
      throw new ParseError(
        "Cash flows share one cell, such as “-100; 30; 45”. For one column a year, paste the table with its headings.",
      );
    },
  };
}

/** Reads a text such as "Forest: 2". */
function parseQuantity(text: string, { types }: Concern, mark?: DecimalMark): Quantity {
  const [, name, amount = ""] = /^(.+):(.*)$/s.exec(text) ?? [];
  const parse = (part: string): number | null => parseNumber(part, mark);
  const [quantity = null] = parseEach([amount], parse, (clear) => `${name}: ${clear}`);
  if (name !== undefined && quantity !== null) return { type: matchByName(types, name).id, quantity };
  const example = quoteName(`${types[0]?.name ?? "Forest"}: 2`);
  throw new ParseError(
    `Write each type with its amount, such as ${example}. For one column a type, paste the table with its headings.`,
  );
}

function quantitiesCodec(concern: Concern): MeasureCodec {
  const toText = (quantities: Quantity[], write: (quantity: number) => string): string =>
    quantities.map(({ type, quantity }) => `${findById(concern.types, type)?.name}: ${write(quantity)}`).join("; ") ||
    "None";
  const isNonZero = ({ quantity }: Quantity): boolean => quantity !== 0;
  return {
    formConcern: concern.id,
    width: LIST_WIDTH,
    text: ({ quantities }) => toText(quantities ?? [], numberToText),
    display: ({ quantities }) => toText(quantities?.filter(isNonZero) ?? [], formatFigure),
    parse(text, mark) {
      if (normaliseName(text) === "none") return { quantities: [] };
      const quantities = parseEach(text.split(";"), (part) => parseQuantity(part, concern, mark));
      if (new Set(quantities.map(({ type }) => type)).size === quantities.length) return { quantities };
      throw new ParseError("A type is given twice.");
    },
  };
}

const MEASURE_CODECS: Record<Concern["kind"], (concern: Concern) => MeasureCodec> = {
  QUALITATIVE: levelCodec,
  QUANTITATIVE: numberCodec,
  EQUIVALENT: quantitiesCodec,
  NPV: cashFlowsCodec,
  DIRECT: numberCodec,
};

export function concernColumn(concern: Concern): Column {
  const { text, display = text, parse, ...layout } = MEASURE_CODECS[concern.kind](concern);
  const cellOf = ({ performance }: Project, toText: (measure: Measure) => string): string => {
    const measure = measureIn(performance, concern.id);
    return measure === null ? "" : toText(measure);
  };
  return {
    key: `concern ${concern.id}`,
    title: concern.name,
    note: concern.unit ?? undefined,
    width: 170,
    blank: "needed",
    ...layout,
    text: (project) => cellOf(project, text),
    display: (project) => cellOf(project, display) || (concern.rated ? "Rated by the panel" : ""),
    write(project, typed, mark) {
      const measure = typed.trim() === "" ? null : createMeasure(parse(typed, mark));
      return { ...project, performance: withMeasure(project.performance, concern.id, measure) };
    },
  };
}
