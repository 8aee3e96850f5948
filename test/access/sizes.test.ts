import { request } from "node:http";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { LIMITS } from "../../src/model/index.js";
import { type ServerProcess, startServerProcess } from "../support/process.js";
import { example, failure, Host, smallCase, type TestCase } from "../support/server.js";
import { eventually } from "../support/waiting.js";
import { codeIn, graphqlSocket, liveSocket, outcomeOf, post, rawPosts } from "./transports.js";

const MB = 2 ** 20;
const ME = "{ me { administrator } }";
let server: ServerProcess;
let host: Host;
let theCase: TestCase;

beforeAll(async () => {
  server = await startServerProcess({ NODE_OPTIONS: "--max-old-space-size=256" });
  host = new Host(server.url, await server.adminToken());
  theCase = await host.importCase();
}, 180_000);
afterEach(async () => {
  expect(await theCase.read(host.admin, "name"), "the server lives on").toEqual({ name: "Small case" });
  expect(
    server.log.map(({ msg }) => msg),
    "and logs nothing",
  ).toEqual(["started"]);
});
afterAll(async () => {
  await host?.closeClients();
  await server?.stop();
});

const padded = (bytes: number) => JSON.stringify({ query: ME }).padEnd(bytes);

/** Announces a body, and sends none of it. */
function announce(token: string, headers: object) {
  const sent = request(`${server.url}/graphql`, {
    method: "POST",
    agent: false,
    headers: { "content-type": "application/json", authorization: `Bearer ${token}`, ...headers },
  });
  onTestFinished(() => void sent.destroy());
  sent.on("error", () => {}).flushHeaders();
  const status = new Promise((resolve) => sent.on("response", ({ statusCode }) => resolve(statusCode)));
  return { sent, status };
}

describe("On a server with a heap of 256 MB", () => {
  it("a body may be 1 MB, and more only from a moderator whose link is good", async () => {
    const [expert, moderator, revoked] = [
      await theCase.invite("EXPERT"),
      await theCase.invite("MODERATOR"),
      await theCase.invite("MODERATOR"),
    ];
    await theCase.mutate(host.admin, `revokeAccess(caseId: $caseId, member: "${revoked.id}") { id }`);
    const send = async (token: string | undefined, bytes: number) =>
      codeIn(await (await post(server.url, token, padded(bytes))).json());
    expect([await send(expert.token, MB), await send(expert.token, MB + 1)]).toEqual(["OK", "LIMIT_EXCEEDED"]);
    expect(await send(moderator.token, MB + 1)).toBe("OK");
    for (const token of [revoked.token, undefined]) expect(await send(token, MB + 1)).toBe("UNAUTHENTICATED");
  });

  it("a body that is too large is refused before it is sent, or as it passes the limit if it has no length", async () => {
    expect(await announce(host.adminToken, { "content-length": 64 * MB + 1 }).status).toBe(413);
    const { sent, status } = announce("guess", { "transfer-encoding": "chunked" });
    sent.end(padded(8 * MB));
    expect(await status).toBe(413);
  });

  it("one person may send three large bodies at a time", async () => {
    const { token } = await theCase.invite("MODERATOR");
    const uploads = Array.from({ length: 4 }, () => announce(token, { "content-length": 60 * MB }));
    expect(await Promise.race(uploads.map(({ status }) => status))).toBe(429);
    for (const { sent } of uploads) sent.destroy();
    await eventually(async () => expect((await post(server.url, token, padded(2 * MB))).status).toBe(200));
  });

  it("a file of 30 MB can be previewed", async () => {
    const rows = Array.from({ length: 3_500 }, (_, index) => `P${index},${index + 1},${"text ".repeat(1_790)}\n`);
    const base64 = Buffer.from(`name,cost,notes\n${rows.join("")}Last,1,`.padEnd(30 * MB, "x")).toString("base64");
    const text = `query ($caseId: ID!, $base64: String!) {
      previewImport(caseId: $caseId, file: { base64: $base64 }, options: { columns: [{ column: "#3", role: IGNORE }] }) { projects } }`;
    const moderator = await theCase.invite("MODERATOR");
    expect(await moderator.query(text, { caseId: theCase.id, base64 })).toEqual({ previewImport: { projects: 3_501 } });
  }, 180_000);

  it("a message above 1 MB ends either kind of socket", async () => {
    const { token } = await theCase.invite("EXPERT");
    const [graphql, live] = [await graphqlSocket(server.url, token), await liveSocket(server.url, { token })];
    expect(codeIn(await graphql.ask(ME, { padding: "x".repeat(MB - 200) }))).toBe("OK");
    expect(await live.ask("presence:focus", { padding: "x".repeat(MB - 200) })).toBe("OK");
    graphql.socket.send("x".repeat(MB + 1));
    live.socket.emit("presence:focus", new Uint8Array(MB + 1));
    expect(await Promise.all([graphql.closed, live.closed])).toEqual(["1009", expect.stringContaining("transport")]);
  });

  it("a socket that talks nonsense is closed", async () => {
    const { socket, closed } = await graphqlSocket(server.url, host.adminToken);
    socket.send("{");
    expect(await closed).toBe("Invalid message received");
  });

  it("a case with too many projects is refused", async () => {
    const projects = Array.from({ length: LIMITS.projects + 1 }, (_, index) => ({ id: `p${index}` }));
    await expect(host.importCase(smallCase({ projects }))).rejects.toMatchObject({
      ...failure("LIMIT_EXCEEDED"),
      message: expect.stringContaining("50,000 projects"),
    });
  });

  it("a connection may have 200 sheets open", async () => {
    const panel = Array.from({ length: 201 }, (_, index) => ({
      id: `e${index}`,
      name: `Expert ${index}`,
      judgments: [],
    }));
    const { id } = await host.importCase(smallCase({ panel }));
    const { ask } = await liveSocket(server.url, { token: host.adminToken, caseId: id });
    const sheetOf = (index: number) => ({ sheet: { kind: "expert", round: 1, expert: `e${index}` } });
    const codes = await Promise.all(panel.map((_, index) => ask("sheet:open", sheetOf(index))));
    expect(codes).toEqual([...Array(200).fill("OK"), "LIMIT_EXCEEDED"]);
    await ask("sheet:close", sheetOf(0));
    expect(await ask("sheet:open", sheetOf(200))).toBe("OK");
  });

  it("a sheet stops growing at 8 MB, and what it holds can still be read", async () => {
    const levels = Array.from({ length: 30 }, (_, index) => ({ id: `l${index}`, name: `Level ${index}` }));
    const concerns = Array.from({ length: 10 }, (_, index) => ({
      id: `c${index}`,
      name: "C",
      kind: "qualitative",
      levels,
    }));
    const wide = await host.importCase(smallCase({ concerns, projects: [] }));
    const expert = await wide.invite("EXPERT");
    const reason = "x".repeat(LIMITS.reasonLength);
    const pairs = levels.flatMap((more, index) =>
      levels.slice(index + 1).map((less) => [more.id, less.id, "WEAK", reason]),
    );
    const codes: string[] = [];
    for (const { id } of concerns) codes.push(await outcomeOf(wide.judge(expert, `levels:${id}`, pairs)));
    expect(codes).toEqual([...Array(9).fill("OK"), "LIMIT_EXCEEDED"]);
    expect((await (await expert.join()).mySheet().ready()).judgments).toHaveLength(9 * 435);
  });

  it.each(["query", "subscription"])(
    "a reader who asks for 400 MB by %s on a socket, and takes none, is cut off",
    async (kind) => {
      const { token, query } = await wordyQuery(kind);
      const { socket, ask, closed } = await graphqlSocket(server.url, token);
      socket.pause();
      for (let count = 0; count < 400; count++) void ask(query);
      await untilCutOff(socket);
      expect(await closed).toBe("1006");
    },
  );

  it("and so is one who does that over HTTP", async () => {
    const { token, query } = await wordyQuery("query", 10);
    const cutOff = Array.from({ length: 40 }, () => {
      const socket = rawPosts(server.url, token, query).pause();
      return untilCutOff(socket, () => socket.write("\r\n"));
    });
    await Promise.any(cutOff);
  });

  it("and so is one who asks for sheets again and again", async () => {
    const file = example("panel");
    for (const judgment of file.agreed.judgments) judgment.reason = "x".repeat(LIMITS.reasonLength);
    const { token } = await (await host.importCase(file)).invite("VIEWER");
    const { socket, closed } = await liveSocket(server.url, { token });
    const { ws } = socket.io.engine.transport as any;
    ws.pause();
    for (let count = 0; count < 400; count++) socket.emit("sheet:open", { sheet: { kind: "agreed" } }, () => {});
    await untilCutOff(ws);
    expect(await closed).toMatch(/transport/);
  });
});

async function wordyQuery(kind: string, megabytes = 1) {
  const projects = Array.from({ length: 100 * megabytes }, (_, index) => ({
    id: `p${index}`,
    description: "x".repeat(10_000),
  }));
  const wordy = await host.importCase(smallCase({ projects }));
  const { token } = await wordy.invite("VIEWER");
  return { token, query: `${kind} { case(caseId: "${wordy.id}") { projects { items { description } } } }` };
}

/** Someone who does not read learns that the other end has gone only by writing. It is sooner than any heartbeat. */
async function untilCutOff(socket: any, knock = () => socket.pong()) {
  const knocking = setInterval(knock, 25);
  onTestFinished(() => clearInterval(knocking));
  await new Promise((resolve, reject) => {
    socket.once("close", resolve);
    setTimeout(() => reject(new Error("It is still connected.")), 24_000).unref();
  });
}
