import { graphql, type ResultOf } from "../../api/graphql.js";
import { PLAN_FIELDS } from "../../common/portfolio-words.js";

// Text that the dashboard's operations share. Strings, since a fragment cannot hold variables or arguments, and each
// analysis has its own update type.
const FAILURE_FIELDS = "failure { code message problems { place message } }";
export const PROGRESS_FIELDS = "progress { stage done total } failure { message }";
export const ANALYSIS_FIELDS = `revision fingerprint proven complete recommended { value cost ${PLAN_FIELDS} }`;
export const SOLVE_VARIABLES = "$caseId: ID!, $whatIf: WhatIfInput, $seconds: Float!";
export const SOLVE_ARGUMENTS = "caseId: $caseId, whatIf: $whatIf, timeLimitSeconds: $seconds";
export const WHAT_IF_FIELDS =
  "whatIf { budget budgets { resource amount } periodBudgets { resource period amount } starts { project period } interactions termination forceIn forceOut weights { concern area weight } }";

export const DEFAULT_SECONDS = 30;
export const LONGER_SECONDS = 300;

export const PORTFOLIO = graphql(`
  subscription LivePortfolio(${SOLVE_VARIABLES}) {
    portfolio(${SOLVE_ARGUMENTS}) {
      revision
      fingerprint
      ${FAILURE_FIELDS}
      result {
        fingerprint status value bound cost ${PLAN_FIELDS} terminated provisional
        warnings { code message }
        projects { project outcome value terminationValue }
        infeasibility {
          minimal curesProven
          conflict { description }
          cures { increases { resource name unit period extra budget } }
        }
        breakdown {
          fromProjects fromInteractions fromTermination direct
          byConcern { concern name weight value }
          byArea { area name weight value }
          byInteraction { name projects value }
          resources { resource name unit budget salvage available spend left byTag { tag spend } byPeriod { period name carriedIn salvage available spend } }
          rules { atLimit }
        }
      }
    }
  }
`);

type Update = ResultOf<typeof PORTFOLIO>["portfolio"];
export type Portfolio = NonNullable<Update["result"]>;
export type Breakdown = NonNullable<Portfolio["breakdown"]>;
export type SolveFailure = NonNullable<Update["failure"]>;

/** A result whose solve found a feasible portfolio. */
export type SolvedPortfolio = Portfolio & { value: number; cost: number; breakdown: Breakdown };

export const isSolved = (portfolio: Portfolio | undefined): portfolio is SolvedPortfolio =>
  portfolio?.breakdown != null;
