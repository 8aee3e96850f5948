import { notifications } from "@mantine/notifications";
import type { Judgment } from "../../../../client/index.js";
import { graphql } from "../../../api/graphql.js";
import { pluralise } from "../../../../utils/index.js";
import { useApiMutation } from "../../../api/hooks.js";
import { useOnline, useOutline } from "../../../api/session.js";
import { pairIn } from "../../../matrix/index.js";
import { isOpenBlindRound, type WorkspaceProps } from "../common/workspace.js";

const ADOPT = graphql(`
  mutation AdoptProposal($caseId: ID!, $matrix: ID!, $round: Int, $pairs: [PairInput!], $fingerprint: String!) {
    adoptProposal(caseId: $caseId, matrix: $matrix, round: $round, pairs: $pairs, fingerprint: $fingerprint) {
      id
    }
  }
`);

/** The part of a proposal that a moderator chose to adopt. The server refuses it if the fingerprint has changed. */
export interface AdoptionRequest {
  fingerprint: string;
  judgments: Judgment[];
  /** Adopts the whole proposal, which also clears agreed judgments on pairs outside it. */
  whole: boolean;
}

interface Adoption {
  disabled: boolean;
  adopt(request: AdoptionRequest): void;
}

export function useAdoption({ matrix, round, loaded }: WorkspaceProps): Adoption {
  const { caseId } = useOutline();
  const mutation = useApiMutation(ADOPT);
  const online = useOnline();
  const adopt = ({ fingerprint, judgments, whole }: AdoptionRequest): void => {
    const pairs = whole ? undefined : judgments.map(pairIn);
    const message = `${whole ? "The proposal is" : pluralise(judgments.length, "pair is", "pairs are")} now agreed.`;
    mutation.mutate(
      { caseId, matrix: matrix.id, round: round?.number, pairs, fingerprint },
      { onSuccess: () => notifications.show({ id: message, message }) },
    );
  };
  return { disabled: isOpenBlindRound(round) || !online || !loaded || mutation.isPending, adopt };
}
