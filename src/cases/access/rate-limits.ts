import { RateLimiterMemory, RateLimiterRes } from "rate-limiter-flexible";
import { BirnamError } from "../../model/index.js";
import { ADMINISTRATOR_FACTOR, RATE_LIMITS, REQUEST_LIMITS } from "./limits.js";
import { rateLimitKey, type Principal } from "./tokens.js";

/** Something that the server sends to: a Socket.IO or GraphQL socket, or an HTTP response. */
export interface Consumer {
  /** Bytes buffered for it, which it has not yet read. */
  unsentBytes(): number;
  /** Closes it at once, discarding its buffer. */
  drop(): void;
}

const CONCURRENCY_LABELS = {
  operations: "requests and subscriptions under way",
  connections: "connections open",
  uploads: "large requests under way",
};

export class TooManyRequests extends BirnamError {
  constructor(readonly waitSeconds: number) {
    const wait = waitSeconds > 120 ? `${Math.ceil(waitSeconds / 60)} minutes` : `${waitSeconds} s`;
    super("RATE_LIMITED", `There have been too many requests. Try again in ${wait}.`);
  }
}

/** Rate limiting, concurrency limits and backpressure for each person on this server, over all their links and transports. */
export class RateLimits {
  private readonly rates: Record<Principal["kind"] | "unauthenticated", RateLimiterMemory>;
  private readonly lostLinks: Record<"byCaller" | "byAddress", RateLimiterMemory>;
  private readonly slotsInUse = new Map<string, number>();
  private readonly consumers = new Map<string, Set<Consumer>>();

  constructor(private readonly factor = 1) {
    const perMinute = (most: number): RateLimiterMemory =>
      new RateLimiterMemory({ points: Math.ceil(most * factor), duration: 60 });
    this.rates = {
      member: perMinute(RATE_LIMITS.requestsPerMinute),
      administrator: perMinute(RATE_LIMITS.requestsPerMinute * ADMINISTRATOR_FACTOR),
      unauthenticated: perMinute(RATE_LIMITS.unauthenticatedPerMinute),
    };
    const perHour = (most: number): RateLimiterMemory =>
      new RateLimiterMemory({ points: Math.ceil(most * factor), duration: 3_600 });
    this.lostLinks = {
      byCaller: perHour(RATE_LIMITS.lostLinksPerHour),
      byAddress: perHour(RATE_LIMITS.lostLinksPerAddressPerHour),
    };
  }

  countRequest(principal: Principal): Promise<void> {
    return count(this.rates[principal.kind], rateLimitKey(principal));
  }

  countUnauthenticated(address: string): Promise<void> {
    return count(this.rates.unauthenticated, address);
  }

  async countLostLink(ipAddress: string, email: string): Promise<void> {
    await count(this.lostLinks.byCaller, ipAddress);
    await count(this.lostLinks.byAddress, email);
  }

  /** Takes one of a person's concurrency slots. Returns the function, to be called once, that releases it. */
  acquire(principal: Principal, what: keyof typeof CONCURRENCY_LABELS): () => void {
    const key = `${what}:${rateLimitKey(principal)}`;
    const generous = principal.kind === "administrator" && what !== "uploads";
    const most = Math.ceil(RATE_LIMITS[what] * this.factor * (generous ? ADMINISTRATOR_FACTOR : 1));
    const held = this.slotsInUse.get(key) ?? 0;
    if (held >= most) {
      throw new BirnamError(
        "RATE_LIMITED",
        `One person may have at most ${most} ${CONCURRENCY_LABELS[what]}. Try again shortly.`,
      );
    }
    this.slotsInUse.set(key, held + 1);
    return () => {
      const left = (this.slotsInUse.get(key) ?? 1) - 1;
      if (left === 0) this.slotsInUse.delete(key);
      else this.slotsInUse.set(key, left);
    };
  }

  /** Acquires a connection slot for a socket, and adds the socket as a consumer. */
  connect(principal: Principal, consumer: Consumer): () => void {
    const releases = [this.acquire(principal, "connections"), this.addConsumer(principal, consumer)];
    return () => releases.forEach((release) => release());
  }

  /** Returns the function, to be called once, that removes it. */
  addConsumer(principal: Principal, consumer: Consumer): () => void {
    const holder = rateLimitKey(principal);
    const consumers = this.consumers.get(holder) ?? new Set();
    this.consumers.set(holder, consumers.add(consumer));
    return () => {
      consumers.delete(consumer);
      if (consumers.size === 0) this.consumers.delete(holder);
    };
  }

  /** Call before sending. If too much is buffered for a person, their consumer with the largest buffer is closed. */
  dropSlowConsumer(principal: Principal): void {
    let total = 0;
    let largest = 0;
    let slowest: Consumer | undefined;
    for (const consumer of this.consumers.get(rateLimitKey(principal)) ?? []) {
      const bytes = consumer.unsentBytes();
      total += bytes;
      if (bytes <= largest) continue;
      largest = bytes;
      slowest = consumer;
    }
    if (total > REQUEST_LIMITS.unsentBytes) slowest?.drop();
  }
}

async function count(rate: RateLimiterMemory, key: string): Promise<void> {
  try {
    await rate.consume(key);
  } catch (refusal) {
    throw refusal instanceof RateLimiterRes ? new TooManyRequests(Math.ceil(refusal.msBeforeNext / 1000)) : refusal;
  }
}
