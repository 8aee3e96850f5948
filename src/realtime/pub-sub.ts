import { randomUUID } from "node:crypto";
import { createAdapter } from "@socket.io/redis-streams-adapter";
import { Redis, type RedisOptions } from "ioredis";
import type { Server } from "socket.io";
import { z } from "zod";
import type { Cases } from "../cases/index.js";
import { BirnamError } from "../model/index.js";
import type { PresenceTracker, Room } from "./presence.js";
import { focusSchema } from "./requests.js";

const STREAM_NAME = "birnam:servers";
const HEARTBEAT_MS = 1_500;
const SERVER_TIMEOUT_MS = 5_000;

/** Commands wait until Redis is back. If they failed at once, the adapter would retry its read in a busy loop. */
const WAIT_FOR_REDIS: RedisOptions = {
  maxRetriesPerRequest: null,
  retryStrategy: () => 500,
  connectTimeout: 3_000,
  // Twice the timeout of the adapter's blocking read. It ends a connection to a Redis that has stopped answering.
  socketTimeout: 10_000,
  keepAlive: 10_000,
  disconnectTimeout: 200,
};

/** A Redis connection for the Socket.IO adapter, which duplicates it. */
class AdapterRedis extends Redis {
  private readonly copies: Redis[] = [];

  /** The adapter leaves the promises of some commands unhandled, so one that failed would end the process. */
  override sendCommand(...[command, stream]: Parameters<Redis["sendCommand"]>): unknown {
    command.promise.catch(() => {});
    return super.sendCommand(command, stream);
  }

  override duplicate(): Redis {
    const copy = new AdapterRedis(this.options);
    this.copies.push(copy);
    return copy;
  }

  /** The adapter closes a duplicate only when its blocking read returns, which never happens while Redis is down. */
  disconnectAll(): void {
    for (const connection of [this, ...this.copies]) connection.disconnect();
  }
}

const presenceSchema = z.object({
  server: z.string(),
  caseId: z.string(),
  visits: z.array(z.object({ visitor: focusSchema.extend({ personId: z.string() }), at: z.number() })),
});

export interface ServerPubSubOptions {
  redisUrl: string;
  cases: Cases;
  presence: PresenceTracker;
  onError: (error: unknown) => void;
}

/**
 * Best-effort pub/sub between servers, for case changes and presence. Messages are dropped while Redis is down. That is
 * safe, since a message only prompts a read of the database, which each server also polls.
 */
export class ServerPubSub {
  private readonly id = randomUUID();
  private readonly redis: AdapterRedis;
  private readonly presence: PresenceTracker;
  private readonly heartbeat: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly io: Server,
    { redisUrl, cases, presence, onError }: ServerPubSubOptions,
  ) {
    this.presence = presence;
    this.redis = new AdapterRedis(redisUrl, WAIT_FOR_REDIS).on("error", ({ message }) => {
      // Only the message: the error of a refused login carries the password.
      onError(new BirnamError("UNAVAILABLE", `Redis cannot be reached: ${message}`));
    });
    io.adapter(createAdapter(this.redis, { streamName: STREAM_NAME, channelPrefix: STREAM_NAME }));
    io.on("stored", (caseId: unknown) => cases.refresh(String(caseId)));
    io.on("presence", (message: unknown) => {
      const { data } = presenceSchema.safeParse(message);
      if (data !== undefined) presence.receiveRemote(data.server, data);
    });
    this.heartbeat = setInterval(() => {
      for (const room of presence.rooms) this.publishPresence(room);
      presence.expireServers(SERVER_TIMEOUT_MS);
    }, HEARTBEAT_MS).unref();
  }

  get connected(): boolean {
    return !this.closed && this.redis.status === "ready";
  }

  publishChange(caseId: string): void {
    if (this.connected) this.io.serverSideEmit("stored", caseId);
  }

  publishPresence(room: Room): void {
    if (this.connected) this.io.serverSideEmit("presence", { ...room, server: this.id });
  }

  close(): void {
    clearInterval(this.heartbeat);
    for (const { caseId } of this.presence.rooms) this.publishPresence({ caseId, visits: [] });
    this.closed = true;
    void this.io.sockets.adapter.close();
    this.redis.disconnectAll();
  }
}
