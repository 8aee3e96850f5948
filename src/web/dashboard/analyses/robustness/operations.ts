import { graphql, type ResultOf } from "../../../api/graphql.js";
import { SWAP_FIELDS } from "../../../common/portfolio-words.js";
import { ANALYSIS_FIELDS, PROGRESS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES } from "../../live/operations.js";

export const EXACT_ROBUSTNESS = graphql(`
  subscription ExactRobustness(${SOLVE_VARIABLES}, $uncertain: [UncertaintyKind!]) {
    update: exactRobustness(${SOLVE_ARGUMENTS}, uncertain: $uncertain) {
      ${PROGRESS_FIELDS}
      result {
        ${ANALYSIS_FIELDS} uncertain core borderline exterior undecided
        warnings { code message }
        projects { project recommended firmness witness { description } }
        maxRegretBounds { lower upper }
        worst { description ${SWAP_FIELDS} }
        minimaxRegretBounds { lower upper }
        minimaxPortfolio { value ${SWAP_FIELDS} }
        toSettle { kind description matrix a b project concern }
        regretIfSettled { lower upper }
      }
    }
  }
`);

export const DRAWS = graphql(`
  subscription Robustness(${SOLVE_VARIABLES}) {
    update: robustness(${SOLVE_ARGUMENTS}) {
      ${PROGRESS_FIELDS}
      result {
        ${ANALYSIS_FIELDS} sampled samples optimalShare meanRegret worstRegret
        projects { project name share chosen }
      }
    }
  }
`);

export type Exact = NonNullable<ResultOf<typeof EXACT_ROBUSTNESS>["update"]["result"]>;
export type UncertaintyKind = Exact["uncertain"][number];
export type RegretBounds = NonNullable<Exact["maxRegretBounds"]>;
