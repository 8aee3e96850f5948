import { describe, expect, it, onTestFinished } from "vitest";
import { BirnamClient, DefinitionStore } from "../fixtures/client-1.0.0/client.js";
import { useServer } from "../support/server.js";
import { FORMAT_2 } from "./recorded.js";

const LISTS = ["resources", "areas", "concerns", "projects", "interactions", "rules"];

describe("Release 1.0.0's own code, on a case with periods, ratings and ranges,", () => {
  const host = useServer();

  async function setUp() {
    const theCase = await host().importCase(FORMAT_2.json("case.json"));
    const oldClient = (token: string) => {
      const client = new BirnamClient({ url: host().url, token });
      onTestFinished(() => client.close());
      return client;
    };
    const exported = async () => JSON.parse(await theCase.query(host().admin, "exportCase(caseId: $caseId)"));
    const client = oldClient(host().adminToken);
    return {
      theCase,
      oldClient,
      client,
      editor: new DefinitionStore(client, theCase.id),
      exported,
      before: await exported(),
    };
  }

  const change = (list: string, id: string, changes: (item: any) => object) => (latest: any) => {
    const item = latest[list].find((each) => each.id === id);
    return { save: { [list]: [{ ...item, ...changes(item) }] } };
  };

  it("saves every part as its web app does, and changes nothing but what was edited", async () => {
    const { editor, exported, before } = await setUp();
    const renamed = (items: any[]) => items.map((item) => ({ ...item, name: `New ${item.id}` }));
    const renamedIn = (from: any) => Object.fromEntries(LISTS.map((list) => [list, renamed(from[list] ?? [])]));
    await editor.commit((latest) => ({ name: "Renamed", save: renamedIn(latest) }));
    expect(before.projects[0]).toMatchObject({ phasing: { money: [20, 20] }, ranges: { reach: [40, 55] } });
    const after = await exported();
    expect({ ...after, ...renamedIn(after) }).toEqual({ ...before, ...renamedIn(before), name: "Renamed" });
    expect(after.projects.map(({ name }) => name)).toEqual(renamed(before.projects).map(({ name }) => name));
  });

  it("changes a cost, and the costs by year follow", async () => {
    const { editor, exported, before } = await setUp();
    await editor.commit(change("projects", "school", () => ({ cost: [{ resource: "money", amount: 30 }] })));
    const school = { ...before.projects[0], cost: { money: 30 }, phasing: { money: [15, 15] } };
    expect(await exported()).toEqual({ ...before, projects: before.projects.with(0, school) });
  });

  it("changes a figure and keeps its range, and removes a level and keeps the ratings of it aside", async () => {
    const { editor, exported, before } = await setUp();
    await editor.commit(change("projects", "school", () => ({ performance: [{ concern: "reach", number: 45 }] })));
    expect((await exported()).projects[0]).toEqual({ ...before.projects[0], performance: { reach: 45 } });

    const levels = (await editor.read()).concerns.find(({ id }) => id === "fit").levels;
    await editor.commit(change("concerns", "fit", () => ({ levels: levels.filter(({ id }) => id !== "fair") })));
    expect((await exported()).panel).not.toEqual(before.panel);
    await editor.commit(change("concerns", "fit", () => ({ levels })));
    expect((await exported()).panel).toEqual(before.panel);
  });

  it("saves a scenario and a member without losing their starts, address or group", async () => {
    const { theCase, client, exported, before } = await setUp();
    const [scenario] = before.scenarios;
    const [{ id }] = before.panel;
    await theCase.mutate(host().admin, `updateMember(caseId: $caseId, member: "${id}", email: "a@example.org") { id }`);
    await theCase.mutate(
      client,
      `saveScenario(caseId: $caseId, scenario: "${scenario.id}", name: "S", whatIf: { forceOut: ["park"] }) { id }`,
    );
    expect((await exported()).scenarios[0].whatIf).toEqual({ ...scenario.whatIf, forceOut: ["park"] });
    expect(
      await theCase.mutate(client, `updateMember(caseId: $caseId, member: "${id}", name: "N") { name email group }`),
    ).toEqual({ name: "N", email: "a@example.org", group: "Town" });
  });

  it("judges and clears over its socket, on a sheet with ratings, and keeps them", async () => {
    const { theCase, oldClient } = await setUp();
    const expert = await theCase.invite("EXPERT");
    const rating = { project: "road", concern: "fit", level: "top" };
    const judgment = { matrix: "levels:reach", more: "a", less: "b", difference: "weak" as const };
    const sheet = await (await expert.join()).mySheet().ready();
    await sheet.rate(rating);
    await sheet.judge(judgment);

    const oldSheet = await (await oldClient(expert.token).join()).mySheet().ready();
    expect(oldSheet.judgments).toEqual([judgment]);
    await oldSheet.clear({ matrix: "levels:reach", a: "a", b: "b" });
    await oldSheet.judge({ ...judgment, difference: "strong" });

    const stored = await (await host().client(expert.token).join()).mySheet().ready();
    expect([stored.judgments, stored.ratings]).toEqual([[{ ...judgment, difference: "strong" }], [rating]]);
  });
});
