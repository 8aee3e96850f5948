import { graphql, type ResultOf } from "../../api/graphql.js";
import { ANALYSIS_FIELDS, PROGRESS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES } from "../live/operations.js";

const DELIVERY_FIELDS =
  "totalled { concern name unit moreIsBetter } deliveries { title note funded spend value totals }";

export const DELIVERIES = graphql(`
  subscription Deliveries(${SOLVE_VARIABLES}) {
    update: summary(${SOLVE_ARGUMENTS}) {
      ${PROGRESS_FIELDS}
      result { ${ANALYSIS_FIELDS} ${DELIVERY_FIELDS} }
    }
  }
`);

export const DECISION_SUMMARY = graphql(`
  subscription DecisionSummary($caseId: ID!, $decision: ID!, $seconds: Float!) {
    update: summary(caseId: $caseId, decision: $decision, timeLimitSeconds: $seconds) {
      ${PROGRESS_FIELDS}
      result {
        ${ANALYSIS_FIELDS} ${DELIVERY_FIELDS}
        warnings { code }
        accounts { resource name unit budget salvage spend left }
        periods { id name }
        projects { project name outcome start value cost }
      }
    }
  }
`);

export const FIRMNESS = graphql(`
  subscription Firmness(${SOLVE_VARIABLES}, $decision: ID) {
    update: firmness(${SOLVE_ARGUMENTS}, decision: $decision) {
      ${PROGRESS_FIELDS}
      result {
        ${ANALYSIS_FIELDS} headline basis experts safe fairlyFirm forced untested
        closeCalls { project name funded tip }
        warnings { code message }
      }
    }
  }
`);

/** A board should not wait long. Each analysis says what it left out, and can be given longer. */
export const SUMMARY_SECONDS = { deliveries: 10, firmness: 20 };

export type Deliveries = NonNullable<ResultOf<typeof DELIVERIES>["update"]["result"]>;
export type Verdict = NonNullable<ResultOf<typeof FIRMNESS>["update"]["result"]>;

/** A portfolio as the summary shows it, whether it is today's or a decision's. */
export type ShownPortfolio = Pick<
  NonNullable<ResultOf<typeof DECISION_SUMMARY>["update"]["result"]>,
  "accounts" | "periods" | "projects"
> & {
  /** Set for a recorded decision. */
  decision?: string;
};

export type ShownProject = ShownPortfolio["projects"][number];

export const isFunded = ({ outcome }: ShownProject): boolean => outcome === "SELECTED" || outcome === "CONTINUED";

/** A heading for amounts of the first resource, which is named where there are others. */
export function costHeading([money, another]: ShownPortfolio["accounts"]): string {
  return (another ? `Cost: ${money?.name}` : "Cost") + (money?.unit ? ` (${money.unit})` : "");
}
