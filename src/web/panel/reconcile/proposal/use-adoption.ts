import { notifications } from "@mantine/notifications";
import { graphql } from "../../../api/graphql.js";
import { useApiMutation } from "../../../api/hooks.js";
import { useOnline, useOutline } from "../../../api/session.js";
import type { ElementPair } from "../../../matrix/index.js";
import { isOpenBlindRound, type WorkspaceProps } from "../common/workspace.js";

const ADOPT = graphql(`
  mutation AdoptProposal(
    $caseId: ID!
    $matrix: ID!
    $round: Int
    $pairs: [PairInput!]
    $keepAgreed: Boolean!
    $fingerprint: String!
    $version: String
  ) {
    adoptProposal(
      caseId: $caseId
      matrix: $matrix
      round: $round
      pairs: $pairs
      keepAgreed: $keepAgreed
      fingerprint: $fingerprint
      version: $version
    ) {
      id
    }
  }
`);

/** What a moderator chose, with what they saw. The server refuses it if the proposal or the matrix has changed. */
export interface AdoptionRequest {
  fingerprint: string;
  version: string | undefined;
  keepAgreed: boolean;
  /** Default: all. */
  pairs?: ElementPair[];
}

interface Adoption {
  disabled: boolean;
  adopt(request: AdoptionRequest, onDone?: () => void): void;
}

export function useAdoption({ matrix, round, loaded, version }: WorkspaceProps): Adoption {
  const { caseId } = useOutline();
  const mutation = useApiMutation(ADOPT);
  const online = useOnline();
  const adopt: Adoption["adopt"] = (request, onDone) => {
    const onSuccess = (): void => {
      const message = `“${matrix.name}” is now agreed.`;
      if (request.pairs === undefined) notifications.show({ id: message, message });
      onDone?.();
    };
    mutation.mutate({ caseId, matrix: matrix.id, round: round?.number, ...request }, { onSuccess });
  };
  const isReady = online && loaded && version !== undefined;
  return { disabled: isOpenBlindRound(round) || !isReady || mutation.isPending, adopt };
}
