import { randomUUID } from "node:crypto";
import { createAdapter } from "@socket.io/redis-streams-adapter";
import { Redis, type RedisOptions } from "ioredis";
import type { Server } from "socket.io";
import { z } from "zod";
import type { Cases } from "../cases/index.js";
import { BirnamError } from "../model/index.js";
import type { PresenceBoard, Room } from "./presence.js";
import { focusSchema } from "./requests.js";

const NAME = "birnam:servers";
const BEAT_MS = 1_500;
const SILENCE_MS = 5_000;

/** Commands wait for Redis to return: the adapter would repeat a read that fails at once without ever pausing. */
const PATIENT: RedisOptions = {
  maxRetriesPerRequest: null,
  retryStrategy: () => 500,
  connectTimeout: 3_000,
  // Twice the adapter's blocking read. It ends a connection to a Redis that has stopped answering.
  socketTimeout: 10_000,
  keepAlive: 10_000,
  disconnectTimeout: 200,
};

/** A connection for the adapter, which makes copies of it. */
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

  /** The adapter itself lets go of a copy only once its read returns, which it never does while Redis is down. */
  disconnectAll(): void {
    for (const connection of [this, ...this.copies]) connection.disconnect();
  }
}

const presenceSchema = z.object({
  server: z.string(),
  caseId: z.string(),
  visits: z.array(z.object({ visitor: focusSchema.extend({ personId: z.string() }), at: z.number() })),
});

export interface PeersOptions {
  redisUrl: string;
  cases: Cases;
  presence: PresenceBoard;
  onError: (error: unknown) => void;
}

/**
 * Word between servers: that a case has changed, and who is connected. What changed is read from the database, which
 * each server also polls, so word may be lost, and is dropped while Redis is down.
 */
export class Peers {
  private readonly id = randomUUID();
  private readonly redis: AdapterRedis;
  private readonly presence: PresenceBoard;
  private readonly heartbeat: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly io: Server,
    { redisUrl, cases, presence, onError }: PeersOptions,
  ) {
    this.presence = presence;
    this.redis = new AdapterRedis(redisUrl, PATIENT).on("error", ({ message }) => {
      // Only the message: the error of a refused login carries the password.
      onError(new BirnamError("UNAVAILABLE", `Redis cannot be reached: ${message}`));
    });
    io.adapter(createAdapter(this.redis, { streamName: NAME, channelPrefix: NAME }));
    io.on("stored", (caseId: unknown) => cases.refresh(String(caseId)));
    io.on("presence", (word: unknown) => {
      const { data } = presenceSchema.safeParse(word);
      if (data !== undefined) presence.hear(data.server, data);
    });
    this.heartbeat = setInterval(() => {
      for (const room of presence.rooms) this.tellPresence(room);
      presence.forgetSilentServers(SILENCE_MS);
    }, BEAT_MS).unref();
  }

  get connected(): boolean {
    return !this.closed && this.redis.status === "ready";
  }

  announce(caseId: string): void {
    if (this.connected) this.io.serverSideEmit("stored", caseId);
  }

  tellPresence(room: Room): void {
    if (this.connected) this.io.serverSideEmit("presence", { ...room, server: this.id });
  }

  close(): void {
    clearInterval(this.heartbeat);
    for (const { caseId } of this.presence.rooms) this.tellPresence({ caseId, visits: [] });
    this.closed = true;
    void this.io.sockets.adapter.close();
    this.redis.disconnectAll();
  }
}
