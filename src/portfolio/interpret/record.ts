// The server calls this on its event loop, so it imports nothing that loads a solver.
import { BirnamError, type Decision } from "../../model/index.js";
import type { Portfolio } from "./portfolio.js";

/** What a decision records of a solve. @throws BirnamError INVALID_INPUT when there is no portfolio to record. */
export function resultToRecord(portfolio: Portfolio): Decision["result"] {
  const { status, value, bound, selected, starts, terminated, breakdown, provisional } = portfolio;
  if ((status === "optimal" || status === "feasible") && value !== null && bound !== null && breakdown !== null) {
    const resources = breakdown.resources.map(({ resource, spend, available, byPeriod }) => ({
      resource,
      spend,
      available,
      ...(byPeriod && {
        byPeriod: byPeriod.map((use) => ({
          period: use.period,
          name: use.name,
          spend: use.spend,
          available: use.available,
        })),
      }),
    }));
    const warnings = portfolio.warnings.map(({ message }) => message);
    return { status, value, bound, selected, ...(starts && { starts }), terminated, resources, provisional, warnings };
  }
  const cause = status === "infeasible" ? "no portfolio meets the rules" : "time ran out before a portfolio was found";
  throw new BirnamError("INVALID_INPUT", `There is no decision to record: ${cause}.`);
}
