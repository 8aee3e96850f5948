// Clients send null for what they leave out, so nulls are dropped from arguments, at any depth, and resolvers see only
// undefined. The exception is a saved item's field that release 1.0.0 did not have: there, leaving it out keeps the
// stored value and null clears it (see `keepAddedFields`), so the null must reach the model.
import type { GraphQLFieldResolver } from "graphql";
import { RELEASED_ITEMS, RELEASED_WHAT_IF, type ReleasedShape } from "../model/index.js";

type FieldResolver = GraphQLFieldResolver<unknown, unknown, Record<string, unknown>>;

/** Input fields of 1.0.0 that the model does not have, because `convert.ts` turns them into others. */
const GRAPHQL_ONLY_FIELDS: Record<string, string[]> = {
  "editCase.edit.save.concerns.screening": ["minLevel", "maxLevel"],
};

function fieldsByPath(path: string, { fields, inner = {} }: ReleasedShape): [string, string[]][] {
  return [
    [path, [...fields, ...Object.keys(inner), ...(GRAPHQL_ONLY_FIELDS[path] ?? [])]],
    ...Object.entries(inner).flatMap(([key, shape]) => fieldsByPath(`${path}.${key}`, shape)),
  ];
}

/** The fields that each saved object had in 1.0.0, by its path from the mutation, without list indices. */
export const RELEASED_INPUT_FIELDS: ReadonlyMap<string, string[]> = new Map([
  ...Object.entries(RELEASED_ITEMS).flatMap(([list, shape]) => fieldsByPath(`editCase.edit.save.${list}`, shape)),
  ...fieldsByPath("saveScenario.whatIf", RELEASED_WHAT_IF),
]);

export function treatingNullAsAbsent(resolve: FieldResolver): FieldResolver {
  return (root, args, context, info) => resolve(root, dropNulls(args, info.fieldName) as typeof args, context, info);
}

export function dropNulls(value: unknown, path: string): unknown {
  if (Array.isArray(value)) return value.map((item) => dropNulls(item, path));
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  const released = RELEASED_INPUT_FIELDS.get(path);
  const isAddedField = (key: string): boolean => released !== undefined && !released.includes(key);
  const entries = Object.entries(value).filter(([key, inner]) => inner !== null || isAddedField(key));
  return Object.fromEntries(entries.map(([key, inner]) => [key, dropNulls(inner, `${path}.${key}`)]));
}
