import { type ChildProcess, execFile, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BIRNAM } from "./built.js";

export type Environment = Record<string, string>;

/** Whoever runs the tests may have a real database or mail server in their own environment, which must never be touched. */
export function environmentWith(settings: Environment): NodeJS.ProcessEnv {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(BIRNAM_.*|MONGODB_URI|REDIS_URL|SMTP_URL|PORT)$/.test(name),
  );
  return { ...Object.fromEntries(own), ...settings };
}

/** Runs a command that ends by itself. */
export function runBirnam(args: string[], settings: Environment = {}, cwd?: string) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [...BIRNAM, ...args], { cwd, env: environmentWith(settings) }, (error, stdout, stderr) =>
      resolve({ code: error === null ? 0 : Number(error.code), stdout, stderr }),
    );
  });
}

/** A command that keeps running, as a child process. */
export class BirnamProcess {
  /** All that it has written, across restarts. */
  stdout = "";
  stderr = "";
  private child?: ChildProcess;
  private exit: Promise<number | string> = Promise.resolve(0);

  constructor(
    protected readonly args: string[],
    readonly settings: Environment,
    private readonly ready: RegExp,
  ) {}

  get pid(): number {
    return this.child!.pid!;
  }

  /** The lines of its log. It throws if one is not JSON. */
  get log(): any[] {
    return this.stderr
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  }

  /** Resolves, once it has ended, with its exit code or the signal that ended it. */
  kill(signal: NodeJS.Signals = "SIGKILL"): Promise<number | string> {
    this.child?.kill(signal);
    return this.exit;
  }

  /** Starts it, after killing it if it is running. */
  async restart(): Promise<void> {
    await this.kill();
    const child = spawn(process.execPath, [...BIRNAM, ...this.args], { env: environmentWith(this.settings) });
    const killNow = () => child.kill("SIGKILL");
    process.on("exit", killNow);
    this.child = child;
    this.exit = new Promise((resolve) => child.on("close", (code, signal) => resolve(code ?? signal!)));
    void this.exit.then(() => process.off("exit", killNow));
    child.stderr.setEncoding("utf8").on("data", (text) => (this.stderr += text));
    const from = this.stdout.length;
    await new Promise<void>((resolve, reject) => {
      void this.exit.then(() => reject(new Error(`birnam ${this.args[0]} did not start:\n${this.stderr}`)));
      child.stdout.setEncoding("utf8").on("data", (text) => {
        if (this.ready.test((this.stdout += text).slice(from))) resolve();
      });
    });
  }
}

const RUNNING = /Birnam is running at (\S+)\n/;

export class ServerProcess extends BirnamProcess {
  url = "";
  private readonly ownFolder?: string;

  constructor(settings: Environment, flags: string[]) {
    super(["serve", ...flags], { PORT: "0", ...settings }, RUNNING);
    if (settings.MONGODB_URI || settings.BIRNAM_DATA) return;
    this.settings.BIRNAM_DATA = this.ownFolder = mkdtempSync(join(tmpdir(), "birnam-"));
  }

  /** On the same port and data. */
  override async restart(): Promise<void> {
    await super.restart();
    this.url = RUNNING.exec(this.stdout)![1];
    this.settings.PORT = new URL(this.url).port;
  }

  /** A new token, from `birnam admin-link`. */
  async adminToken(): Promise<string> {
    const { stdout, stderr, code } = await runBirnam(["admin-link", "--json"], this.settings);
    if (code !== 0) throw new Error(stderr);
    return JSON.parse(stdout).token;
  }

  /** Kills it, and removes the data folder unless that was given. */
  async stop(): Promise<void> {
    await this.kill();
    if (this.ownFolder) rmSync(this.ownFolder, { recursive: true, force: true });
  }
}

/** `birnam serve` on a free port, by default with a new, empty SQLite database. */
export async function startServerProcess(settings: Environment = {}, flags = ["--no-examples", "--no-links"]) {
  const server = new ServerProcess(settings, flags);
  await server.restart().catch((error) => server.stop().then(() => Promise.reject(error)));
  return server;
}

export async function startWorkerProcess(settings: Environment): Promise<BirnamProcess> {
  const worker = new BirnamProcess(["worker"], settings, /is taking analyses/);
  await worker.restart();
  return worker;
}
