import type { Judgment } from "../../../client/index.js";
import { graphql } from "../../api/graphql.js";
import { type Answer, useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { fromGraphql, JUDGMENT } from "../../matrix/index.js";
import type { Reconciling } from "./panel-data.js";

const PROPOSAL = graphql(
  `
    subscription Proposal($caseId: ID!, $matrix: ID!, $round: Int) {
      case(caseId: $caseId) {
        matrix(id: $matrix) {
          panel(round: $round) {
            proposal {
              fingerprint
              proven
              judgments {
                ...JudgmentParts
              }
              departures {
                explanation
                median {
                  ...JudgmentParts
                }
              }
            }
          }
        }
      }
    }
  `,
  [JUDGMENT],
);

export interface Proposal {
  fingerprint: string;
  proven: boolean;
  judgments: Judgment[];
  /** The medians that it leaves, with the experts counted by their weights. */
  departures: (Judgment & { explanation: string })[];
}

/** Apart from the votes, because the search for it can take seconds. */
export function useProposal({ matrix, round }: Reconciling): Answer<Proposal> {
  const answer = useApiSubscription(PROPOSAL, { caseId: useOutline().caseId, matrix: matrix.id, round: round?.number });
  const proposal = answer.error ? undefined : answer.data?.case.matrix.panel?.proposal;
  const data = proposal && {
    ...proposal,
    judgments: proposal.judgments.map(fromGraphql),
    departures: proposal.departures.map(({ median, explanation }) => ({ ...fromGraphql(median), explanation })),
  };
  return { ...answer, data };
}
