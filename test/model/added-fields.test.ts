import { readFileSync } from "node:fs";
import { buildSchema, type GraphQLInputObjectType } from "graphql";
import { describe, expect, it } from "vitest";
import { keepAddedFields, RELEASED_ITEMS, RELEASED_WHAT_IF } from "../../src/model/index.js";

// `colour` and `notice` stand for fields that a later release adds.
describe("A save by a program written against 1.0.0", () => {
  const stored = [
    { id: "a", name: "A", description: "Old", colour: "red", ongoing: { reputationCost: 1, notice: 3 } },
    { id: "b", name: "B", colour: "blue" },
  ];
  const save = (...sent: unknown[]) => keepAddedFields(stored, sent, RELEASED_ITEMS.projects);

  it("keeps the added fields that it does not mention, at any depth, and replaces the others", () => {
    expect(save({ id: "b", name: "B" }, { id: "a", name: "New", ongoing: { reputationCost: 2 } })).toEqual([
      { id: "b", name: "B", colour: "blue" },
      { id: "a", name: "New", colour: "red", ongoing: { reputationCost: 2, notice: 3 } },
    ]);
  });

  it("still removes a 1.0.0 part, with all that is in it, by leaving it out", () => {
    expect(save({ id: "a", name: "A" })).toEqual([{ id: "a", name: "A", colour: "red" }]);
  });

  it("gives a new item nothing from the others", () => {
    expect(save({ id: "c" })).toEqual([{ id: "c" }]);
  });

  it("differs from one that sets an added field, or clears it with null", () => {
    expect(save({ id: "a", colour: "green" }, { id: "b", colour: null })).toEqual([
      { id: "a", colour: "green" },
      { id: "b" },
    ]);
  });

  it("keeps nothing of a rule whose kind it changes", () => {
    const rules = [{ id: "r", kind: "count", colour: "red" }];
    const saveAs = (kind: string) => keepAddedFields(rules, [{ id: "r", kind }], RELEASED_ITEMS.rules);
    expect([saveAs("count"), saveAs("share")]).toEqual([rules, [{ id: "r", kind: "share" }]]);
  });

  it("matches an interaction's effects by project, and then in order", () => {
    const effects = ["p", "q", "p"].map((project, colour) => ({ project, colour }));
    const sent = { effects: ["q", "p", "p"].map((project) => ({ project })) };
    expect(keepAddedFields({ effects }, sent, RELEASED_ITEMS.interactions)).toEqual({
      effects: [effects[1], effects[0], effects[2]],
    });
  });

  it("leaves input of the wrong form for validation to refuse", () => {
    expect(save(7, null, { id: "b", ongoing: "yes" })).toEqual([7, null, { id: "b", ongoing: "yes", colour: "blue" }]);
  });
});

it.each([
  ["ResourceInput", RELEASED_ITEMS.resources],
  ["AreaInput", RELEASED_ITEMS.areas],
  ["ConcernInput", RELEASED_ITEMS.concerns],
  ["LevelInput", RELEASED_ITEMS.concerns.inner!.levels!],
  ["ProjectInput", RELEASED_ITEMS.projects],
  ["OngoingInput", RELEASED_ITEMS.projects.inner!.ongoing!],
  ["InteractionInput", RELEASED_ITEMS.interactions],
  ["EffectInput", RELEASED_ITEMS.interactions.inner!.effects!],
  ["RuleInput", RELEASED_ITEMS.rules],
  ["WhatIfInput", RELEASED_WHAT_IF],
])("The record of %s has exactly the fields of the released schema", (name, { fields, inner = {} }) => {
  const released = buildSchema(
    readFileSync(new URL("../fixtures/releases/1.0.0/schema.graphql", import.meta.url), "utf8"),
  );
  const type = released.getType(name) as GraphQLInputObjectType;
  expect([...fields, ...Object.keys(inner)].sort()).toEqual(Object.keys(type.getFields()).sort());
});
