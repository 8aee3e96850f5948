import { z } from "zod";
import type { RunOptions, TaskInput, TaskName, TaskOutput } from "../../jobs/index.js";
import { BirnamError, validate, type WhatIf } from "../../model/index.js";
import type { SolverChoice } from "../../portfolio/index.js";
import { digest } from "../ids.js";
import { basisOf } from "../panel/standing.js";
import type { ResultRequest } from "../results.js";
import type { CaseView } from "../view.js";
import { scenarioIn } from "./scenarios.js";

export const DEFAULT_SECONDS = 30;
export const MOST_SECONDS = 600;

/** A task enforces its own time limit, and is killed this long after it. The margin allows for the panel's proposals. */
export const GRACE_MS = 120_000;

export interface Effort {
  timeLimitSeconds?: number;
  solver?: SolverChoice;
}

export interface Question extends Effort {
  whatIf?: WhatIf;
  /** The id of a saved scenario, in place of a what-if. */
  scenario?: string;
}

/** Progress reports and cancellation. */
export type Following = Pick<RunOptions, "signal" | "onProgress">;

export type Stamped<Result> = Result & { revision: number };

/** A result with a hash of its inputs, so that its reader can tell when it is stale. */
export type Fingerprinted<Result> = Stamped<Result & { fingerprint: string }>;

export type AnalysisName =
  | "solvePortfolio"
  | "explainProjects"
  | "priceRules"
  | "nextBestPortfolios"
  | "compareVariants"
  | "analyseSensitivity"
  | "efficientFrontier"
  | "sampleRobustness"
  | "rankDisagreements"
  | "checkBaselines";

export type AnalysisRequest<Name extends AnalysisName> = Question & Omit<TaskInput<Name>, "theCase" | "timeLimitMs">;

/** These read the experts' answers even in matrices that are agreed. */
const OF_THE_WHOLE_PANEL: AnalysisName[] = ["sampleRobustness", "rankDisagreements"];

const seconds = z.object({ timeLimitSeconds: z.number().positive().max(MOST_SECONDS).default(DEFAULT_SECONDS) });

export function effortOf(effort: Effort): { timeLimitMs: number; solver: SolverChoice } {
  const { timeLimitSeconds } = validate("The request", seconds, effort);
  return { timeLimitMs: timeLimitSeconds * 1000, solver: effort.solver ?? "auto" };
}

export function whatIfOf(view: CaseView, { whatIf, scenario }: Question): WhatIf {
  if (scenario === undefined) return whatIf ?? {};
  if (whatIf !== undefined) throw new BirnamError("INVALID_INPUT", "Give a what-if or a scenario, not both.");
  return scenarioIn(view, scenario).whatIf;
}

/** The same for two views exactly when the analysis has the same inputs in both. */
export function questionKey(view: CaseView, { scenario }: Question, { wholePanel = false } = {}): string {
  const saved = view.state.scenarios.find(({ id }) => id === scenario);
  return digest([basisOf(view, { wholePanel }).key, saved?.whatIf ?? null]);
}

/** Runs an analysis on what this person may know of the case. Any member may. */
export async function runAnalysis<Name extends AnalysisName>(
  view: CaseView,
  task: Name,
  request: AnalysisRequest<Name>,
  following: Following = {},
): Promise<Fingerprinted<TaskOutput<Name>>> {
  const { whatIf, scenario, timeLimitSeconds, solver, ...own } = request;
  const options = { ...own, ...effortOf(request), whatIf: whatIfOf(view, request) };
  const reach = { wholePanel: OF_THE_WHOLE_PANEL.includes(task) };
  const basis = basisOf(view, reach);
  // A solve that is given extra time must not keep everyone else's portfolio waiting.
  const prompt = task === "solvePortfolio" && options.timeLimitMs <= DEFAULT_SECONDS * 1000;
  const result: TaskOutput<Name> = await view.compute({
    task,
    key: digest([basis.key, options]),
    input: () => ({ ...options, theCase: basis.build() }) as TaskInput<Name>,
    lane: prompt ? "portfolio" : "analysis",
    killAfterMs: options.timeLimitMs + GRACE_MS,
    ...following,
  });
  const fingerprint = questionKey(view, request, reach);
  return stamped<TaskOutput<Name> & { fingerprint: string }>(view, { ...result, fingerprint });
}

export function valuationOf(view: CaseView, following: Following = {}): Promise<Stamped<TaskOutput<"valueCase">>> {
  const { key, build } = basisOf(view);
  return computePromptly(view, { task: "valueCase", key, input: () => ({ theCase: build() }), ...following });
}

export function networkIn(view: CaseView, following: Following = {}): Promise<Stamped<TaskOutput<"networkOf">>> {
  const key = digest([view.id, view.state.version]);
  const input = (): TaskInput<"networkOf"> => ({ definition: view.definition });
  return computePromptly(view, { task: "networkOf", key, input, ...following });
}

/** For tasks that solve no portfolio, and so take no time limit. */
async function computePromptly<Name extends TaskName>(
  view: CaseView,
  request: Omit<ResultRequest<Name>, "lane" | "killAfterMs">,
): Promise<Stamped<TaskOutput<Name>>> {
  return stamped(view, await view.compute({ ...request, lane: "portfolio", killAfterMs: GRACE_MS }));
}

/** Throws if the person lost their access while they waited. */
export function stamped<Result>(view: CaseView, result: Result): Stamped<Result> {
  view.assertAccess();
  return { ...result, revision: view.state.revision };
}
