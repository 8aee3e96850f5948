import { describe, expect, it } from "vitest";
import { importIntoCase, type ImportOptions } from "../../../src/files/index.js";
import { bytesOf, caseOf, lines } from "../helpers.js";

const performance = { risk: "low", land: { forest: 1 }, npv: [-1, 2] };
const range = {
  levels: [
    { id: "a", at: 10 },
    { id: "b", at: 0 },
  ],
  upper: "a",
  lower: "b",
};
const base = caseOf({
  discountRate: 0.1,
  resources: [{ id: "money", name: "Capital", budget: 50 }],
  concerns: [
    {
      id: "risk",
      name: "Flood risk",
      kind: "qualitative",
      levels: [{ id: "low", name: "Very low" }, { id: "high" }],
      upper: "low",
      lower: "high",
    },
    { id: "land", kind: "equivalent", types: [{ id: "forest" }, { id: "marsh" }], referenceType: "forest", ...range },
    { id: "npv", kind: "npv", ...range },
  ],
  projects: [
    { id: "p1", name: "Dam", tags: ["north"], cost: { money: 10 }, performance },
    { id: "p2", name: "Well", description: "East", cost: { money: 20 }, performance },
    { id: "p3", name: "Well", description: "West", cost: { money: 30 }, performance },
  ],
  rules: [{ kind: "requires", project: "p2", needs: ["p1"] }],
  agreed: { judgments: [{ matrix: "weights", more: "risk", less: "npv", difference: "weak" }] },
});

function update(rows: string[], options: ImportOptions = {}) {
  const before = structuredClone(base);
  const { preview, imported } = importIntoCase(bytesOf(lines(...rows)), base, options);
  expect(base).toEqual(before);
  const changes = preview.changes.map(({ action, id, fields }) =>
    [action, id, ...fields.map((field) => `${field.before}>${field.after}`)].join(" "),
  );
  return {
    ...preview,
    imported,
    changes,
    said: [...preview.obstacles.map(({ message }) => message), ...preview.warnings].join("\n"),
  };
}

describe("updating a case", () => {
  it("changes only what the list gives, and shows each change", () => {
    const { imported, changes } = update(["Id,Capital,Flood risk,Remarks", "p1,12,HIGH,dearer", "p2,20,very low,same"]);
    expect(changes).toEqual(["change p1 10>12 Very low>high"]);
    const [first, ...rest] = base.projects;
    expect(imported).toEqual({
      ...base,
      projects: [{ ...first, cost: { money: 12 }, performance: { ...performance, risk: "high" } }, ...rest],
    });
  });

  it("names columns and levels in a change, since ids may mean nothing to people", () => {
    const { preview } = importIntoCase(bytesOf(lines("Id,Capital,Flood risk,land forest", "p1,12,high,7")), base, {});
    expect(preview.changes[0]!.fields.map(({ field, before }) => `${field} = ${before}`)).toEqual([
      "Cost: Capital = 10",
      "Performance: Flood risk = Very low",
      "Performance: land / forest = 1",
    ]);
  });

  it("adds projects, with types and years by heading or by choice", () => {
    const columns = [{ column: "Bog", role: "performance", concern: "land", type: "marsh" }] as const;
    const { imported, changes } = update(
      ["Name,Cost,risk,land forest,Bog,npv year 0,npv year 2", "Tank,5,low,1.5,2,-5,9"],
      { columns: [...columns] },
    );
    expect(changes).toEqual(["add Tank"]);
    expect(imported!.projects[3]!.performance).toEqual({
      risk: "low",
      land: { forest: 1.5, marsh: 2 },
      npv: [-5, 0, 9],
    });
  });

  it("keeps a figure whose cell is blank, and says so", () => {
    expect(update(["Id,Capital,risk", "p1,,high", "p2,20,low"])).toMatchObject({
      changes: ["change p1 Very low>high"],
      said: expect.stringContaining("keeps the value that the case has: row 2"),
    });
  });

  it("changes nothing if one figure of an existing project cannot be read", () => {
    const rows = ["Id,Capital,risk", "p1,11,low", "p2,21,medium"];
    expect(update(rows)).toMatchObject({
      imported: undefined,
      obstacles: [{ row: 3, option: "skipRows" }],
      said: expect.stringContaining("not a level of “Flood risk”"),
    });
    expect(update(rows, { skipRows: [3] }).changes).toEqual(["change p1 10>11"]);
  });

  it("tells namesakes apart by their description, and does not guess which one a lone row means", () => {
    expect(update(["Name,Description,Cost", "Well,West,31", "Well,East,20"]).changes).toEqual(["change p3 30>31"]);
    expect(update(["Name,Cost", "Well,31"])).toMatchObject({
      imported: undefined,
      said: expect.stringContaining("unclear which is which"),
    });
  });

  it("matches by name when a guessed column of ids is foreign to the case", () => {
    expect(update(["Project No.,Name,Cost", "17,Dam,11"]).changes).toEqual(["change p1 10>11"]);
  });

  it("removes what the list lacks only when asked, and never from under a rule", () => {
    expect(update(["Id,Capital", "p1,10", "p2,20"]).changes).toEqual([]);
    expect(update(["Id,Capital", "p1,10", "p2,20"], { removeMissing: true }).changes).toEqual(["remove p3"]);
    expect(update(["Id,Capital", "p2,20"], { removeMissing: true })).toMatchObject({
      imported: undefined,
      said: expect.stringContaining("still refer to “Dam”"),
    });
  });

  it("does not take a skipped row for a project that is missing from the list", () => {
    const rows = ["Id,Capital", "p1,10", "p2,20", "p3,about 40"];
    expect(update(rows, { removeMissing: true, skipRows: [4] }).changes).toEqual([]);
  });

  it("adds a direct concern for a new score, and warns that it has no weight", () => {
    const result = update(["Id,Votes", "p1,7"], { columns: [{ column: "Votes", role: "performance" }], budget: 60 });
    expect(result).toMatchObject({
      changes: ["change money 50>60", "add Votes", "change p1 >7"],
      said: expect.stringContaining("Nobody has weighed “Votes”"),
    });
  });

  it("refuses a choice that fits no part of the case, or two columns for one part", () => {
    const rows = ["Id,X,Y", "p1,1,2"];
    expect(update(rows, { columns: [{ column: "X", role: "performance", concern: "land" }] }).said).toContain(
      "The case has no place for “X”",
    );
    const twice = ["X", "Y"].map((column) => ({ column, role: "cost" as const, resource: "money" }));
    expect(update(rows, { columns: twice }).said).toContain("Both “X” and “Y”");
  });
});
