import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import type { JobRunner } from "../jobs/index.js";
import { toFailure } from "../model/index.js";

const BUCKET_SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30, 120, 600];

/**
 * Prometheus metrics. Label values are constants of this code, so no metric reveals anything about a case or a person.
 */
export class Metrics {
  readonly registry = new Registry();
  readonly httpRequests = this.histogram("http_request", "HTTP requests.", ["route", "status"]);
  private readonly socketRequests = this.histogram("socket_request", "Socket.IO requests.", ["event", "outcome"]);
  private readonly tasks = this.histogram("task", "Computations, with their wait for a thread.", ["lane", "outcome"]);
  private readonly failures = new Counter({
    name: "birnam_failures_total",
    help: "Failures of the server, the database or Redis, including those that the log only counts.",
    labelNames: ["code"],
    registers: [this.registry],
  });

  /** Adds Node's default metrics: memory, CPU time and event loop lag. */
  collectProcessMetrics(): void {
    collectDefaultMetrics({ register: this.registry });
  }

  gauge(name: string, help: string, read: () => number | Promise<number>): void {
    new Gauge({
      name: `birnam_${name}`,
      help,
      registers: [this.registry],
      async collect() {
        this.set(await read());
      },
    });
  }

  countFailure(error: unknown): void {
    this.failures.inc({ code: toFailure(error).code });
  }

  timeSocketRequest<T>(event: string, work: () => Promise<T>): Promise<T> {
    return timed(this.socketRequests.startTimer({ event }), work);
  }

  instrumentRunner(runner: JobRunner): JobRunner {
    return {
      run: (name, input, options) =>
        timed(this.tasks.startTimer({ lane: options.lane }), () => runner.run(name, input, options)),
      close: () => runner.close(),
    };
  }

  private histogram(name: string, help: string, labelNames: string[]): Histogram {
    const registers = [this.registry];
    return new Histogram({
      name: `birnam_${name}_duration_seconds`,
      help,
      labelNames,
      buckets: BUCKET_SECONDS,
      registers,
    });
  }
}

async function timed<T>(finish: (labels: { outcome: string }) => void, work: () => Promise<T>): Promise<T> {
  try {
    const result = await work();
    finish({ outcome: "OK" });
    return result;
  } catch (error) {
    finish({ outcome: toFailure(error).code });
    throw error;
  }
}
