import { z } from "zod";
import { describePoints } from "../../utils/index.js";
import { byId, id } from "../validation/schema-parts.js";

export const secondOpinionSchema = z.strictObject({
  outcome: z.enum(["confirmed", "out-of-time", "inconclusive", "better-found"]),
  better: z.strictObject({ value: z.number(), selected: z.array(id), starts: byId(id).optional() }).optional(),
});

/** What glpk.js made of a decision's model, on its own. `better` is set for `better-found`, and has passed the exact check. */
export type SecondOpinion = z.output<typeof secondOpinionSchema>;

const SOLVER = "An independent solver, glpk.js,";

export function describeSecondOpinion({ outcome, better }: SecondOpinion, overridden = false): string {
  const scope = overridden ? " with the override" : "";
  switch (outcome) {
    case "confirmed":
      return `${SOLVER} confirmed the best value${scope}.`;
    case "out-of-time":
      return `${SOLVER} ran out of time without finding anything better${scope}.`;
    case "inconclusive":
      return `${SOLVER} neither confirmed the best value${scope} nor found a better portfolio that keeps every rule exactly.`;
    case "better-found":
      return `Error: an independent solver, glpk.js, found a portfolio worth ${describePoints(better?.value ?? 0)} that keeps every rule. That is more than Birnam found.`;
  }
}
