import type { Project } from "../editing/definition.js";
import { formatList, formatQuantity, quoteName } from "../../../utils/index.js";
import { type DecimalMark, ParseError } from "../fields/parse-numbers.js";

/** One column of the grid: how it shows a part of a project as text, and parses text back. */
export interface Column {
  key: string;
  title: string;
  /** A second line of heading, such as the unit. */
  note?: string;
  width: number;
  numeric?: boolean;
  /** Every text that a cell can hold, if there is a fixed list. */
  choices?: string[];
  /** The concern's id, when its figures are too many to type into a cell and are edited in the project's form. */
  formConcern?: string;
  /** What an empty cell means: that the case cannot be solved yet, or an amount of 0. */
  blank?: "needed" | "none";
  /** Gives the column a total. One whose `blank` is "none" always has one. */
  totalled?: boolean;
  /** The exact text, from which `write` restores the same value. */
  text(project: Project): string;
  display?(project: Project): string;
  /** @throws ParseError */
  write(project: Project, text: string, mark?: DecimalMark): Project;
}

export const BLANK_IS_NOT_ZERO = "A blank would count as 0. Write 0 if that is what you mean.";

export const columnLabel = ({ title, note }: Column): string => (note ? `${title} (${note})` : title);

export const formatFigure = (value: number | null): string => (value === null ? "" : formatQuantity(value));

/** A name as it is compared. */
export const normaliseName = (name: string): string => name.trim().toLowerCase();

/** The one item with that name. It throws if there is none, or more than one. */
export function matchByName<T extends { name: string }>(items: T[], text: string): T {
  const [found, another] = items.filter(({ name }) => normaliseName(name) === normaliseName(text));
  if (found !== undefined && another === undefined) return found;
  const names = formatList(items.map(({ name }) => quoteName(name)));
  throw new ParseError(`${quoteName(text.trim())} ${found ? "fits more than one choice" : `is not one of ${names}`}.`);
}

/** The only choice that starts with the typed text, or else the text unchanged. */
export function autocomplete({ choices = [] }: Column, typed: string): string {
  const [choice, another] = choices.filter((each) => normaliseName(each).startsWith(normaliseName(typed)));
  return choice !== undefined && another === undefined ? choice : typed;
}
