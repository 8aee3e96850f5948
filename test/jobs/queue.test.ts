import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createQueueRunner } from "../../src/jobs/index.js";
import { LANES } from "../../src/jobs/threads/lanes.js";
import { describeWith } from "../support/needs.js";
import { asDocumentedUser, redisServer, startRedis } from "../support/services.js";
import { ANALYSIS, begin, itBehavesAsARunner, taskModules } from "./runner-contract.js";

const AGAIN = "Starting again after an interruption";
const PATIENTLY = { timeout: 30_000 };

/** A Redis of its own, a runner on it, and workers in other processes. */
async function startCluster(whenDone: (cleanUp: () => Promise<void>) => void) {
  const redis = await startRedis();
  const troubles: string[] = [];
  const runner: any = await createQueueRunner({
    redisUrl: asDocumentedUser(redis),
    taskModules,
    warm: [],
    onError: ({ message }) => troubles.push(message),
  });
  const workers: any[] = [];
  whenDone(async () => {
    for (const worker of workers) worker.kill("SIGKILL");
    await redis.stop();
    await runner.close();
  });
  async function addWorker() {
    const args = [
      "--import",
      import.meta.resolve("tsx"),
      join(import.meta.dirname, "worker-process.ts"),
      asDocumentedUser(redis),
    ];
    const worker = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
    workers.push(worker);
    await once(worker.stdout, "data");
    return worker;
  }
  const whoRuns = async (lane = "analysis") => (await runner.run("whereAmI", null, { ...ANALYSIS, lane })).pid;
  return { redis, runner, troubles, addWorker, whoRuns };
}

describeWith("redis-server", redisServer, "The queue runner", () => {
  describe("with a worker", () => {
    let cluster, worker, cleanUp;
    beforeAll(async () => {
      cluster = await startCluster((given) => (cleanUp = given));
      worker = await cluster.addWorker();
    });
    afterAll(() => cleanUp());

    itBehavesAsARunner(() => cluster.runner);

    it("sends analyses to the worker and keeps the other lanes at home", async () => {
      expect([await cluster.whoRuns(), await cluster.whoRuns("verdict")]).toEqual([worker.pid, process.pid]);
    });

    it("frees the worker of cancelled analyses", async () => {
      const stuck = Array.from({ length: LANES.analysis.threads }, () =>
        begin(cluster.runner, "stickIn", [worker.pid]),
      );
      for (const { cancel } of await Promise.all(stuck)) cancel();
      expect(await cluster.whoRuns()).toBe(worker.pid);
      expect(cluster.troubles).toEqual([]);
    });

    it("leaves no job in Redis once it has its answer", async () => {
      const redis = new Redis(cluster.redis.url);
      const before = await redis.keys("*");
      await cluster.whoRuns();
      await expect.poll(async () => (await redis.keys("*-*-*")).filter((key) => !before.includes(key))).toEqual([]);
      redis.disconnect();
    });
  });

  describe.concurrent("in trouble", () => {
    it("works alone until a worker comes, and takes back an analysis when the last worker is killed", async (test) => {
      const { runner, addWorker, whoRuns, troubles } = await startCluster(test.onTestFinished);
      expect(await whoRuns()).toBe(process.pid);
      const worker = await addWorker();
      const { ended, stages } = await begin(runner, "stickIn", [worker.pid]);
      worker.kill("SIGKILL");
      expect(await ended).toBe(process.pid);
      expect(stages).toEqual([`In ${worker.pid}`, AGAIN, `In ${process.pid}`]);
      expect(troubles).toEqual([expect.stringContaining("No worker is left")]);
    });

    it("passes a killed worker's analysis to another worker", async (test) => {
      const { runner, addWorker } = await startCluster(test.onTestFinished);
      const first = await addWorker();
      const { ended } = await begin(runner, "stickIn", [first.pid]);
      const second = await addWorker();
      first.kill("SIGKILL");
      expect(await ended).toBe(second.pid);
    });

    it("gets an analysis back from a worker that is told to stop, which then exits", async (test) => {
      const { runner, addWorker } = await startCluster(test.onTestFinished);
      const worker = await addWorker();
      const { ended } = await begin(runner, "stickIn", [worker.pid]);
      worker.kill("SIGTERM");
      expect(await Promise.all([ended, once(worker, "exit")])).toEqual([process.pid, [0, null]]);
    });

    it.for([
      ["kill", "restart"],
      ["freeze", "thaw"],
    ])("finishes an analysis after a %s of Redis, and uses the worker again after a %s", async ([harm, cure], test) => {
      const { redis, runner, addWorker, whoRuns, troubles } = await startCluster(test.onTestFinished);
      const worker = await addWorker();
      const { ended, stages } = await begin(runner, "stickIn", [worker.pid]);
      await redis[harm]();
      expect([await ended, await whoRuns()]).toEqual([process.pid, process.pid]);
      expect(stages).toContain(AGAIN);
      expect(troubles).not.toEqual([]);
      await redis[cure]();
      await test.expect.poll(whoRuns, PATIENTLY).toBe(worker.pid);
    });

    it("has a worker that can start before Redis does, and stop after Redis has", async (test) => {
      const { redis, addWorker, whoRuns } = await startCluster(test.onTestFinished);
      await redis.kill();
      const worker = await addWorker();
      await redis.restart();
      await test.expect.poll(whoRuns, PATIENTLY).toBe(worker.pid);
      await redis.kill();
      worker.kill("SIGTERM");
      expect(await once(worker, "exit")).toEqual([0, null]);
    });
  });

  it("refuses a malformed address without repeating it", async () => {
    const error = await createQueueRunner({ redisUrl: "secret@127.0.0.1", warm: [] }).catch((e) => e);
    expect(error.code).toBe("INVALID_INPUT");
    expect(error.message).not.toContain("secret");
  });
});
