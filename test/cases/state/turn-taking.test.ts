import { expect, it, onTestFinished } from "vitest";
import { CaseLog } from "../../../src/cases/state/case-log.js";
import { LiveCase } from "../../../src/cases/state/live-case.js";
import { emptyState } from "../../../src/cases/state/state.js";
import { TURN } from "../../../src/cases/state/turn-taking.js";
import { ALL, describeOnMongo, entry, open, upTo } from "../../store/places.js";
import { startDelayingProxy } from "../../support/delaying-proxy.js";
import { eventually } from "../../support/waiting.js";

describeOnMongo("Taking turns at one log", (newPlace) => {
  /** A server's copy of the case, at a distance from the database. It counts its calls to the store. */
  async function server(place: { mongodbUri?: string }, roundTripMs: number) {
    const proxy = await startDelayingProxy(place.mongodbUri!, roundTripMs);
    onTestFinished(proxy.stop);
    const store = await open({ dataFolder: "", mongodbUri: proxy.uri });
    const calls: Record<string, number> = {};
    const counting = new Proxy(store, {
      get:
        (_, method: string) =>
        (...args: unknown[]) => {
          calls[method] = (calls[method] ?? 0) + 1;
          return (store as any)[method](...args);
        },
    });
    const hooks = {
      onStored() {},
      isListed: async () => true,
      onError: (error: unknown) => expect.fail(String(error)),
    };
    const live = new LiveCase(new CaseLog(counting, "case"), emptyState("case"), hooks);
    /** Each write adds one to a count, which comes out right only if every write saw all earlier ones. */
    const write = () =>
      live.write(({ scores }) => ({
        changes: [{ kind: "scores", matrix: "m", scores: { count: (scores.m?.count ?? 0) + 1 } }],
        history: [],
      }));
    return { live, store, calls, write };
  }

  it.each([
    ["as near as the other", 4],
    ["further away", 12],
  ])("lets a server that is %s write after a bounded number of the other's appends", async (_, roundTripMs) => {
    const place = newPlace();
    const servers = [await server(place, 4), await server(place, roundTripMs)];
    let writes = 0;
    const revisions = servers.map(() => new Set<number>());
    const isEnough = () => revisions.every(({ size }) => size >= 2 * TURN.appends) || writes > 2_000;
    await Promise.all(
      servers.flatMap(({ write }, at) =>
        upTo(3).map(async () => {
          for (; !isEnough(); writes++) revisions[at].add((await write()).revision);
        }),
      ),
    );

    for (const own of revisions) {
      const sorted = [0, ...own].sort((a, b) => a - b);
      expect(own.size).toBeGreaterThanOrEqual(2 * TURN.appends);
      // One turn may pass before a loss is noticed, and the next while it is acted on.
      expect(Math.max(...sorted.slice(1).map((revision, at) => revision - sorted[at]))).toBeLessThan(4 * TURN.appends);
    }
    await servers[0].live.refresh();
    expect(servers[0].live.state.scores.m.count).toBe(writes);
  });

  it("costs a server that is alone one call an append, beside asking now and then whether anyone waits", async () => {
    const { calls, write } = await server(newPlace(), 0);
    for (let count = 0; count < 2 * TURN.appends; count++) await write();
    expect(calls.append).toBe(2 * TURN.appends);
    expect(Object.keys(calls).filter((method) => method !== "wasContested")).toEqual(["append"]);
  });

  it("goes on, after giving way once, when the server that lost an append never writes", async () => {
    const { calls, store, write } = await server(newPlace(), 0);
    while (!calls.read) {
      const { revision } = await write();
      expect(await store.append("case", entry(revision))).toBe(false);
      await eventually(async () => expect(await store.wasContested("case", revision)).toBe(true));
      expect(revision).toBeLessThan(4 * TURN.appends);
    }
    const last = (await store.read("case", ALL)).length;
    expect((await write()).revision).toBe(last + 1);
    expect(await store.wasContested("case", last + 1)).toBe(false);
  });
});
