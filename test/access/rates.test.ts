import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { Config } from "../../src/server/index.js";
import { startTestServer } from "../support/server.js";
import { eventually, until } from "../support/waiting.js";
import { codeIn, graphqlSocket, liveSocket, post, rawPosts } from "./transports.js";

const ME = "{ me { administrator } }";

/** A hundredth of the usual: 60 requests a minute, 6 for strangers, 5 operations and 1 connection. */
async function strictServer(config: Partial<Config> = {}) {
  const host = await startTestServer({ limitFactor: 0.01, ...config });
  onTestFinished(host.stop);
  const theCase = await host.importCase();
  const ask = async (token?: string, headers = {}) =>
    codeIn(await (await post(host.url, token, { query: ME }, headers)).json());
  return { url: host.url, theCase, ask };
}

async function countUntilRefused(attempt: (count: number) => Promise<string>, most = 100): Promise<number> {
  let count = 0;
  while (count < most && (await attempt(count)) !== "RATE_LIMITED") count++;
  return count;
}

describe("A person's requests", () => {
  it("are counted together over all doors and links, and nobody else pays for them", async () => {
    const { url, theCase, ask } = await strictServer({ limitFactor: 0.02 });
    const [expert, colleague] = [await theCase.invite("EXPERT"), await theCase.invite("EXPERT")];
    const { token } = await theCase.link(expert.id);
    const [live, graphql] = [await liveSocket(url, { token }), await graphqlSocket(url, token)];
    const doors = [() => ask(expert.token), () => live.ask("presence:focus", {}), () => graphql.ask(ME).then(codeIn)];
    expect(await countUntilRefused((count) => doors[count % 3](), 200)).toBe(120 - 2);
    for (const door of doors) expect(await door()).toBe("RATE_LIMITED");
    const { status, headers } = await post(url, token, { query: ME });
    expect([status, Number(headers.get("retry-after")) > 0]).toEqual([429, true]);
    expect(await ask(colleague.token)).toBe("OK");
  });

  it("lose no judgment to the limit: the client delivers the rest when the minute is over", async () => {
    const { theCase } = await strictServer();
    const session = await (await theCase.invite("EXPERT")).join();
    const sheet = await session.mySheet().ready();
    const judgment = { matrix: "weights", more: "fit", less: "reach", difference: "weak" } as const;
    const stored = Array.from({ length: 70 }, (_, index) => sheet.judge({ ...judgment, reason: `Reason ${index}` }));
    await until(session, "status", () => session.trouble?.code === "RATE_LIMITED");
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
    onTestFinished(() => void vi.useRealTimers());
    await Promise.all(stored);
    expect(
      (await theCase.read(theCase.host.admin, "history(first: 100, kinds: [JUDGMENT]) { items { by } }")).history.items,
    ).toHaveLength(70);
  });
});

describe("Strangers' requests", () => {
  const from = (addresses: string) => ({ "x-forwarded-for": addresses });

  it("are counted by address at every door, whatever address they claim, and shut out no member there", async () => {
    const { url, theCase, ask } = await strictServer();
    expect(await countUntilRefused((count) => ask(`guess${count}`, from(`192.0.2.${count}`)))).toBe(6);
    expect([(await liveSocket(url, {})).state, (await graphqlSocket(url)).state]).toEqual([
      "RATE_LIMITED",
      "RATE_LIMITED",
    ]);
    expect(await ask((await theCase.invite("VIEWER")).token)).toBe("OK");
  });

  it("are counted by the address that a trusted proxy reports, and no earlier one", async () => {
    const { ask } = await strictServer({ trustedProxies: 1 });
    expect(await countUntilRefused((count) => ask(undefined, from(`192.0.2.${count}, 198.51.100.1`)))).toBe(6);
    expect(await ask(undefined, from("198.51.100.2"))).toBe("UNAUTHENTICATED");
  });
});

describe("A person's places", () => {
  it("for connections are shared by both kinds of socket, and are free again once one closes", async () => {
    const { url, theCase } = await strictServer();
    const { token } = await theCase.invite("VIEWER");
    const first = await liveSocket(url, { token });
    expect([first.state, (await liveSocket(url, { token })).state, (await graphqlSocket(url, token)).state]).toEqual([
      "OK",
      "RATE_LIMITED",
      "RATE_LIMITED",
    ]);
    first.socket.disconnect();
    const second = await eventually(async () => {
      const opened = await graphqlSocket(url, token);
      expect(opened.state).toBe("OK");
      return opened;
    });
    second.socket.terminate();
    await eventually(async () => expect((await liveSocket(url, { token })).state).toBe("OK"));
  });

  it("for requests are taken one at a time by those that queue on one connection", async () => {
    const { url, theCase } = await strictServer();
    let answers = "";
    rawPosts(url, (await theCase.invite("VIEWER")).token, ME, 20).on("data", (text) => (answers += text));
    await eventually(() => expect(answers.match(/HTTP\/1.1 \d+/g)).toHaveLength(20));
    expect(answers.match(/HTTP\/1.1 200/g)).toHaveLength(20);
  });

  it("for subscriptions are free again after one ends, fails or loses its socket", async () => {
    const { url, theCase, ask: overHttp } = await strictServer();
    const { token } = await theCase.invite("VIEWER");
    const { ask, stop, socket } = await graphqlSocket(url, token);
    const subscribe = () => ask(`subscription { case(caseId: "${theCase.id}") { name } }`).then(codeIn);
    const failing = ["{", "{ nothing }", 'subscription { case(caseId: "x") { name } }', `query A ${ME} query B ${ME}`];
    for (const query of failing) expect(codeIn(await ask(query))).not.toBe("OK");
    expect(await countUntilRefused(subscribe)).toBe(5);
    expect(await overHttp(token)).toBe("RATE_LIMITED");
    stop(failing.length + 1);
    await eventually(async () => expect(await subscribe()).toBe("OK"));
    socket.terminate();
    await eventually(async () => expect(await overHttp(token)).toBe("OK"));
  });
});
