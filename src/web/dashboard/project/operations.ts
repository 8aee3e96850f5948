import { graphql, type ResultOf } from "../../api/graphql.js";
import { SWAP_FIELDS } from "../../common/portfolio-words.js";
import { ANALYSIS_FIELDS, PROGRESS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES } from "../live/operations.js";

const REASON_FIELDS = "reason { summary details comparison proven causes { projects } }";

export const EXPLANATION = graphql(`
  subscription Explanation(${SOLVE_VARIABLES}, $project: ID!, $decision: ID) {
    update: explanations(${SOLVE_ARGUMENTS}, projects: [$project], decision: $decision, profile: true) {
      ${PROGRESS_FIELDS}
      result {
        ${ANALYSIS_FIELDS}
        projects {
          project name selected outcome start loss ${REASON_FIELDS} opposite { ${SWAP_FIELDS} }
          sooner { loss ${REASON_FIELDS} alternative { ${SWAP_FIELDS} } }
          profile {
            description code value terminationValue rankByValue rankByValueForMoney projectCount alternatives
            costs { resource name unit amount }
            scores { concern name result score weight value agreed ratings { rating count } }
            interactions { interaction name value }
            mentioned { project name outcome start }
            periods { id name factor }
          }
        }
      }
    }
  }
`);

export const REMEDIES = graphql(`
  subscription Remedies(${SOLVE_VARIABLES}, $project: ID!, $decision: ID) {
    update: explanations(${SOLVE_ARGUMENTS}, projects: [$project], decision: $decision, remedies: true) {
      ${PROGRESS_FIELDS}
      result {
        revision fingerprint
        projects {
          remedies {
            summary
            costs { resource cost exact description }
            concerns { concern name level figure exact description }
          }
        }
      }
    }
  }
`);

export type Explanations = NonNullable<ResultOf<typeof EXPLANATION>["update"]["result"]>;
type Explanation = Explanations["projects"][number];
export type Profile = NonNullable<Explanation["profile"]>;
export type Explained = Explanation & { profile: Profile };

/** Undefined where there is no portfolio, or the project came after the decision. */
export function explainedIn(result: Explanations | undefined): Explained | undefined {
  const [explanation] = result?.projects ?? [];
  return explanation?.profile ? { ...explanation, profile: explanation.profile } : undefined;
}
