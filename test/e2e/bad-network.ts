import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { Server, type Socket } from "socket.io";
import { io } from "socket.io-client";

export interface Dice {
  chance(probability: number): boolean;
  pick<T>(items: readonly T[]): T;
}

/** Mulberry32. */
export function diceOf(seed: number): Dice {
  const next = () => {
    let bits = (seed = (seed + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  return { chance: (probability) => next() < probability, pick: (items) => items[Math.floor(next() * items.length)] };
}

/** Stands between clients and servers. It drops connections, loses replies, and delays and repeats requests. */
export class BadNetwork {
  readonly faults = { lostRequest: 0, lostReply: 0, delayed: 0, repeated: 0, replayed: 0 };
  healed = false;
  private readonly http = createServer();
  private readonly front = new Server(this.http);
  /** By token. A copy may turn up long after its original, on any of that person's connections. */
  private readonly updatesSeen = new Map<string, unknown[]>();

  constructor(
    private readonly servers: string[],
    private readonly dice: Dice,
  ) {
    this.front.on("connection", (client) => this.relay(client));
  }

  async listen(): Promise<string> {
    await once(this.http.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(this.http.address() as AddressInfo).port}`;
  }

  close(): Promise<void> {
    return this.front.close();
  }

  private strikes(fault: keyof BadNetwork["faults"], probability: number): boolean {
    if (this.healed || !this.dice.chance(probability)) return false;
    this.faults[fault]++;
    return true;
  }

  private relay(client: Socket): void {
    const { auth } = client.handshake;
    const server = io(this.dice.pick(this.servers), {
      auth,
      transports: ["websocket"],
      forceNew: true,
      reconnection: false,
    });
    const seen = this.updatesSeen.get(auth.token) ?? [];
    this.updatesSeen.set(auth.token, seen);
    const cut = () => void client.conn.close();
    server.onAny((event, payload) => client.emit(event, payload));
    server.on("disconnect", cut).on("connect_error", cut);
    client.on("disconnect", () => server.disconnect());
    client.onAny(async (event, request, reply) => {
      if (this.strikes("lostRequest", 0.04)) return cut();
      if (this.strikes("delayed", 0.3)) await pause(this.dice.pick([1, 5, 30]));
      if (event === "sheet:update") {
        seen.push(request);
        if (this.strikes("repeated", 0.2)) server.emit(event, request);
        if (this.strikes("replayed", 0.3)) server.emit(event, this.dice.pick(seen));
      }
      server.emit(event, request, (answer) => (this.strikes("lostReply", 0.06) ? cut() : reply(answer)));
    });
  }
}
