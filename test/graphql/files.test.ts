import readExcelFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { failure, smallCase, type TestCase, type TestClient, useServer } from "../support/server.js";

const server = useServer();

const upload = (text: string, name = "Spring list.csv") => ({ name, base64: Buffer.from(text).toString("base64") });
const UPDATE = upload("Id,money,Reach,Fit\nwide,8,30,0\nnew,2,10,0.5\nTotal,10,40,\n");

async function preview(client: TestClient, variables: object) {
  const text = `query ($caseId: ID, $file: FileInput!, $options: ImportOptionsInput) {
    previewImport(caseId: $caseId, file: $file, options: $options) {
      version format projects sample { row cells } columns { column role concern sum unit words } leftOut { row kind }
      obstacles { option column } changes { action part id fields { before after } } } }`;
  return (await client.query(text, variables)).previewImport;
}

async function apply(client: TestClient, variables: object) {
  const text = `mutation ($caseId: ID!, $version: Int!, $file: FileInput!, $options: ImportOptionsInput) {
    applyImport(caseId: $caseId, version: $version, file: $file, options: $options) { version } }`;
  return (await client.query(text, variables)).applyImport;
}

async function create(client: TestClient, variables: object) {
  const text = `mutation ($file: FileInput!, $options: ImportOptionsInput) {
    createCaseFromFile(file: $file, options: $options) { id name } }`;
  return (await client.query(text, variables)).createCaseFromFile;
}

async function download(theCase: TestCase, client: TestClient, args: string) {
  const file = await theCase.query(client, `exportFile(caseId: $caseId, ${args}) { name mediaType base64 }`);
  return { ...file, bytes: Buffer.from(file.base64, "base64"), text: Buffer.from(file.base64, "base64").toString() };
}

const costsIn = async (theCase: TestCase) =>
  JSON.parse(await theCase.query(server().admin, "exportCase(caseId: $caseId)")).projects.map(({ id, cost }) => [
    id,
    cost.money,
  ]);

describe("importing through the API", () => {
  it("previews an update without making it, then applies it", async () => {
    const theCase = await server().importCase();
    const moderator = await theCase.invite("MODERATOR");
    const request = { caseId: theCase.id, file: UPDATE, options: { removeMissing: true } };
    const shown = await preview(moderator, request);
    expect(shown).toMatchObject({
      projects: 2,
      columns: [
        { role: "ID" },
        { role: "COST", sum: 10 },
        { role: "PERFORMANCE", concern: "reach" },
        { concern: "fit" },
      ],
      leftOut: [{ row: 4, kind: "TOTAL" }],
      changes: [
        { action: "CHANGE", id: "wide", fields: [{ before: "10", after: "8" }] },
        { action: "ADD", id: "new" },
        { action: "REMOVE", id: "apt" },
      ],
    });
    expect(await costsIn(theCase)).toEqual([
      ["wide", 10],
      ["apt", 10],
    ]);
    const { version } = await apply(moderator, { ...request, version: shown.version });
    expect(await costsIn(theCase)).toEqual([
      ["wide", 8],
      ["new", 2],
    ]);
    expect(await apply(moderator, { ...request, version })).toEqual({ version });
  });

  it("applies nothing when the case changed after the preview, or when one row is in the way", async () => {
    const [theCase, { admin }] = [await server().importCase(), server()];
    const stale = await preview(admin, { caseId: theCase.id, file: UPDATE });
    const { version } = await theCase.edit({ name: "Renamed" });
    await expect(apply(admin, { caseId: theCase.id, file: UPDATE, version: stale.version })).rejects.toMatchObject(
      failure("VERSION_CONFLICT"),
    );
    const file = upload("Id,money\nwide,8\napt,lots\n");
    await expect(apply(admin, { caseId: theCase.id, file, version })).rejects.toThrow("In row 3");
    expect(await costsIn(theCase)).toEqual([
      ["wide", 10],
      ["apt", 10],
    ]);
  });

  it("makes a case that solves from pasted cells, once an ambiguous number is settled", async () => {
    const { admin } = server();
    const file = upload("Name\tCost\tScore\nA\t1.200\t5\nB\t2.500\t7\n");
    expect(await preview(admin, { file })).toMatchObject({
      version: null,
      obstacles: [{ option: "decimal", column: "#2" }],
      changes: [],
    });
    await expect(create(admin, { file })).rejects.toMatchObject(failure("INVALID_INPUT"));
    const { id, name } = await create(admin, {
      file,
      options: { budget: 3000, columns: [{ column: "#2", decimal: "COMMA" }] },
    });
    expect(name).toBe("Spring list");
    expect(await admin.query("query ($id: ID!) { portfolio(caseId: $id) { selected } }", { id })).toEqual({
      portfolio: { selected: ["B"] },
    });
  });

  it("adds concerns for the panel to a case, once told which way is better", async () => {
    const [theCase, { admin }] = [await server().importCase(), server()];
    const file = upload("Id,Land (ha),Noise\nwide,35,loud\napt,4,quiet\n");
    const request = (land: object, noise: object) => ({
      caseId: theCase.id,
      file,
      options: {
        columns: [
          { column: "Land", role: "PERFORMANCE", kind: "QUANTITATIVE", ...land },
          { column: "Noise", role: "PERFORMANCE", kind: "QUALITATIVE", ...noise },
        ],
      },
    });
    const { version, columns, obstacles } = await preview(admin, request({}, {}));
    expect(columns).toMatchObject([{ words: null }, { unit: "ha" }, { words: ["loud", "quiet"] }]);
    expect(obstacles).toEqual([
      { option: "better", column: "#2" },
      { option: "levels", column: "#3" },
    ]);
    await apply(admin, { ...request({ better: "LESS" }, { levels: ["quiet", "loud"] }), version });
    const { matrices } = await theCase.read(admin, "matrices { elements { name } }");
    expect(matrices.map(({ elements }) => elements.map(({ name }) => name))).toEqual(
      expect.arrayContaining([
        ["0 ha", "10 ha", "20 ha", "30 ha", "40 ha"],
        ["quiet", "loud"],
      ]),
    );
  });

  it("fills an empty case with its first resource and concern", async () => {
    const theCase = await server().importCase(smallCase({ resources: [], concerns: [], projects: [] }));
    const { version } = await theCase.read(server().admin, "version");
    await apply(server().admin, {
      caseId: theCase.id,
      version,
      file: upload("Name,Cost,Score\nA,3,5\nB,4,7\n"),
      options: { budget: 5 },
    });
    expect(await theCase.query(server().admin, "portfolio(caseId: $caseId) { selected }")).toEqual({ selected: ["B"] });
  });

  it("is for moderators of that case, and new cases are for administrators", async () => {
    const [theCase, other] = [await server().importCase(), await server().importCase()];
    const request = { caseId: theCase.id, file: UPDATE, version: 1 };
    for (const client of [await theCase.invite("EXPERT"), await theCase.invite("VIEWER")]) {
      await expect(preview(client, request)).rejects.toMatchObject(failure("FORBIDDEN"));
      await expect(apply(client, request)).rejects.toMatchObject(failure("FORBIDDEN"));
    }
    const stranger = await other.invite("MODERATOR");
    await expect(preview(stranger, request)).rejects.toMatchObject(failure("NOT_FOUND"));
    await expect(download(theCase, stranger, "format: CSV")).rejects.toMatchObject(failure("NOT_FOUND"));
    await expect(preview(stranger, { file: UPDATE })).rejects.toMatchObject(failure("FORBIDDEN"));
    await expect(create(stranger, { file: UPDATE })).rejects.toMatchObject(failure("FORBIDDEN"));
  });

  it("refuses a file that is not base64 or not a table", async () => {
    await expect(preview(server().admin, { file: { base64: "Name,Cost" } })).rejects.toThrow("base64");
    await expect(preview(server().admin, { file: upload("%PDF-1.7") })).rejects.toThrow("a PDF");
  });
});

describe("exporting through the API", () => {
  it("gives a viewer each kind of file, and the workbook imports back unchanged", async () => {
    const theCase = await server().importCase();
    const viewer = await theCase.invite("VIEWER");
    const workbook = await download(theCase, viewer, "format: XLSX");
    expect(workbook.name).toBe("Small-case.xlsx");
    expect(await readExcelFile(workbook.bytes)).toHaveLength(8);
    expect(await preview(server().admin, { caseId: theCase.id, file: { base64: workbook.base64 } })).toMatchObject({
      format: "XLSX",
      projects: 2,
      changes: [],
    });
    expect((await download(theCase, viewer, "format: LP, whatIf: { budget: 17 }")).text).toContain("<= 17");
    expect((await download(theCase, viewer, "format: TEMPLATE_CSV")).text).toMatch(/^\ufeffId,Name,[^\n]*\n$/);
    expect(await download(theCase, viewer, "format: REPORT")).toMatchObject({
      name: "Small-case-report.html",
      text: expect.stringContaining("Fund 1 of the 2 projects"),
    });
  });

  it("keeps an open blind round from all but moderators, and names nobody in an anonymous one", async () => {
    const [theCase, { admin }] = [await server().importCase(), server()];
    const [expert, viewer] = [await theCase.invite("EXPERT", "Hydrology"), await theCase.invite("VIEWER")];
    const { number } = await theCase.mutate(
      admin,
      "openRound(caseId: $caseId, blind: true, anonymous: true) { number }",
    );
    const seen = (client: TestClient) =>
      Promise.all(
        ["CSV, table: MATRICES", "CSV, table: WEIGHTS", "LP", "REPORT"].map(
          async (format) => (await download(theCase, client, `format: ${format}`)).text,
        ),
      );
    const before = await seen(viewer);
    await theCase.judge(expert, "weights", [["reach", "fit", "EXTREME", "Floods matter most"]]);
    const [moderators] = await seen(admin);
    expect(moderators).toContain("Floods matter most");
    expect(await seen(viewer)).toEqual(before);
    await theCase.mutate(admin, `closeRound(caseId: $caseId, round: ${number}) { number }`);
    const after = await seen(viewer);
    expect(after[0]).toContain("Floods matter most");
    expect([moderators, ...after].join()).not.toMatch(new RegExp(`Hydrology|${expert.id}`));
  });
});
