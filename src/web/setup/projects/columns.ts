// The grid's columns, made from the model's PROJECT_FIELDS. A field with a `gridTitle` gets its columns from the maker
// for its type, and is a compile error if that maker cannot edit it.
import { LIMITS, PROJECT_FIELDS, type ProjectField, type ProjectFieldType } from "../../../model/index.js";
import {
  type Amount,
  BLANK_ONGOING,
  type Definition,
  newProject,
  type Ongoing,
  type Project,
  type Resource,
} from "../editing/definition.js";
import { amountIn, withAmount } from "../editing/figures.js";
import { isSameValue } from "../editing/merge.js";
import { type DecimalMark, numberToText, ParseError, parseNumber } from "../fields/parse-numbers.js";
import { type Column, formatFigure, matchByName } from "./column.js";
import { concernColumn } from "./concern-column.js";
import { withTotal } from "../periods/phasing.js";

export const NAME_COLUMN_KEY = "name";

type CaseParts = Pick<Definition, "resources" | "concerns">;
type GridField = Extract<ProjectField, { gridTitle: string }>;
type FieldValues = Project & Ongoing;

/** A field whose value, as the API gives it, is a `Value`. */
interface FieldHolding<Value> {
  key: { [Key in keyof FieldValues]: FieldValues[Key] extends Value ? Key : never }[keyof FieldValues];
  parent?: "ongoing";
  gridTitle: string;
}

/** Converts the value of a field to and from a cell's text. */
interface FieldCodec<Value> extends Omit<Column, "key" | "title" | "text" | "display" | "write"> {
  text(value: Value): string;
  display?(value: Value): string;
  parse(text: string, before: Value, mark?: DecimalMark): Value;
}

const fieldValue = <Value>(owner: object, { key }: FieldHolding<Value>): Value => (owner as FieldValues)[key] as Value;

/** What the field holds in a new project, and so what a blank cell stands for. */
const blankValue = <Value>(field: FieldHolding<Value>): Value =>
  fieldValue({ ...newProject(), ...BLANK_ONGOING }, field);

function fieldColumn<Value>(field: FieldHolding<Value>, codec: FieldCodec<Value>): Column {
  const { text, display = text, parse, ...layout } = codec;
  const ownerIn = (project: Project): Project | Ongoing | null => (field.parent ? project[field.parent] : project);
  const cellOf = (project: Project, toText: (value: Value) => string): string | undefined => {
    const owner = ownerIn(project);
    return owner === null ? undefined : toText(fieldValue(owner, field));
  };
  return {
    key: field.key,
    title: field.gridTitle,
    ...layout,
    text: (project) => cellOf(project, text) ?? "",
    display: (project) => cellOf(project, display) ?? "–",
    write(project, typed, mark) {
      const owner = ownerIn(project);
      if (owner === null) throw new ParseError("Only a project that is under way can be stopped.");
      const change = { [field.key]: parse(typed, fieldValue(owner, field), mark) };
      if (field.parent === undefined) return { ...project, ...change };
      return { ...project, [field.parent]: { ...(owner as Ongoing), ...change } };
    },
  };
}

function parseName(text: string): string {
  if (text.trim() === "") throw new ParseError("A project needs a name.");
  if (text.length > LIMITS.nameLength) throw new ParseError("That name is too long.");
  return text.trim();
}

const textColumn = (field: FieldHolding<string | null>): Column =>
  fieldColumn<string | null>(field, {
    width: 250,
    text: (value) => value ?? "",
    parse: field.key === NAME_COLUMN_KEY ? parseName : (text) => text.trim() || blankValue<string | null>(field),
  });

const numberColumn = (field: FieldHolding<number | null>): Column =>
  fieldColumn<number | null>(field, {
    width: 160,
    numeric: true,
    text: numberToText,
    display: formatFigure,
    parse: (text, _before, mark) => parseNumber(text, mark) ?? blankValue<number | null>(field),
  });

const tagsColumn = (field: FieldHolding<string[]>): Column =>
  fieldColumn<string[]>(field, {
    width: 160,
    text: (tags) => tags.join("; "),
    parse(text, before) {
      // A tag from a file may hold a comma, and must survive an edit of its neighbours.
      const parts = text.split(";").flatMap((part) => (before.includes(part.trim()) ? part : part.split(",")));
      return [...new Set(parts.map((tag) => tag.trim()).filter((tag) => tag !== ""))];
    },
  });

const CANDIDATE = { name: "Candidate" };
const UNDER_WAY = { name: "Under way" };

const statusColumn = (field: FieldHolding<Ongoing | null>): Column =>
  fieldColumn<Ongoing | null>(field, {
    width: 120,
    choices: [CANDIDATE.name, UNDER_WAY.name],
    text: (ongoing) => (ongoing === null ? CANDIDATE : UNDER_WAY).name,
    parse(text, before) {
      const ongoing = before ?? BLANK_ONGOING;
      if (matchByName([CANDIDATE, UNDER_WAY], text) === UNDER_WAY) return ongoing;
      if (isSameValue(ongoing, BLANK_ONGOING)) return null;
      throw new ParseError("That would delete its figures for stopping. Open the project to do so.");
    },
  });

function amountColumn(field: FieldHolding<Amount[]>, { id, name, unit }: Resource): Column {
  const column = fieldColumn<Amount[]>(field, {
    note: [field.gridTitle !== name && field.gridTitle, unit].filter(Boolean).join(", ") || undefined,
    width: 160,
    numeric: true,
    blank: "none",
    text: (amounts) => numberToText(amountIn(amounts, id)),
    display: (amounts) => formatFigure(amountIn(amounts, id)),
    parse: (text, before, mark) => withAmount(before, id, parseNumber(text, mark)),
  });
  const writeCost: Column["write"] = (project, text, mark) => ({
    ...project,
    ...withTotal(project, id, parseNumber(text, mark)),
  });
  return { ...column, key: `${field.key} ${id}`, title: name, write: field.key === "cost" ? writeCost : column.write };
}

/** The order of the types here is the order of the columns. */
export const COLUMN_MAKERS = {
  text: (field: FieldHolding<string | null>) => [textColumn(field)],
  amounts: (field: FieldHolding<Amount[]>, { resources }: CaseParts) =>
    resources.map((resource) => amountColumn(field, resource)),
  performances: (_field: { key: "performance" }, { concerns }: CaseParts) => concerns.map(concernColumn),
  number: (field: FieldHolding<number | null>) => [numberColumn(field)],
  tags: (field: FieldHolding<string[]>) => [tagsColumn(field)],
  flag: (field: FieldHolding<Ongoing | null>) => [statusColumn(field)],
} satisfies { [Type in Exclude<ProjectFieldType, "links">]: ColumnMaker<Extract<GridField, { type: Type }>> };

type ColumnMaker<Field> = (field: Field, parts: CaseParts) => Column[];

const TYPE_ORDER = Object.keys(COLUMN_MAKERS);

/** The fields of a project under way come after all the others. */
const positionOf = ({ type, parent }: GridField): number => TYPE_ORDER.indexOf(type) + (parent ? TYPE_ORDER.length : 0);

const GRID_FIELDS = PROJECT_FIELDS.filter((field): field is GridField => field.gridTitle !== undefined).sort(
  (a, b) => positionOf(a) - positionOf(b),
);

const columnsFor = (fields: GridField[], parts: CaseParts): Column[] =>
  fields.flatMap((field) => (COLUMN_MAKERS[field.type] as ColumnMaker<GridField>)(field, parts));

export const columnsOf = (parts: CaseParts): Column[] => columnsFor(GRID_FIELDS, parts);

export const costColumns = (parts: CaseParts): Column[] =>
  columnsFor(
    GRID_FIELDS.filter(({ key }) => key === "cost"),
    parts,
  );
