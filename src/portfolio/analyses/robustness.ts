/**
 * Monte Carlo robustness analysis: selection frequencies and regret under sampled weights.
 * See docs/method/portfolio.md, "Drawing weights".
 */
import { z } from "zod";
import { BirnamError, type Case, matricesOf, WEIGHTS } from "../../model/index.js";
import { sum } from "../../utils/index.js";
import {
  anchorScale,
  type Basis,
  inconsistencyError,
  type JudgedScale,
  solveJudgedScale,
} from "../../valuation/index.js";
import { portfolioValue, valueGain } from "../formulate/evaluate.js";
import { toSelectionProblem, withWeights } from "../formulate/formulation.js";
import { type Swap, swapBetween } from "../interpret/choice.js";
import { solutionIn } from "../solve/best-portfolio.js";
import { type AnalysisOptions, checkOptions } from "../solve/solve-session.js";
import { type Analysis, runAnalysis } from "./analysis.js";
import { weightSampler } from "./weight-sampler.js";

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

/** Solves under weights drawn from all those that the judgments allow. Value functions stay as they are. */
export function sampleRobustness(theCase: Case, options: RobustnessOptions = {}): Promise<Robustness> {
  return runAnalysis(theCase, options, (formulation) => {
    const { samples: wanted, seed } = checkOptions(options, optionsShape);
    const concerns = theCase.concerns.map(({ id }) => id);
    const judged = judgedWeights(theCase);
    const sampler = weightSampler(concerns, judged, seed);

    return async ({ session, solution }) => {
      const { columns } = formulation;
      const timesChosen = new Map<string, number>();
      let worst: (WorstDraw & { regret: number }) | undefined;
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
                worst = { regret, weights, value, ...swapBetween(formulation, solution, found) };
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
        basis: judged.basis,
        projects,
        optimalShare: samples === 0 ? null : regrets.filter((regret) => regret === 0).length / samples,
        meanRegret: samples === 0 ? null : sum(regrets) / samples,
        worstRegret: samples === 0 ? null : (worst?.regret ?? 0),
        worst: worst ? { weights: worst.weights, value: worst.value, enter: worst.enter, leave: worst.leave } : null,
      };
    };
  });
}

/** Valuation skips the judgments on the weights when scores are set by hand, so they are checked here. */
function judgedWeights(theCase: Case): JudgedScale & { basis: Basis } {
  const outline = matricesOf(theCase).find(({ id }) => id === WEIGHTS);
  if (outline === undefined) throw new RangeError("Every case has weights.");
  const judged = solveJudgedScale(theCase, outline);
  if ("message" in judged) throw inconsistencyError([judged]);
  if (anchorScale(theCase, outline, judged.basic) === undefined) {
    throw new BirnamError("INVALID_INPUT", "The judgments on the weights make one negative, or all of them 0.");
  }
  return judged;
}
