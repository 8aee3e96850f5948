import mongoose from "mongoose";
import { expect, it, onTestFinished } from "vitest";
import { OPERATOR } from "../../../src/cases/index.js";
import { describeWith } from "../../support/needs.js";
import { startTestServer } from "../../support/server.js";
import { mongod, startMongod } from "../../support/services.js";
import { eventually } from "../../support/waiting.js";

describeWith("mongod", mongod, "An entry that MongoDB shows before it is on the disk", () => {
  it("survives a crash once a server has built on it", async () => {
    const mongo = await startMongod();
    onTestFinished(() => mongo.stop());
    const host = await startTestServer({ mongodbUri: `${mongo.url}/birnam`, logLevel: "silent" });
    onTestFinished(host.stop);
    const { cases, store } = host.server;
    const { id } = await host.importCase();

    // Stands for another server, whose write is still waiting for the journal.
    const other = await mongoose.createConnection(`${mongo.url}/birnam`).asPromise();
    onTestFinished(() => other.destroy(true));
    await other.db!.admin().command({ setParameter: 1, journalCommitInterval: 500 });
    const { _id, ...first } = (await other.collection("entries").findOne({ log: id }))!;
    await other.collection("entries").insertOne({ ...first, sequence: 2 }, { writeConcern: { w: 1, journal: false } });
    expect((await cases.open(OPERATOR, id)).state.revision).toBe(2);

    await mongo.restart();
    expect(await eventually(() => store.lastSequence(id))).toBe(2);
  });
});
