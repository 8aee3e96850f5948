import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { getIntrospectionQuery, Kind, parse, print, validate, visit } from "graphql";
import { describe, expect, it } from "vitest";
import { parseWithinLimits, COST_MULTIPLIERS } from "../../src/graphql/query-limits.js";
import { schema } from "../../src/graphql/schema.js";
import { useServer } from "../support/server.js";
import { codeIn, graphqlSocket, post } from "./transports.js";

const host = useServer();
const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join(" ");
const ME = "me { administrator }";
const nested = (levels: number) =>
  `{ __type(name: "Me") { ${"ofType { ".repeat(levels - 2)} name ${"} ".repeat(levels)}`;
const aliased = (count: number) => `{ ${times(count, (index) => `a${index}: __typename`)} }`;
const doubling = (count: number) =>
  `{ ...F0 } ${times(count, (index) => `fragment F${index} on Query { ...F${index + 1} ...F${index + 1} }`)} fragment F${count} on Query { ${ME} }`;

const TOO_MUCH: Record<string, [query: string, limit: string]> = {
  "a long text": [`{ ${ME} } #${"x".repeat(100_000)}`, "100,000 characters"],
  "many tokens": [`{ valuation(caseId: "x", projects: [${times(3_000, String)}]) { revision } }`, "3,000 tokens"],
  "one level too many": [nested(21), "20 levels"],
  "levels hidden in fragments": [
    `{ __schema { queryType { ...F0 } } } ${times(20, (index) => `fragment F${index} on __Type { ofType { ...F${index + 1} } }`)} fragment F20 on __Type { name }`,
    "20 levels",
  ],
  "one alias too many": [aliased(31), "30 aliases"],
  "aliases multiplied by a fragment": [
    `{ ${times(6, (index) => `a${index}: me { ...F }`)} } fragment F on Me { ${times(5, (index) => `b${index}: caseId`)} }`,
    "30 aliases",
  ],
  "fragments that double 60 times": [doubling(60), "5,000 points"],
  "one field repeated": [`{ ${"__typename ".repeat(2_000)} }`, "5,000 points"],
  "six copies of a case": [`{ ${times(6, (index) => `a${index}: exportCase(caseId: "x")`)} }`, "5,000 points"],
  "many copies of the projects": [
    `subscription { case(caseId: "x") { ${times(25, (index) => `a${index}: projects { ...F }`)} } }
     fragment F on ProjectPage { items { id name tags cost { amount } performance { concern number cashFlows } } }`,
    "5,000 points",
  ],
};

const DOORS: Record<string, (query: string, variables?: object) => Promise<any>> = {
  HTTP: async (query, variables) => (await post(host().url, host().adminToken, { query, variables })).json(),
  WebSocket: async (query, variables) => {
    const { ask } = await graphqlSocket(host().url, host().adminToken);
    const answer = await ask(query, variables);
    expect(codeIn(await ask(`{ ${ME} }`)), "the connection lives on").toBe("OK");
    return answer;
  },
};

describe.each(Object.entries(DOORS))("Over %s", (_, ask) => {
  it.each(Object.entries(TOO_MUCH))("a query with %s is refused, and told the limit", async (_, [query, limit]) => {
    expect((await ask(query)).errors).toMatchObject([
      { message: expect.stringContaining(limit), extensions: { code: "LIMIT_EXCEEDED" } },
    ]);
  });

  it("introspection and queries right at a limit are answered", async () => {
    const fullest = {
      specifiedByUrl: true,
      directiveIsRepeatable: true,
      schemaDescription: true,
      inputValueDeprecation: true,
    };
    for (const query of [getIntrospectionQuery(fullest), nested(20), aliased(30)])
      expect(codeIn(await ask(query))).toBe("OK");
  });

  it.each([
    ["a cycle of fragments", "{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }"],
    ["a large fragment that is not used", `{ ${ME} } fragment F on Query { ${"__typename ".repeat(2_000)} }`],
    [
      "a second fragment of one name",
      `{ ...F } fragment F on Query { ${"a ".repeat(2_000)} } fragment F on Query { ${ME} }`,
    ],
    ["an unknown fragment", "{ ...F }"],
    ["a syntax error", "{ me {"],
    ["names that objects inherit", "{ constructor { __proto__ { toString } } }"],
  ])("a query with %s is invalid", async (_, query) => expect(codeIn(await ask(query))).toBe("INVALID_INPUT"));

  it("brackets nested too deep to parse are refused", async () => {
    expect(["LIMIT_EXCEEDED", "INVALID_INPUT"]).toContain(codeIn(await ask(`{ me(a: ${"[".repeat(2_990)}`)));
  });

  it("a large wrong variable is not sent back", async () => {
    const answer = await ask("query ($first: Int!) { cases(first: $first) { nextCursor } }", {
      first: "x".repeat(500_000),
    });
    expect(codeIn(answer)).toBe("INVALID_INPUT");
    expect(JSON.stringify(answer).length).toBeLessThan(2_000);
  });
});

describe("The limits of a query", () => {
  it("weigh only fields that exist", () => {
    const exists = ([type, field]: string[]) => (schema.getType(type) as any)?.getFields()[field];
    expect(Object.keys(COST_MULTIPLIERS).filter((name) => !exists(name.split(".")))).toEqual([]);
  });

  const OPERATION = String.raw`\s*(?:#.*\s*)*(?:query|mutation|subscription|fragment|\{)\s[^]*?`;
  it.each([
    ["src/web", /\.tsx?$/, [/graphql\(\s*`([^`]*)`/g, /= `(#[^`]*)`/g], 50],
    ["examples", /\.js$/, [/"((?:query|mutation|subscription) \([^"]*)"/g, new RegExp(`\`(${OPERATION})\``, "g")], 4],
    ["docs", /\.md$/, [/```graphql\n([^`]*)```/g, /`(subscription \([^`]*)`/g], 5],
  ])("let every operation in %s through", (name, ending, patterns, atLeast) => {
    const folder = fileURLToPath(new URL(`../../${name}`, import.meta.url));
    const files = (readdirSync(folder, { recursive: true }) as string[]).filter((file) => ending.test(file));
    const sources = files.map((file) => readFileSync(join(folder, file), "utf8"));
    const perFile = sources.map((source) =>
      patterns
        .flatMap((pattern) => [...source.matchAll(pattern)])
        .flatMap(
          ([, text]) => parse(withConstants(text, source + sources.join().replaceAll(/^const /gm, ""))).definitions,
        ),
    );
    const operations = perFile.flatMap((own) =>
      own
        .filter(({ kind }) => kind === Kind.OPERATION_DEFINITION)
        .map((operation) => withFragments(operation, [...own, ...perFile.flat()])),
    );
    expect(operations.length).toBeGreaterThanOrEqual(atLeast);
    for (const text of operations) expect(validate(schema, parseWithinLimits(text)), text).toEqual([]);
  });
});

/** Fills each `${NAME}` with the first constant of that name in the source. */
function withConstants(text: string, source: string): string {
  return text.replace(/\$\{(\w+)\}/g, (_, name) =>
    withConstants(new RegExp(`const ${name} =\\s*(["\`])([^]*?)\\1`).exec(source)![2], source),
  );
}

/** An operation's text with the fragments that it needs, each the first of its name. */
function withFragments(operation: any, definitions: any[]): string {
  const needed = new Set([operation]);
  for (const definition of needed) {
    visit(definition, {
      FragmentSpread: ({ name }) =>
        void needed.add(
          definitions.find((other) => other.kind === Kind.FRAGMENT_DEFINITION && other.name.value === name.value),
        ),
    });
  }
  return [...needed].map((definition) => print(definition)).join("\n");
}
