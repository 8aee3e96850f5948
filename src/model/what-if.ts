import { z } from "zod";
import { amount, id } from "./validation/schema-parts.js";

/** Departures from a case for one analysis. The case itself is not changed. */
export interface WhatIf {
  /** The first resource's budget. */
  budget?: number;
  budgets?: { resource: string; amount: number }[];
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
