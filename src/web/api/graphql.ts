import { initGraphQLTada } from "gql.tada";
import type { introspection } from "./schema.js";

/** Parses an operation, and gives it the types of schema.graphql. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { ID: string; DateTimeISO: string; JSON: unknown };
}>();

export type { FragmentOf, ResultOf, VariablesOf } from "gql.tada";
