import { describe, expect, it } from "vitest";
import { projectsTable } from "../../../src/files/exports/projects.js";
import { toCsv } from "../../../src/files/exports/spreadsheet.js";
import { importIntoCase, type ImportOptions } from "../../../src/files/index.js";
import { periodIn } from "../../../src/files/lists/columns/periods.js";
import { importIntoCase as importTask } from "../../../src/jobs/tasks/files.js";
import { applyEdit, type Case, parseEdit } from "../../../src/model/index.js";
import { solvePortfolio } from "../../../src/portfolio/index.js";
import { bytesOf, caseOf, lines, read } from "../helpers.js";

const spends = (...columns: string[]): ImportOptions => ({
  columns: columns.map((column) => ({ column, role: "spend" })),
});
const schedules = ({ projects }: Case) =>
  projects.map(({ name, phasing = {}, start }) => [name, start?.earliest, ...Object.values(phasing)]);
const update = (base: Case, rows: string[], options: ImportOptions = {}) =>
  importIntoCase(bytesOf(lines(...rows)), base, options);

describe("costs by year", () => {
  const list = lines(
    "Scheme,2031,2032,2033,Score",
    "Dam,10,-,5,3",
    "Weir,,20,,2",
    "Lock,-,$ -,7,1",
    "Total,10,20,12,6",
  );

  it.each([
    ["2027", 2027],
    ["FY27", 2027],
    ["fy 2027 request", 2027],
    ["2027/28", 2027],
    ["Budget 2027–2028 (£000)", 2027],
    ["27/28", 2027],
    ["1999/00", 1999],
    ["Year 2", 2],
    ["2027-31", undefined],
    ["2027 to 2031", undefined],
    ["2027-03-01", undefined],
    ["Ward 27", undefined],
  ])("finds in the heading %j the year %s", (heading, year) => expect(periodIn(heading)?.year).toBe(year));

  it("start where the list has them or later, with a dash or a blank for nothing spent", async () => {
    const { theCase, dropped } = read(list, { ...spends("2031", "2032", "2033"), periodBudgets: ["10", "0", "25"] });
    expect(schedules(theCase)).toEqual([
      ["Dam", undefined, [10, 0, 5]],
      ["Weir", "2032", [20]],
      ["Lock", "2033", [7]],
    ]);
    expect(dropped).toEqual(["5 total"]);
    expect(await solvePortfolio(theCase)).toMatchObject({ starts: { Dam: "2031", Weir: "2033" }, value: 5 });
  });

  it("are guessed where they are the only cost, and only offered beside a whole cost", () => {
    expect(read(list).periods).toEqual(["2031", "2032", "2033"]);
    expect(read(lines("Scheme,Budget FY31,Forecast FY32,Score", "Dam,1,2,3")).rows).toEqual([["Dam", 3, 3]]);
    const withTotal = read(lines("Scheme,2031/32,2032/33,Total cost,Score", "Dam,1,2,3,3"));
    expect([withTotal.periods, withTotal.rows]).toEqual([[], [["Dam", 3, 3]]]);
    expect(withTotal.columns.filter(({ looksLike }) => looksLike === "spend")).toHaveLength(2);
    expect(read(lines("Scheme,Visitors 2031,Visitors 2032", "Dam,1,2")).said).toContain(
      "Say which column holds the cost",
    );
  });

  it("do not take a figure that is still to come for nothing, and are checked against a total", () => {
    const rows = ["Scheme,2031,2032,Total cost,Score", "Dam,1,2,9,3", "Weir,1,TBD,1,2", "Lock,,,4,1", "Gate,-,-,,1"];
    const { theCase, dropped, said } = read(lines(...rows), spends("2031", "2032"));
    expect([theCase.projects.map(({ cost }) => cost["Total cost"]), dropped]).toEqual([[3, 4, 0], ["3 missing"]]);
    expect(said).toMatch(/not the sum of the periods.*row 2[^]*all spent in the first: row 4[^]*is free: row 5/);
  });

  it("are not taken for income without a warning", () => {
    const flows = ["2031", "2032"].map((column, year) => ({ column, role: "performance" as const, year }));
    const saidOf = (row: string) =>
      read(lines("Scheme,Cost,2031,2032", row), { columns: flows, discountRate: 0.1 }).said;
    expect(saidOf("Dam,30,10,20")).toContain("the dearest project would win");
    expect(saidOf("Dam,30,-30,45")).not.toContain("dearest");
  });
});

describe("a plan's project sheet", () => {
  const plan = caseOf({
    periods: [
      { id: "a", name: "2031" },
      { id: "b", name: "2032" },
      { id: "c", name: "2033" },
    ],
    resources: [
      { id: "money", budget: 9 },
      { id: "crew", budget: 9 },
    ],
    concerns: [{ id: "use", kind: "direct" }],
    projects: [
      {
        id: "Dam",
        phasing: { money: [0, 4], crew: [1, 1] },
        start: { earliest: "b", latest: "b" },
        performance: { use: 1 },
      },
      { id: "Weir", cost: { money: 6 }, performance: { use: 2 } },
      { id: "Lock", phasing: { money: [1, 3] }, performance: { use: 3 } },
    ],
  });
  const sheet = toCsv(projectsTable(plan));

  it("changes nothing in its own case, and gives a new one the same schedule", () => {
    expect(importIntoCase(sheet, plan).preview).toMatchObject({ changes: [], obstacles: [] });
    const { theCase } = read(sheet);
    expect(theCase.periods).toEqual(plan.periods);
    expect(theCase.projects[0]).toMatchObject({ phasing: plan.projects[0]!.phasing, start: plan.projects[0]!.start });
  });

  it("updates one year and keeps the others, and scales a phasing to a new total", () => {
    expect(update(plan, ["Id,2033", "Lock,5"]).imported!.projects[2]).toMatchObject({
      cost: { money: 9 },
      phasing: { money: [1, 3, 5] },
    });
    expect(update(plan, ["Id,money", "Lock,8"]).imported!.projects[2]!.phasing).toEqual({ money: [2, 6] });
    expect(update(plan, ["Id,2031,2032,use", "Lock,,,7"]).imported!.projects[2]!.phasing).toEqual({ money: [1, 3] });
    expect(update(plan, ["Id,2034", "Lock,5"], spends("2034")).preview.obstacles[0]!.message).toContain(
      "no period “2034”",
    );
  });
});

describe("alternatives", () => {
  const grouped: ImportOptions = { columns: [{ column: "Project", role: "alternatives" }], budget: 100 };
  const rows = ["Project,Level,Cost,Score", "Pool,Basic,10,3", "Pool,Full,20,4", "Park,Basic,5,1"];

  it("allow at most one row of a group, and are named after it", async () => {
    const { theCase } = read(lines(...rows), grouped);
    expect((await solvePortfolio(theCase)).selected).toEqual(["Pool: Full", "Park: Basic"]);
  });

  it("are pointed out only where names repeat beside a column of variants", () => {
    const likeness = (heading: string, listed: string[]) =>
      read(lines(`Project,${heading},Cost,Score`, ...listed), { combine: "none" }).columns[1]!.looksLike;
    expect(likeness("Variant", rows.slice(1))).toBe("variant");
    expect(likeness("Funding level", rows.slice(1))).toBe("variant");
    expect(likeness("Variant", rows.slice(2))).toBeUndefined();
    expect(likeness("Ward", rows.slice(1))).toBeUndefined();
  });

  it("reach a stored case in one edit, with its new periods", () => {
    const definition = read(lines("Project,Cost,Score", "Pool,10,3")).theCase;
    const base64 = btoa(lines("Project,Level,2031,2032,Score", "Pier,Basic,1,-,3", "Pier,Full,-,2,4"));
    const { edit } = importTask({
      base64,
      definition,
      options: { columns: [...grouped.columns!, ...spends("2031", "2032").columns!] },
    });
    const edited = applyEdit(definition, parseEdit(definition, edit));
    expect([edited.periods!.length, edited.rules.length, edited.projects.at(-1)!.start]).toEqual([
      2,
      1,
      { earliest: "2032" },
    ]);
  });

  it("follow the list in an update", () => {
    const { theCase } = read(lines(...rows), grouped);
    expect(update(theCase, rows, grouped).preview.changes).toEqual([]);
    const next = update(theCase, [rows[0]!, rows[1]!, rows[3]!, "Park,Full,9,2"], { ...grouped, removeMissing: true });
    expect(next.imported!.rules).toMatchObject([{ name: "Park", projects: ["Park: Basic", "Park: Full"], max: 1 }]);
  });
});

describe("section headings", () => {
  it("become tags when asked, unlike notes and a funding line", () => {
    const list = lines(
      "Programme 2031",
      '"Tier 1: health, safety"',
      "Name,Works,Cost,Score",
      "Dam,Wall,1,1",
      "--- $5 Funding Line ---",
      "Weir,Crest,2,2",
      "* Awaiting a permit",
      "Tier 2",
      "These follow as money allows.",
      "Lock,Gates,3,3",
    );
    const { theCase, sections } = read(list, { sectionTags: true });
    expect(sections).toEqual(["Tier 1: health safety", "Tier 2"]);
    expect(theCase.projects.map(({ tags }) => tags)).toEqual([[sections[0]], [sections[0]], ["Tier 2"]]);
    expect(read(list).theCase.projects.flatMap(({ tags }) => tags)).toEqual([]);
    expect(read(lines("Programme 2031", "Name,Cost,Score", "Dam,1,1", "Prices of today")).sections).toEqual([]);
  });
});
