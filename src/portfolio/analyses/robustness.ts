/**
 * Monte Carlo robustness analysis: selection frequencies and regret under sampled weights.
 * See docs/method/portfolio.md, "Drawing weights".
 */
import { z } from "zod";
import { type Case, WEIGHTS } from "../../model/index.js";
import { sum } from "../../utils/index.js";
import type { Basis } from "../../valuation/index.js";
import { portfolioValue, valueGain } from "../formulate/evaluate.js";
import { type Formulation, toSelectionProblem, withWeights } from "../formulate/formulation.js";
import { type Swap, swapBetween } from "../interpret/choice.js";
import { solutionIn } from "../solve/best-portfolio.js";
import { type AnalysisOptions, checkOptions, SolveSession } from "../solve/solve-session.js";
import { type Analysis, runAnalysis } from "./analysis.js";
import { type ExactRobustnessOptions, proveRobustness, uncertainOption } from "./exact-robustness/index.js";
import type { ExactRobustness } from "./exact-robustness/result.js";
import { allowedWeights, judgmentsBehind } from "./exact-robustness/scenarios/preferences.js";
import { polytopeSampler } from "./polytope-sampler.js";
import { type WeightSampler, weightSampler } from "./weight-sampler.js";

/** In the draws. Only exact robustness can say that a project is always or never chosen. */
export type Frequency = "always" | "sometimes" | "never";

export interface ProjectRobustness {
  project: string;
  name: string;
  recommended: boolean;
  /** The fraction of the samples in which it is chosen, from 0 to 1. */
  share: number;
  chosen: Frequency;
}

/** The draw in which the recommended portfolio loses most, and what is better there. */
export interface WorstDraw extends Swap {
  weights: { concern: string; weight: number }[];
  /** The value of the best portfolio under these weights. */
  value: number;
}

export interface Robustness extends Analysis {
  /** Figures hold for the weights drawn, not for all that are allowed. False only when just one set is allowed. */
  sampled: boolean;
  samples: number;
  seed: number;
  /** The judgments that bound the weights. Under `implied` nothing does, beyond being positive. */
  basis: Basis;
  /** The case's own limits bound the weights, in place of any judgments. */
  limited: boolean;
  projects: ProjectRobustness[];
  /** The fraction of the samples in which the recommended portfolio is optimal. All three are null without samples. */
  optimalShare: number | null;
  meanRegret: number | null;
  worstRegret: number | null;
  /** Null when it never loses. */
  worst: WorstDraw | null;
}

export interface RobustnessOptions extends AnalysisOptions {
  /** Default: 200. */
  samples?: number;
  /** The same seed gives the same draws. Default: 1. */
  seed?: number;
}

const optionsShape = {
  samples: z.int().min(1).max(10_000).default(200),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .default(1),
};

export type FullRobustnessOptions = RobustnessOptions & ExactRobustnessOptions;

export interface FullRobustness extends Robustness {
  exact: Omit<ExactRobustness, "recommended" | "warnings">;
}

/** The draws may take this much of the time limit. The proofs get all that is left. */
const SAMPLING_TIME_FRACTION = 1 / 2;

/** The typical and the worst case, for one recommended portfolio. `proven` and `complete` are given for each. */
export async function analyseRobustness(theCase: Case, options: FullRobustnessOptions = {}): Promise<FullRobustness> {
  const clock = new SolveSession(options);
  const { uncertain } = checkOptions(options, { uncertain: uncertainOption });
  const timeLimitMs = SAMPLING_TIME_FRACTION * clock.remainingMs || options.timeLimitMs;
  const typical = await sample(theCase, { ...options, timeLimitMs }, uncertain.includes("weights"));
  const rest = { ...options, recommended: typical.recommended, timeLimitMs: Math.max(1, clock.remainingMs) };
  const { recommended, warnings, ...exact } = await proveRobustness(theCase, rest);
  const isNew = ({ message }: { message: string }): boolean =>
    typical.warnings.every((each) => each.message !== message);
  return { ...typical, recommended, warnings: [...typical.warnings, ...warnings.filter(isNew)], exact };
}

/** Solves under weights drawn from all those that the case allows. Value functions and performances stay as they are. */
export const sampleRobustness = (theCase: Case, options: RobustnessOptions = {}): Promise<Robustness> =>
  sample(theCase, options, true);

function samplerOf(
  { theCase, weights }: Formulation,
  seed: number,
  varyWeights: boolean,
): { sampler: WeightSampler; basis: Basis } {
  if (!varyWeights) return { sampler: { free: false, draw: () => weights }, basis: "implied" };
  if (theCase.uncertainty?.weights)
    return { sampler: polytopeSampler(allowedWeights(theCase).polytope, seed), basis: "implied" };
  const judged = judgmentsBehind(theCase, WEIGHTS);
  return {
    sampler: weightSampler(
      theCase.concerns.map(({ id }) => id),
      judged,
      seed,
    ),
    basis: judged.basis,
  };
}

function sample(theCase: Case, options: RobustnessOptions, varyWeights: boolean): Promise<Robustness> {
  return runAnalysis(theCase, options, (formulation) => {
    const { samples: wanted, seed } = checkOptions(options, optionsShape);
    const concerns = theCase.concerns.map(({ id }) => id);
    const { sampler, basis } = samplerOf(formulation, seed, varyWeights);

    return async ({ session, solution }) => {
      const { columns } = formulation;
      const timesChosen = new Map<string, number>();
      let worst: { regret: number; draw: WorstDraw } | undefined;
      const draws = Array.from({ length: sampler.free ? wanted : 1 }, (_, index) => index);
      const regrets =
        solution === undefined
          ? []
          : await session.mapWhileTimeLasts("Solving under drawn weights", draws, async () => {
              const drawn = withWeights(formulation, sampler.draw());
              const found = solutionIn(await session.solve(toSelectionProblem(drawn), { start: solution })) ?? solution;
              const value = portfolioValue(drawn, found);
              const regret = Math.max(0, valueGain(drawn, found, solution));
              for (const id of columns.selectedProjects(regret > 0 ? found : solution)) {
                timesChosen.set(id, (timesChosen.get(id) ?? 0) + 1);
              }
              if (regret > (worst?.regret ?? 0)) {
                const weights = concerns.map((concern, index) => ({ concern, weight: drawn.weights[index] ?? 0 }));
                worst = { regret, draw: { weights, value, ...swapBetween(formulation, solution, found) } };
              }
              return regret;
            });

      const samples = regrets.length;
      const recommended = new Set(columns.selectedProjects(solution ?? []));
      const projects = (samples === 0 ? [] : theCase.projects).map(({ id, name }): ProjectRobustness => {
        const share = (timesChosen.get(id) ?? 0) / samples;
        const frequency = share === 1 ? "always" : share === 0 ? "never" : "sometimes";
        return { project: id, name, recommended: recommended.has(id), share, chosen: frequency };
      });
      return {
        sampled: sampler.free,
        samples,
        seed,
        basis,
        limited: theCase.uncertainty?.weights !== undefined,
        projects,
        optimalShare: samples === 0 ? null : regrets.filter((regret) => regret === 0).length / samples,
        meanRegret: samples === 0 ? null : sum(regrets) / samples,
        worstRegret: samples === 0 ? null : (worst?.regret ?? 0),
        worst: worst?.draw ?? null,
      };
    };
  });
}
