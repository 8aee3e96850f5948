import type { Case } from "../../model/index.js";
import type { Condition } from "../formulate/constraints.js";
import { portfolioValue, violatedConditions } from "../formulate/evaluate.js";
import { reformulate } from "../formulate/formulation.js";
import { type Choice, choiceOf, type Swap, swapOf } from "../interpret/choice.js";
import { solutionIn, solveBest } from "../solve/best-portfolio.js";
import type { AnalysisOptions } from "../solve/solve-session.js";
import { type Analysis, runAnalysis } from "./analysis.js";

const VARIANTS = ["full", "no-termination", "no-interactions"] as const;
export type VariantKind = (typeof VARIANTS)[number];

/** Its `value` is by the variant's own objective. What enters and leaves is against the full model's portfolio. */
export interface Variant extends Choice, Swap {
  variant: VariantKind;
  /** What its portfolio is worth under the full model. */
  fullValue: number | null;
  /** What its portfolio breaks under the full model, through cost effects that it ignored. */
  broken: Condition[];
}

export interface Variants extends Analysis {
  variants: Variant[];
}

/** The full model, no termination and no interactions, side by side. The what-if's own two switches are ignored. */
export function compareVariants(theCase: Case, options: AnalysisOptions = {}): Promise<Variants> {
  const whatIf = { ...options.whatIf, interactions: true, termination: true };
  return runAnalysis(theCase, { ...options, whatIf }, (full) => async (context) => {
    const { session } = context;
    const solved = await session.mapWhileTimeLasts("Solving each variant", VARIANTS, async (variant) => {
      const switches = { termination: variant !== "no-termination", interactions: variant !== "no-interactions" };
      const formulation = reformulate(full, { whatIf: { ...whatIf, ...switches } });
      const found = variant === "full" ? undefined : await solveBest(session, formulation);
      context.offer(found && solutionIn(found));
      return { variant, formulation, found };
    });
    const recommended = choiceOf(full, context.selection);
    const variants = solved.map(({ variant, formulation, found = context.selection }): Variant => {
      const choice = choiceOf(formulation, found);
      const solution = solutionIn(found);
      if (solution === undefined) return { variant, ...choice, ...swapOf(choice, choice), fullValue: null, broken: [] };
      return {
        variant,
        ...choice,
        ...swapOf(recommended, choice),
        fullValue: portfolioValue(full, solution),
        broken: violatedConditions(full, solution),
      };
    });
    return { variants };
  });
}
