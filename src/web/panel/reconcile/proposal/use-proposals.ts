import type { Judgment, Score } from "../../../../client/index.js";
import { type FragmentOf, graphql } from "../../../api/graphql.js";
import { type ApiResult, useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { fromGraphql, JUDGMENT } from "../../../matrix/index.js";

const PROPOSAL = graphql(
  `
    fragment ProposalParts on Proposal {
      fingerprint
      proven
      warnings {
        message
      }
      anchoredScale {
        element
        score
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
  `,
  [JUDGMENT],
);

const PROPOSALS = graphql(
  `
    subscription Proposals($caseId: ID!, $matrix: ID!, $round: Int) {
      case(caseId: $caseId) {
        matrix(id: $matrix) {
          panel(round: $round) {
            proposal {
              ...ProposalParts
            }
            proposalKeepingAgreed {
              ...ProposalParts
            }
          }
        }
      }
    }
  `,
  [PROPOSAL],
);

export interface Proposal {
  fingerprint: string;
  proven: boolean;
  warnings: { message: string }[];
  anchoredScale: Score[];
  judgments: Judgment[];
  /** The weighted medians that the proposal departs from. */
  departures: (Judgment & { explanation: string })[];
}

export interface Proposals {
  /** Nearest the panel, whatever is agreed. */
  own: Proposal;
  /** What is agreed, with the panel's nearest answers on the other pairs. Undefined while that is contradictory. */
  keepingAgreed?: Proposal;
}

function toProposal(proposal: FragmentOf<typeof PROPOSAL>): Proposal {
  return {
    ...proposal,
    judgments: proposal.judgments.map(fromGraphql),
    departures: proposal.departures.map(({ median, explanation }) => ({ ...fromGraphql(median), explanation })),
  };
}

/** A separate subscription from the votes, because computing a proposal can take seconds. */
export function useProposals(matrix: string, round: number | undefined): ApiResult<Proposals> {
  const subscription = useApiSubscription(PROPOSALS, { caseId: useOutline().caseId, matrix, round });
  const panel = subscription.error ? undefined : subscription.data?.case.matrix.panel;
  if (!panel) return { ...subscription, data: undefined };
  const keepingAgreed = panel.proposalKeepingAgreed === null ? undefined : toProposal(panel.proposalKeepingAgreed);
  return { ...subscription, data: { own: toProposal(panel.proposal), keepingAgreed } };
}
