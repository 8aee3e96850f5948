import { describe, expect, it } from "vitest";
import { projectsTable } from "../../../src/files/exports/projects.js";
import { importAsNewCase, importIntoCase } from "../../../src/files/index.js";
import { bytesOf, caseOf, lines } from "../helpers.js";

const base = caseOf({
  resources: [{ id: "money", budget: 50 }],
  concerns: [
    {
      id: "risk",
      name: "Flood risk",
      kind: "qualitative",
      levels: [{ id: "rare" }, { id: "often", name: "Yearly" }],
      upper: "rare",
      lower: "often",
    },
    { id: "homes", name: "Homes", kind: "direct" },
  ],
  projects: ["Dam", "Well", "Weir"].map((name) => ({
    id: name,
    cost: { money: 10 },
    performance: { risk: "rare", homes: 5 },
  })),
});

function update(into: typeof base, ...rows: string[]) {
  const { preview, imported } = importIntoCase(bytesOf(lines(...rows)), into, {});
  return { preview, imported: imported!, ranges: imported?.projects.map(({ ranges }) => ranges) };
}

describe("ranges in a project list", () => {
  const rows = [
    "Id,Homes low,Homes (high),Low: Flood risk,High: Flood risk",
    "Dam,2,9,Yearly,rare",
    "Well,,7,,",
    "Weir,,,,",
  ];

  it("are read as numbers or levels, and a blank end is the figure itself", () => {
    expect(update(base, ...rows).ranges).toEqual([
      { homes: [2, 9], risk: ["often", "rare"] },
      { homes: [5, 7] },
      undefined,
    ]);
  });

  it("are swapped with a warning when reversed, and kept by a list that has none", () => {
    const { preview, imported, ranges } = update(base, "Id,Low: Homes,High: Homes", "Dam,9,2");
    expect(ranges![0]).toEqual({ homes: [2, 9] });
    expect(preview.warnings.join()).toContain("swapped");
    expect(update({ ...base, ...imported }, "Id,Homes", "Dam,6").ranges![0]).toEqual({ homes: [2, 9] });
  });

  it("survive export and import", () => {
    const { imported, ranges } = update(base, ...rows);
    const table = projectsTable(imported);
    expect(update(base, ...[table.head, ...table.rows].map((row) => row.join(","))).ranges).toEqual(ranges);
    expect(projectsTable(base).head.join()).not.toContain("Low:");
  });

  it("are not taken for scores in a new case", () => {
    const { imported } = importAsNewCase(
      bytesOf(lines("Name,Cost,Low: Score,Score,High: Score", "Dam,10,1,4,6", "Well,20,2,3,8")),
      {},
    );
    expect(
      imported!.projects.map(({ performance, ranges = {} }) => [Object.values(performance), Object.values(ranges)]),
    ).toEqual([
      [[4], [[1, 6]]],
      [[3], [[2, 8]]],
    ]);
  });
});
