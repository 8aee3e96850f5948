import "reflect-metadata";
import { Arg, Field, ID, InputType, ObjectType, registerEnumType } from "type-graphql";

// Wrappers of type-graphql's decorators that require a type and a description.

type Type = NonNullable<Parameters<typeof Field>[0]>;
type FieldDecorator = ReturnType<typeof Field>;
type ArgumentDecorator = ReturnType<typeof Arg>;

/** A field that is never null. With a default, an input may leave it out. */
export const RequiredField = (type: Type, description: string, defaultValue?: unknown): FieldDecorator =>
  Field(type, { description, defaultValue });

export const OptionalField = (type: Type, description: string): FieldDecorator =>
  Field(type, { description, nullable: true });

export const RequiredArg = (name: string, type: Type, description: string, defaultValue?: unknown): ArgumentDecorator =>
  Arg(name, type, { description, defaultValue });

/** An explicit null arrives as undefined: see `treatingNullAsAbsent`. */
export const OptionalArg = (name: string, type: Type, description: string): ArgumentDecorator =>
  Arg(name, type, { description, nullable: true });

export const CaseId = (): ArgumentDecorator => RequiredArg("caseId", () => ID, "The case.");

export const MatrixId = (): ArgumentDecorator => RequiredArg("matrix", () => ID, "The matrix.");

export const Output = (name: string, description: string): ClassDecorator => ObjectType(name, { description });

export const Input = (name: string, description: string): ClassDecorator => InputType(name, { description });

/** One class for `Name` and `NameInput`, so that what is read can be written back. */
export const OutputAndInput =
  (name: string, description: string): ClassDecorator =>
  (target) => {
    Output(name, description)(target);
    Input(`${name}Input`, description)(target);
  };

type KeysOfUnion<T> = T extends unknown ? keyof T : never;

/**
 * `class X implements HasFieldsOf<Model, X>` fails to compile while the model has a field, even an optional one, that
 * the class lacks. Only names are compared, since GraphQL holds some fields in another form.
 */
export type HasFieldsOf<Model, Class> = Record<Exclude<KeysOfUnion<Model>, keyof Class>, unknown>;

/**
 * Registers an enum over a string union of the model, with a description for each value. `very-weak` becomes
 * `VERY_WEAK`.
 */
export function registerEnum<Word extends string>(
  name: string,
  description: string,
  words: Record<Word, string>,
): object {
  const entries = Object.entries<string>(words).map(([word, meaning]) => ({
    key: word.toUpperCase().replaceAll("-", "_"),
    word,
    meaning,
  }));
  const values = Object.fromEntries(entries.map(({ key, word }) => [key, word]));
  const valuesConfig = Object.fromEntries(entries.map(({ key, meaning }) => [key, { description: meaning }]));
  registerEnumType(values, { name, description, valuesConfig });
  return values;
}
