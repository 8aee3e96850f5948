import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { afterAll, beforeAll, expect, it, type TestContext } from "vitest";
import { openStore } from "../../src/store/index.js";
import { describeWith } from "../support/needs.js";
import { mongod, type Service, startMongod } from "../support/services.js";
import { eventually } from "../support/waiting.js";

const DEADLINE = "did not answer in time";

/** Why a call failed, or "" if it did not. */
const causeOf = (call: Promise<unknown>): Promise<string> =>
  call.then(
    () => "",
    (error) => error.cause.message,
  );

describeWith("mongod", mongod, "A MongoDB call ends by itself, and not at the store's deadline,", () => {
  let mongo: Service;
  beforeAll(async () => void (mongo = await startMongod()));
  afterAll(() => mongo?.stop());

  /** A store with a single connection for its calls, so that one that is never given back fails every later call. */
  async function storeBehindProxy({ onTestFinished }: TestContext) {
    const clients = new Set<Socket>();
    const proxy = createServer((client) => {
      const server = connect(Number(new URL(mongo.url).port), "127.0.0.1");
      clients.add(client);
      client.pipe(server).pipe(client);
      const end = () => clients.delete(client) && [client, server].map((socket) => socket.destroy());
      for (const socket of [client, server]) socket.on("error", end).on("close", end);
    }).listen(0, "127.0.0.1");
    await once(proxy, "listening");
    const { port } = proxy.address() as AddressInfo;
    const mongodbUri = `mongodb://127.0.0.1:${port}/birnam?maxPoolSize=1&minHeartbeatFrequencyMS=5`;
    const store = await openStore({ mongodbUri, dataFolder: "" });
    onTestFinished(async () => {
      for (const client of clients) client.destroy();
      await store.close();
      proxy.close();
    });
    return { store, clients };
  }

  it.concurrent("when it is sent just as the server closes the connection", async (test) => {
    const { store, clients } = await storeBehindProxy(test);
    // The fault needs a call in the one turn of the event loop between the socket's end and its `close` event.
    for (let closing = 0; closing < 18; closing++) {
      await eventually(() => store.lastSequence("a"));
      for (const client of clients) client.destroy();
      for (let turn = 0; turn < closing % 6; turn++) await nextTurn();
      expect(await causeOf(store.lastSequence("a"))).not.toContain(DEADLINE);
    }
  });

  it.concurrent("when it is too large for the socket's buffer and the server has stopped reading", async (test) => {
    const { store, clients } = await storeBehindProxy(test);
    for (const client of clients) client.unpipe().pause();
    const text = "x".repeat(4 * 2 ** 20);
    const cause = await causeOf(store.append("b", { sequence: 1, changes: text, history: text }));
    expect(cause).toContain("closed before the command was sent");
    expect(await eventually(() => store.lastSequence("b"))).toBe(0);
  });
});
