import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { example, failure, smallCase, TestCase, useServer } from "../support/server.js";

const host = useServer();
const exported = async (theCase: TestCase) =>
  JSON.parse(await theCase.query(host().admin, "exportCase(caseId: $caseId)"));
const MEASURE = "level number cashFlows quantities { type quantity }";
const FIGURES = `cost { resource amount } performance { concern ${MEASURE} }`;
const PARTS = `
  resources { id name description unit budget }
  areas { id name description parent }
  concerns { id name description kind area unit addsUp upper lower referenceType levels { id name description at }
    types { id name description } baseline { ${MEASURE} } screening { min max minLevel maxLevel } }
  projects { items { id name description tags ${FIGURES}
    ongoing { reputationCost salvage { resource amount } performanceIfStopped { concern ${MEASURE} } } } }
  interactions { id name projects value effects { project ${FIGURES} } }
  rules { id name kind projects tag resource min max project needs }`;

async function emptyCase(name = "Empty") {
  const { createCase } = await host().admin.query("mutation ($name: String!) { createCase(name: $name) { id } }", {
    name,
  });
  return new TestCase(host(), createCase.id);
}

describe("editing a case", () => {
  it("can write back everything that it reads, into a case that began empty", async () => {
    const { name, description, discountRate, projects, ...parts } = await (
      await host().importCase(example("panel"))
    ).read(host().admin, `name description discountRate ${PARTS}`);
    const copy = await emptyCase();
    expect((await copy.read(host().admin, "missing { place }")).missing).toHaveLength(3);
    await copy.edit({ name, description, discountRate, save: { ...parts, projects: projects.items } });

    const { agreed, panel, ...definition } = parseCase(example("panel"));
    expect(parseCase(await exported(copy))).toEqual({
      ...definition,
      agreed: { judgments: [], scores: {} },
      panel: [],
    });
    expect((await copy.read(host().admin, "missing { place }")).missing).toEqual([]);
  });

  it("lets one of two editors of the same version through, and tells the other", async () => {
    const theCase = await host().importCase();
    const rename = (name: string) =>
      theCase.mutate(host().admin, `editCase(caseId: $caseId, version: 1, edit: { name: "${name}" }) { name }`);
    const outcomes: any[] = await Promise.allSettled([rename("One"), rename("Other")]);
    expect(outcomes.find(({ reason }) => reason).reason).toMatchObject(failure("VERSION_CONFLICT"));
    const { name } = outcomes.find(({ value }) => value).value;
    expect(await theCase.read(host().admin, "name version")).toEqual({ name, version: 2 });
  });

  it("applies nothing of an edit that leaves a dangling reference, and names the place", async () => {
    const theCase = await host().importCase(
      smallCase({ rules: [{ kind: "requires", project: "apt", needs: ["wide"] }] }),
    );
    await expect(theCase.edit({ name: "New", remove: { projects: ["wide"] } })).rejects.toMatchObject({
      code: "INVALID_INPUT",
      problems: [{ place: 'rules["r1"].needs[0]', message: 'there is no project "wide"' }],
    });
    expect(await theCase.read(host().admin, "name version")).toEqual({ name: "Small case", version: 1 });
  });

  it.each([
    [[{ concern: "fit", number: 1, level: "a" }], "exactly one"],
    [[{ concern: "fit" }], "exactly one"],
    [[{ concern: "fit", level: "a" }], "expects a number"],
    [[1, 2].map((number) => ({ concern: "fit", number })), "more than once"],
  ])("refuses the performances %j", async (performance, words) => {
    const theCase = await host().importCase();
    await expect(theCase.edit({ save: { projects: [{ id: "p", name: "P", performance }] } })).rejects.toThrow(words);
  });

  it("removes a concern's figures with it, and lists what a new one still needs", async () => {
    const theCase = await host().importCase();
    await theCase.edit({
      remove: { concerns: ["fit"] },
      save: { concerns: [{ id: "risk", name: "Risk", kind: "DIRECT" }] },
    });
    expect((await exported(theCase)).projects[0].performance).toEqual({ reach: 30 });
    expect((await theCase.read(host().admin, "missing { message }")).missing).toEqual([
      { message: "“wide” needs a figure on “Risk”." },
      { message: "“apt” needs a figure on “Risk”." },
    ]);
  });

  it("records who changed what, newest first, in pages", async () => {
    const theCase = await host().importCase();
    const chair = await theCase.invite("MODERATOR", "Chair");
    await theCase.edit({ name: "Renamed", save: { resources: [{ id: "money", name: "money", budget: 20 }] } }, chair);
    await theCase.judge(chair, "weights", [["fit", "reach", "WEAK"]]);
    await theCase.judge(chair, "weights", [["reach", "fit", "STRONG"]]);
    const lines: string[] = [];
    for (let after = ""; ;) {
      const { history } = await theCase.read(chair, `history(first: 3 ${after}) { items { by summary } nextCursor }`);
      lines.push(...history.items.map(({ by, summary }) => `${by}: ${summary}`));
      if (history.nextCursor === null) break;
      after = `after: "${history.nextCursor}"`;
    }
    expect(lines).toEqual([
      "Chair: Agreed on “Reach” over “Fit”, strong. It was “Fit” over “Reach”, weak.",
      "Chair: Agreed on “Fit” over “Reach”, weak.",
      "Chair: Changed the resource “money” (budget from 10 to 20).",
      "Chair: Changed the case's name.",
      "Administrator: Invited “Chair” as moderator.",
      "Administrator: Created the case “Small case”.",
    ]);
  });

  it("records a project's figures before and after", async () => {
    const theCase = await host().importCase();
    const performance = [
      { concern: "reach", number: 30 },
      { concern: "fit", number: 0.5 },
    ];
    await theCase.edit({
      save: { projects: [{ id: "wide", name: "wide", cost: [{ resource: "money", amount: 12 }], performance }] },
    });
    expect((await theCase.read(host().admin, "history(first: 1) { items { summary } }")).history.items).toEqual([
      { summary: "Changed the project “wide” (money from 10 to 12, Fit from 0 to 0.5)." },
    ]);
  });

  it("pages through projects", async () => {
    const theCase = await host().importCase();
    const page = async (given: string) =>
      (await theCase.read(host().admin, `projects(${given}) { total nextCursor items { id } }`)).projects;
    expect(await page("first: 1")).toEqual({ total: 2, nextCursor: "wide", items: [{ id: "wide" }] });
    expect(await page('after: "wide"')).toEqual({ total: 2, nextCursor: null, items: [{ id: "apt" }] });
  });
});

describe("the list of cases", () => {
  async function names(client: any, first: number) {
    const found: string[] = [];
    for (let after = null; ;) {
      const text =
        "query ($first: Int!, $after: String) { cases(first: $first, after: $after) { items { name } nextCursor } }";
      const { cases } = await client.query(text, { first, after });
      found.push(...cases.items.map(({ name }) => name).filter((name) => name.startsWith("Listed")));
      if ((after = cases.nextCursor) === null) return found;
    }
  }

  it("is paged, follows renames and deletions, and shows a member only their own", async () => {
    const [one, two] = [await emptyCase("Listed 1"), await emptyCase("Listed 2"), await emptyCase("Listed 3")];
    const member = await two.invite("VIEWER");
    await one.edit({ name: "Listed first" });
    expect(await names(host().admin, 2)).toEqual(["Listed first", "Listed 2", "Listed 3"]);
    expect(await names(member, 2)).toEqual(["Listed 2"]);

    await two.mutate(host().admin, "deleteCase(caseId: $caseId)");
    expect(await names(host().admin, 500)).toEqual(["Listed first", "Listed 3"]);
    await expect(two.read(host().admin, "id")).rejects.toMatchObject(failure("NOT_FOUND"));
    await expect(two.read(member, "id")).rejects.toMatchObject(failure("UNAUTHENTICATED"));
    expect(await host().server.store.lastSequence(two.id)).toBe(0);
  });
});
