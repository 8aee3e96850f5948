import { z } from "zod";
import type { RunOptions, TaskInput, TaskName, TaskOutput } from "../../jobs/index.js";
import { BirnamError, validate, type WhatIf } from "../../model/index.js";
import type { AnalysisOptions, Choice, SolverChoice } from "../../portfolio/index.js";
import { digest } from "../ids.js";
import { analysisInputOf } from "../panel/analysis-input.js";
import type { TaskRequest } from "../task-cache.js";
import type { CaseView } from "../view.js";
import { scenarioIn } from "./scenarios.js";
import { isBetter } from "./best-known.js";

export const DEFAULT_SECONDS = 30;
export const MOST_SECONDS = 600;

/** A task enforces its own time limit, and is killed this long after it. The margin allows for the panel's proposals. */
export const GRACE_MS = 120_000;

export interface SolveSettings {
  timeLimitSeconds?: number;
  solver?: SolverChoice;
}

export interface AnalysisParams extends SolveSettings {
  whatIf?: WhatIf;
  /** The id of a saved scenario, in place of a what-if. */
  scenario?: string;
}

/** Progress reports and cancellation. */
export type RunControls = Pick<RunOptions, "signal" | "onProgress">;

export type WithRevision<Result> = Result & { revision: number };

/** A result with a hash of its inputs, so that its reader can tell when it is stale. */
export type Fingerprinted<Result> = WithRevision<Result & { fingerprint: string }>;

export type AnalysisName =
  | "solvePortfolio"
  | "explainProjects"
  | "priceRules"
  | "rankProjects"
  | "portfolioByList"
  | "nextBestPortfolios"
  | "compareVariants"
  | "analyseSensitivity"
  | "efficientFrontier"
  | "sampleRobustness"
  | "proveRobustness"
  | "rankDisagreements"
  | "rankRatingStakes"
  | "solveGroupPortfolios"
  | "checkBaselines";

export type AnalysisRequest<Name extends AnalysisName> = AnalysisParams &
  Omit<TaskInput<Name>, "theCase" | "timeLimitMs">;

/** These read the experts' answers even in matrices that are agreed. */
const WHOLE_PANEL_ANALYSES: AnalysisName[] = [
  "sampleRobustness",
  "proveRobustness",
  "rankDisagreements",
  "solveGroupPortfolios",
];

const seconds = z.object({ timeLimitSeconds: z.number().positive().max(MOST_SECONDS).default(DEFAULT_SECONDS) });

export function solveSettingsOf(settings: SolveSettings): { timeLimitMs: number; solver: SolverChoice } {
  const { timeLimitSeconds } = validate("The request", seconds, settings);
  return { timeLimitMs: timeLimitSeconds * 1000, solver: settings.solver ?? "auto" };
}

export function whatIfOf(view: CaseView, { whatIf, scenario }: AnalysisParams): WhatIf {
  if (scenario === undefined) return whatIf ?? {};
  if (whatIf !== undefined) throw new BirnamError("INVALID_INPUT", "Give a what-if or a scenario, not both.");
  return scenarioIn(view, scenario).whatIf;
}

/** The same for two views exactly when the analysis has the same inputs in both. */
export function analysisFingerprint(view: CaseView, { scenario }: AnalysisParams, { wholePanel = false } = {}): string {
  const saved = view.state.scenarios.find(({ id }) => id === scenario);
  return digest([analysisInputOf(view, { wholePanel }).key, saved?.whatIf ?? null]);
}

export const bestKnownKey = (view: CaseView, whatIf: WhatIf): string => digest([analysisInputOf(view).key, whatIf]);

/** Runs an analysis on what this person may know of the case. Any member may. */
export async function runAnalysis<Name extends AnalysisName>(
  view: CaseView,
  task: Name,
  request: AnalysisRequest<Name>,
  controls: RunControls = {},
): Promise<Fingerprinted<TaskOutput<Name>>> {
  const { whatIf, scenario, timeLimitSeconds, solver, ...own } = request;
  const options = { ...own, ...solveSettingsOf(request), whatIf: whatIfOf(view, request) };
  const reach = { wholePanel: WHOLE_PANEL_ANALYSES.includes(task) };
  const analysisInput = analysisInputOf(view, { ...reach, underAliases: task === "rankDisagreements" });
  // A solve that is given extra time must not keep everyone else's portfolio waiting.
  const isQuickSolve = task === "solvePortfolio" && options.timeLimitMs <= DEFAULT_SECONDS * 1000;
  const { bestKnown } = view.services;
  // The variants start from the full model, whatever the what-if's two switches say.
  const { interactions, termination, ...unswitched } = options.whatIf;
  const knownKey = bestKnownKey(view, task === "compareVariants" ? unswitched : options.whatIf);
  const run = async (fixed: AnalysisOptions): Promise<[TaskOutput<Name>, Choice]> => {
    const output: TaskOutput<Name> = await view.compute({
      task,
      key: digest([analysisInput.key, options, fixed]),
      input: () =>
        ({
          ...options,
          ...fixed,
          resumeFrom: bestKnown.get(knownKey),
          theCase: analysisInput.build(),
        }) as TaskInput<Name>,
      lane: isQuickSolve ? "portfolio" : "analysis",
      killAfterMs: options.timeLimitMs + GRACE_MS,
      ...controls,
    });
    view.assertAccess();
    const found: Choice | { recommended: Choice } = output;
    const choice = "recommended" in found ? found.recommended : found;
    if (task !== "portfolioByList") bestKnown.offer(knownKey, choice);
    return [output, choice];
  };
  const knownBefore = bestKnown.get(knownKey);
  const [first, choice] = await run({});
  // A cached result may have been overtaken since. Describing a portfolio is quick, but an analysis that has just run
  // is not run twice.
  const known = task === "solvePortfolio" ? bestKnown.get(knownKey) : knownBefore;
  const result: TaskOutput<Name> =
    known && task !== "portfolioByList" && isBetter(known, choice)
      ? (await run({ recommended: known, improve: true }))[0]
      : first;
  const fingerprint = analysisFingerprint(view, request, reach);
  return withRevision<TaskOutput<Name> & { fingerprint: string }>(view, { ...result, fingerprint });
}

export function computeValuation(
  view: CaseView,
  controls: RunControls = {},
): Promise<WithRevision<TaskOutput<"valueCase">>> {
  const { key, build } = analysisInputOf(view);
  return computeInPortfolioLane(view, { task: "valueCase", key, input: () => ({ theCase: build() }), ...controls });
}

export function computeNetwork(
  view: CaseView,
  controls: RunControls = {},
): Promise<WithRevision<TaskOutput<"networkOf">>> {
  const key = digest([view.id, view.state.version]);
  const input = (): TaskInput<"networkOf"> => ({ definition: view.definition });
  return computeInPortfolioLane(view, { task: "networkOf", key, input, ...controls });
}

/** For tasks that solve no portfolio, and so take no time limit. */
async function computeInPortfolioLane<Name extends TaskName>(
  view: CaseView,
  request: Omit<TaskRequest<Name>, "lane" | "killAfterMs">,
): Promise<WithRevision<TaskOutput<Name>>> {
  return withRevision(view, await view.compute({ ...request, lane: "portfolio", killAfterMs: GRACE_MS }));
}

/** Throws if the person lost their access while they waited. */
export function withRevision<Result>(view: CaseView, result: Result): WithRevision<Result> {
  view.assertAccess();
  return { ...result, revision: view.state.revision };
}
