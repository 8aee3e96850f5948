import type { BirnamClient } from "../src/client/index.js";
import { startDelayingProxy } from "../test/support/delaying-proxy.js";
import { startServerProcess } from "../test/support/process.js";
import { hasMongo, redisServer, startRedis, useMongo } from "../test/support/services.js";
import { Deployment } from "./live/deployment.js";
import { reasonsInHistory } from "./live/history.js";
import { answersOf, caseWith, panelOf } from "./live/work.js";
import { type BenchOptions, median, percentile, printTable, timed } from "./measure.js";

const EXPERTS = 6;
const ROUND_TRIPS_MS = [0, 20];

/** Each expert judges again as soon as their last judgment is saved. Gives each judgment's wait. */
async function judgeWithoutPause(
  deployment: Deployment,
  urls: string[],
  warmUp: number,
  seconds: number,
): Promise<number[]> {
  const panel = panelOf(EXPERTS);
  const caseId = await deployment.importCase(caseWith(panel));
  const clients: BirnamClient[] = [];
  try {
    for (const [at, { id }] of panel.entries()) clients.push(await deployment.link(caseId, id, urls[at % urls.length]));
    const sheets = await Promise.all(clients.map(async (client) => (await client.join()).mySheet().ready()));
    const from = performance.now() + warmUp * 1000;
    const waitsMs: number[] = [];
    const acknowledged: (string | undefined)[] = [];
    await Promise.all(
      sheets.map(async (sheet, at) => {
        const answer = answersOf(panel[at]!, at);
        while (performance.now() < from + seconds * 1000) {
          const judgment = answer();
          const { ms } = await timed(() => sheet.judge(judgment));
          acknowledged.push(judgment.reason);
          if (performance.now() > from) waitsMs.push(ms);
        }
      }),
    );
    const stored = await reasonsInHistory(deployment.admin, caseId);
    if (!acknowledged.every((reason) => stored.has(reason))) throw new Error("Acknowledged judgments were lost.");
    return waitsMs;
  } finally {
    await Promise.all(clients.map((client) => client.close()));
  }
}

export async function run({ quick }: BenchOptions): Promise<void> {
  if (!hasMongo || !redisServer) return console.log("\nSKIPPED: `servers` needs MongoDB and Redis.");
  const [warmUp, seconds] = quick ? [1, 4] : [5, 25];
  const [mongo, redis] = await Promise.all([useMongo(), startRedis()]);
  const rows: (string | number)[][] = [];
  try {
    for (const roundTripMs of ROUND_TRIPS_MS) {
      const database = mongo.newDatabase();
      const proxy = roundTripMs > 0 ? await startDelayingProxy(database, roundTripMs) : undefined;
      // These experts are far faster than one person's rate limit allows.
      const settings = { MONGODB_URI: proxy?.uri ?? database, REDIS_URL: redis.url, BIRNAM_LIMIT_FACTOR: "100" };
      await Deployment.during(async (deployment) => {
        const alone = await judgeWithoutPause(deployment, [deployment.server.url], warmUp, seconds);
        const second = await startServerProcess(settings);
        const both = [deployment.server.url, second.url];
        const shared = await judgeWithoutPause(deployment, both, warmUp, seconds).finally(() => second.stop());
        for (const [at, waits] of [alone, shared].entries()) {
          const spread = [median(waits), percentile(waits, 0.95), percentile(waits, 1)];
          rows.push([roundTripMs, at + 1, waits.length / seconds, waits.length / alone.length, ...spread]);
        }
      }, settings).finally(() => proxy?.stop());
    }
  } finally {
    await Promise.all([mongo.stop(), redis.stop()]);
  }
  printTable(
    `${EXPERTS} experts judging one case without a pause for ${seconds} seconds, on MongoDB`,
    ["Added round trip (ms)", "Servers", "Judgments a second", "× one server", "To saved (ms)", "95%", "Longest"],
    rows,
  );
}
