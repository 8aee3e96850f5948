import type { Case } from "../model/index.js";
import {
  analyse,
  type Analysis,
  brokenBy,
  type Choice,
  choiceOf,
  chosenIn,
  recommend,
  type Swap,
  swapOf,
} from "./choice.js";
import type { Condition } from "./constraints.js";
import { valueOf, varied } from "./model.js";
import type { AnalysisOptions } from "./search.js";

const VARIANTS = ["full", "no-termination", "no-interactions"] as const;
export type VariantKind = (typeof VARIANTS)[number];

/** Its `value` is what the variant believes. What enters and leaves is against the full model's portfolio. */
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
  return analyse(theCase, { ...options, whatIf }, (full) => async ({ search, selection }) => {
    const recommended = choiceOf(full, selection).selected;
    const variants = await search.each("Solving each variant", VARIANTS, async (variant): Promise<Variant> => {
      const switches = { termination: variant !== "no-termination", interactions: variant !== "no-interactions" };
      const model = varied(full, { whatIf: { ...whatIf, ...switches } });
      const found = variant === "full" ? selection : await recommend(search, model);
      const [choice, chosen] = [choiceOf(model, found), chosenIn(found)];
      if (chosen === undefined) return { variant, ...choice, enter: [], leave: [], fullValue: null, broken: [] };
      const swap = swapOf(recommended, choice.selected);
      return { variant, ...choice, ...swap, fullValue: valueOf(full, chosen), broken: brokenBy(full, chosen) };
    });
    return { variants };
  });
}
