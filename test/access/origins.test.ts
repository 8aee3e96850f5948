import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { Log, readConfig } from "../../src/server/index.js";
import { example, startTestServer, useServer } from "../support/server.js";
import { codeIn, graphqlSocket, liveSocket, outcomeOf, post } from "./transports.js";

const webFolder = mkdtempSync(join(tmpdir(), "birnam-web-"));
mkdirSync(join(webFolder, "assets"));
writeFileSync(join(webFolder, "index.html"), "<title>Birnam</title>");
afterAll(() => rmSync(webFolder, { recursive: true }));

const PUBLIC = "https://birnam.example";
const DASHBOARD = "https://board.example";
const plain = useServer({}, { webFolder });
const published = useServer({ publicUrl: PUBLIC, allowedOrigins: [DASHBOARD] }, { webFolder });
const ME = { query: "{ me { administrator } }" };

function memoryLog() {
  const lines: any[] = [];
  const log = new Log(readConfig({}, { BIRNAM_LOG_LEVEL: "warn" }), {
    write: (line) => void lines.push(JSON.parse(line)),
  });
  return { log, lines };
}

describe("Headers", () => {
  it.each(["/", "/cases/x", "/assets/none.js", "/healthz", "/graphql", "/socket.io/?EIO=4&transport=polling"])(
    "of %s allow no inline or foreign script, no framing and no sniffing",
    async (path) => {
      const { headers } = await fetch(plain().url + path);
      const policy = headers.get("content-security-policy")!.split(";");
      expect(policy).toEqual(
        expect.arrayContaining([
          "default-src 'none'",
          "script-src 'self'",
          "connect-src 'self'",
          "frame-ancestors 'none'",
        ]),
      );
      expect(Object.fromEntries(headers)).toMatchObject({
        "x-content-type-options": "nosniff",
        "referrer-policy": "no-referrer",
      });
      expect(headers.has("x-powered-by")).toBe(false);
    },
  );

  it.each(["/", "/cases/x", "/index.html"])("of %s let no browser keep an old app after an upgrade", async (path) => {
    const { headers } = await fetch(plain().url + path);
    expect(headers.get("cache-control")).toContain("max-age=0");
    expect([headers.get("etag"), headers.get("last-modified")]).toEqual([null, null]);
  });

  it("insist on HTTPS only when the public address has it", async () => {
    expect(JSON.stringify([...(await fetch(plain().url)).headers])).not.toMatch(/upgrade-insecure|strict-transport/);
    expect((await fetch(published().url)).headers.get("strict-transport-security")).toBe("max-age=31536000");
  });
});

describe("A page's origin", () => {
  async function doorsOpenTo(origin?: string) {
    const { url, adminToken: token } = published();
    const headers: Record<string, string> = origin === undefined ? {} : { origin };
    const auth = { token, caseId: (await published().importCase()).id };
    return [
      codeIn(await (await post(url, token, ME, headers)).json()),
      (await graphqlSocket(url, token, headers)).state,
      (await liveSocket(url, auth, { extraHeaders: headers })).state,
      (await liveSocket(url, auth, { extraHeaders: headers, transports: ["polling"] })).state,
    ];
  }

  it("is let in at every door if it is the server's own, public or listed, or if there is none", async () => {
    for (const origin of [published().url, PUBLIC, DASHBOARD, undefined]) {
      expect(await doorsOpenTo(origin), origin).toEqual(["OK", "OK", "OK", "OK"]);
    }
  });

  it.each([
    "https://other.example",
    `${DASHBOARD}.other.example`,
    "http://board.example",
    "http://127.0.0.1:1",
    "null",
  ])("is refused at every door if it is %s, even with a good token", async (origin) =>
    expect(await doorsOpenTo(origin)).toEqual(["FORBIDDEN", "HTTP 403", "REFUSED", "REFUSED"]),
  );

  it.each(["/graphql", "/socket.io/?EIO=4&transport=polling"])(
    "may read answers from %s only if it is listed",
    async (path) => {
      const allowed = async (origin: string) => {
        const headers = { origin, "access-control-request-method": "POST" };
        return (await fetch(published().url + path, { method: "OPTIONS", headers })).headers.get(
          "access-control-allow-origin",
        );
      };
      expect([await allowed(DASHBOARD), await allowed("https://other.example")]).toEqual([DASHBOARD, null]);
    },
  );

  it("is listed by a setting, which takes no wildcard", () => {
    const read = (list: string) => readConfig({}, { BIRNAM_ALLOWED_ORIGINS: list }).allowedOrigins;
    expect(read(`${DASHBOARD}/, http://x:80`)).toEqual([DASHBOARD, "http://x"]);
    for (const list of ["*", "https://*.example", "board.example"])
      expect(() => read(list)).toThrow("BIRNAM_ALLOWED_ORIGINS");
  });
});

describe("An answer", () => {
  const INNARDS = /node_modules|\.[jt]s:\d|stack|secret|birnam-web/;

  it("to a request that makes no sense has a code, and says nothing of the server", async () => {
    const { url, adminToken } = plain();
    const responses = await Promise.all([
      ...["{", "[]", "null", '{ "query": 1 }', { ...ME, variables: "x" }, { ...ME, operationName: "x" }].map((body) =>
        post(url, adminToken, body),
      ),
      post(url, adminToken, ME, { "content-type": "text/plain" }),
      post(url, adminToken, ME, { "content-encoding": "gzip" }),
      fetch(`${url}/graphql?query={me{administrator}}`),
      fetch(`${url}/%E0%A4%A`),
      fetch(`${url}/assets/none.js`),
      fetch(`${url}/x`, { method: "PUT" }),
    ]);
    for (const response of responses) {
      const text = await response.text();
      expect([400, 404], text).toContain(response.status);
      expect(codeIn(JSON.parse(text))).toBe(response.status === 400 ? "INVALID_INPUT" : "NOT_FOUND");
      expect(text).not.toMatch(INNARDS);
    }
  });

  it.each(["get", "lastSequence"] as const)(
    "hides a fault inside the server (in %s), which goes to the log",
    async (method) => {
      const { log, lines } = memoryLog();
      const host = await startTestServer({}, { log });
      onTestFinished(host.stop);
      const { url, adminToken: token } = host;
      const { id } = await host.importCase();
      const opened = await graphqlSocket(url, token);
      const methods = method === "get" ? [method] : (["read", method] as const);
      for (const name of methods) vi.spyOn(host.server.store, name).mockRejectedValue(new TypeError("A secret slip."));
      const query = `{ case(caseId: "${id}") { name } }`;
      const answers = [await (await post(url, token, { query })).json(), await opened.ask(query)];
      expect([...answers.map(codeIn), (await liveSocket(url, { token, caseId: id })).state]).toEqual(
        Array(3).fill("INTERNAL"),
      );
      expect(JSON.stringify(answers)).not.toMatch(INNARDS);
      expect(lines[0].error.stack).toMatch(INNARDS);
    },
  );
});

it("Apollo reports nothing, even when its own variables ask it to", async () => {
  const environment = { APOLLO_KEY: "service:x:y", APOLLO_GRAPH_REF: "x@y", APOLLO_SCHEMA_REPORTING: "true" };
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  const realFetch = fetch;
  const elsewhere: string[] = [];
  vi.stubGlobal("fetch", async (url: string, init: RequestInit) => {
    if (String(url).startsWith("http://127.0.0.1:")) return realFetch(url, init);
    elsewhere.push(String(url));
    return Response.json({});
  });
  onTestFinished(() => void vi.unstubAllEnvs().unstubAllGlobals());
  const host = await startTestServer();
  await host.admin.query(ME.query);
  // Apollo sends what it has gathered when it stops.
  await host.stop();
  expect(elsewhere).toEqual([]);
});

it("Stopping the server during a computation logs no error", async () => {
  const { log, lines } = memoryLog();
  const host = await startTestServer({}, { log });
  onTestFinished(host.stop);
  const theCase = await host.importCase(example("panel"));
  const question = "robustness(caseId: $caseId, samples: 10000, timeLimitSeconds: 600)";
  const overHttp = outcomeOf(theCase.query(host.admin, `${question} { samples }`));
  await theCase.watch(host.admin, `${question} { progress { done } }`)(({ progress }) => progress.done > 0);
  await host.server.close();
  expect(await overHttp).toBe("UNAVAILABLE");
  expect(lines).toEqual([]);
});
