import { graphql, type ResultOf } from "../../api/graphql.js";

// The API's analyses share these fields but no interface, so a fragment cannot name them.
const FAILURE = "failure { code message problems { place message } }";
export const UPDATE = "progress { stage done total } failure { message }";
export const ANALYSIS = "revision fingerprint proven complete recommended { value cost selected }";
export const QUESTION = "$caseId: ID!, $whatIf: WhatIfInput, $seconds: Float!";
export const ASKING = "caseId: $caseId, whatIf: $whatIf, timeLimitSeconds: $seconds";
export const WHAT_IF =
  "whatIf { budget budgets { resource amount } interactions termination forceIn forceOut weights { concern area weight } }";

export const USUAL_SECONDS = 30;
export const LONGER_SECONDS = 300;

export const PORTFOLIO = graphql(`
  subscription LivePortfolio(${QUESTION}) {
    portfolio(${ASKING}) {
      revision
      fingerprint
      ${FAILURE}
      result {
        fingerprint status value cost selected terminated provisional
        warnings { code message }
        projects { project outcome value terminationValue }
        infeasibility {
          minimal curesProven
          conflict { description }
          cures { increases { resource name unit extra budget } }
        }
        breakdown {
          fromProjects fromInteractions fromTermination direct
          byConcern { concern name weight value }
          byArea { area name weight value }
          byInteraction { name projects value }
          resources { resource name unit budget salvage available spend left byTag { tag spend } }
          rules { atLimit }
        }
      }
    }
  }
`);

type Update = ResultOf<typeof PORTFOLIO>["portfolio"];
export type Portfolio = NonNullable<Update["result"]>;
export type Breakdown = NonNullable<Portfolio["breakdown"]>;
export type Unsolvable = NonNullable<Update["failure"]>;

/** A result that has a portfolio in it. */
export type Solved = Portfolio & { value: number; cost: number; breakdown: Breakdown };

export const isSolved = (portfolio: Portfolio | undefined): portfolio is Solved => portfolio?.breakdown != null;
