import { randomUUID } from "node:crypto";
import { Redis, type RedisOptions } from "ioredis";
import { z } from "zod";
import type { Cases } from "../cases/index.js";
import { BirnamError } from "../model/index.js";
import type { PresenceTracker, Room } from "./presence.js";
import { focusSchema } from "./requests.js";

const CHANNEL = "birnam:servers";
const HEARTBEAT_MS = 1_500;
const SERVER_TIMEOUT_MS = 5_000;

const CONNECTION_OPTIONS: RedisOptions = {
  enableOfflineQueue: false,
  maxRetriesPerRequest: 0,
  retryStrategy: () => 500,
  connectTimeout: 3_000,
  // Ends a connection to a Redis that has stopped answering.
  socketTimeout: 10_000,
  disconnectTimeout: 200,
  // ioredis leaves a refusal of its own resubscription unhandled, which would end the process.
  autoResubscribe: false,
};

const messageSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("heartbeat"), server: z.string() }),
  z.object({ kind: z.literal("stored"), server: z.string(), caseId: z.string() }),
  z.object({
    kind: z.literal("presence"),
    server: z.string(),
    caseId: z.string(),
    visits: z.array(z.object({ visitor: focusSchema.extend({ personId: z.string() }), at: z.number() })),
  }),
]);

type Message = z.infer<typeof messageSchema>;

export interface ServerPubSubOptions {
  redisUrl: string;
  cases: Cases;
  presence: PresenceTracker;
  onError: (error: unknown) => void;
}

/**
 * Best-effort pub/sub between servers, for case changes and presence. Messages are dropped while Redis is down or refuses
 * them. That is safe, since a message only prompts a read of the database, which each server also polls.
 */
export class ServerPubSub {
  private readonly id = randomUUID();
  private readonly publisher: Redis;
  private readonly subscriber: Redis;
  private readonly heartbeat: NodeJS.Timeout;
  /** Redis accepted the last subscription and heartbeat. */
  private allowed = false;

  constructor(private readonly options: ServerPubSubOptions) {
    this.publisher = this.connect();
    this.subscriber = this.connect().on("message", (_channel, text) => this.receive(text));
    this.heartbeat = setInterval(() => {
      void this.checkChannel();
      for (const room of options.presence.rooms) this.publishPresence(room);
      options.presence.expireServers(SERVER_TIMEOUT_MS);
    }, HEARTBEAT_MS).unref();
  }

  /** Whether messages pass in both directions. */
  get connected(): boolean {
    return this.allowed && this.isReady;
  }

  publishChange(caseId: string): void {
    this.publish({ kind: "stored", server: this.id, caseId });
  }

  publishPresence(room: Room): void {
    this.publish({ kind: "presence", server: this.id, ...room });
  }

  close(): void {
    clearInterval(this.heartbeat);
    for (const { caseId } of this.options.presence.rooms) this.publishPresence({ caseId, visits: [] });
    this.allowed = false;
    this.publisher.disconnect();
    this.subscriber.disconnect();
  }

  private get isReady(): boolean {
    return this.publisher.status === "ready" && this.subscriber.status === "ready";
  }

  private connect(): Redis {
    return new Redis(this.options.redisUrl, CONNECTION_OPTIONS)
      .on("ready", () => void this.checkChannel())
      .on("close", () => (this.allowed = false))
      .on("error", ({ message }) => {
        // Only the message: the error of a refused login carries the password.
        this.options.onError(new BirnamError("UNAVAILABLE", `Redis cannot be reached: ${message}`));
      });
  }

  /** Subscribing again changes nothing, but shows whether the connection is alive and still has the right. */
  private async checkChannel(): Promise<void> {
    if (!this.isReady) return;
    try {
      await this.subscriber.subscribe(CHANNEL);
      await this.send({ kind: "heartbeat", server: this.id });
      this.allowed = true;
    } catch (error) {
      this.handleFailure(error as Error);
    }
  }

  private publish(message: Message): void {
    if (this.connected) this.send(message).catch((error: Error) => this.handleFailure(error));
  }

  private send(message: Message): Promise<unknown> {
    return this.publisher.publish(CHANNEL, JSON.stringify(message));
  }

  private handleFailure({ name, message }: Error): void {
    this.allowed = false;
    // A lost connection is reported by its own event.
    if (name !== "ReplyError") return;
    const consequence = "so people on other servers are not shown, and their changes come late";
    this.options.onError(
      new BirnamError("UNAVAILABLE", `Redis refuses the channel ${CHANNEL}, ${consequence}: ${message}`),
    );
  }

  private receive(text: string): void {
    const message = parseMessage(text);
    if (message === undefined || message.server === this.id) return;
    if (message.kind === "stored") this.options.cases.refresh(message.caseId);
    else if (message.kind === "presence") this.options.presence.receiveRemote(message.server, message);
  }
}

/** Undefined for a message from another version of Birnam that this one cannot read. */
function parseMessage(text: string): Message | undefined {
  try {
    return messageSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
