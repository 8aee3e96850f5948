import { z } from "zod";
import { validate, type WhatIf } from "../../model/index.js";
import {
  type Exact,
  select,
  type Selection,
  type SelectionProblem,
  SOLVER_CHOICES,
  type SolverChoice,
  type Terms,
} from "../engine/index.js";
import type { ById } from "../../utils/index.js";
import type { Plan } from "../formulate/column-map.js";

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
  recommended?: { status: Selection["status"]; bound: number | null; selected: string[]; starts?: ById<string> };
  /** Lets a better portfolio, found on the way, replace an unproven `recommended`. One that was searched for always may be. */
  improve?: boolean;
  /** An earlier result for the same case and what-if, from which the search for the best goes on. */
  resumeFrom?: Plan & { bound: number | null };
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

/** However many steps are left, a solve may take this fraction of the time limit, so a large case gets a few good answers. */
const MIN_TIME_FRACTION = 0.1;

interface SolveOptions {
  start?: readonly number[];
  tieBreak?: Terms<Exact>;
  /** The fraction of the remaining time that it may take. Default: an even split among the steps that are left. */
  timeFraction?: number;
  /** For a step of several solves, the part of that even split that this one may take. */
  partOfStep?: number;
}

/** Divides one time limit among the solves of an analysis, and records whether any ended without a proof. */
export class SolveSession {
  /** Every solve so far ended with a proof. */
  proven = true;
  /** Nothing was left out for lack of time. */
  complete = true;
  private readonly startedAt = performance.now();
  private limitMs: number;
  private stepsLeft = 1;

  constructor(private readonly options: AnalysisOptions) {
    this.limitMs = checkOptions(options, commonOptions.shape).timeLimitMs ?? DEFAULT_TIME_LIMIT_MS;
  }

  get elapsedMs(): number {
    return performance.now() - this.startedAt;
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
  reportProgress(stage: string, done: number, total: number): void {
    this.stepsLeft = Math.max(1, total - done);
    this.options.onProgress?.({ stage, done, total });
  }

  async solve(
    problem: SelectionProblem,
    { timeFraction, partOfStep = 1, ...hints }: SolveOptions = {},
  ): Promise<Selection> {
    const remaining = this.remainingMs;
    const evenSplitMs = Math.min(remaining, Math.max(remaining / this.stepsLeft, MIN_TIME_FRACTION * this.limitMs));
    const timeLimitMs = Math.max(1, timeFraction === undefined ? partOfStep * evenSplitMs : timeFraction * remaining);
    const selection = await select(problem, { ...hints, timeLimitMs, solver: this.options.solver });
    const settled = selection.status === "infeasible" || (selection.status === "optimal" && !selection.tiesOpen);
    if (!settled) this.proven = false;
    return selection;
  }

  /** Limits some work to a fraction of the remaining time, leaving the rest for what follows. */
  async withTimeFraction<Result>(timeFraction: number, work: () => Promise<Result>): Promise<Result> {
    const wholeLimitMs = this.limitMs;
    this.limitMs -= (1 - timeFraction) * this.remainingMs;
    const result = await work();
    this.limitMs = wholeLimitMs;
    return result;
  }

  /** Maps the items in order, and returns fewer results if time runs out. */
  async mapWhileTimeLasts<Item, Result>(
    stage: string,
    items: readonly Item[],
    work: (item: Item) => Result | Promise<Result>,
  ): Promise<Result[]> {
    const results: Result[] = [];
    for (const item of items) {
      if (!this.hasTime()) break;
      this.reportProgress(stage, results.length, items.length);
      results.push(await work(item));
    }
    this.reportProgress(stage, results.length, items.length);
    return results;
  }
}
