import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type ColumnChoice, importIntoCase } from "../../../src/files/index.js";
import { defaultLevels } from "../../../src/files/lists/merge/default-levels.js";
import { valueCase } from "../../../src/valuation/index.js";
import { bytesOf, lines, read } from "../helpers.js";

const LIST = lines(
  "Equipment,Cost (£k),Patients a year,Downtime (days),Risk",
  "Theatres,,,,",
  "Scanner,900,7400,12,Medium",
  "Monitors,120,1200,35,none",
  "Pumps,60,3100,3,HIGH",
  "Beds,45,800,8,high",
  "Total,1125,12500,58,all",
);
const measured = (column: string, better?: "more" | "less"): ColumnChoice => ({
  column,
  role: "performance",
  kind: "quantitative",
  better,
});
const described = (column: string, levels?: string[]): ColumnChoice => ({
  column,
  role: "performance",
  kind: "qualitative",
  levels,
});
const columns = [
  measured("Patients a year", "more"),
  measured("Downtime", "less"),
  described("Risk", ["High", "Medium", "None"]),
];

describe("columns that become concerns for the panel", () => {
  it("are never guessed", () => {
    expect(read(LIST).theCase.concerns).toEqual([]);
  });

  it("wait to be told which way is better, and offer only the words of projects", () => {
    const list = read(LIST, { columns: [measured("Downtime"), described("Risk")] });
    expect(list).toMatchObject({
      theCase: undefined,
      obstacles: [
        { option: "better", column: "#4" },
        { option: "levels", column: "#5" },
      ],
    });
    expect(list.columns[4]!.words).toEqual(["Medium", "none", "HIGH"]);
  });

  it("give a case that can be valued at once, with nothing extrapolated", () => {
    const { theCase, said } = read(LIST, { columns, budget: 1000 });
    const { projects, warnings } = valueCase(theCase);
    expect(projects.map(({ byConcern }) => byConcern.map(({ score }) => Number(score.toFixed(4))))).toEqual([
      [0.925, 0.7, 0.5],
      [0.15, 0.125, 0],
      [0.3875, 0.925, 1],
      [0.1, 0.8, 1],
    ]);
    expect(new Set(warnings.map(({ code }) => code))).toEqual(new Set(["PROVISIONAL_MATRIX"]));
    expect(said).toContain("Not doing a project counts as 40 days on “Downtime” and “None” on “Risk”");
  });

  it.each([
    ["more", 40, 0],
    ["less", -20, 0],
  ] as const)("take 0 as neutral among gains and losses, when %s is better", (better, upper, lower) => {
    const [concern] = read(lines("Name,Cost,Jobs", "A,1,-12", "B,2,37"), { columns: [measured("Jobs", better)] })
      .theCase.concerns;
    const at = (id?: string) => concern!.levels.find((level) => level.id === id)!.at;
    expect([at(concern!.upper), at(concern!.lower)]).toEqual([upper, lower]);
  });

  it("stop at a word with no place in the order, where leaving its row out would lose a project", () => {
    expect(read(LIST, { columns: [described("Risk", ["High", "Meduim", "None"])] })).toMatchObject({
      theCase: undefined,
      said: expect.stringContaining("“Risk” also holds “Medium”"),
    });
  });

  it("keep words apart that look like ids or numbers", () => {
    const words = ["@a", "a", "__proto__", "2"];
    const list = lines("Name,Cost,Grade", ...words.map((word, at) => `P${at},${10 - at},${word}`));
    const { concerns, projects } = read(list, { columns: [described("Grade", words)] }).theCase;
    expect(
      projects.map(({ performance }) => concerns[0]!.levels.find(({ id }) => id === performance.Grade)!.name),
    ).toEqual(words);
  });

  it.each([
    [1, "holds only “word 0”"],
    [31, "would make 31 levels"],
  ])("refuse a column of %i different words", (count, message) => {
    const rows = Array.from({ length: count }, (_, at) => `P${at},7,word ${at}`);
    expect(read(lines("Name,Cost,Note", ...rows), { columns: [described("Note")] }).said).toContain(message);
  });

  it.each([
    [{ column: "Risk", role: "cost", kind: "qualitative" }, '"kind" is only for a performance'],
    [{ column: "Risk", role: "performance", better: "less" }, '"better" needs'],
    [{ column: "Risk", role: "performance", levels: ["a", "b"] }, '"levels" needs'],
    [described("Risk", ["High", "high"]), "listed more than once"],
  ] as [ColumnChoice, string][])("refuse the choice %j", (choice, message) => {
    expect(() => read(LIST, { columns: [choice] })).toThrow(message);
  });

  it("are recognised when the list comes again, and never change the kind of a concern", () => {
    const { theCase } = read(LIST, { columns });
    const again = (choices: ColumnChoice[]) =>
      importIntoCase(bytesOf(LIST.replace(",35,", ",36,")), theCase, { columns: choices }).preview;
    const changes = [{ name: "Monitors", fields: [{ before: "35", after: "36" }] }];
    expect(again([])).toMatchObject({ changes });
    expect(again(columns)).toMatchObject({
      changes,
      warnings: expect.arrayContaining([expect.stringContaining("stay as they are")]),
    });
    expect(again([described("Downtime")]).obstacles).toMatchObject([
      { message: expect.stringContaining("another kind") },
    ]);
  });
});

describe("landmarks", () => {
  it.each([
    [
      [800, 7400],
      [0, 2000, 4000, 6000, 8000],
    ],
    [
      [0.07, 0.3],
      [0, 0.1, 0.2, 0.3],
    ],
    [
      [1, 9],
      [0, 5, 10],
    ],
    [
      [0, 1],
      [0, 1],
    ],
    [[0], [0, 1]],
    [
      [-3, -70],
      [-80, -60, -40, -20, 0],
    ],
  ])("for %j are %j", (values, landmarks) => {
    expect(defaultLevels(values)).toEqual(landmarks);
  });

  it("are few and round, and cover any values and 0", () => {
    const value = fc
      .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -9, max: 14 }))
      .map(([digits, power]) => Number(`${digits}e${power}`));
    const property = fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), (values) => {
      const landmarks = defaultLevels(values);
      expect([2, 3, 4, 5]).toContain(new Set(landmarks).size);
      expect(landmarks.map((at) => Number(at.toPrecision(2)))).toEqual(landmarks);
      expect(landmarks).toContain(0);
      expect(values.filter((each) => each < landmarks[0]! || each > landmarks.at(-1)!)).toEqual([]);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });
});

describe("a unit in a heading", () => {
  const resourceOf = (heading: string, cell = "900") =>
    read(lines(`Name;${heading}`, `A;${cell}`), { headerRow: 1, columns: [{ column: "#2", role: "cost" }] }).theCase
      .resources[0];

  it.each([
    "£k",
    "km²",
    "$000s",
    "£'000",
    "M€",
    "Mio. EUR",
    "USD millions",
    "FTE",
    "staff days",
    "t CO2e/year",
    "m3 per day",
    "%",
  ])("may be %s", (unit) => {
    expect(resourceOf(`Cost (${unit})`)).toEqual({ id: "Cost", name: "Cost", unit });
    expect(resourceOf(`Cost [in ${unit}]`)).toEqual({ id: "Cost", name: "Cost", unit });
  });

  it.each(["estimated", "1-5", "2031", "a", "net", "staff", "min", "Year 1", "out of 10"])("is not %s", (remark) => {
    expect(resourceOf(`Cost (${remark})`)).toEqual({ id: `Cost (${remark})`, name: `Cost (${remark})` });
  });

  it("rescales nothing, and is not given to numbers that are read in another", () => {
    expect(read(LIST).rows![0]).toEqual(["Scanner", 900]);
    expect(resourceOf("Cost (£k)", "£500k")!.unit).toBe("£");
    expect(resourceOf("Share (%)", "0.12")!.unit).toBeUndefined();
  });

  it("may stand in full-width brackets", () => {
    const list = LIST.replaceAll("(", "（").replaceAll(")", "）");
    expect(read(list, { columns }).theCase).toEqual(read(LIST, { columns }).theCase);
  });

  it("stays in the name too when only it tells two columns apart", () => {
    const costs = ["B", "C"].map((column) => ({ column, role: "cost" as const }));
    expect(read(lines("Name,Cost (£k),Cost (hours)", "A,1,2"), { columns: costs }).theCase.resources).toMatchObject([
      { name: "Cost (£k)", unit: "£k" },
      { name: "Cost (hours)", unit: "hours" },
    ]);
  });

  it("earns a warning in an update if the case has another", () => {
    const { preview } = importIntoCase(bytesOf(lines("Name,Cost (£m)", "Scanner,0.9")), read(LIST).theCase);
    expect(preview.warnings).toContain("“Cost (£m)” is in £m, but the case counts it in £k. Nothing is converted.");
  });
});
