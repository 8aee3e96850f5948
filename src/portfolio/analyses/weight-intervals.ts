/**
 * Parametric analysis of one weight: the stability interval in which the recommended portfolio stays optimal.
 * See docs/method/portfolio.md, "Moving a weight".
 */
import { z } from "zod";
import {
  weightGroupOf,
  rescaleWeights,
  totalOver,
  type WeightGroup,
  type WeightTarget,
} from "../../valuation/index.js";
import type { Solution } from "../formulate/column-map.js";
import { valueGain } from "../formulate/evaluate.js";
import { type Formulation, toSelectionProblem, withWeights } from "../formulate/formulation.js";
import { type Swap, swapBetween } from "../interpret/choice.js";
import { solutionIn } from "../solve/best-portfolio.js";
import { checkOptions } from "../solve/solve-session.js";
import type { AnalysisContext } from "./analysis.js";

/** While one weight moves, the others keep their proportions. */
export interface WeightInterval {
  concern: string | null;
  area: string | null;
  name: string;
  weight: number;
  /** The recommended portfolio is optimal from `min` to `max`, both included. */
  min: number;
  max: number;
  /** What changes just beyond each end. Null where nothing does, all the way to 0 or to 1. */
  below: Swap | null;
  above: Swap | null;
  /** If false, time ran out and the true interval may be narrower. */
  proven: boolean;
}

export interface IntervalOptions {
  /** Default: every area and every concern. */
  intervals?: WeightTarget[];
}

const id = z.string().optional();
const optionsShape = {
  intervals: z
    .array(z.strictObject({ concern: id, area: id }))
    .max(1_000)
    .optional(),
};

/** Validates the request now, and returns the function that finds the intervals. */
export function planIntervals(
  formulation: Formulation,
  options: IntervalOptions,
): (context: AnalysisContext) => Promise<WeightInterval[]> {
  const { theCase } = formulation;
  const targets: WeightTarget[] = checkOptions(options, optionsShape).intervals ?? [
    ...theCase.areas.map(({ id }) => ({ area: id })),
    ...theCase.concerns.map(({ id }) => ({ concern: id })),
  ];
  const movable = targets
    .map((target) => ({ target, group: weightGroupOf(theCase, target) }))
    .filter(
      ({ group: { members } }) =>
        members.length > 0 && formulation.weights.some((weight, index) => weight > 0 && !members.includes(index)),
    );

  return async (context) => {
    const { session, solution, selection } = context;
    if (solution === undefined) return [];
    return session.mapWhileTimeLasts("Moving each weight", movable, async ({ target, group }) => {
      const low = await findBreakpoint(0, context, solution, group);
      const high = await findBreakpoint(1, context, solution, group);
      return {
        concern: target.concern ?? null,
        area: target.area ?? null,
        name: group.name,
        weight: totalOver(formulation.weights, group.members),
        min: low.end,
        max: high.end,
        below: low.beyond,
        above: high.beyond,
        proven: low.proven && high.proven && selection.status === "optimal",
      };
    });
  };
}

/**
 * Every portfolio's value is linear in the weight. Solve at `end`: if a rival wins there, move `end` to where its line
 * crosses the recommended portfolio's, and repeat. The last rival is the optimum just beyond the breakpoint.
 */
async function findBreakpoint(
  limit: 0 | 1,
  { session, formulation }: AnalysisContext,
  solution: Solution,
  group: WeightGroup,
): Promise<{ end: number; beyond: Swap | null; proven: boolean }> {
  const weight = totalOver(formulation.weights, group.members);
  let end: number = limit;
  let beyond: Swap | null = null;
  while (end !== weight) {
    if (!session.hasTime()) {
      session.proven = false;
      return { end, beyond, proven: false };
    }
    const moved = withWeights(formulation, rescaleWeights(formulation.weights, [{ ...group, weight: end }]));
    const found = await session.solve(toSelectionProblem(moved), {
      start: solution,
      tieBreak: formulation.netCost.terms,
    });
    const rival = solutionIn(found) ?? solution;
    const lead = (at: Formulation): number => valueGain(at, rival, solution);
    const ahead = lead(moved);
    const behind = Math.max(0, -lead(formulation));
    if (ahead <= 0) return { end, beyond, proven: found.status === "optimal" };
    const crossing = weight + ((end - weight) * behind) / (behind + ahead);
    beyond = swapBetween(formulation, solution, rival);
    if (crossing === end) return { end, beyond, proven: found.status === "optimal" };
    end = crossing;
  }
  return { end, beyond, proven: true };
}
