import { maxAliasesRule } from "@escape.tech/graphql-armor-max-aliases";
import { maxDepthRule } from "@escape.tech/graphql-armor-max-depth";
import {
  type ASTVisitor,
  type DocumentNode,
  getNamedType,
  GraphQLError,
  type GraphQLNamedType,
  isObjectType,
  Kind,
  NoFragmentCyclesRule,
  NoUnusedFragmentsRule,
  parse,
  type SelectionSetNode,
  UniqueFragmentNamesRule,
  validate,
  type ValidationContext,
} from "graphql";
import { LRUCache } from "lru-cache";
import { REQUEST_LIMITS } from "../cases/index.js";
import { BirnamError } from "../model/index.js";
import { formatNumber } from "../utils/index.js";
import { schema } from "./schema.js";

const { queryCharacters, queryTokens, queryDepth, queryAliases, queryCost } = REQUEST_LIMITS;

/** These grow with the case, so they and all that is selected inside them count this many times. */
export const WEIGHTS: Record<string, number> = {
  "Query.exportCase": 1_000,
  "Query.decisionFile": 1_000,
  "Download.base64": 1_000,
  "Case.projects": 20,
  "Case.interactions": 20,
  "Case.history": 20,
  "Query.valuation": 20,
  "Query.network": 20,
  "Portfolio.projects": 20,
  "Round.survey": 5,
  "Matrix.panel": 5,
  "Matrix.lastClosedPanel": 5,
};

function refuse(most: number, what: string): never {
  const limit = `${formatNumber(most)} ${what}`;
  throw new BirnamError("LIMIT_EXCEEDED", `A query may have at most ${limit}. Ask for less, or use variables.`);
}

/** Fragments count wherever they are spread. The walk stops at the limit, however far they would expand. */
function costRule(context: ValidationContext): ASTVisitor {
  const repeats = new Map<string, number>();
  let cost = 0;
  const spend = (amount: number): void => {
    if ((cost += amount) > queryCost) refuse(queryCost, "points of cost");
  };
  const walk = (
    set: SelectionSetNode,
    type: GraphQLNamedType | null | undefined,
    path: string,
    times: number,
  ): void => {
    for (const selection of set.selections) {
      if (selection.kind !== Kind.FIELD) {
        const fragment =
          selection.kind === Kind.INLINE_FRAGMENT ? selection : context.getFragment(selection.name.value);
        spend(1);
        if (fragment) walk(fragment.selectionSet, type, path, times);
        continue;
      }
      const { name, alias = name, selectionSet } = selection;
      const place = `${path}.${alias.value}`;
      const weight = times * (WEIGHTS[`${type?.name}.${name.value}`] ?? 1);
      // Validation compares each field with every other of its name in the same place.
      const earlier = repeats.get(place) ?? 0;
      repeats.set(place, earlier + 1);
      spend(weight + earlier);
      const field = isObjectType(type) ? type.getFields()[name.value] : undefined;
      if (selectionSet) walk(selectionSet, getNamedType(field?.type), place, weight);
    }
  };
  return {
    OperationDefinition({ operation, selectionSet }) {
      repeats.clear();
      walk(selectionSet, schema.getRootType(operation), "", 1);
      return false;
    },
  };
}

/** Until these hold, a query cannot be measured. */
const MEASURABLE = [UniqueFragmentNamesRule, NoFragmentCyclesRule, NoUnusedFragmentsRule];

const MEASURES = [
  maxDepthRule({
    n: queryDepth,
    flattenFragments: true,
    ignoreIntrospection: false,
    onReject: [() => refuse(queryDepth, "levels")],
  }),
  maxAliasesRule({ n: queryAliases, allowList: [], onReject: [() => refuse(queryAliases, "aliases")] }),
  costRule,
];

const passed = new LRUCache<string, DocumentNode>({ maxSize: 500_000, sizeCalculation: (_, text) => text.length });

/**
 * Parses a query that is within the limits. This comes before GraphQL's own validation, whose time can grow with the
 * square of a query's size.
 * @throws BirnamError LIMIT_EXCEEDED, or a GraphQLError for a query that cannot be measured.
 */
export function parseWithinLimits(text: string): DocumentNode {
  if (text.length > queryCharacters) refuse(queryCharacters, "characters");
  const known = passed.get(text);
  if (known !== undefined) return known;
  try {
    const document = parse(text, { maxTokens: queryTokens });
    for (const rules of [MEASURABLE, MEASURES]) {
      const [error] = validate(schema, document, rules);
      if (error !== undefined) throw error;
    }
    passed.set(text, document);
    return document;
  } catch (error) {
    if (error instanceof RangeError) refuse(queryDepth, "levels");
    if (error instanceof GraphQLError && error.message.includes(`${queryTokens} tokens`)) refuse(queryTokens, "tokens");
    throw error;
  }
}
