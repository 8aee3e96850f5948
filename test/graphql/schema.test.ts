import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { type GraphQLNamedType, isEnumType, isInputObjectType, isObjectType, isSpecifiedScalarType } from "graphql";
import { describe, expect, it } from "vitest";
import { schema, schemaText } from "../../src/graphql/schema.js";
import { caseJsonSchema } from "../../src/model/case-file/json-schema.js";
import { example, smallCase } from "../support/server.js";

const committed = (name: string) => readFileSync(new URL(`../../${name}`, import.meta.url), "utf8");

function partsOf(type: GraphQLNamedType) {
  if (isEnumType(type)) return type.getValues();
  if (isInputObjectType(type)) return Object.values(type.getFields());
  return isObjectType(type) ? Object.values(type.getFields()).flatMap((field) => [field, ...field.args]) : [];
}

describe("schema.graphql", () => {
  it("is up to date (run: npm run schema)", () => {
    expect(committed("schema.graphql")).toBe(schemaText());
  });

  it("describes every type, field, argument and enum value", () => {
    const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
    const types = Object.values(schema.getTypeMap()).filter(
      (t) => !t.name.startsWith("__") && !isSpecifiedScalarType(t),
    );
    const parts = types.flatMap((type) => {
      const named = roots.some((root) => root === type) ? partsOf(type) : [type, ...partsOf(type)];
      return named.map(({ name, description }) => ({ place: `${type.name}.${name}`, description }));
    });
    expect(parts.length).toBeGreaterThan(500);
    expect(parts.filter(({ description }) => !description).map(({ place }) => place)).toEqual([]);
  });
});

describe("case.schema.json", () => {
  const accepts = new Ajv2020({ strict: false, validateFormats: false }).compile(caseJsonSchema());

  it("is up to date (run: npm run schema)", () => {
    expect(JSON.parse(committed("case.schema.json"))).toEqual(caseJsonSchema());
  });

  it.each(["panel", "research-fund", "gas-pipelines"])("accepts the example %s", (name) => {
    expect(accepts(example(name)), JSON.stringify(accepts.errors)).toBe(true);
  });

  it.each([{ budgets: [] }, { projects: [{ id: "a", cost: { money: "10" } }] }, { projects: [{ id: "@a" }] }])(
    "refuses %j",
    (fault) => expect(accepts(smallCase(fault))).toBe(false),
  );
});
