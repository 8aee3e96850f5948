import { graphql, type ResultOf } from "../../api/graphql.js";

export const CYCLES = graphql(`
  query Cycles($caseId: ID!) {
    cycles(caseId: $caseId) {
      earlier {
        id
        name
        stage
      }
      later {
        id
        name
        stage
      }
    }
  }
`);

export const STARTING_POINT = graphql(`
  query CycleStartingPoint($caseId: ID!) {
    case(caseId: $caseId) {
      periods {
        name
      }
    }
    decisions(caseId: $caseId) {
      id
      name
      recordedAt
    }
    cycles(caseId: $caseId) {
      later {
        id
        name
        stage
      }
    }
  }
`);

export const PREVIEW = graphql(`
  query PreviewNextCycle($caseId: ID!, $decision: ID, $drop: [ID!]!, $periodsPassed: Int!) {
    previewNextCycle(caseId: $caseId, decision: $decision, drop: $drop, periodsPassed: $periodsPassed) {
      notes
      projects {
        id
        name
        outcome
      }
    }
  }
`);

export const START = graphql(`
  mutation StartNextCycle(
    $caseId: ID!
    $name: String!
    $decision: ID
    $drop: [ID!]!
    $periodsPassed: Int!
    $blind: Boolean!
    $anonymous: Boolean!
  ) {
    startNextCycle(
      caseId: $caseId
      name: $name
      decision: $decision
      drop: $drop
      periodsPassed: $periodsPassed
      blind: $blind
      anonymous: $anonymous
    ) {
      id
    }
  }
`);

export type Cycle = ResultOf<typeof CYCLES>["cycles"]["later"][number];
export type StartingPoint = ResultOf<typeof STARTING_POINT>;
export type CycleProject = ResultOf<typeof PREVIEW>["previewNextCycle"]["projects"][number];
