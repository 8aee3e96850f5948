import { z } from "zod";
import { BirnamError, type Case, matricesOf, WEIGHTS } from "../model/index.js";
import { anchorScale, type Basis, inconsistency, judgedBasis, type JudgedScale } from "../valuation/index.js";
import { sum } from "../utils/index.js";
import { analyse, type Analysis, chosenIn, idsOf, type Swap, swapOf } from "./choice.js";
import { gainOf, problemOf, valueOf, withWeights } from "./model.js";
import { type AnalysisOptions, checkOptions } from "./search.js";
import { weightSampler } from "./weight-sampler.js";

export type Frequency = "always" | "sometimes" | "never";

export interface ProjectRobustness {
  project: string;
  name: string;
  recommended: boolean;
  /** The part of the samples in which it is chosen, from 0 to 1. */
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
  /** The part of the samples in which the recommended portfolio is optimal. All three are null without samples. */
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

const shape = {
  samples: z.int().min(1).max(10_000).default(200),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .default(1),
};

/** Solves under weights drawn from all those that the judgments allow. Value functions stay as they are. */
export function sampleRobustness(theCase: Case, options: RobustnessOptions = {}): Promise<Robustness> {
  return analyse(theCase, options, (model) => {
    const { samples: wanted, seed } = checkOptions(options, shape);
    const concerns = theCase.concerns.map(({ id }) => id);
    const judged = judgedWeights(theCase);
    const sampler = weightSampler(concerns, judged, seed);

    return async ({ search, chosen }) => {
      const counts = theCase.projects.map(() => 0);
      let worst: (WorstDraw & { regret: number }) | undefined;
      const draws = Array.from({ length: sampler.free ? wanted : 1 }, (_, index) => index);
      const regrets =
        chosen === undefined
          ? []
          : await search.each("Solving under drawn weights", draws, async () => {
              const drawn = withWeights(model, sampler.draw());
              const found = chosenIn(await search.solve(problemOf(drawn), { start: chosen })) ?? chosen;
              const value = valueOf(drawn, found);
              const regret = Math.max(0, gainOf(drawn, found, chosen));
              for (const position of regret > 0 ? found : chosen) counts[position] = (counts[position] ?? 0) + 1;
              if (regret > (worst?.regret ?? 0)) {
                const weights = concerns.map((concern, index) => ({ concern, weight: drawn.weights[index] ?? 0 }));
                worst = { regret, weights, value, ...swapOf(idsOf(model, chosen), idsOf(model, found)) };
              }
              return regret;
            });

      const samples = regrets.length;
      const recommended = new Set(chosen);
      const projects = (samples === 0 ? [] : theCase.projects).map(({ id, name }, index): ProjectRobustness => {
        const share = (counts[index] ?? 0) / samples;
        const frequency = share === 1 ? "always" : share === 0 ? "never" : "sometimes";
        return { project: id, name, recommended: recommended.has(index), share, chosen: frequency };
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

/** Scores set by hand hide the judgments from the valuation, so these have not been checked yet. */
function judgedWeights(theCase: Case): JudgedScale & { basis: Basis } {
  const outline = matricesOf(theCase).find(({ id }) => id === WEIGHTS);
  if (outline === undefined) throw new RangeError("Every case has weights.");
  const judged = judgedBasis(theCase, outline);
  if ("message" in judged) throw inconsistency([judged]);
  if (anchorScale(theCase, outline, judged.basic) === undefined) {
    throw new BirnamError("INVALID_INPUT", "The judgments on the weights make one negative, or all of them 0.");
  }
  return judged;
}
