import { readFileSync } from "node:fs";
import {
  assertInputObjectType,
  buildSchema,
  getNamedType,
  type GraphQLInputField,
  type GraphQLSchema,
  isNonNullType,
} from "graphql";
import { describe, expect, it } from "vitest";
import { toConcernType, toInteractionType, toProjectType } from "../../src/graphql/case/convert.js";
import { type CaseEditInput, fromEditInput } from "../../src/graphql/case/edit.js";
import { dropNulls, RELEASED_INPUT_FIELDS } from "../../src/graphql/null-arguments.js";
import { schema } from "../../src/graphql/schema.js";
import { keepAddedFields, RELEASED_ITEMS } from "../../src/model/index.js";

/** The fields of the input object at a path such as `editCase.edit.save.projects`. */
function inputFieldsAt(from: GraphQLSchema, path: string): GraphQLInputField[] {
  const [mutation, argument, ...keys] = path.split(".");
  const { args } = from.getMutationType()!.getFields()[mutation];
  let { type } = args.find(({ name }) => name === argument)!;
  for (const key of keys) type = assertInputObjectType(getNamedType(type)).getFields()[key].type;
  return Object.values(assertInputObjectType(getNamedType(type)).getFields());
}

describe.each([...RELEASED_INPUT_FIELDS])("The input at %s", (path, released) => {
  const firstRelease = readFileSync(new URL("../fixtures/releases/1.0.0/schema.graphql", import.meta.url), "utf8");

  it("counts as released exactly the fields of 1.0.0", () => {
    const names = inputFieldsAt(buildSchema(firstRelease), path).map(({ name }) => name);
    expect(released.toSorted()).toEqual(names.toSorted());
  });

  it("has no added field that is required or has a default, which would overwrite the stored value", () => {
    const added = inputFieldsAt(schema, path).filter(({ name }) => !released.includes(name));
    expect(added.filter(({ type, defaultValue }) => isNonNullType(type) || defaultValue !== undefined)).toEqual([]);
  });
});

describe("A field added after 1.0.0", () => {
  /** Items in the model's form, with `extra` spread into every object that can gain a field. */
  const itemsWith = (extra: object) => ({
    concerns: [
      {
        id: "fit",
        name: "Fit",
        kind: "quantitative" as const,
        levels: [{ id: "high", name: "High", ...extra }],
        types: [],
        screening: { min: 1, ...extra },
        ...extra,
      },
    ],
    projects: [
      {
        id: "a",
        name: "A",
        tags: [],
        cost: { money: 1 },
        performance: {},
        ongoing: { salvage: {}, reputationCost: 2, performanceIfStopped: {}, ...extra },
        ...extra,
      },
    ],
    interactions: [
      {
        id: "ab",
        projects: ["a", "b"],
        value: 0,
        effects: [{ project: "a", cost: {}, performance: {}, ...extra }],
        ...extra,
      },
    ],
  });
  const stored = itemsWith({ added: "old" });

  /** Takes items to GraphQL's form, and back by the steps of `editCase`. */
  function save({ concerns, projects, interactions }: typeof stored) {
    const lists = {
      resources: [],
      concerns: concerns.map(toConcernType),
      projects: projects.map(toProjectType),
      interactions: interactions.map(toInteractionType),
    };
    const { edit } = dropNulls({ edit: { save: lists } }, "editCase") as { edit: CaseEditInput };
    const sent = (fromEditInput(edit) as { save: typeof stored }).save;
    return Object.fromEntries(
      (["concerns", "projects", "interactions"] as const).map((list) => [
        list,
        keepAddedFields(stored[list], sent[list], RELEASED_ITEMS[list]),
      ]),
    );
  }

  it("is read and written at every depth", () => {
    expect(save(itemsWith({ added: "new" }))).toEqual(itemsWith({ added: "new" }));
  });

  it("is kept by a save that leaves it out", () => {
    expect(save(itemsWith({}))).toEqual(stored);
  });

  it("is cleared by null", () => {
    expect(save(itemsWith({ added: null }))).toEqual(itemsWith({}));
  });

  it("keeps its null in a saved what-if, but not in that of an analysis", () => {
    const args = { scenario: null, whatIf: { budget: null, added: null } };
    expect(dropNulls(args, "saveScenario")).toStrictEqual({ whatIf: { added: null } });
    expect(dropNulls(args, "portfolio")).toStrictEqual({ whatIf: {} });
  });

  it("is the only null that an edit keeps", () => {
    const concern = { unit: null, screening: { min: 1, minLevel: null }, baseline: { number: 1, level: null } };
    expect(dropNulls({ edit: { name: null, save: { concerns: [concern] } } }, "editCase")).toStrictEqual({
      edit: { save: { concerns: [{ screening: { min: 1 }, baseline: { number: 1 } }] } },
    });
  });
});
