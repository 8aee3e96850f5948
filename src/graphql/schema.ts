import "reflect-metadata";
import { type GraphQLFieldResolver, type GraphQLSchema, isObjectType, printSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { analysisResolvers } from "./analysis/index.js";
import { CaseResolver } from "./case/resolver.js";
import { fileResolvers } from "./files/index.js";
import { JudgingResolver } from "./judging/resolver.js";
import { PanelResolver } from "./panel/resolver.js";
import { PeopleResolver } from "./people/resolver.js";

export const schema = treatNullAsAbsent(
  buildSchemaSync({
    resolvers: [PeopleResolver, CaseResolver, JudgingResolver, PanelResolver, ...analysisResolvers, ...fileResolvers],
    // type-graphql insists on one, though every subscription here brings its own source.
    pubSub: {} as PubSub,
  }),
);

export const schemaText = (): string => `${printSchema(schema)}\n`;

type FieldResolver = GraphQLFieldResolver<unknown, unknown, Record<string, unknown>>;

/** Clients send null for what they leave out, at any depth. Resolvers then need to know only of undefined. */
function treatNullAsAbsent(built: GraphQLSchema): GraphQLSchema {
  const wrap = (resolve?: FieldResolver): FieldResolver | undefined =>
    resolve && ((root, args, ...rest) => resolve(root, withoutNulls(args) as typeof args, ...rest));
  const types = Object.values(built.getTypeMap()).filter(isObjectType);
  for (const type of types.filter(({ name }) => !name.startsWith("__"))) {
    for (const field of Object.values(type.getFields()).filter(({ args }) => args.length > 0)) {
      [field.resolve, field.subscribe] = [wrap(field.resolve), wrap(field.subscribe)];
    }
  }
  return built;
}

function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (typeof value !== "object" || value === null || value instanceof Date || value instanceof Uint8Array) return value;
  const entries = Object.entries(value).filter(([, inner]) => inner !== null);
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutNulls(inner)]));
}
