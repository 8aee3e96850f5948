import { readFileSync } from "node:fs";
import fc from "fast-check";
import { buildSchema, getNamedType, isObjectType, parse, print, TypeInfo, visit, visitWithTypeInfo } from "graphql";
import { describe, expect, it } from "vitest";
import { readNumber as readInAFile } from "../../src/files/tables/numbers.js";
import { type Concern, type Definition, newProject } from "../../src/web/setup/editing/definition.js";
import { describeConflict } from "../../src/web/setup/editing/describe-conflict.js";
import { createMeasure } from "../../src/web/setup/editing/figures.js";
import { threeWayMerge } from "../../src/web/setup/editing/merge.js";
import { DEFINITION, EDIT_CASE } from "../../src/web/setup/editing/operations.js";
import { DefinitionStore } from "../../src/web/setup/editing/store.js";
import { parseCashFlows, parseNumber, ParseError, numberToText } from "../../src/web/setup/fields/parse-numbers.js";
import { columnsOf } from "../../src/web/setup/projects/columns.js";
import { hasHeadings, parseBlock, splitCells } from "../../src/web/setup/projects/paste.js";
import { planConcern } from "../../src/web/setup/tree/concern-draft.js";
import { consequencesOf } from "../../src/web/setup/tree/consequences.js";

const SEEDED = { seed: 5, numRuns: 2_000 };
const figure = fc
  .oneof(
    fc.double({ min: -1e18, max: 1e18, noNaN: true }),
    fc.integer({ min: -2e6, max: 2e6 }).map((n) => n / 1000),
  )
  .map((n) => n + 0);

/** Every number that a text is taken for, or offered as. */
function readingsOf(text: string): (number | null)[] {
  try {
    return [parseNumber(text)];
  } catch (error) {
    return (error as ParseError).interpretations.map((reading) => parseNumber(reading.text));
  }
}

describe("reading a typed number", () => {
  it.each([
    ["", [null]],
    [" ", [null]],
    ["0,125", [0.125]],
    ["1 200 000", [1200000]],
    ["$1,234.50", [1234.5]],
    ["−1.234,5 €", [-1234.5]],
    ["1,234", [1234, 1.234]],
    ["-12.000", [-12, -12000]],
    ["1,2,3", []],
    ["-", []],
    ["8%", []],
    ["1 2", []],
    ["--1", []],
    ["0x10", []],
    ["1e400", []],
  ])("reads %j as %j", (text, readings) => expect(readingsOf(text)).toEqual(readings));

  it("reads back every number that it writes, without a question", () => {
    fc.assert(
      fc.property(figure, (value) => parseNumber(numberToText(value)) === value),
      SEEDED,
    );
  });

  it("finds the same readings as the importer of files", () => {
    const text = fc.string({ unit: fc.constantFrom(..."0012345.,"), minLength: 1, maxLength: 10 });
    const agree = (typed: string) => {
      const { point, comma } = readInAFile(typed) ?? {};
      fc.pre(!/^\d\d?(,\d\d)+,\d{3}/.test(typed));
      expect(readingsOf(typed)).toEqual([...new Set([point, comma].filter((value) => value !== undefined))]);
    };
    fc.assert(fc.property(text, agree), SEEDED);
  });

  it("takes cash flows from a row or a column, and refuses a blank year", () => {
    expect(parseCashFlows("-5\t1,5\t3\r\n")).toEqual([-5, 1.5, 3]);
    expect(parseCashFlows("-5\n2\n")).toEqual([-5, 2]);
    for (const text of ["\t5", "1;;2", "1\n\n2"]) expect(() => parseCashFlows(text)).toThrow(/is blank/);
  });

  it("runs no years together into one number, and takes no row of headings for years", () => {
    for (const text of ["-100 200 300", "-100,200,300", "-100, 200, 300"]) {
      const readings = expect.arrayContaining([{ label: "3 years", text: "-100; 200; 300" }]);
      expect(() => parseCashFlows(text)).toThrow(expect.objectContaining({ interpretations: readings }));
    }
    expect(parseCashFlows("-100 200 300;")).toEqual([-100200300]);
    expect(() => parseCashFlows("2030\t2031\n-100\t30\n")).toThrow(/one row or one column/);
  });
});

const named = (id: string) => ({ id, name: id.toUpperCase(), description: null });
const concern = (id: string, kind: Concern["kind"], more = {}): Concern => ({
  ...named(id),
  kind,
  area: null,
  unit: null,
  baseline: null,
  levels: [],
  types: [],
  upper: null,
  lower: null,
  referenceType: null,
  rated: null,
  screening: null,
  ...more,
});
const caseOf = (parts: Partial<Definition>): Definition => ({
  ...{ version: 1, name: "Plan", description: null, discountRate: null },
  ...{ resources: [], areas: [], concerns: [], projects: [], interactions: [], rules: [] },
  ...parts,
});
const level = (id: string, at: number | null = null) => ({ ...named(id), at });
const land = concern("land", "EQUIVALENT", { types: ["wood", "field"].map(named) });
const columns = columnsOf({ resources: [], concerns: [concern("npv", "NPV"), land, concern("fit", "DIRECT")] });

describe("the cells of the grid", () => {
  it("give back exactly the performances whose text they show", () => {
    const quantities = fc
      .tuple(fc.subarray(["wood", "field"]), figure)
      .map(([types, quantity]) => types.map((type) => ({ type, quantity })));
    const roundTrip = (cashFlows, quantities, number) => {
      const measures = Object.entries({ npv: { cashFlows }, land: { quantities }, fit: { number } });
      const project = {
        ...newProject(),
        performance: measures.map(([concern, given]) => ({ ...createMeasure(given), concern })),
      };
      const copy = columns
        .slice(1, 4)
        .reduce((built, column) => column.write(built, column.text(project)), newProject());
      expect(copy.performance).toEqual(project.performance);
    };
    fc.assert(fc.property(fc.array(figure, { minLength: 1 }), quantities, figure, roundTrip), {
      ...SEEDED,
      numRuns: 300,
    });
  });

  it("refuse one of several pasted columns as a whole series of cash flows", () => {
    expect(() => columns[1]?.write(newProject(), "-100")).toThrow(/share one cell/);
  });

  it("tell a table with headings from a block, and keep a blank row in its place", () => {
    expect(hasHeadings(splitCells("Scheme\tOutlay\nDam\t5\n"), columns)).toBe(true);
    expect(hasHeadings(splitCells("Dam\t\nWeir\t5\n"), columns)).toBe(false);
    expect(splitCells('1\n\n12" main\n')).toEqual([["1"], [""], ['12" main']]);
  });

  it("refuse rows that are pasted in another order than the grid's", () => {
    const projects = ["Dam", "Weir"].map((name) => ({ ...newProject(), name }));
    const faultsOf = (text: string) => {
      const block = { cells: splitCells(text), projects: projects.map(({ id }) => id), columns };
      return parseBlock(block, caseOf({ projects })).problems;
    };
    expect(faultsOf("DAM\t1; 2\nSluice\t3; 4")).toEqual([]);
    expect(faultsOf("Weir\t3; 4\nDam\t1; 2")).toHaveLength(2);
    expect(faultsOf("Dam\nWeir\ndam")).toEqual([expect.stringMatching(/^Row 3: Another project is called “dam”/)]);
  });
});

describe("changing a concern", () => {
  it("deletes only the figures that no longer fit, and says so first", () => {
    const performance = (...types: string[]) => [
      { ...createMeasure({ quantities: types.map((type) => ({ type, quantity: 1 })) }), concern: "land" },
    ];
    const projects = [performance("wood", "field"), performance("field")].map((performance) => ({
      ...newProject(),
      performance,
    }));
    const definition = caseOf({ concerns: [land], projects });
    const edited = { ...land, types: land.types.slice(1) };
    expect(planConcern(edited, definition).save?.projects).toEqual([
      { ...projects[0], performance: performance("field") },
    ]);
    expect(consequencesOf(edited, definition)).toEqual([
      "Any judgments about “WOOD” are set aside and no longer count.",
      "Figures that no longer fit this criterion are deleted from 1 project.",
    ]);
  });

  it("says that a new unit puts judgments and scores up for review", () => {
    const levels = [level("far", 9), level("near", 1)];
    const saved = concern("reach", "QUANTITATIVE", { unit: "km", levels, upper: "far", lower: "near" });
    expect(consequencesOf({ ...saved, unit: "miles" }, caseOf({ concerns: [saved] }))).toEqual([
      "Any judgments about “FAR”, “NEAR” and this criterion’s weight are marked for review, as are scores set by hand.",
    ]);
  });

  it("says when a level takes the baseline or a screening limit with it", () => {
    const screening = { min: null, max: null, minLevel: "fair", maxLevel: null };
    const levels = [level("good"), level("fair")];
    const saved = concern("fit", "QUALITATIVE", { levels, screening, baseline: createMeasure({ level: "fair" }) });
    const notes = consequencesOf({ ...saved, levels: levels.slice(0, 1) }, caseOf({ concerns: [saved] }));
    expect(notes.join(" ")).toMatch(/not done is removed.*limit is removed/);
  });

  it("keeps a unit that the form does not show", () => {
    const saved = concern("noise", "QUALITATIVE", { unit: "class" });
    expect(planConcern(saved, caseOf({ concerns: [saved] })).save?.concerns).toEqual([saved]);
  });
});

describe("merging two people's edits", () => {
  it("keeps every change that only one of them made, and reports every other", () => {
    const slots = fc.array(fc.option(fc.nat(2)), { minLength: 3, maxLength: 3 });
    const itemOf = ([budget, ...costs]: (number | null)[]) => ({
      budget,
      cost: costs.flatMap((amount, index) => (amount === null ? [] : { resource: `r${index}`, amount })),
    });
    const holds = (base, mine, theirs) => {
      const { merged, conflicts } = threeWayMerge(itemOf(base), itemOf(mine), itemOf(theirs), "theirs");
      const expected = itemOf(base.map((before, slot) => (theirs[slot] === before ? mine[slot] : theirs[slot])));
      expect([merged.budget, new Set(merged.cost)]).toEqual([expected.budget, new Set(expected.cost)]);
      expect(conflicts).toHaveLength(
        base.filter((before, slot) => new Set([before, mine[slot], theirs[slot]]).size === 3).length,
      );
    };
    fc.assert(fc.property(slots, slots, slots, holds), SEEDED);
  });

  it("never joins one person's figure to another's change of unit", () => {
    const base = { name: "Money", unit: "k€", budget: 900 };
    const [mine, theirs] = [
      { ...base, budget: 950 },
      { ...base, name: "Capital", unit: "M€" },
    ];
    const { merged, conflicts } = threeWayMerge(base, mine, theirs);
    expect(merged).toEqual({ ...mine, name: "Capital" });
    expect(conflicts.map(({ field }) => field)).toEqual(["unit", "budget"]);
    expect(threeWayMerge(base, mine, theirs, "theirs").merged).toEqual(theirs);
    expect(threeWayMerge(base, { ...base, name: "Funds" }, { ...base, unit: "M€" }).conflicts).toEqual([]);
  });

  it("words a clash as its form would, though two concerns give a level the same id", () => {
    const withTop = (id: string, name: string) => concern(id, "QUALITATIVE", { levels: [{ ...level("top"), name }] });
    const definition = caseOf({ concerns: [withTop("ground", "Flat"), withTop("risk", "Safe")] });
    const theirs = { ...createMeasure({ level: "top" }), concern: "ground" };
    expect([
      describeConflict({ field: "performance", key: "ground", theirs }, {}, definition),
      describeConflict({ field: "upper", theirs: "top" }, { id: "ground" }, definition),
      describeConflict({ field: "discountRate", theirs: 0.08 }, {}, definition),
    ]).toEqual(["GROUND is now: Flat", "The good result is now: Flat", "Discount rate is now: 8%"]);
  });
});

describe("the browser's copy of a case", () => {
  it("reads every field that saving an item replaces", () => {
    const schema = buildSchema(readFileSync("schema.graphql", "utf8"));
    const types = new TypeInfo(schema);
    const unread = new Map<string, Set<string>>();
    const Field = ({ name }) => {
      const type = getNamedType(types.getParentType());
      if (!isObjectType(type) || schema.getType(`${type.name}Input`) === undefined) return;
      if (!unread.has(type.name)) unread.set(type.name, new Set(Object.keys(type.getFields())));
      unread.get(type.name)?.delete(name.value);
    };
    visit(parse(print(DEFINITION)), visitWithTypeInfo(types, { Field }));
    expect([...unread.keys()]).toEqual(expect.arrayContaining(["Concern", "Level", "Project", "Effect", "Rule"]));
    expect([...unread].filter(([, fields]) => fields.size > 0)).toEqual([]);
  });

  it("misses no edit that was stored in one group with its own", async () => {
    const dam = { ...newProject(), name: "Dam" };
    let stored = caseOf({ projects: [dam] });
    const query = async (operation) => {
      if (operation !== EDIT_CASE) return { case: { ...stored, projects: { items: stored.projects } } };
      stored = caseOf({ version: 2, projects: [{ ...dam, name: "Weir" }] });
      return { editCase: { version: 2 } };
    };
    const store = new DefinitionStore({ query } as never, "plan");
    await store.commit(() => ({ save: { projects: [dam] } }));
    expect(store.state.definition).toEqual(stored);
  });
});
