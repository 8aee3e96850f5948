import { z } from "zod";
import { validate, type WhatIf } from "../model/index.js";
import type { Choice } from "./choice.js";
import {
  type Exact,
  select,
  type Terms,
  type Selection,
  type SelectionProblem,
  SOLVER_CHOICES,
  type SolverChoice,
} from "./engine/index.js";

export const DEFAULT_TIME_LIMIT_MS = 60_000;

export interface AnalysisProgress {
  /** What is being done, in words. */
  stage: string;
  done: number;
  total: number;
}

export interface AnalysisOptions {
  whatIf?: WhatIf;
  /** An earlier result for the same case and what-if. Its portfolio is described, in place of a new search for the best. */
  recommended?: Pick<Choice, "status" | "bound" | "selected">;
  /** For the whole analysis. Default: a minute. */
  timeLimitMs?: number;
  /** Default: `auto`. */
  solver?: SolverChoice;
  onProgress?: (progress: AnalysisProgress) => void;
}

const commonOptions = z.object({
  timeLimitMs: z.number().positive().optional(),
  solver: z.enum(SOLVER_CHOICES).optional(),
});

/** @throws BirnamError INVALID_INPUT unless the options fit the shape. */
export function checkOptions<Shape extends z.ZodRawShape>(options: object, shape: Shape): z.infer<z.ZodObject<Shape>> {
  return validate("The request", z.object(shape), options);
}

/** However many solves wait, each may take this part of the whole time, so that a large case gets a few good answers. */
const LEAST_SHARE = 0.1;

interface Attempt {
  start?: readonly number[];
  tieBreak?: Terms<Exact>;
  /** The part of the remaining time that it may take. Default: a fair share among the items of `each`. */
  share?: number;
}

/** Shares one time limit among the solves of an analysis, and remembers whether any fell short. */
export class Search {
  /** Every solve so far ended with a proof. */
  proven = true;
  /** Nothing was left out for lack of time. */
  complete = true;
  private readonly started = performance.now();
  private limitMs: number;
  private waiting = 1;

  constructor(private readonly options: AnalysisOptions) {
    this.limitMs = checkOptions(options, commonOptions.shape).timeLimitMs ?? DEFAULT_TIME_LIMIT_MS;
  }

  get elapsedMs(): number {
    return performance.now() - this.started;
  }

  get remainingMs(): number {
    return Math.max(0, this.limitMs - this.elapsedMs);
  }

  /** Whether there is time for another step. If not, the analysis is incomplete. */
  hasTime(): boolean {
    if (this.remainingMs === 0) this.complete = false;
    return this.remainingMs > 0;
  }

  /** Reports progress, and spreads the remaining time over the steps still to come. */
  report(stage: string, done: number, total: number): void {
    this.waiting = Math.max(1, total - done);
    this.options.onProgress?.({ stage, done, total });
  }

  async solve(problem: SelectionProblem, { share, ...hints }: Attempt = {}): Promise<Selection> {
    const remaining = this.remainingMs;
    const fair = Math.min(remaining, Math.max(remaining / this.waiting, LEAST_SHARE * this.limitMs));
    const timeLimitMs = Math.max(1, share === undefined ? fair : share * remaining);
    const selection = await select(problem, { ...hints, timeLimitMs, solver: this.options.solver });
    const settled = selection.status === "infeasible" || (selection.status === "optimal" && !selection.tiesOpen);
    if (!settled) this.proven = false;
    return selection;
  }

  /** Holds some work to a part of the remaining time, so that what follows it gets a turn. */
  async within<Result>(share: number, work: () => Promise<Result>): Promise<Result> {
    const whole = this.limitMs;
    this.limitMs -= (1 - share) * this.remainingMs;
    const result = await work();
    this.limitMs = whole;
    return result;
  }

  /** Works through the items until time runs out. */
  async each<Item, Result>(
    stage: string,
    items: readonly Item[],
    work: (item: Item) => Result | Promise<Result>,
  ): Promise<Result[]> {
    const results: Result[] = [];
    for (const item of items) {
      if (!this.hasTime()) break;
      this.report(stage, results.length, items.length);
      results.push(await work(item));
    }
    this.report(stage, results.length, items.length);
    return results;
  }
}
