import "reflect-metadata";
import {
  type GraphQLArgument,
  type GraphQLFieldResolver,
  isObjectType,
  isRequiredArgument,
  printSchema,
} from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { analysisResolvers } from "./analysis/index.js";
import { compareText } from "../utils/index.js";
import { CaseResolver } from "./case/resolver.js";
import { fileResolvers } from "./files/index.js";
import { JudgingResolver } from "./judging/resolver.js";
import { PanelResolver } from "./panel/resolver.js";
import { PeopleResolver } from "./people/resolver.js";

export const schema = buildSchemaSync({
  resolvers: [PeopleResolver, CaseResolver, JudgingResolver, PanelResolver, ...analysisResolvers, ...fileResolvers],
  // type-graphql insists on one, though every subscription here brings its own source.
  pubSub: {} as PubSub,
});

const ownTypes = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith("__"));
for (const field of ownTypes.filter(isObjectType).flatMap((type) => Object.values(type.getFields()))) {
  if (field.args.length === 0) continue;
  field.args = field.args.toSorted((a, b) => rankOf(a) - rankOf(b) || compareText(a.name, b.name));
  field.resolve &&= treatingNullAsAbsent(field.resolve);
  field.subscribe &&= treatingNullAsAbsent(field.subscribe);
}

export const schemaText = (): string => `${printSchema(schema)}\n`;

/** Decorators list arguments backwards. Readers expect the case first, and what is optional last. */
function rankOf(argument: GraphQLArgument): number {
  return argument.name === "caseId" ? 0 : isRequiredArgument(argument) ? 1 : 2;
}

type FieldResolver = GraphQLFieldResolver<unknown, unknown, Record<string, unknown>>;

/** Clients send null for what they leave out, at any depth. Resolvers then need to know only of undefined. */
function treatingNullAsAbsent(resolve: FieldResolver): FieldResolver {
  return (root, args, ...rest) => resolve(root, withoutNulls(args) as typeof args, ...rest);
}

function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  const entries = Object.entries(value).filter(([, inner]) => inner !== null);
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutNulls(inner)]));
}
