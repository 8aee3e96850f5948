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

/** These fields grow with the case, so their cost, and that of everything selected inside them, is multiplied. */
export const COST_MULTIPLIERS: Record<string, number> = {
  "Query.exportCase": 1_000,
  "Query.decisionFile": 1_000,
  "Download.base64": 1_000,
  "Mailing.mailMergeFile": 1_000,
  "Case.interviewInput": 1_000,
  "Case.projects": 20,
  "Case.interactions": 20,
  "Case.history": 20,
  "Query.valuation": 20,
  "Query.network": 20,
  "Portfolio.projects": 20,
  "Ratings.projects": 20,
  "Ratings.myProjects": 20,
  "Ratings.disputed": 20,
  "RatingChanges.projects": 20,
  "Query.previewNextCycle": 100,
  "Query.cycles": 20,
  "Query.roundForecast": 100,
  "Round.survey": 5,
  "Round.participation": 5,
  "Matrix.panel": 5,
  "Matrix.lastClosedPanel": 5,
};

function throwLimitExceeded(max: number, what: string): never {
  const limit = `${formatNumber(max)} ${what}`;
  throw new BirnamError("LIMIT_EXCEEDED", `A query may have at most ${limit}. Ask for less, or use variables.`);
}

/** Fragments count wherever they are spread. The walk stops at the limit, however far they would expand. */
function costRule(context: ValidationContext): ASTVisitor {
  const repeats = new Map<string, number>();
  let cost = 0;
  const addCost = (amount: number): void => {
    cost += amount;
    if (cost > queryCost) throwLimitExceeded(queryCost, "points of cost");
  };
  const walk = (
    set: SelectionSetNode,
    type: GraphQLNamedType | null | undefined,
    path: string,
    multiplier: number,
  ): void => {
    for (const selection of set.selections) {
      if (selection.kind !== Kind.FIELD) {
        const fragment =
          selection.kind === Kind.INLINE_FRAGMENT ? selection : context.getFragment(selection.name.value);
        addCost(1);
        if (fragment) walk(fragment.selectionSet, type, path, multiplier);
        continue;
      }
      const { name, alias = name, selectionSet } = selection;
      const responsePath = `${path}.${alias.value}`;
      const weight = multiplier * (COST_MULTIPLIERS[`${type?.name}.${name.value}`] ?? 1);
      // Validation compares every two fields with the same response path, so repeats cost quadratically.
      const earlier = repeats.get(responsePath) ?? 0;
      repeats.set(responsePath, earlier + 1);
      addCost(weight + earlier);
      const field = isObjectType(type) ? type.getFields()[name.value] : undefined;
      if (selectionSet) walk(selectionSet, getNamedType(field?.type), responsePath, weight);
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

/** Depth and cost can be measured only once the fragments pass these. */
const FRAGMENT_RULES = [UniqueFragmentNamesRule, NoFragmentCyclesRule, NoUnusedFragmentsRule];

const LIMIT_RULES = [
  maxDepthRule({
    n: queryDepth,
    flattenFragments: true,
    ignoreIntrospection: false,
    onReject: [() => throwLimitExceeded(queryDepth, "levels")],
  }),
  maxAliasesRule({ n: queryAliases, allowList: [], onReject: [() => throwLimitExceeded(queryAliases, "aliases")] }),
  costRule,
];

const documentCache = new LRUCache<string, DocumentNode>({
  maxSize: 500_000,
  sizeCalculation: (_, text) => text.length,
});

/**
 * Parses a query that is within the limits. This comes before GraphQL's own validation, whose time can grow with the
 * square of a query's size.
 * @throws BirnamError LIMIT_EXCEEDED, or a GraphQLError for a query that cannot be measured.
 */
export function parseWithinLimits(text: string): DocumentNode {
  if (text.length > queryCharacters) throwLimitExceeded(queryCharacters, "characters");
  const known = documentCache.get(text);
  if (known !== undefined) return known;
  try {
    const document = parse(text, { maxTokens: queryTokens });
    for (const rules of [FRAGMENT_RULES, LIMIT_RULES]) {
      const [error] = validate(schema, document, rules);
      if (error !== undefined) throw error;
    }
    documentCache.set(text, document);
    return document;
  } catch (error) {
    if (error instanceof RangeError) throwLimitExceeded(queryDepth, "levels");
    if (error instanceof GraphQLError && error.message.includes(`${queryTokens} tokens`))
      throwLimitExceeded(queryTokens, "tokens");
    throw error;
  }
}
