import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { judgment } from "../realtime/raw.js";
import { example, Host, useServer } from "../support/server.js";
import { until } from "../support/waiting.js";

const host = useServer();

/** A proxy that passes no WebSocket and limits bodies, with its own error pages. */
async function strictProxy() {
  const rules = { mostBytes: 1_000, status: 0, refused: 0 };
  const proxy = createServer((incoming, response) => {
    const { method, headers, url } = incoming;
    const status = rules.status || (Number(headers["content-length"]) > rules.mostBytes ? 413 : 0);
    if (status) {
      rules.refused++;
      return void incoming.resume().on("end", () => response.writeHead(status).end("<h1>Refused</h1>"));
    }
    const outgoing = request(host().url + url, { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
    response.on("close", () => outgoing.destroy());
    incoming.pipe(outgoing.on("error", () => response.destroy()));
  });
  proxy.on("upgrade", (_request, socket) => socket.destroy());
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const through = new Host(`http://127.0.0.1:${(proxy.address() as AddressInfo).port}`, host().adminToken);
  onTestFinished(async () => {
    await through.closeClients();
    proxy.close().closeAllConnections();
  });
  return { through, rules };
}

const TOO_LARGE = { code: "LIMIT_EXCEEDED", message: expect.stringMatching(/proxy.*too large/) };

describe("Behind a proxy", () => {
  it("a request that is too large for it says so", async () => {
    const { through } = await strictProxy();
    await expect(through.importCase(example("gas-pipelines"))).rejects.toMatchObject(TOO_LARGE);
  });

  it.each([
    [403, "UNAVAILABLE", "refused the request (HTTP 403)"],
    [429, "RATE_LIMITED", "Wait"],
    [502, "UNAVAILABLE", "The server cannot be reached."],
    [504, "UNAVAILABLE", "stopped waiting"],
  ])("its status %i is not passed off as something else", async (status, code, words) => {
    const { through, rules } = await strictProxy();
    rules.status = status;
    const message = expect.stringContaining(words);
    await expect(through.admin.query("{ __typename }")).rejects.toMatchObject({ code, message });
  });

  it("an answer that is too large for it is sent once, is kept, and does not hold up the next", async () => {
    const { through, rules } = await strictProxy();
    const expert = await (await host().importCase()).invite("EXPERT");
    const session = await through.client(expert.token).join();
    const sheet = await session.mySheet().ready();
    const long = { ...judgment("ab"), reason: "A long reason. ".repeat(100).trim() };
    const [refused, next] = [sheet.judge(long), sheet.judge(judgment("bc"))];
    await expect(refused).rejects.toMatchObject(TOO_LARGE);
    await next;
    expect(rules.refused).toBe(1);
    expect(session.refused).toMatchObject([{ set: [long], reason: TOO_LARGE }]);

    rules.mostBytes = Infinity;
    await session.resubmit(session.refused[0].id);
    const direct = await (await expert.join()).mySheet().ready();
    await until(direct, "change", () => direct.judgments.length === 2);
    expect(direct.judgments).toContainEqual(long);
  });
});
