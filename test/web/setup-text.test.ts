import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readNumber as readInAFile } from "../../src/files/tables/numbers.js";
import { measureOf, newProject } from "../../src/web/setup/editing/definition.js";
import { merge } from "../../src/web/setup/editing/merge.js";
import { readCashFlows, readNumber, Unreadable, writeNumber } from "../../src/web/setup/fields/numbers.js";
import { columnsOf } from "../../src/web/setup/projects/columns.js";
import { hasHeadings, splitCells } from "../../src/web/setup/projects/paste.js";
import { consequencesOf, planConcern } from "../../src/web/setup/tree/consequences.js";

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
    return [readNumber(text)];
  } catch (error) {
    return (error as Unreadable).readings.map((reading) => readNumber(reading.text));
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
      fc.property(figure, (value) => readNumber(writeNumber(value)) === value),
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
    expect(readCashFlows("-5\t1,5\t3\r\n")).toEqual([-5, 1.5, 3]);
    expect(readCashFlows("-5\n2\n")).toEqual([-5, 2]);
    for (const text of ["\t5", "1;;2", "1\n\n2"]) expect(() => readCashFlows(text)).toThrow(/is blank/);
  });
});

const named = (id: string) => ({ id, name: id.toUpperCase(), description: null });
const concern = (id: string, kind: string, more = {}): any => ({
  ...named(id),
  kind,
  unit: null,
  levels: [],
  types: [],
  upper: null,
  lower: null,
  referenceType: null,
  screening: null,
  ...more,
});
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
        performance: measures.map(([concern, given]) => ({ ...measureOf(given), concern })),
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
});

describe("changing a concern", () => {
  it("deletes only the figures that no longer fit, and says so first", () => {
    const performance = (...types: string[]) => [
      { ...measureOf({ quantities: types.map((type) => ({ type, quantity: 1 })) }), concern: "land" },
    ];
    const projects = [performance("wood", "field"), performance("field")].map((performance) => ({
      ...newProject(),
      performance,
    }));
    const definition: any = { concerns: [land], projects, interactions: [] };
    const edited = { ...land, types: land.types.slice(1) };
    expect(planConcern(edited, definition).save?.projects).toEqual([
      { ...projects[0], performance: performance("field") },
    ]);
    expect(consequencesOf(edited, definition)).toEqual([
      "Any judgments about “WOOD” are set aside and no longer count.",
      "Figures that no longer fit this concern are deleted from 1 project.",
    ]);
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
      const { merged, clashes } = merge(itemOf(base), itemOf(mine), itemOf(theirs), "theirs");
      const expected = itemOf(base.map((before, slot) => (theirs[slot] === before ? mine[slot] : theirs[slot])));
      expect([merged.budget, new Set(merged.cost)]).toEqual([expected.budget, new Set(expected.cost)]);
      expect(clashes).toHaveLength(
        base.filter((before, slot) => new Set([before, mine[slot], theirs[slot]]).size === 3).length,
      );
    };
    fc.assert(fc.property(slots, slots, slots, holds), SEEDED);
  });
});
