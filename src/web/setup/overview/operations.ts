import { graphql, type ResultOf } from "../../api/graphql.js";

export const MAX_MISSING_FETCHED = 1_000;

export const CASE_STATE = graphql(`
  subscription Overview($caseId: ID!, $missing: Int!) {
    case(caseId: $caseId) {
      description
      revision
      fingerprint
      missing(first: $missing, exceptRatings: true) {
        place
        message
      }
      firstObstacle: missing(first: 1) {
        place
      }
      resources {
        name
        unit
        budget
        budgetByPeriod {
          period
          amount
        }
      }
      concerns {
        id
      }
      projects(first: 1) {
        total
      }
      members {
        role
        revokedAt
        links {
          id
        }
      }
      round {
        number
        closedAt
        deadline
        participation {
          notAsked
          notOpened
          started
          finished
        }
        survey {
          beyondChance {
            order
            grade
          }
          progress {
            needingReview
          }
        }
      }
    }
  }
`);

export const PORTFOLIO = graphql(`
  subscription PortfolioGlimpse($caseId: ID!) {
    portfolio(caseId: $caseId) {
      result {
        fingerprint
        status
        value
        selected
        starts {
          project
          period
        }
        terminated
        provisional
        warnings {
          code
          message
        }
        breakdown {
          resources {
            resource
            name
            unit
            budget
            salvage
            available
            spend
            left
          }
        }
      }
      failure {
        message
      }
    }
  }
`);

export const DECISIONS = graphql(`
  query DecisionsMade($caseId: ID!) {
    decisions(caseId: $caseId) {
      id
      name
      recordedAt
      result {
        value
        selected
        starts {
          project
          period
        }
        terminated
        resources {
          spend
          available
        }
      }
    }
  }
`);

export const DECIDED_MONEY = graphql(`
  query DecidedMoney($caseId: ID!, $decision: ID!) {
    summary(caseId: $caseId, decision: $decision, timeLimitSeconds: 1) {
      accounts {
        resource
        name
        unit
        budget
        salvage
        spend
        left
      }
    }
  }
`);

export type CaseState = ResultOf<typeof CASE_STATE>["case"];
export type PortfolioUpdate = ResultOf<typeof PORTFOLIO>["portfolio"];
export type Decision = ResultOf<typeof DECISIONS>["decisions"][number];
