import { graphql, type ResultOf } from "../../api/graphql.js";

/** Live statistics for the round on screen. Closed rounds never change, so the others are only queried once. */
export const SURVEY = graphql(`
  subscription RoundSurvey($caseId: ID!, $round: Int!) {
    case(caseId: $caseId) {
      canOpenRound
      round(number: $round) {
        number
        survey {
          agreement
          progress {
            voice {
              id
              name
            }
            asked
            answered
            needingReview
            inconsistentMatrices
            movement {
              compared
              changed
            }
          }
          matrices {
            matrix
            agreement
            previousAgreement
            movement {
              compared
              changed
              steps
            }
          }
        }
      }
    }
  }
`);

export type Survey = NonNullable<ResultOf<typeof SURVEY>["case"]["round"]["survey"]>;
export type Movement = NonNullable<Survey["matrices"][number]["movement"]>;
