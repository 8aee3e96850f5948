import assert from "node:assert/strict";
import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram } from "./needs.js";
import { eventually } from "./waiting.js";

export const mongod = findProgram("mongod");
export const redisServer = findProgram("redis-server");
/** Whether `useMongo` will work. Tests that kill the server need `mongod` itself. */
export const hasMongo = Boolean(process.env.MONGODB_TEST_URI ?? mongod);

/** A real server on a free loopback port, with a folder of its own. */
export interface Service {
  url: string;
  /** Ends it as a crash would, and keeps its data. */
  kill(): Promise<void>;
  /** Starts it again on the same port and data. */
  restart(): Promise<void>;
  /** Leaves its connections open but unanswered, as a broken network does. */
  freeze(): Promise<void>;
  thaw(): void;
  /** Ends it and removes its data. */
  stop(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Threads run on for a moment after a signal. Only Linux shows when the last one has stopped. */
function hasStopped(pid: number): boolean {
  const threads = `/proc/${pid}/task`;
  const isStopped = (thread: string) => /^State:\s+[Tt]/m.test(readFileSync(`${threads}/${thread}/status`, "utf8"));
  return !existsSync(threads) || readdirSync(threads).every(isStopped);
}

async function startService(
  scheme: string,
  ready: RegExp,
  command: (port: string, folder: string) => string[],
): Promise<Service> {
  const port = String(await freePort());
  const folder = mkdtempSync(join(tmpdir(), `birnam-${scheme}-`));
  const [program, ...args] = command(port, folder);
  let child: ChildProcess;
  const killNow = () => child.kill("SIGKILL");

  async function kill() {
    process.off("exit", killNow);
    if (child.exitCode === null && child.signalCode === null && killNow()) await once(child, "exit");
  }
  async function restart() {
    if (child) await kill();
    child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
    process.on("exit", killNow);
    await new Promise<void>((resolve, reject) => {
      let output = "";
      child.on("error", reject).on("exit", () => reject(new Error(`${program} did not start:\n${output}`)));
      child.stdout!.on("data", (chunk) => {
        output = output.slice(-2000) + chunk;
        if (ready.test(output)) resolve();
      });
    });
  }

  await restart();
  return {
    url: `${scheme}://127.0.0.1:${port}`,
    kill,
    restart,
    async freeze() {
      child.kill("SIGSTOP");
      await eventually(() => assert(hasStopped(child.pid!)));
    },
    thaw: () => void child.kill("SIGCONT"),
    stop: () => kill().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}

export function startMongod(flags: string[] = []): Promise<Service> {
  return startService("mongodb", /Waiting for connections/, (port, folder) => [
    "mongod",
    ...["--bind_ip", "127.0.0.1", "--port", port, "--dbpath", folder, "--nounixsocket"],
    ...["--wiredTigerCacheSizeGB", "0.25", "--setParameter", "diagnosticDataCollectionEnabled=false"],
    ...flags,
  ]);
}

/** The rules that the manual gives for Birnam's Redis user. */
export const DOCUMENTED_ACL = /^ACL SETUSER birnam on >PASSWORD (.*)$/m
  .exec(readFileSync(new URL("../../docs/operation.md", import.meta.url), "utf8"))![1]
  .split(" ");

/** The address of a Redis from `startRedis`, for the user `birnam`. */
export const asDocumentedUser = ({ url }: Service): string => url.replace("//", "//birnam:redis-password@");

/** Keeps nothing on disk, so a restart loses everything it held. */
export function startRedis(): Promise<Service> {
  return startService("redis", /Ready to accept connections/, (port, folder) => [
    "redis-server",
    ...["--bind", "127.0.0.1", "--port", port, "--dir", folder, "--save", ""],
    ...["--user", "birnam", "on", ">redis-password", ...DOCUMENTED_ACL],
  ]);
}

export interface Mongo {
  /** The URI of a database that nobody has used. */
  newDatabase(): string;
  stop(): Promise<void>;
}

/** The server at MONGODB_TEST_URI, where only the databases made here are touched, or else a `mongod` of our own. */
export async function useMongo(): Promise<Mongo> {
  const own = process.env.MONGODB_TEST_URI ? undefined : await startMongod();
  const server = own?.url ?? process.env.MONGODB_TEST_URI!;
  const databases: string[] = [];
  return {
    newDatabase() {
      databases.push(`birnam-test-${randomUUID()}`);
      return server.replace(/^([^/]*\/\/[^/?]*)[^?]*/, `$1/${databases.at(-1)}`);
    },
    async stop() {
      if (own) return own.stop();
      const connection = await (await import("mongoose")).default.createConnection(server).asPromise();
      for (const name of databases) await connection.useDb(name).dropDatabase();
      await connection.close();
    },
  };
}
