import type { Project } from "../editing/definition.js";
import { formatList, formatQuantity, quoteName } from "../../../utils/index.js";
import { type DecimalMark, Unreadable } from "../fields/numbers.js";

/** One column of the grid: how it shows a part of a project as text, and takes text back. */
export interface Column {
  key: string;
  title: string;
  /** A second line of heading, such as the unit. */
  note?: string;
  width: number;
  numeric?: boolean;
  /** All that it can hold. */
  choices?: string[];
  /** The concern, when its figures are too many to type into a cell and are edited in the project's form. */
  inForm?: string;
  /** What an empty cell means: that the case cannot be solved yet, or an amount of 0. */
  blank?: "needed" | "none";
  /** Exact, so that `write` gives the same back. */
  text(project: Project): string;
  shown?(project: Project): string;
  /** @throws Unreadable */
  write(project: Project, text: string, mark?: DecimalMark): Project;
}

export const labelOf = ({ title, note }: Column): string => (note ? `${title} (${note})` : title);

export const showFigure = (value: number | null): string => (value === null ? "" : formatQuantity(value));

/** A name as it is compared. */
export const folded = (name: string): string => name.trim().toLowerCase();

/** The one item that a text names. */
export function named<T extends { name: string }>(items: T[], text: string): T {
  const [found, another] = items.filter(({ name }) => folded(name) === folded(text));
  if (found !== undefined && another === undefined) return found;
  const names = formatList(items.map(({ name }) => quoteName(name)));
  throw new Unreadable(`${quoteName(text.trim())} ${found ? "fits more than one choice" : `is not one of ${names}`}.`);
}

/** The choice that a typed text begins, if it begins only one. Otherwise the text as it is. */
export function completed({ choices = [] }: Column, typed: string): string {
  const [choice, another] = choices.filter((each) => folded(each).startsWith(folded(typed)));
  return choice !== undefined && another === undefined ? choice : typed;
}
