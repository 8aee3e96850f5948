import { z } from "zod";
import { groupOf, reweigh, totalOver, type WeightGroup, type WeightTarget } from "../valuation/index.js";
import { chosenIn, idsOf, type Study, type Swap, swapOf } from "./choice.js";
import { type Chosen, gainOf, type Model, problemOf, withWeights } from "./model.js";
import { checkOptions } from "./search.js";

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
const shape = {
  intervals: z
    .array(z.strictObject({ concern: id, area: id }))
    .max(1_000)
    .optional(),
};

/** Checks the weights asked for at once, and gives the work of finding their intervals. */
export function planIntervals(model: Model, options: IntervalOptions): (study: Study) => Promise<WeightInterval[]> {
  const { theCase } = model;
  const targets: WeightTarget[] = checkOptions(options, shape).intervals ?? [
    ...theCase.areas.map(({ id }) => ({ area: id })),
    ...theCase.concerns.map(({ id }) => ({ concern: id })),
  ];
  const movable = targets
    .map((target) => ({ target, group: groupOf(theCase, target) }))
    .filter(
      ({ group: { members } }) =>
        members.length > 0 && model.weights.some((weight, index) => weight > 0 && !members.includes(index)),
    );

  return async (study) => {
    const { search, chosen, selection } = study;
    if (chosen === undefined) return [];
    return search.each("Moving each weight", movable, async ({ target, group }) => {
      const [low, high] = [await endTowards(0, study, chosen, group), await endTowards(1, study, chosen, group)];
      return {
        concern: target.concern ?? null,
        area: target.area ?? null,
        name: group.name,
        weight: totalOver(model.weights, group.members),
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
 * Every portfolio's value is a straight line in the weight. So whichever beats the recommended one at the far end
 * crosses it somewhere nearer, and that becomes the far end. The last to do so is the optimum just beyond.
 */
async function endTowards(
  limit: 0 | 1,
  { search, model }: Study,
  chosen: Chosen,
  group: WeightGroup,
): Promise<{ end: number; beyond: Swap | null; proven: boolean }> {
  const weight = totalOver(model.weights, group.members);
  let end: number = limit;
  let beyond: Swap | null = null;
  while (end !== weight) {
    if (!search.hasTime()) {
      search.proven = false;
      return { end, beyond, proven: false };
    }
    const moved = withWeights(model, reweigh(model.weights, [{ ...group, weight: end }]));
    const found = await search.solve(problemOf(moved), { start: chosen, tieBreak: model.netCost.terms });
    const rival = chosenIn(found) ?? chosen;
    const lead = (at: Model): number => gainOf(at, rival, chosen);
    const [ahead, behind] = [lead(moved), Math.max(0, -lead(model))];
    if (ahead <= 0) return { end, beyond, proven: found.status === "optimal" };
    const crossing = weight + ((end - weight) * behind) / (behind + ahead);
    beyond = swapOf(idsOf(model, chosen), idsOf(model, rival));
    if (crossing === end) return { end, beyond, proven: found.status === "optimal" };
    end = crossing;
  }
  return { end, beyond, proven: true };
}
