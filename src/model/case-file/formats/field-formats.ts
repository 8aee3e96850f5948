// Finds the lowest format that holds a value, from a table that gives the format in which each field first appeared:
//
//   const roundFormat = fields<Round>({ number: 1, leftOut: each(pairFormat), ..., deadline: 2 });
//
// A round then needs format 2 only if it has a deadline. A table must list every field, kind and word of its type, so
// adding one without stating its format is a compile error. Input may be unvalidated: what no table knows counts as 1.
import { isObject, lookup } from "../../../utils/index.js";
import type { Format } from "./versions.js";

export type FormatOf<T> = (value: T) => number;

/** Whether a type can gain fields or words of its own, which a plain number in a table would not notice. */
type CanGrow<T> = T extends readonly (infer Item)[]
  ? CanGrow<Item>
  : T extends object
    ? string extends keyof T
      ? CanGrow<T[keyof T]>
      : true
    : T extends string
      ? string extends T
        ? false
        : true
      : false;

export type FieldFormats<T> = {
  [Key in keyof T]-?: FormatOf<NonNullable<T[Key]>> | (true extends CanGrow<T[Key]> ? never : Format);
};

/** For each kind, the format that introduced it and the formats of its fields. */
export type KindFormats<T extends { kind: string }> = {
  [Kind in T["kind"]]: [Format, FieldFormats<Omit<Extract<T, { kind: Kind }>, "kind">>];
};

type Table = Record<string, number | FormatOf<never>>;

function formatOfFields(table: Table, value: unknown): number {
  let needed = 1;
  if (!isObject(value)) return needed;
  for (const key in table) {
    const format = table[key] ?? 1;
    if (value[key] === undefined) continue;
    needed = Math.max(needed, typeof format === "number" ? format : format(value[key] as never));
  }
  return needed;
}

/** An object needs the highest format among the fields that it has. */
export function fields<T>(table: NoInfer<FieldFormats<T>>): FormatOf<T> {
  return (value) => formatOfFields(table as Table, value);
}

/** For a union that is discriminated by `kind`. */
export function kinds<T extends { kind: string }>(table: NoInfer<KindFormats<T>>): FormatOf<T> {
  return (value) => {
    const entry = isObject(value) ? lookup(table as Record<string, [Format, Table]>, value.kind) : undefined;
    return entry === undefined ? 1 : Math.max(entry[0], formatOfFields(entry[1], value));
  };
}

/** For a union of strings. */
export function words<Word extends string>(table: NoInfer<Record<Word, Format>>): FormatOf<Word> {
  return (word) => lookup<Format>(table, word) ?? 1;
}

export function each<T>(formatOf: FormatOf<T>): FormatOf<readonly T[]> {
  return (items) =>
    Array.isArray(items) ? items.reduce<number>((most, item: T) => Math.max(most, formatOf(item)), 1) : 1;
}

/** For a field that holds an object or a list, and needs this format even when that is empty. */
export function since<T>(format: Format, formatOf?: FormatOf<T>): FormatOf<T> {
  return (value) => Math.max(format, formatOf?.(value) ?? 1);
}
