import mongoose from "mongoose";
import { it } from "vitest";
import { openStore } from "../../src/store/index.js";
import { describeWith } from "../support/needs.js";
import { mongod, startMongod } from "../support/services.js";
import { entry, record } from "./places.js";

describeWith("mongod", mongod, "While MongoDB cannot write its journal", () => {
  it.concurrent.for([
    { kind: "a standalone server", replicated: false, w: 1 },
    { kind: "a replica set", replicated: true, w: "majority" },
  ])("no write to $kind is acknowledged", async ({ replicated, w }, { expect, onTestFinished }) => {
    const server = await startMongod([
      ...["--setParameter", "enableTestCommands=1"],
      ...(replicated ? ["--replSet", "one"] : []),
    ]);
    onTestFinished(() => server.stop());
    const control = await mongoose.createConnection(server.url, { directConnection: true }).asPromise();
    onTestFinished(() => control.destroy(true));
    const admin = control.db!.admin();
    if (replicated) {
      await admin.command({ replSetInitiate: { _id: "one", members: [{ _id: 0, host: new URL(server.url).host }] } });
      await expect
        .poll(() => admin.command({ hello: 1 }), { timeout: 30_000 })
        .toHaveProperty("isWritablePrimary", true);
    }
    const store = await openStore({ mongodbUri: `${server.url}/?retryWrites=false`, dataFolder: "unused" });
    onTestFinished(() => store.close());
    for (const id of ["replaced", "removed"]) await store.put(record(id));
    for (const log of ["compacted", "erased"]) await store.append(log, entry(1));

    const pause = "pauseJournalFlusherBeforeFlush";
    const { count } = await admin.command({ configureFailPoint: pause, mode: "alwaysOn" });
    await admin.command({ waitForFailPoint: pause, timesEntered: count + 1, maxTimeMS: 30_000 });
    const outcomes = await Promise.allSettled([
      store.append("log", entry(1)),
      store.put(record("new")),
      store.put(record("replaced", { version: 2 })),
      store.remove(record("removed")),
      store.compact("compacted", 1),
      store.erase("erased"),
      store.checkWritable(),
    ]);
    expect(outcomes).toMatchObject(outcomes.map(() => ({ status: "rejected", reason: { code: "UNAVAILABLE" } })));

    await admin.command({ configureFailPoint: pause, mode: "off" });
    await expect.poll(() => store.checkWritable().then(() => true), { timeout: 30_000 }).toBe(true);
    // One member cannot show that a majority is waited for.
    expect(store["connection"].getClient().options.writeConcern).toMatchObject({ w, j: true });
  });
});
