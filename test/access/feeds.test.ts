import { parse } from "csv-parse/sync";
import { createClient } from "graphql-ws";
import { describe, expect, it, onTestFinished } from "vitest";
import WebSocket from "ws";
import { OPERATOR, revokeAccess } from "../../src/cases/index.js";
import { FEED_TABLES } from "../../src/files/exports/formats.js";
import { example, smallCase, startTestServer, type TestCase, useServer } from "../support/server.js";
import { setScene } from "./scene.js";
import { liveSocket, post } from "./transports.js";

const host = useServer();
const bearer = (token?: string) => (token === undefined ? {} : { authorization: `Bearer ${token}` });
const basic = (token: string) => ({ authorization: `Basic ${btoa(`any:${token}`)}` });
const get = ({ host, id }: TestCase, file: string, headers = {}) =>
  fetch(`${host.url}/cases/${id}/${file}`, { headers });
const json = async (theCase: TestCase, file: string, token = theCase.host.adminToken): Promise<any> =>
  (await get(theCase, file, bearer(token))).json();

const directCase = (concern: object, ...projects: [name: string, cost: number, score: number][]) =>
  smallCase({
    concerns: [{ id: "fit", kind: "direct", ...concern }],
    projects: projects.map(([name, money, fit], at) => ({ id: `p${at}`, name, cost: { money }, performance: { fit } })),
  });

describe("A dashboard's tables", () => {
  it("are for the case's members only, by Bearer token or Basic password, and never by a token in the address", async () => {
    const { theCase, tokens, linksExpired } = await setScene(host());
    await linksExpired();
    const expected = { administrator: 200, moderator: 200, expert: 200, viewer: 200, "member of another case": 404 };
    for (const [who, token] of Object.entries(tokens)) {
      for (const table of FEED_TABLES) {
        for (const [file, headers] of [
          [`${table}.csv`, token ? basic(token) : {}],
          [`${table}.json`, bearer(token)],
        ] as const) {
          const response = await get(theCase, file, headers);
          expect([who, file, response.status]).toEqual([who, file, expected[who] ?? 401]);
          expect(response.headers.get("www-authenticate")?.startsWith("Basic ") ?? false).toBe(!(who in expected));
          expect(response.headers.get("cache-control")).toBe(response.ok ? "private, no-cache" : "no-store");
          expect(await response.text()).not.toContain("secret");
        }
      }
    }
    const { viewer } = tokens;
    expect((await get(theCase, `portfolio.csv?token=${viewer}&access_token=${viewer}`)).status).toBe(401);
    expect((await get(theCase, "matrices.csv", bearer(viewer))).status).toBe(404);
    expect((await get(theCase, "plan.csv", { ...bearer(viewer), origin: "http://other.test" })).status).toBe(403);
  });

  it("give the latest decision once there is one, and today's case only when asked", async () => {
    const theCase = await host().importCase(directCase({}, ["Bridge", 10, 1], ["Ferry", 10, 0.75]));
    const funded = async (query = "") => (await json(theCase, `plan.json${query}`)).rows.map(({ Name }) => Name);
    const record = (whatIf: string) =>
      theCase.mutate(host().admin, `recordDecision(caseId: $caseId, name: "Board", whatIf: { ${whatIf} }) { id }`);
    expect(await funded()).toEqual(["Bridge"]);
    const first = await record("");
    await record('forceIn: ["p1"]');
    await theCase.edit({ save: { resources: [{ id: "money", name: "Money", budget: 20 }] } });
    expect(await funded()).toEqual(["Ferry"]);
    expect(await funded(`?decision=${first.id}`)).toEqual(["Bridge"]);
    expect(await funded("?view=today")).toEqual(["Bridge", "Ferry"]);
    const statusOf = async (file: string) => (await get(theCase, file, bearer(host().adminToken))).status;
    for (const table of FEED_TABLES) expect(await statusOf(`${table}.csv`)).toBe(200);
    expect(await statusOf("plan.csv?decision=other")).toBe(404);
    expect(await statusOf(`plan.csv?decision=${first.id}&view=today`)).toBe(400);
  });

  it("are refused to an expert with a conflict of interest", async () => {
    const { theCase, expert } = await setScene(host());
    await theCase.mutate(expert, 'declareConflict(caseId: $caseId, project: "wide") { __typename }');
    for (const table of FEED_TABLES) expect((await get(theCase, `${table}.csv`, basic(expert.token))).status).toBe(403);
  });

  it("show a viewer nothing of an open blind round, not even by their ETag", async () => {
    const theCase = await host().importCase();
    const [viewer, expert] = [await theCase.invite("VIEWER"), await theCase.invite("EXPERT")];
    await theCase.judge(expert, "weights", [["reach", "fit", "STRONG"]]);
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await theCase.mutate(host().admin, "openRound(caseId: $caseId, blind: true) { number }");
    const tags = () =>
      Promise.all(
        [viewer.token, host().adminToken].map(async (token) =>
          (await get(theCase, "scores.csv", bearer(token))).headers.get("etag"),
        ),
      );
    const before = await tags();
    await theCase.judge(expert, "weights", [["fit", "reach", "STRONG"]]);
    expect((await tags()).map((tag, index) => tag === before[index])).toEqual([true, false]);
  });

  it("answer 304 until the table changes, and 401 once the link is revoked", async () => {
    const theCase = await host().importCase(directCase({}, ["North", 10, 5], ["South", 10, 4]));
    const viewer = await theCase.invite("VIEWER");
    const first = await get(theCase, "portfolio.csv", bearer(viewer.token));
    expect(first.headers.get("content-type")).toBe("text/csv; charset=utf-8");
    const again = () =>
      get(theCase, "portfolio.csv", { ...bearer(viewer.token), "if-none-match": first.headers.get("etag") });
    expect((await again()).status).toBe(304);
    await theCase.edit({ remove: { projects: ["p0"] } });
    expect(parse(await (await again()).text(), { bom: true, columns: true })).toMatchObject([
      { Name: "South", Outcome: "Funded", Points: "400" },
    ]);
    await revokeAccess(await host().server.cases.open(OPERATOR, theCase.id), viewer.id);
    expect((await again()).status).toBe(401);
  });

  it("keep users' text as text, and every column whatever it is called", async () => {
    const theCase = await host().importCase(directCase({ name: "Name" }, ['=1+1, "é"', 10, 5]));
    const csv = await (await get(theCase, "scores.csv", bearer(host().adminToken))).text();
    expect(parse(csv, { bom: true, columns: true })).toMatchObject([{ Name: `'=1+1, "é"`, "Name (2)": "500" }]);
    expect((await json(theCase, "scores.json")).rows).toMatchObject([{ Name: '=1+1, "é"', "Name (2)": 500 }]);
  });

  it("follow a saved scenario, and say when no portfolio meets it", async () => {
    const theCase = await host().importCase(directCase({}, ["North", 10, 5], ["South", 10, 4]));
    const planUnder = async (whatIf: string) => {
      const call = `saveScenario(caseId: $caseId, name: ${JSON.stringify(whatIf)}, whatIf: { ${whatIf} }) { id }`;
      return json(theCase, `plan.json?scenario=${(await theCase.mutate(host().admin, call)).id}`);
    };
    expect((await planUnder('forceIn: ["p1"]')).rows).toMatchObject([{ Name: "South", Period: null, Spend: 10 }]);
    expect(await planUnder('forceIn: ["p0", "p1"]')).toMatchObject({
      rows: [],
      warnings: ["No portfolio meets the rules."],
    });
  });

  it("give a plan whose rows add up to each funded project's cost", async () => {
    const file = example("town-plan");
    const theCase = await host().importCase(file);
    const { rows } = await json(theCase, "plan.json");
    const { selected } = await theCase.query(host().admin, "portfolio(caseId: $caseId) { selected }");
    expect([...new Set(rows.map(({ Id }) => Id))]).toEqual(selected);
    const [money] = file.resources;
    for (const { id, cost, phasing } of file.projects.filter(({ id }) => selected.includes(id))) {
      const own = rows.filter(({ Id, Resource }) => Id === id && Resource === money.name);
      const total = (phasing?.[money.id] ?? [cost?.[money.id] ?? 0]).reduce((sum, each) => sum + each);
      expect(own.reduce((sum, { Spend }) => sum + Spend, 0)).toBeCloseTo(total);
      expect([own[0].Period, own.at(-1).Period]).toEqual([own[0].Starts, own[0].Ends]);
    }
  });

  it("count against the same limits as GraphQL, for members and for strangers", async () => {
    const strict = await startTestServer({ limitFactor: 0.01 });
    onTestFinished(strict.stop);
    const theCase = await strict.importCase();
    for (const [token, allowed, status] of [
      [(await theCase.invite("VIEWER")).token, 60, 200],
      [undefined, 6, 401],
    ] as const) {
      for (let count = 1; count < allowed; count++)
        await (await post(strict.url, token, { query: "{ __typename }" })).text();
      expect((await get(theCase, "projects.csv", bearer(token))).status).toBe(status);
      const refused = await get(theCase, "projects.csv", bearer(token));
      expect([refused.status, refused.headers.has("retry-after")]).toEqual([429, true]);
    }
  });
});

it.each(["authorization", "Authorization", "AUTHORIZATION"])("Both sockets take the parameter %s", async (name) => {
  const { token } = await (await host().importCase()).invite("VIEWER");
  const parameters = { [name]: `Bearer ${token}` };
  const url = `${host().url.replace("http", "ws")}/graphql`;
  const client = createClient({ url, webSocketImpl: WebSocket, connectionParams: parameters, retryAttempts: 0 });
  onTestFinished(() => client.dispose());
  const { value } = await client.iterate({ query: "{ me { administrator } }" }).next();
  expect(value).toEqual({ data: { me: { administrator: false } } });
  expect(await (await liveSocket(host().url, parameters)).ask("presence:focus", {})).toBe("OK");
});
