import readExcelFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { exportCase, importIntoCase } from "../../src/files/index.js";
import { COLUMN_ROLES } from "../../src/files/project-columns.js";
import { PROJECT_FIELDS, type ProjectField, type ProjectFieldType } from "../../src/model/index.js";
import { bytesOf, caseOf, lines } from "./helpers.js";

/** A value of each type that differs for each seed, so that a field read from the wrong column shows. */
const SAMPLES: Record<ProjectFieldType, (seed: number) => unknown> = {
  text: (seed) => `Text ${seed}`,
  number: (seed) => seed,
  tags: (seed) => ["north", `tag ${seed}`],
  links: (seed) => ["https://example.org/a,b;c", `http://example.org/${seed}`],
  flag: () => ({}),
  amounts: (seed) => ({ money: seed + 0.5, staff: seed + 0.25 }),
  performances: (seed) => ({ benefit: seed + 0.75, cash: [-seed, seed] }),
};

/** A case whose one project has every field, including any that is added later. */
function fullCase(changed?: ProjectField) {
  const project: Record<string, any> = {};
  PROJECT_FIELDS.forEach((field, index) => {
    const owner = field.parent === undefined ? project : project[field.parent];
    owner[field.key] = SAMPLES[field.type](index + (field === changed ? 50 : 1));
  });
  if (changed?.type === "flag") delete project[changed.key];
  const levels = [
    { id: "high", at: 100 },
    { id: "zero", at: 0 },
  ];
  return caseOf({
    discountRate: 0.05,
    resources: [{ id: "money" }, { id: "staff" }],
    concerns: [
      { id: "benefit", kind: "direct" },
      { id: "cash", kind: "npv", levels, upper: "high", lower: "zero" },
    ],
    projects: [project],
  });
}

describe("the columns of a project sheet", () => {
  const theCase = fullCase();

  it("keep the roles of release 1.0.0, in their order", () => {
    const released = [
      ...["ignore", "id", "name", "description", "tags", "cost", "performance"],
      ...["ongoing", "salvage", "reputation-cost", "performance-if-stopped"],
    ];
    expect(COLUMN_ROLES.filter((role) => released.includes(role))).toEqual(released);
    expect(new Set(COLUMN_ROLES).size).toBe(COLUMN_ROLES.length);
    expect(COLUMN_ROLES).toEqual(expect.arrayContaining(PROJECT_FIELDS.map(({ role }) => role)));
  });

  it.each(["csv", "xlsx"] as const)("carry every field of a project through %s", async (format) => {
    const { bytes } = await exportCase(theCase, { format });
    const { preview, imported } = importIntoCase(bytes, { ...theCase, projects: [] });
    expect(preview).toMatchObject({ obstacles: [], warnings: [] });
    expect(imported!.projects).toEqual(theCase.projects);
  });

  it.each(PROJECT_FIELDS.filter(({ key }) => key !== "id"))("update $key, and list the change", async (field) => {
    const changed = fullCase(field);
    const { preview, imported } = importIntoCase((await exportCase(changed, { format: "csv" })).bytes, theCase);
    expect(imported!.projects).toEqual(changed.projects);
    expect(preview.changes[0]!.fields.some((change) => change.field.startsWith(field.heading))).toBe(true);
  });

  it("keep every field that a sheet does not hold", () => {
    const project = theCase.projects[0]!;
    const { imported } = importIntoCase(bytesOf(lines("Id,Cost: money", `${project.id},99`)), theCase);
    expect(imported!.projects).toEqual([{ ...project, cost: { ...project.cost, money: 99 } }]);
  });

  it("have advice in the template for every field", async () => {
    const [, guide] = await readExcelFile(Buffer.from((await exportCase(theCase, { format: "template" })).bytes));
    for (const { heading, help } of PROJECT_FIELDS) {
      const [, advice] = guide!.data.find(([column]) => String(column).split(":")[0] === heading)!;
      expect(advice).toContain(help ?? ".");
    }
  });
});
