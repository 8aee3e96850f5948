import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { inviteMember, OPERATOR } from "../../src/cases/index.js";
import { Log, readConfig } from "../../src/server/index.js";
import { failure, startTestServer, type TestCase, useServer } from "../support/server.js";
import { eventually } from "../support/waiting.js";
import { codeIn, graphqlSocket, liveSocket, post } from "./transports.js";
import { setScene } from "./scene.js";

const host = useServer({}, { sweepMs: 50 });

/** Moves the clock on, and no timer. */
function aDayLater() {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 86_400_000, shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
}
const inAnHour = () => new Date(Date.now() + 3_600_000);

type Ending = (theCase: TestCase) => Promise<[token: string, end: () => unknown, code?: string]>;
const revoking = (theCase: TestCase, given: string) => () =>
  theCase.mutate(host().admin, `revokeAccess(caseId: $caseId, ${given}) { id }`);

const ENDINGS: Record<string, Ending> = {
  "a member is revoked": async (theCase) => {
    const { id, token } = await theCase.invite("EXPERT");
    return [token, revoking(theCase, `member: "${id}"`)];
  },
  "one link is revoked": async (theCase) => {
    const { id, token } = await theCase.invite("MODERATOR");
    await theCase.link(id);
    const [{ links }] = (await theCase.read(host().admin, "members { links { id } }")).members;
    return [token, revoking(theCase, `member: "${id}", link: "${links[0].id}"`)];
  },
  "a member's link expires": async (theCase) => {
    const view = await host().server.cases.open(OPERATOR, theCase.id);
    return [(await inviteMember(view, { name: "Board", role: "viewer" }, inAnHour())).token, aDayLater];
  },
  "the case is deleted": async (theCase) => [
    (await theCase.invite("VIEWER")).token,
    () => theCase.mutate(host().admin, "deleteCase(caseId: $caseId)"),
    "NOT_FOUND",
  ],
  "an administrator's link expires": async () => [
    (await host().server.cases.administratorLink(inAnHour())).token,
    aDayLater,
  ],
};

async function expectAllToEnd(
  url: string,
  caseId: string,
  [token, end, code = "UNAUTHENTICATED"]: Awaited<ReturnType<Ending>>,
) {
  const [live, watching, idle] = await Promise.all([
    liveSocket(url, { token, caseId }),
    graphqlSocket(url, token),
    graphqlSocket(url, token),
  ]);
  expect(await live.ask("sheet:open", { sheet: { kind: "agreed" } })).toBe("OK");
  expect(codeIn(await watching.ask(`subscription { case(caseId: "${caseId}") { name } }`))).toBe("OK");
  await end();
  expect(await Promise.all([live.closed, watching.closed, idle.closed])).toEqual(["io server disconnect", code, code]);
  expect(live.last("session:ended")).toMatchObject(failure(code));
  expect(codeIn(await (await post(url, token, { query: "{ me { administrator } }" })).json())).not.toBe("OK");
}

describe("Sockets and subscriptions, even idle ones, end when", () => {
  it.each(Object.entries(ENDINGS))("%s, and other people's stay", async (_, ending) => {
    const theCase = await host().importCase();
    const ended = await ending(theCase);
    const other = await graphqlSocket(host().url, host().adminToken);
    await expectAllToEnd(host().url, theCase.id, ended);
    expect(codeIn(await other.ask("{ me { administrator } }"))).toBe("OK");
  });

  it("administrators are revoked", async () => {
    const own = await startTestServer({}, { sweepMs: 50 });
    onTestFinished(own.stop);
    const { id } = await own.importCase();
    await expectAllToEnd(own.url, id, [own.adminToken, () => own.server.cases.tokens.revokeAdministrators()]);
  });
});

it("Presence says who someone is from their token, whatever they claim", async () => {
  const theCase = await host().importCase();
  const [moderator, viewer] = [await theCase.invite("MODERATOR", "Chair"), await theCase.invite("VIEWER", "Board")];
  const claims = { id: moderator.id, personId: moderator.id, name: "Chair", role: "moderator" };
  const watcher = await liveSocket(host().url, { token: moderator.token });
  const claimant = await liveSocket(host().url, { ...claims, token: viewer.token });
  claimant.socket.emit("presence:list", [claims]);
  claimant.socket.emit("presence", { server: "x", caseId: theCase.id, visits: [{ visitor: claims, at: 1 }] });
  expect(await claimant.ask("presence:focus", { ...claims, matrix: "weights" })).toBe("OK");
  await eventually(() =>
    expect(watcher.last("presence:list")).toEqual([
      { id: viewer.id, name: "Board", role: "viewer", matrix: "weights" },
      { id: moderator.id, name: "Chair", role: "moderator" },
    ]),
  );
});

it("A token is in no log, export, event, database file or address that the client asks for", async () => {
  const written: string[] = [];
  const log = new Log(readConfig({}, { BIRNAM_LOG_LEVEL: "debug" }), { write: (line) => void written.push(line) });
  const own = await startTestServer({}, { log });
  onTestFinished(own.stop);
  const heads: string[] = [];
  const note = ({ request }: any) => heads.push(request.path);
  for (const channel of ["undici:request:create", "http.client.request.start"]) {
    subscribe(channel, note);
    onTestFinished(() => void unsubscribe(channel, note));
  }

  const { theCase, tokens, expert, fill } = await setScene(own);
  await (await expert.join()).mySheet().ready();
  await theCase.watch(expert, "case(caseId: $caseId) { name }")();
  const { heard } = await liveSocket(own.url, { token: tokens.moderator });
  await post(own.url, tokens["revoked member"], `{ "query": "${tokens.viewer}`);
  const read = (field: string) => theCase.query(own.admin, field);
  const files: string[] = [];
  for (const format of ["XLSX", "REPORT", "LP"]) {
    const file = Buffer.from(
      (await read(`exportFile(caseId: $caseId, format: ${format}) { base64 }`)).base64,
      "base64",
    );
    files.push(
      ...(format === "XLSX" ? Object.values(unzipSync(file)) : [file]).map((part) => Buffer.from(part).toString()),
    );
  }
  const places: Record<string, [text: unknown, proof: RegExp]> = {
    log: [written, /"route\\":\\"\/graphql/],
    addresses: [heads, /socket\.io/],
    events: [heard, /Small case/],
    exports: [files, /Small case/],
    "case file": [await read("exportCase(caseId: $caseId)"), /Colleague/],
    decision: [await own.admin.query(fill("{ decisionFile(caseId: $caseId, decision: $decision) }")), /Small case/],
    members: [await theCase.read(own.admin, "members { links { id } } history { items { summary } }"), /Invited/],
    database: [readdirSync(own.dataFolder).map((name) => readFileSync(join(own.dataFolder, name), "latin1")), /linkId/],
  };
  for (const [place, [content, proof]] of Object.entries(places)) {
    const text = JSON.stringify(content);
    expect(proof.test(text), `${place} was looked at`).toBe(true);
    expect(
      Object.values(tokens).filter((token) => token && text.includes(token)),
      place,
    ).toEqual([]);
  }
});
