import { graphql, type ResultOf, type VariablesOf } from "../../../api/graphql.js";

export const SETTINGS = graphql(`
  query RoundSettings($caseId: ID!) {
    case(caseId: $caseId) {
      agreedMatrices
      ratings {
        disputed {
          project
        }
        assignment {
          scope
        }
      }
      members {
        id
        name
        role
        group
        revokedAt
      }
      round {
        privacyChoice
        assignment {
          namedMatrices
          rule {
            kind
            opinions
            everyoneJudgesWeights
            judges {
              matrix
              experts
              groups
            }
          }
        }
      }
    }
  }
`);

export const FORECAST = graphql(`
  query RoundForecast(
    $caseId: ID!
    $anonymous: Boolean!
    $startEmpty: Boolean!
    $settledAgreement: Float
    $matrices: [ID!]
    $assignment: AssignmentRuleInput
    $ratings: RoundRatingsInput
  ) {
    roundForecast(
      caseId: $caseId
      anonymous: $anonymous
      startEmpty: $startEmpty
      settledAgreement: $settledAgreement
      matrices: $matrices
      assignment: $assignment
      ratings: $ratings
    ) {
      notAsked
      minutes {
        least
        most
      }
      coverage {
        matrix
        experts
      }
    }
  }
`);

export const OPEN = graphql(`
  mutation OpenRound(
    $caseId: ID!
    $blind: Boolean!
    $anonymous: Boolean!
    $startEmpty: Boolean!
    $settledAgreement: Float
    $matrices: [ID!]
    $assignment: AssignmentRuleInput
    $ratings: RoundRatingsInput
    $deadline: DateTimeISO
    $closesAtDeadline: Boolean
    $notify: Boolean
    $message: String
    $timeZone: String
  ) {
    openRound(
      notify: $notify
      message: $message
      timeZone: $timeZone
      caseId: $caseId
      blind: $blind
      anonymous: $anonymous
      startEmpty: $startEmpty
      settledAgreement: $settledAgreement
      matrices: $matrices
      assignment: $assignment
      ratings: $ratings
      deadline: $deadline
      closesAtDeadline: $closesAtDeadline
    ) {
      number
    }
  }
`);

export const UPDATE = graphql(`
  mutation UpdateRound(
    $caseId: ID!
    $round: Int!
    $blind: Boolean
    $anonymous: Boolean
    $matrices: [ID!]
    $clearMatrices: Boolean! = false
    $assignment: AssignmentRuleInput
    $deadline: DateTimeISO
    $clearDeadline: Boolean! = false
    $closesAtDeadline: Boolean
  ) {
    updateRound(
      caseId: $caseId
      round: $round
      blind: $blind
      anonymous: $anonymous
      matrices: $matrices
      clearMatrices: $clearMatrices
      assignment: $assignment
      deadline: $deadline
      clearDeadline: $clearDeadline
      closesAtDeadline: $closesAtDeadline
    ) {
      number
    }
  }
`);

export type CaseSettings = ResultOf<typeof SETTINGS>["case"];
export type Expert = NonNullable<CaseSettings["members"]>[number];
export type RuleInput = NonNullable<VariablesOf<typeof OPEN>["assignment"]>;
export type RoundUpdate = Omit<VariablesOf<typeof UPDATE>, "caseId" | "round">;
