import { useAccess } from "../../../api/access.js";
import { graphql } from "../../../api/graphql.js";
import { notifyFailure } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import type { WorkspaceProps } from "../common/workspace.js";

export const SET_OPEN_PAIRS = graphql(`
  mutation SetOpenPairs($caseId: ID!, $matrix: ID!, $proposalStands: Boolean!, $version: String) {
    setOpenPairs(caseId: $caseId, matrix: $matrix, proposalStands: $proposalStands, version: $version) {
      id
    }
  }
`);

/** Call the result with a write by hand, so that a matrix's first agreed judgment does not discard the panel's answers. */
export function useKeepProposal({ matrix, agreed, pairs }: WorkspaceProps): () => void {
  const { client } = useAccess();
  const { caseId } = useOutline();
  return () => {
    if (agreed.length > 0 || pairs.length === 0) return;
    client.query(SET_OPEN_PAIRS, { caseId, matrix: matrix.id, proposalStands: true }).catch(notifyFailure);
  };
}
