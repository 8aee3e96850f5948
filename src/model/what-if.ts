import { z } from "zod";
import { amount, id } from "./validation/schema-parts.js";

/** Departures from a case for one analysis. The case itself is not changed. */
export interface WhatIf {
  /** The first resource's budget. A new total scales the budgets of the resource's periods in proportion. */
  budget?: number;
  budgets?: { resource: string; amount: number }[];
  /** Each sets one period's budget, after any scaling. */
  periodBudgets?: { resource: string; period: string; amount: number }[];
  /** Each forces a project in, to start in that period. */
  starts?: { project: string; period: string }[];
  /** False ignores what projects do to one another. Rules still hold. */
  interactions?: boolean;
  /** False keeps every ongoing project. */
  termination?: boolean;
  forceIn?: string[];
  forceOut?: string[];
  /** Sets the weight, from 0 to 1, of concerns or areas. The other weights are rescaled to keep the sum at 1. */
  weights?: { concern?: string; area?: string; weight: number }[];
}

export const whatIfSchema: z.ZodType<WhatIf> = z.strictObject({
  budget: amount.optional(),
  budgets: z.array(z.strictObject({ resource: id, amount })).optional(),
  periodBudgets: z.array(z.strictObject({ resource: id, period: id, amount })).optional(),
  starts: z.array(z.strictObject({ project: id, period: id })).optional(),
  interactions: z.boolean().optional(),
  termination: z.boolean().optional(),
  forceIn: z.array(id).optional(),
  forceOut: z.array(id).optional(),
  weights: z
    .array(
      z
        .strictObject({ concern: id.optional(), area: id.optional(), weight: z.number().min(0).max(1) })
        .refine(({ concern, area }) => (concern === undefined) !== (area === undefined), "name a concern or an area"),
    )
    .optional(),
});
