/** A counting semaphore that serves waiters first in, first out. Piscina's own queue does not keep that order. */
export class Semaphore {
  private readonly waiting = new Set<() => void>();

  constructor(private permits: number) {}

  async withPermit<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    if (this.permits > 0) this.permits--;
    else await this.wait(signal);
    try {
      return await work();
    } finally {
      const [next] = this.waiting;
      if (next === undefined) this.permits++;
      else {
        this.waiting.delete(next);
        next();
      }
    }
  }

  private wait(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.add(resolve);
      signal.addEventListener("abort", () => {
        if (this.waiting.delete(resolve)) reject(signal.reason);
      });
    });
  }
}
