import { graphql } from "../../api/graphql.js";

// Items are read in the shape in which `editCase` takes them back. `DefinitionIsComplete` checks that no field is missing.

const PERFORMANCE = graphql(`
  fragment WholePerformance on Performance {
    concern
    level
    number
    cashFlows
    quantities {
      type
      quantity
    }
  }
`);

export const DEFINITION = graphql(
  `
    query Definition($caseId: ID!, $projects: Int!) {
      case(caseId: $caseId) {
        version
        name
        description
        discountRate
        periods {
          id
          name
          factor
        }
        uncertainty {
          weights {
            terms {
              concern
              factor
            }
            min
            max
          }
        }
        resources {
          id
          name
          description
          unit
          budget
          budgetByPeriod {
            period
            amount
          }
          carryOver
        }
        areas {
          id
          name
          description
          parent
        }
        concerns {
          id
          name
          description
          kind
          area
          unit
          upper
          lower
          referenceType
          rated
          addsUp
          levels {
            id
            name
            description
            at
            merged
          }
          types {
            id
            name
            description
          }
          baseline {
            level
            number
            cashFlows
            quantities {
              type
              quantity
            }
          }
          screening {
            min
            max
            minLevel
            maxLevel
          }
        }
        projects(first: $projects) {
          items {
            id
            name
            description
            tags
            code
            links
            cost {
              resource
              amount
            }
            phasing {
              resource
              amounts
            }
            start {
              earliest
              latest
            }
            performance {
              ...WholePerformance
            }
            ranges {
              concern
              low
              high
              lowLevel
              highLevel
            }
            ongoing {
              reputationCost
              salvage {
                resource
                amount
              }
              performanceIfStopped {
                ...WholePerformance
              }
            }
          }
        }
        interactions {
          id
          name
          projects
          value
          effects {
            project
            cost {
              resource
              amount
            }
            performance {
              ...WholePerformance
            }
          }
        }
        rules {
          id
          name
          kind
          projects
          tag
          resource
          min
          max
          project
          needs
          any
          timing
        }
      }
    }
  `,
  [PERFORMANCE],
);

export const EDIT_CASE = graphql(`
  mutation EditCase($caseId: ID!, $version: Int!, $edit: CaseEditInput!) {
    editCase(caseId: $caseId, version: $version, edit: $edit) {
      version
    }
  }
`);
