import { Redis } from "ioredis";
import { expect, it, type TestContext } from "vitest";
import { startQueueWorker } from "../../src/jobs/index.js";
import { Log, readConfig } from "../../src/server/index.js";
import { describeWith } from "../support/needs.js";
import { startTestServer, type TestServer } from "../support/server.js";
import { asDocumentedUser, DOCUMENTED_ACL, hasMongo, redisServer, startRedis } from "../support/services.js";
import { eventually, until } from "../support/waiting.js";
import { newMongoDatabase, own } from "./deployment.js";

const metricsToken = "a-token-for-reading-metrics";
/** Far more than a few checks make, and far fewer than a busy loop makes in a second. */
const FEW_REFUSALS = 100;

/** A Redis whose user `birnam` has the documented rights, changed by `rules`. */
async function restrictedRedis(test: TestContext, rules: string[]) {
  const service = await own(test, startRedis());
  const admin = new Redis(service.url);
  test.onTestFinished(() => admin.disconnect());
  const change = (...given: string[]) => admin.call("acl", "setuser", "birnam", ...given);
  await change(...rules);
  return {
    redisUrl: asDocumentedUser(service),
    change,
    allowAll: () => change(...DOCUMENTED_ACL),
    refusals: async () => Number(/errorstat_NOPERM:count=(\d+)/.exec(await admin.info("errorstats"))?.[1] ?? 0),
    workerIsOffered: async () => (await admin.keys("birnam:*:worker-alive")).length > 0,
  };
}

async function startLoggedServer(test: TestContext, mongodbUri: string, redisUrl: string) {
  const logged: string[] = [];
  const log = new Log(readConfig({}, { BIRNAM_LOG_LEVEL: "error" }), {
    write: (line) => logged.push(JSON.parse(line).msg),
  });
  const host = await startTestServer({ mongodbUri, redisUrl, metricsToken }, { log });
  test.onTestFinished(host.stop);
  return Object.assign(host, { logged });
}

const redisIs = (up: number, { url }: TestServer) =>
  eventually(async () => {
    const response = await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${metricsToken}` } });
    expect(await response.text()).toContain(`birnam_redis_up ${up}\n`);
  });

describeWith("MongoDB and redis-server", hasMongo && redisServer, "With a Redis user who lacks rights,", () => {
  it.concurrent(
    "a server without channels says so, and shows the other server's people once it has them",
    async (test) => {
      const redis = await restrictedRedis(test, ["resetchannels"]);
      const { MONGODB_URI } = await newMongoDatabase(test);
      const here = await startLoggedServer(test, MONGODB_URI, redis.redisUrl);
      const there = await startLoggedServer(test, MONGODB_URI, redis.redisUrl);
      await eventually(() => expect(here.logged).toEqual([expect.stringMatching(/refuses.*birnam:servers.*NOPERM/)]));
      await redisIs(0, here);
      const theCase = await here.importCase();
      const chair = await here.admin.join(theCase.id);
      await there.client((await theCase.invite("EXPERT")).token).join();

      await redis.allowAll();
      await until(chair, "presence", () => chair.presence.length === 2);
      await redisIs(1, here);
      await redis.change("resetchannels");
      await redisIs(0, here);
      expect(await redis.refusals()).toBeLessThan(FEW_REFUSALS);
    },
  );

  it.concurrent("a server without keys says so, and does not ask again and again", async (test) => {
    const redis = await restrictedRedis(test, ["resetkeys"]);
    const host = await startLoggedServer(test, (await newMongoDatabase(test)).MONGODB_URI, redis.redisUrl);
    await eventually(() => expect(host.logged).toEqual([expect.stringMatching(/refuses.*queue.*NOPERM/)]));
    await redisIs(0, host);
    await redis.allowAll();
    await redisIs(1, host);
    expect(await redis.refusals()).toBeLessThan(FEW_REFUSALS);
  });

  // The last is a command that only BullMQ's scripts use, which the check at the start does not try.
  it.concurrent.for(["resetkeys", "-@blocking", "-rpoplpush"])(
    "a worker with %s says so, backs off, and offers itself once it is allowed",
    async (rule, test) => {
      const redis = await restrictedRedis(test, [rule]);
      const logged: string[] = [];
      const worker = await startQueueWorker({
        redisUrl: redis.redisUrl,
        onError: ({ message }) => logged.push(message),
      });
      test.onTestFinished(() => worker.close());
      await eventually(() => expect(logged[0]).toMatch(/Redis refuses.*queue/));
      if (rule !== "-rpoplpush") expect(await redis.workerIsOffered()).toBe(false);
      await eventually(() => expect(logged.length).toBeGreaterThan(1));
      await redis.allowAll();
      await eventually(async () => expect(await redis.workerIsOffered()).toBe(true));
      expect(Math.max(logged.length, await redis.refusals())).toBeLessThan(FEW_REFUSALS);
    },
  );
});
