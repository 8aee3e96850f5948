import type { Judgment } from "../../../../client/index.js";
import { graphql } from "../../../api/graphql.js";
import { type ApiResult, useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { fromGraphql, JUDGMENT } from "../../../matrix/index.js";
import type { WorkspaceProps } from "../common/workspace.js";

const PROPOSAL = graphql(
  `
    subscription Proposal($caseId: ID!, $matrix: ID!, $round: Int) {
      case(caseId: $caseId) {
        matrix(id: $matrix) {
          panel(round: $round) {
            proposal {
              fingerprint
              proven
              warnings {
                message
              }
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
  warnings: { message: string }[];
  judgments: Judgment[];
  /** The weighted medians that the proposal departs from. */
  departures: (Judgment & { explanation: string })[];
}

/** A separate subscription from the votes, because computing the proposal can take seconds. */
export function useProposal({ matrix, round }: WorkspaceProps): ApiResult<Proposal> {
  const subscription = useApiSubscription(PROPOSAL, {
    caseId: useOutline().caseId,
    matrix: matrix.id,
    round: round?.number,
  });
  const proposal = subscription.error ? undefined : subscription.data?.case.matrix.panel?.proposal;
  const data = proposal && {
    ...proposal,
    judgments: proposal.judgments.map(fromGraphql),
    departures: proposal.departures.map(({ median, explanation }) => ({ ...fromGraphql(median), explanation })),
  };
  return { ...subscription, data };
}
