import "reflect-metadata";
import {
  getNamedType,
  type GraphQLArgument,
  isLeafType,
  isObjectType,
  isRequiredArgument,
  isTypeDefinitionNode,
  Kind,
  type NameNode,
  parse,
  print,
  printSchema,
} from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { analysisResolvers } from "./analysis/index.js";
import { compareText } from "../utils/index.js";
import { CaseResolver } from "./case/resolver.js";
import { CycleResolver } from "./cycles/resolver.js";
import { fileResolvers } from "./files/index.js";
import { JudgingResolver } from "./judging/resolver.js";
import { treatingNullAsAbsent } from "./null-arguments.js";
import { PanelResolver } from "./panel/resolver.js";
import { MailResolver } from "./people/mail-resolver.js";
import { PeopleResolver } from "./people/resolver.js";
import { RatingsResolver } from "./ratings/resolver.js";
import { slicingPushes } from "./time-slices.js";

export const schema = buildSchemaSync({
  resolvers: [
    PeopleResolver,
    MailResolver,
    CaseResolver,
    CycleResolver,
    JudgingResolver,
    PanelResolver,
    RatingsResolver,
    ...analysisResolvers,
    ...fileResolvers,
  ],
  // type-graphql requires a PubSub, but every subscription here has its own `subscribe`.
  pubSub: {} as PubSub,
});

const ownTypes = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith("__"));
for (const field of ownTypes.filter(isObjectType).flatMap((type) => Object.values(type.getFields()))) {
  if (field.args.length === 0) continue;
  field.args = field.args.toSorted((a, b) => argumentOrder(a) - argumentOrder(b) || compareText(a.name, b.name));
  field.resolve &&= treatingNullAsAbsent(field.resolve);
  field.subscribe &&= treatingNullAsAbsent(field.subscribe);
}

const ROOT_TYPES = ["Query", "Mutation", "Subscription"];

/** Other types' scalar fields only read what is there, so slicing them would cost more than it saves. */
const TYPES_WITH_COSTLY_SCALARS = ["Case", "Matrix", "PanelMatrix"];
for (const type of ownTypes.filter(isObjectType).filter(({ name }) => !ROOT_TYPES.includes(name))) {
  for (const field of Object.values(type.getFields())) {
    if (isLeafType(getNamedType(field.type)) && !TYPES_WITH_COSTLY_SCALARS.includes(type.name)) continue;
    field.resolve &&= slicingPushes(field.resolve);
  }
}

const byName = (one: { name?: NameNode }, other: { name?: NameNode }): number =>
  compareText(one.name?.value ?? "", other.name?.value ?? "");

/** Types and root fields are sorted, since their own order is that in which their modules happened to load. */
export function schemaText(): string {
  const types = parse(printSchema(schema)).definitions.filter(isTypeDefinitionNode);
  const definitions = types
    .sort(byName)
    .map((type) =>
      type.kind === Kind.OBJECT_TYPE_DEFINITION && ROOT_TYPES.includes(type.name.value)
        ? { ...type, fields: type.fields?.toSorted(byName) }
        : type,
    );
  return `${print({ kind: Kind.DOCUMENT, definitions })}\n`;
}

/**
 * Parameter decorators run last to first, so arguments are sorted: `caseId`, then required ones, then optional ones.
 */
function argumentOrder(argument: GraphQLArgument): number {
  return argument.name === "caseId" ? 0 : isRequiredArgument(argument) ? 1 : 2;
}
