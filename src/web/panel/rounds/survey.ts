import { graphql, type ResultOf } from "../../api/graphql.js";

/** Live statistics for the round on screen. Closed rounds never change, so the others are only queried once. */
export const SURVEY = graphql(`
  subscription RoundSurvey($caseId: ID!, $round: Int!) {
    case(caseId: $caseId) {
      round(number: $round) {
        number
        survey {
          beyondChance {
            order
            grade
          }
          stability {
            changed
            kept
            unconfirmed
          }
          progress {
            voice {
              id
              name
            }
            needingReview
            inconsistentMatrices
            movement {
              changed
              kept
            }
          }
          matrices {
            matrix
            beyondChance {
              order
              grade
            }
            previousBeyondChance {
              order
              grade
            }
            answeredBy
            previouslyAnsweredBy
            movement {
              compared
              changed
              kept
            }
          }
        }
      }
    }
  }
`);

export type Survey = NonNullable<ResultOf<typeof SURVEY>["case"]["round"]["survey"]>;
export type Movement = NonNullable<Survey["matrices"][number]["movement"]>;

/** Apart from the survey, which takes longer: it checks every expert's answers for contradictions. */
export const PARTICIPATION = graphql(`
  subscription RoundParticipation($caseId: ID!, $round: Int!) {
    case(caseId: $caseId) {
      round(number: $round) {
        number
        assignment {
          rule {
            kind
            opinions
          }
          coverage {
            matrix
            experts
          }
        }
        participation {
          notAsked
          notOpened
          started
          finished
          minutes {
            least
            most
          }
          experts {
            id
            name
            group
            revoked
            status
            finishedAt
            matrices
            minutesLeft
          }
        }
      }
    }
  }
`);

export type RoundState = ResultOf<typeof PARTICIPATION>["case"]["round"];
export type Participation = NonNullable<RoundState["participation"]>;
export type Participant = NonNullable<Participation["experts"]>[number];
export type Coverage = NonNullable<RoundState["assignment"]>["coverage"];
