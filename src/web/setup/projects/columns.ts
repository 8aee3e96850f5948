import { describeQuantity, LIMITS, listed, quoted } from "../../../model/index.js";

import {
  type Amount,
  amountIn,
  type Concern,
  type Definition,
  JUST_STARTED,
  levelName,
  type Measure,
  measureIn,
  measureOf,
  type Project,
  type Resource,
  withAmount,
  withId,
  withMeasure,
} from "../editing/definition.js";
import { same } from "../editing/merge.js";
import {
  type DecimalMark,
  readCashFlows,
  readEach,
  readNumber,
  Unreadable,
  writeCashFlows,
  writeNumber,
} from "../fields/numbers.js";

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
  /** What an empty cell means. `needed` if the case cannot be solved without it. */
  blank?: "needed" | "none";
  /** Exact, so that `write` gives the same back. */
  text(project: Project): string;
  shown?(project: Project): string;
  /** @throws Unreadable */
  write(project: Project, text: string, mark?: DecimalMark): Project;
}

const STATUSES = ["Candidate", "Under way"];

const figure = (value: number | null): string => (value === null ? "" : describeQuantity(value));

function pick<T>(items: T[], nameOf: (item: T) => string, text: string): T {
  const [found, another] = items.filter((item) => sameWords(nameOf(item), text));
  if (found !== undefined && another === undefined) return found;
  const fault =
    found === undefined
      ? `is not one of ${listed(
          items.map((item) => quoted(nameOf(item))),
          8,
        )}`
      : "fits more than one choice";
  throw new Unreadable(`${quoted(text.trim())} ${fault}.`);
}

const NAME: Column = {
  key: "name",
  title: "Name",
  width: 250,
  text: ({ name }) => name,
  write(project, text) {
    if (text.trim() === "") throw new Unreadable("A project needs a name.");
    if (text.length > LIMITS.nameLength) throw new Unreadable("That name is too long.");
    return { ...project, name: text.trim() };
  },
};

const TAGS: Column = {
  key: "tags",
  title: "Tags",
  width: 160,
  text: ({ tags }) => tags.join("; "),
  write(project, text) {
    // A tag from a file may hold a comma, and must survive an edit of its neighbours.
    const parts = text.split(";").flatMap((part) => (project.tags.includes(part.trim()) ? part : part.split(",")));
    return { ...project, tags: [...new Set(parts.map((tag) => tag.trim()).filter((tag) => tag !== ""))] };
  },
};

const STATUS: Column = {
  key: "status",
  title: "Status",
  width: 120,
  choices: STATUSES,
  text: ({ ongoing }) => (ongoing === null ? "Candidate" : "Under way"),
  write(project, text) {
    if (pick(STATUSES, String, text) !== "Candidate") return { ...project, ongoing: project.ongoing ?? JUST_STARTED };
    if (same(project.ongoing ?? JUST_STARTED, JUST_STARTED)) return { ...project, ongoing: null };
    throw new Unreadable("That would delete its figures for stopping. Open the project to do so.");
  },
};

function amountColumn(
  { id, name, unit }: Resource,
  role: "Cost" | "Freed if stopped",
  amounts: (project: Project) => Amount[] | undefined,
  set: (project: Project, amounts: Amount[]) => Project,
): Column {
  const amountOf = (project: Project): number | null => amountIn(amounts(project) ?? [], id);
  return {
    key: `${role} ${id}`,
    title: name,
    note: unit ? `${role}, ${unit}` : role,
    width: 160,
    numeric: true,
    blank: "none",
    text: (project) => writeNumber(amountOf(project)),
    shown: (project) => (amounts(project) === undefined ? "–" : figure(amountOf(project))),
    write(project, text, mark) {
      const [amount, before] = [readNumber(text, mark), amounts(project)];
      if (before === undefined) throw new Unreadable("Only a project that is under way can be stopped.");
      if (amount === null) throw new Unreadable("A blank would count as 0. Write 0 if that is what you mean.");
      return set(project, withAmount(before, id, amount));
    },
  };
}

interface MeasureText extends Partial<Omit<Column, "text" | "shown" | "write">> {
  text(measure: Measure): string;
  shown?(measure: Measure): string;
  read(text: string, mark?: DecimalMark): Partial<Measure>;
}

function quantitiesText({ id, types }: Concern): MeasureText {
  const words = ({ quantities }: Measure, write: (quantity: number) => string): string =>
    (quantities ?? []).map(({ type, quantity }) => `${withId(types, type)?.name}: ${write(quantity)}`).join("; ") ||
    "None";
  return {
    inForm: id,
    width: 210,
    text: (measure) => words(measure, writeNumber),
    shown: (measure) =>
      words({ ...measure, quantities: (measure.quantities ?? []).filter(({ quantity }) => quantity !== 0) }, figure),
    read(text, mark) {
      if (sameWords(text, "None")) return { quantities: [] };
      const quantities = readEach(text.split(";"), (part) => {
        const [, name, number = ""] = /^(.+):(.*)$/s.exec(part) ?? [];
        const [quantity = null] = readEach(
          [number],
          (each) => readNumber(each, mark),
          (clear) => `${name}: ${clear}`,
        );
        if (name !== undefined && quantity !== null)
          return { type: pick(types, (type) => type.name, name).id, quantity };
        throw new Unreadable(
          `Write each type with its amount, such as “${types[0]?.name ?? "Forest"}: 2”. For one column a type, paste the table with its headings.`,
        );
      });
      if (new Set(quantities.map(({ type }) => type)).size < quantities.length)
        throw new Unreadable("A type is given twice.");
      return { quantities };
    },
  };
}

function measureText(concern: Concern): MeasureText {
  const { id, kind, levels, unit } = concern;
  const nameOf = (level: Concern["levels"][number]): string => levelName(level, unit);
  if (kind === "EQUIVALENT") return quantitiesText(concern);
  if (kind === "QUALITATIVE") {
    const names = new Map<string | null, string>(levels.map((level) => [level.id, nameOf(level)]));
    return {
      choices: ["", ...names.values()],
      text: ({ level }) => names.get(level) ?? "",
      read: (text) => ({ level: pick(levels, nameOf, text).id }),
    };
  }
  if (kind === "NPV") {
    return {
      inForm: id,
      width: 210,
      // The last semicolon tells a single year from the first of several columns.
      text: ({ cashFlows }) => writeCashFlows(cashFlows) + (cashFlows?.length === 1 ? ";" : ""),
      shown: ({ cashFlows }) => (cashFlows ?? []).map(figure).join("; "),
      note: unit ? `Cash flows, ${unit}` : "Cash flows",
      read(text, mark) {
        if (text.includes(";")) return { cashFlows: readCashFlows(text, mark) };
        throw new Unreadable(
          "Cash flows share one cell, such as “-100; 30; 45”. For one column a year, paste the table with its headings.",
        );
      },
    };
  }
  return {
    numeric: true,
    text: ({ number }) => writeNumber(number),
    shown: ({ number }) => figure(number),
    read: (text, mark) => ({ number: readNumber(text, mark) }),
  };
}

function concernColumn(concern: Concern): Column {
  const { text, shown = text, read, ...looks } = measureText(concern);
  const of = (words: (measure: Measure) => string) => (project: Project) => {
    const measure = measureIn(project.performance, concern.id);
    return measure === null ? "" : words(measure);
  };
  return {
    key: `concern ${concern.id}`,
    title: concern.name,
    note: concern.unit ?? undefined,
    width: 170,
    blank: "needed",
    ...looks,
    text: of(text),
    shown: of(shown),
    write(project, typed, mark) {
      const measure = typed.trim() === "" ? null : measureOf(read(typed, mark));
      return { ...project, performance: withMeasure(project.performance, concern.id, measure) };
    },
  };
}

export const costColumns = (resources: Resource[]): Column[] =>
  resources.map((resource) =>
    amountColumn(
      resource,
      "Cost",
      ({ cost }) => cost,
      (project, cost) => ({ ...project, cost }),
    ),
  );

export function columnsOf({ resources, concerns }: Pick<Definition, "resources" | "concerns">): Column[] {
  const salvages = resources.map((resource) =>
    amountColumn(
      resource,
      "Freed if stopped",
      ({ ongoing }) => ongoing?.salvage,
      (project, salvage) => ({ ...project, ongoing: project.ongoing && { ...project.ongoing, salvage } }),
    ),
  );
  return [NAME, ...costColumns(resources), ...concerns.map(concernColumn), TAGS, STATUS, ...salvages];
}

export const labelOf = ({ title, note }: Column): string => (note ? `${title} (${note})` : title);

export const sameWords = (one: string, other: string): boolean =>
  one.trim().toLowerCase() === other.trim().toLowerCase();
