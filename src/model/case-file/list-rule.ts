import { z } from "zod";
import { formatList, quoteName } from "../../utils/index.js";
import { reference } from "../validation/schema-parts.js";

export const LIST_ORDERS = ["value", "value-for-money"] as const;
export const LIST_FILLS = ["skip", "stop"] as const;

export const listRuleSchema = z.strictObject({
  by: z.enum(LIST_ORDERS).default("value"),
  fill: z.enum(LIST_FILLS).default("skip"),
  tiers: z.array(reference).max(100).default([]),
});

/** How projects are ranked, and what happens at one that the money cannot cover. `tiers` are tags, the first highest. */
export type ListRule = z.output<typeof listRuleSchema>;

export function describeListRule({ by, fill, tiers }: ListRule): string {
  const first = tiers.length > 0 ? `by tier (${formatList(tiers.map(quoteName))}) and then ` : "";
  const order = by === "value" ? "by value" : "by value for money";
  const end = fill === "skip" ? "passing over any that cannot be funded" : "until the money runs out";
  return `ranked ${first}${order}, and funded from the top, ${end}`;
}
