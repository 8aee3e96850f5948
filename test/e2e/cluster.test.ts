import { Redis } from "ioredis";
import { afterAll, beforeAll, expect, it } from "vitest";
import { describeWith } from "../support/needs.js";
import { type BirnamProcess, type ServerProcess, startServerProcess, startWorkerProcess } from "../support/process.js";
import { example, failure, Host, TestCase } from "../support/server.js";
import {
  asDocumentedUser,
  hasMongo,
  type Mongo,
  redisServer,
  type Service,
  startRedis,
  useMongo,
} from "../support/services.js";
import { eventually, until } from "../support/waiting.js";
import { BusyPanel } from "./busy-panel.js";
import { statusOf } from "./deployment.js";

const METRICS_TOKEN = "a-token-for-reading-metrics";
const SLOW = { timeout: 180_000 };
const judgment = { matrix: "levels:reach", more: "a", less: "b", difference: "weak" } as const;

describeWith("MongoDB and redis-server", hasMongo && redisServer, "Two servers and a worker", () => {
  let mongo: Mongo, redis: Service, worker: BirnamProcess, spy: Redis;
  let servers: ServerProcess[] = [];
  let hosts: Host[] = [];
  let analysed: TestCase;
  let budget = 100;

  beforeAll(async () => {
    [mongo, redis] = await Promise.all([useMongo(), startRedis()]);
    const REDIS_URL = asDocumentedUser(redis);
    const settings = { MONGODB_URI: mongo.newDatabase(), REDIS_URL, BIRNAM_METRICS_TOKEN: METRICS_TOKEN };
    const starting = Promise.all([0, 1].map(() => startServerProcess(settings, ["--no-links"])));
    [servers, worker] = await Promise.all([starting, startWorkerProcess({ REDIS_URL })]);
    const token = await servers[0].adminToken();
    hosts = servers.map(({ url }) => new Host(url, token));
    spy = new Redis(redis.url, { maxRetriesPerRequest: null, retryStrategy: () => 100 }).on("error", () => {});
    analysed = await hosts[0].importCase(example("gas-pipelines"));
  }, SLOW.timeout);

  afterAll(async () => {
    spy?.disconnect();
    await Promise.all(hosts.map((host) => host.closeClients()));
    await Promise.all([worker?.kill(), ...servers.map((server) => server.stop())]);
    await Promise.all([redis?.stop(), mongo?.stop()]);
  });

  const metricsOf = async ({ url }: ServerProcess) =>
    (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${METRICS_TOKEN}` } })).text();
  const redisIs = (up: number) =>
    eventually(async () => {
      for (const server of servers) expect(await metricsOf(server)).toContain(`birnam_redis_up ${up}\n`);
    });
  const keys = (pattern: string) => spy.keys(`birnam:*${pattern}`);
  const jobIsRunning = () => eventually(async () => expect(await keys(":lock")).toHaveLength(1));

  /** A new time limit each time, so that no answer comes from a cache. */
  const analyse = () =>
    analysed.query(
      hosts[0].admin,
      `nextBest(caseId: $caseId, count: 20, timeLimitSeconds: ${budget++}) { recommended { value } complete }`,
    );

  /** What must reach the other server: judgments, subscriptions, a closed round, a revocation and a deletion. */
  async function expectChangesToCross() {
    const here = await hosts[0].importCase();
    const there = new TestCase(hosts[1], here.id);
    const expert = await here.invite("EXPERT");
    const session = await hosts[1].client(expert.token).join();
    const watched = await (await hosts[0].admin.join(here.id)).sheet(session.mySheet().id).ready();
    const nextCase = there.watch(hosts[1].client(expert.token), "case(caseId: $caseId) { revision }");
    await nextCase();

    await session.mySheet().judge(judgment);
    await until(watched, "change", () => watched.judgments.length === 1);
    await here.mutate(hosts[0].admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await expect(session.mySheet().judge({ ...judgment, less: "c" })).rejects.toMatchObject(failure("ROUND_CLOSED"));
    await here.mutate(hosts[0].admin, "openRound(caseId: $caseId) { number }");
    const { revision } = await here.read(hosts[0].admin, "revision");
    await nextCase((answer) => answer.revision === revision);
    await until(session, "outline", () => session.round.number === 2);

    await here.mutate(hosts[0].admin, `revokeAccess(caseId: $caseId, member: "${expert.id}") { id }`);
    await expect(nextCase(() => false)).rejects.toMatchObject(failure("UNAUTHENTICATED"));
    await until(session, "status", () => session.status === "ended");

    const moderator = await hosts[1].admin.join(here.id);
    await here.mutate(hosts[0].admin, "deleteCase(caseId: $caseId)");
    await until(moderator, "status", () => moderator.status === "ended");
    return { caseId: here.id, token: expert.token };
  }

  it("add the examples once, although they start together", async () => {
    const { cases } = await hosts[1].admin.query("{ cases { items { name } } }");
    const names = [
      example("panel").name,
      example("research-fund").name,
      example("gas-pipelines").name,
      example("gas-pipelines").name,
    ];
    expect(cases.items.map(({ name }) => name)).toEqual(names);
  });

  it("pass on every change, with no token or judgment going through Redis", SLOW, async () => {
    await redisIs(1);
    const monitor = await spy.monitor();
    let traffic = "";
    monitor.on("monitor", (_time, args) => (traffic += args.join(" ")));
    const { caseId, token } = await expectChangesToCross();
    monitor.disconnect();
    expect(traffic).toContain(caseId);
    for (const secret of [token, hosts[0].adminToken, "weak"]) expect(traffic).not.toContain(secret);
  });

  it("lose nothing when a server is killed, whose people then disappear until it is back", SLOW, async () => {
    const panel = await BusyPanel.gather(hosts, 10);
    const chair = await hosts[0].admin.join(panel.theCase.id);
    const watched = panel.sessions.map((session) => chair.sheet(session.mySheet().id));
    panel.sessions[1].focus({ matrix: "weights" });
    await until(chair, "presence", () => chair.presence.length === 11 && chair.presence.some(({ matrix }) => matrix));
    panel.write(50);
    await panel.progress();

    await servers[1].kill();
    await until(chair, "presence", () => chair.presence.length === 6);
    panel.write(50);
    await panel.progress(panel.sessions.filter((_, expert) => expert % 2 === 0));
    await servers[1].restart();
    await until(chair, "presence", () => chair.presence.length === 11);

    for (const host of hosts) await panel.expectNothingLost(host);
    for (const [expert, sheet] of watched.entries()) {
      await until(sheet, "change", () => sheet.judgments.length === panel.acknowledged[expert]);
      expect(sheet.judgments).toEqual(panel.sessions[expert].mySheet().judgments);
    }
  });

  it("give the same analysis from the worker, and when the worker is killed in the middle of it", SLOW, async () => {
    const [fromWorker] = await Promise.all([analyse(), jobIsRunning()]);
    expect(fromWorker.complete).toBe(true);
    const panel = await BusyPanel.gather(hosts, 4);
    // A new worker has yet to load the solver, so its first job cannot end before it is seen running.
    await worker.restart();
    const interrupted = analyse();
    await jobIsRunning();
    panel.write(20);
    await worker.kill();
    expect(await interrupted).toEqual(fromWorker);
    await panel.expectNothingLost(hosts[1]);
    await worker.restart();
  });

  it("go on without Redis, only more slowly, and use it again when it is back", SLOW, async () => {
    const panel = await BusyPanel.gather(hosts, 10);
    const chair = await hosts[0].admin.join(panel.theCase.id);
    panel.write(50);
    await panel.progress();

    await redis.kill();
    await redisIs(0);
    expect(await statusOf(servers[0], "/readyz")).toBe(200);
    const [{ complete }] = await Promise.all([analyse(), expectChangesToCross()]);
    expect(complete).toBe(true);
    await servers[1].restart();

    await redis.restart();
    await redisIs(1);
    panel.sessions[1].focus({ matrix: "weights" });
    await until(chair, "presence", () => chair.presence.length === 11 && chair.presence.some(({ matrix }) => matrix));
    await eventually(async () => expect(await keys(":worker-alive")).toHaveLength(1));
    await Promise.all([analyse(), jobIsRunning()]);
    for (const host of hosts) await panel.expectNothingLost(host);
  });

  it("stop cleanly at SIGTERM, with Redis up, silent or gone", SLOW, async () => {
    expect(await Promise.all([worker.kill("SIGTERM"), servers[0].kill("SIGTERM")])).toEqual([0, 0]);
    await redis.freeze();
    await Promise.all([servers[0].restart(), (await hosts[1].admin.join(analysed.id)).agreedSheet().ready()]);
    expect(await servers[1].kill("SIGTERM")).toBe(0);
    await redis.kill();
    expect(await servers[0].kill("SIGTERM")).toBe(0);
    for (const { log } of [worker, ...servers]) {
      expect(log.at(-1).msg).toBe("stopped");
      expect(log.length).toBeLessThan(25);
    }
  });
});
