import { once } from "node:events";
import { connect } from "node:net";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { BirnamError } from "../../src/model/index.js";
import { Log, readConfig } from "../../src/server/index.js";
import { judgment, matrix } from "../realtime/raw.js";
import { scratchFolder } from "../support/cli.js";
import { gate, outage, startFaultyServer } from "../support/faulty-store.js";
import { runBirnam, startServerProcess } from "../support/process.js";
import { startTestServer } from "../support/server.js";
import { eventually } from "../support/waiting.js";

describe("The configuration", () => {
  it.each([
    ["PORT", "65536"],
    ["PORT", "80s3cret"],
    ["MONGODB_URI", "postgres://user:s3cret@localhost"],
    ["REDIS_URL", "localhost:s3cret"],
    ["REDIS_URL", "http://:s3cret@localhost"],
    ["BIRNAM_PUBLIC_URL", "https://example.org/s3cret"],
    ["BIRNAM_PUBLIC_URL", "example.org"],
    ["BIRNAM_METRICS_TOKEN", "s3cret"],
    ["BIRNAM_LOG_LEVEL", "loud"],
  ])("refuses %s=%s by name, without repeating the value", (name, value) => {
    expect(() => readConfig({}, { [name]: value })).toThrow(`- ${name}: `);
    expect(() => readConfig({}, { [name]: value })).not.toThrow("s3cret");
  });

  it("prefers flags, and takes an empty variable as unset", () => {
    const environment = { PORT: "1", BIRNAM_HOST: "::", MONGODB_URI: "", BIRNAM_PUBLIC_URL: "https://example.org/" };
    expect(readConfig({ port: "2" }, environment)).toEqual({
      port: 2,
      host: "::",
      dataFolder: "data",
      publicUrl: "https://example.org",
      logLevel: "info",
    });
  });

  it.each([
    [["serve"], { REDIS_URL: "redis://127.0.0.1:1" }, "REDIS_URL needs MONGODB_URI"],
    [["serve", "--data", "here"], { MONGODB_URI: "mongodb://127.0.0.1:1" }, "Both --data and MONGODB_URI"],
    [["worker"], {}, "A worker needs REDIS_URL"],
  ])("stops birnam %s with %o before it starts", async (args, settings, message) => {
    expect(await runBirnam(args, settings)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  it("is refused when its port is taken", async () => {
    const { url } = await startFaultyServer();
    const starting = startTestServer({ port: Number(new URL(url).port), dataFolder: scratchFolder() });
    await expect(starting).rejects.toThrow("it is in use");
  });
});

describe("The probes", () => {
  it("say that a server is alive but not ready while it cannot write, and share their test of that", async () => {
    const host = await startFaultyServer();
    const statusOf = async (path: string) => (await fetch(host.url + path)).status;
    const { hold, reached, open } = gate();
    let checks = 0;
    host.faults.checkWritable = () => (checks++, hold(outage));
    const answers = Promise.all(Array.from({ length: 10 }, () => statusOf("/readyz")));
    await reached;
    expect(await statusOf("/healthz")).toBe(200);
    open();
    expect(new Set(await answers)).toEqual(new Set([503]));
    expect(checks).toBeLessThan(10);
    delete host.faults.checkWritable;
    await eventually(async () => expect(await statusOf("/readyz")).toBe(200));
  });

  it("show metrics only for the metrics token, and nothing of any case", async () => {
    expect((await fetch(`${(await startFaultyServer()).url}/metrics`)).status).toBe(404);
    const metricsToken = "a-token-for-reading-metrics";
    const host = await startTestServer({ metricsToken });
    onTestFinished(host.stop);
    const read = (token: string) => fetch(`${host.url}/metrics`, { headers: { authorization: `Bearer ${token}` } });
    for (const token of ["", host.adminToken, `${metricsToken}s`]) expect((await read(token)).status).toBe(401);

    const theCase = await host.importCase();
    const sheet = (await host.admin.join(theCase.id)).agreedSheet();
    await Promise.all([sheet.next("verdict"), sheet.judge(judgment("ab")), fetch(`${host.url}/cases/${theCase.id}`)]);
    await sheet.judge(judgment("ab", "vast")).catch(() => {});
    const text = await (await read(metricsToken)).text();
    expect(text.split("\n")).toEqual(
      expect.arrayContaining([
        "birnam_ready 1",
        "birnam_sockets 1",
        "birnam_cases_in_memory 1",
        'birnam_http_request_duration_seconds_count{route="/graphql",status="200"} 1',
        'birnam_socket_request_duration_seconds_count{event="sheet:update",outcome="OK"} 1',
        'birnam_socket_request_duration_seconds_count{event="sheet:update",outcome="INVALID_INPUT"} 1',
        'birnam_task_duration_seconds_count{lane="verdict",outcome="OK"} 1',
        expect.stringMatching(/^process_resident_memory_bytes \d+$/),
      ]),
    );
    expect(text).not.toContain(theCase.id);
  });
});

describe("The log", () => {
  function logWith(environment: Record<string, string> = {}) {
    const lines: any[] = [];
    return { lines, log: new Log(readConfig({}, environment), { write: (line) => void lines.push(JSON.parse(line)) }) };
  }

  it("writes a failure once a minute, with a count of its repeats", () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { log, lines } = logWith();
    const fail = () => log.failure(new BirnamError("UNAVAILABLE", "It is down.", [], { cause: new Error("Refused.") }));
    for (let count = 0; count < 1_000; count++) fail();
    vi.advanceTimersByTime(60_000);
    fail();
    const first = {
      level: "error",
      msg: "It is down.",
      error: { code: "UNAVAILABLE", cause: { message: "Refused." } },
    };
    expect(lines).toMatchObject([first, { level: "warn", msg: "It is down.", repeats: 999 }, first]);
  });

  it("is not flooded by failures that all differ", () => {
    const { log, lines } = logWith();
    for (let count = 0; count < 1_000; count++) log.failure(new Error(`Failure ${count}`));
    log.close();
    expect(lines.slice(20)).toMatchObject([{ msg: "Other failures.", repeats: 980 }, { msg: "stopped" }]);
  });

  it("holds no password or token, wherever an error carries it", () => {
    const token = "s3cret".padEnd(43, "-");
    const environment = { MONGODB_URI: "mongodb://me:m%40s3cret@db/x", REDIS_URL: "redis://:r-s3cret@cache" };
    const { log, lines } = logWith(environment);
    const cause = new Error(`${environment.MONGODB_URI} refused m@s3cret, r-s3cret and #${token}`);
    log.failure(Object.assign(new Error(`Bearer ${token}`, { cause }), { request: { body: "s3cret" } }));
    expect(JSON.stringify(lines)).not.toContain("s3cret");
    expect(lines[0].error.cause.message).toBe("*** refused ***, *** and #***");
  });

  it("holds no token or address at its most talkative, and nor does the output with --no-links", async () => {
    const server = await startServerProcess({ BIRNAM_LOG_LEVEL: "debug" }, ["--no-links"]);
    onTestFinished(() => server.stop());
    await fetch(`${server.url}/healthz?s3cret`, { headers: { authorization: "Bearer s3cret" } });
    await fetch(`${server.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: "{s3cret",
    });
    await server.kill("SIGINT");
    expect(server.log.map(({ msg, status }) => status ?? msg)).toEqual(["started", 200, 400, "stopped"]);
    expect(server.stdout + server.stderr).not.toMatch(/s3cret|[\w-]{43}/);
  });
});

describe("A server that is stopping", () => {
  it("stores and acknowledges the writes under way, through either door, and takes no new connection", async () => {
    const host = await startFaultyServer();
    const [one, other] = [await host.importCase(), await host.importCase()];
    const sheet = await (await host.admin.join(one.id)).agreedSheet().ready();
    const gates = { [one.id]: gate(), [other.id]: gate() };
    host.faults.append = (call, log) => gates[log].hold(call);
    const written = Promise.all([sheet.judge(judgment("ab")), other.judge(host.admin, matrix, [["a", "b", "WEAK"]])]);
    await Promise.all(Object.values(gates).map(({ reached }) => reached));

    const closed = host.server.close();
    await expect(fetch(`${host.url}/readyz`).then(({ ok }) => ok || Promise.reject(new Error()))).rejects.toThrow();
    for (const { open } of Object.values(gates)) open();
    expect(await written).toEqual([undefined, { answered: 1 }]);
    await closed;
    const { admin } = await startFaultyServer({}, host.dataFolder);
    for (const { id } of [one, other]) {
      expect((await (await admin.join(id)).agreedSheet().ready()).judgments).toEqual([judgment("ab")]);
    }
  });

  it("does not wait for ever for a client that never finishes its request", async () => {
    const host = await startFaultyServer();
    const stuck = connect(Number(new URL(host.url).port), "127.0.0.1").on("error", () => {});
    const headers = "Host: here\r\nContent-Type: application/json\r\nContent-Length: 9\r\nExpect: 100-continue";
    stuck.write(`POST /graphql HTTP/1.1\r\n${headers}\r\n\r\n`);
    await once(stuck, "data");
    await Promise.all([host.server.close(), new Promise((resolve) => stuck.on("close", resolve))]);
    expect(stuck.destroyed).toBe(true);
  });
});
