import type { Redis } from "ioredis";
import { BirnamError } from "../../model/index.js";
import { PREFIX, type QueueOptions, waitForFirstAttempt } from "./redis.js";

const CHECK_MS = 5_000;
const KEY = `${PREFIX}:permission-check`;

/** One command of each kind that the queue uses. None of them creates the key. */
const TRIALS: [command: string, ...args: (string | number)[]][] = [
  ["exists", KEY],
  ["set", KEY, 1, "XX"],
  ["pexpire", KEY, 1],
  ["del", KEY],
  ["hmget", KEY, "field"],
  ["lrem", KEY, 0, "item"],
  ["srem", KEY, "item"],
  ["zrem", KEY, "item"],
  ["xtrim", KEY, "MAXLEN", 0],
  ["eval", "return 1", 1, KEY],
  ["bzpopmin", KEY, 0.01],
];

/** Redis answered with an error, as opposed to not answering. */
export const isRefusal = (error: unknown): error is Error & { name: "ReplyError" } =>
  error instanceof Error && error.name === "ReplyError";

/** Whether Redis lets this user work the queue. It is tried on connecting, and every few seconds after that. */
export class QueuePermissions {
  /** False until a check has passed. A lost connection does not change it. */
  allowed = false;
  /** Resolves once the first attempt to connect, and its check, have ended. */
  readonly checked: Promise<void>;
  private readonly timer: NodeJS.Timeout;
  private checking?: Promise<void>;
  private closed = false;

  constructor(
    private readonly redis: Redis,
    private readonly hooks: Pick<QueueOptions, "onAllowed" | "onError">,
  ) {
    redis.on("ready", () => void this.check());
    this.checked = waitForFirstAttempt(redis).then(() => this.check());
    this.timer = setInterval(() => void this.check(), CHECK_MS).unref();
  }

  /** Reports a command that Redis refused. The queue is then left alone until the next check. */
  refuse({ message }: Error): void {
    const text = `Redis refuses what the job queue needs, so servers run analyses themselves: ${message}`;
    this.hooks.onError?.(new BirnamError("UNAVAILABLE", text));
    this.set(false);
  }

  close(): void {
    this.closed = true;
    clearInterval(this.timer);
  }

  private check(): Promise<void> {
    return (this.checking ??= this.tryCommands().finally(() => (this.checking = undefined)));
  }

  private async tryCommands(): Promise<void> {
    try {
      for (const [command, ...args] of TRIALS) await this.redis.call(command, ...args);
      this.set(true);
    } catch (error) {
      if (isRefusal(error)) this.refuse(error);
    }
  }

  private set(allowed: boolean): void {
    if (this.closed || allowed === this.allowed) return;
    this.allowed = allowed;
    this.hooks.onAllowed?.(allowed);
  }
}
