import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, type TestContext } from "vitest";
import { describeWith, findProgram } from "../support/needs.js";
import { type Environment, runBirnam, type ServerProcess } from "../support/process.js";
import { failure, type Host } from "../support/server.js";
import { hasMongo, mongod, startMongod } from "../support/services.js";
import { eventually } from "../support/waiting.js";
import { BusyPanel } from "./busy-panel.js";
import { newMongoDatabase, own, serve, statusOf } from "./deployment.js";

const SLOW = { timeout: 180_000 };

async function rideOut(
  { server, host }: { server: ServerProcess; host: Host },
  harm: () => unknown,
  cure: () => unknown,
) {
  const panel = await BusyPanel.gather([host], 5);
  expect(await statusOf(server, "/readyz")).toBe(200);
  panel.write(500);
  await panel.progress();

  await harm();
  await Promise.all([
    panel.failing(),
    expect(panel.theCase.judge(host.admin, "levels:c0", [["a", "b", "WEAK"]])).rejects.toMatchObject(
      failure("UNAVAILABLE"),
    ),
    eventually(async () => expect(await statusOf(server, "/readyz")).toBe(503)),
  ]);
  expect(panel.sessions).toMatchObject(Array(5).fill({ status: "saving", unsent: 1, trouble: failure("UNAVAILABLE") }));
  expect(await statusOf(server, "/healthz")).toBe(200);

  await cure();
  await panel.finish();
  await eventually(async () => expect(await statusOf(server, "/readyz")).toBe(200));
  await panel.expectNothingLost(host);
  expect(server.log.filter(({ msg }) => msg === "started")).toHaveLength(1);
  expect(server.log).toContainEqual(
    expect.objectContaining({ error: expect.objectContaining(failure("UNAVAILABLE")) }),
  );
  expect(server.log.length).toBeLessThan(10);
  expect(server.stderr).not.toContain(host.adminToken);
}

describe.concurrent("Writes fail visibly, are kept, and go through without a restart", SLOW, () => {
  describeWith("mongod", mongod, "when MongoDB", () => {
    it.for([
      ["kill", "restart"],
      ["freeze", "thaw"],
    ])("suffers a %s and then a %s", async ([harm, cure], test) => {
      const mongo = await own(test, startMongod());
      await rideOut(await serve(test, { MONGODB_URI: mongo.url }), mongo[harm], mongo[cure]);
    });
  });

  // A limit on the size of the server's files makes the system refuse its writes, as a full disk does.
  describeWith("prlimit", findProgram("prlimit"), "when the disk", () => {
    it("has no room for a while", async (test) => {
      const running = await serve(test);
      const limit = (size: string) => () =>
        execFileSync("prlimit", [`--pid=${running.server.pid}`, `--fsize=${size}:`]);
      await rideOut(running, limit("1"), limit("unlimited"));
    });
  });
});

describe.concurrent("SIGTERM", SLOW, () => {
  it("ends a busy server, which has acknowledged exactly what it stored, and subscriptions resume after it", async (test) => {
    const { server, host } = await serve(test);
    const panel = await BusyPanel.gather([host], 20);
    const nextCase = panel.theCase.watch(host.admin, "case(caseId: $caseId) { revision }");
    await nextCase();
    panel.write(500);
    await panel.progress();
    expect(await server.kill("SIGTERM")).toBe(0);
    expect(server.log.map(({ msg }) => msg)).toEqual(["started", "stopped"]);

    // On another port, so that nobody can deliver anything more before the count.
    const other = await serve(test, { ...server.settings, PORT: "0" }, host.adminToken);
    expect(await panel.countStored(other.host)).toEqual(panel.acknowledged);
    await server.restart();
    await panel.expectNothingLost(host);
    const { revision } = await panel.theCase.read(host.admin, "revision");
    await nextCase((answer) => answer.revision === revision);
  });

  describeWith("mongod", mongod, "while MongoDB does not answer", () => {
    it("still ends the server", async (test) => {
      const mongo = await own(test, startMongod());
      const { server, host } = await serve(test, { MONGODB_URI: mongo.url });
      const panel = await BusyPanel.gather([host], 3);
      panel.write(500);
      await panel.progress();
      await mongo.freeze();
      expect(await server.kill("SIGTERM")).toBeTypeOf("number");
      mongo.thaw();
      await server.restart();
      await panel.expectNothingLost(host);
    });
  });
});

describe.concurrent("A backup of a busy server holds all that was acknowledged before it", SLOW, () => {
  function scratch(test: TestContext): string {
    const folder = mkdtempSync(join(tmpdir(), "birnam-"));
    test.onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }

  async function move(test: TestContext, source: Environment, target: Environment) {
    const file = join(scratch(test), "birnam.backup");
    const { server, host } = await serve(test, source);
    const panel = await BusyPanel.gather([host], 10);
    const { token } = await panel.theCase.invite("VIEWER", "Board");
    panel.write(500);
    await panel.progress();
    const before = [...panel.acknowledged];
    expect(await runBirnam(["backup", file], server.settings)).toMatchObject({ code: 0, stderr: "" });
    await panel.expectNothingLost(host);

    expect(await runBirnam(["restore", file], target)).toMatchObject({ code: 0, stderr: "" });
    const restored = await serve(test, target, host.adminToken);
    for (const [expert, count] of (await panel.countStored(restored.host)).entries()) {
      expect(count).toBeGreaterThanOrEqual(before[expert]);
    }
    expect((await restored.host.client(token).join()).outline.you.name).toBe("Board");
    const agreed = (await restored.host.admin.join(panel.theCase.id)).agreedSheet();
    await agreed.judge({ matrix: "levels:c0", more: "a", less: "b", difference: "weak" });
  }

  it("from SQLite to SQLite", (test) => move(test, {}, { BIRNAM_DATA: join(scratch(test), "restored") }));

  describeWith("MongoDB", hasMongo, "between databases", () => {
    it("from SQLite to MongoDB", async (test) => move(test, {}, await newMongoDatabase(test)));
    it("from MongoDB to SQLite", async (test) =>
      move(test, await newMongoDatabase(test), { BIRNAM_DATA: join(scratch(test), "restored") }));
  });
});
