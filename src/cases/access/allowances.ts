import { RateLimiterMemory, RateLimiterRes } from "rate-limiter-flexible";
import { BirnamError } from "../../model/index.js";
import { ADMINISTRATOR_FACTOR, ALLOWANCES, REQUEST_LIMITS } from "./limits.js";
import { holderOf, type Principal } from "./tokens.js";

/** Something that the server sends to: a Socket.IO or GraphQL socket, or an HTTP response. */
export interface Reader {
  /** Bytes buffered for it, which it has not yet read. */
  unsentBytes(): number;
  /** Closes it at once, discarding its buffer. */
  drop(): void;
}

const AT_ONCE = {
  operations: "requests and subscriptions under way",
  connections: "connections open",
  uploads: "large requests under way",
};

export class TooManyRequests extends BirnamError {
  constructor(readonly waitSeconds: number) {
    super("RATE_LIMITED", `There have been too many requests. Try again in ${waitSeconds} s.`);
  }
}

/** Rate limiting, concurrency limits and backpressure for each person on this server, over all their links and transports. */
export class Allowances {
  private readonly rates: Record<Principal["kind"] | "unauthenticated", RateLimiterMemory>;
  private readonly held = new Map<string, number>();
  private readonly readers = new Map<string, Set<Reader>>();

  constructor(private readonly factor = 1) {
    const aMinute = (most: number): RateLimiterMemory =>
      new RateLimiterMemory({ points: Math.ceil(most * factor), duration: 60 });
    this.rates = {
      member: aMinute(ALLOWANCES.requestsAMinute),
      administrator: aMinute(ALLOWANCES.requestsAMinute * ADMINISTRATOR_FACTOR),
      unauthenticated: aMinute(ALLOWANCES.strangersAMinute),
    };
  }

  countRequest(principal: Principal): Promise<void> {
    return count(this.rates[principal.kind], holderOf(principal));
  }

  countStranger(address: string): Promise<void> {
    return count(this.rates.unauthenticated, address);
  }

  /** Takes one of a person's concurrency slots. Returns the function, to be called once, that releases it. */
  hold(principal: Principal, what: keyof typeof AT_ONCE): () => void {
    const key = `${what}:${holderOf(principal)}`;
    const generous = principal.kind === "administrator" && what !== "uploads";
    const most = Math.ceil(ALLOWANCES[what] * this.factor * (generous ? ADMINISTRATOR_FACTOR : 1));
    const held = this.held.get(key) ?? 0;
    if (held >= most) {
      throw new BirnamError("RATE_LIMITED", `One person may have at most ${most} ${AT_ONCE[what]}. Try again shortly.`);
    }
    this.held.set(key, held + 1);
    return () => {
      const left = (this.held.get(key) ?? 1) - 1;
      if (left === 0) this.held.delete(key);
      else this.held.set(key, left);
    };
  }

  /** Acquires a connection slot for a socket, and adds the socket as a consumer. */
  connect(principal: Principal, reader: Reader): () => void {
    const releases = [this.hold(principal, "connections"), this.addReader(principal, reader)];
    return () => releases.forEach((release) => release());
  }

  /** Returns the function, to be called once, that removes it. */
  addReader(principal: Principal, reader: Reader): () => void {
    const holder = holderOf(principal);
    const readers = this.readers.get(holder) ?? new Set();
    this.readers.set(holder, readers.add(reader));
    return () => {
      readers.delete(reader);
      if (readers.size === 0) this.readers.delete(holder);
    };
  }

  /** Call before sending. If too much is buffered for a person, their consumer with the largest buffer is closed. */
  dropSlowReader(principal: Principal): void {
    let total = 0;
    let largest = 0;
    let slowest: Reader | undefined;
    for (const reader of this.readers.get(holderOf(principal)) ?? []) {
      const bytes = reader.unsentBytes();
      total += bytes;
      if (bytes <= largest) continue;
      largest = bytes;
      slowest = reader;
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
