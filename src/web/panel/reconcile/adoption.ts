import { notifications } from "@mantine/notifications";
import { graphql, type VariablesOf } from "../../api/graphql.js";
import { useAction } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useOnline } from "../../matrix/index.js";
import type { Reconciling } from "./panel-data.js";

const ADOPT = graphql(`
  mutation AdoptProposal(
    $caseId: ID!
    $matrix: ID!
    $round: Int
    $pairs: [PairInput!]
    $minAgreement: Float
    $fingerprint: String
  ) {
    adoptProposal(
      caseId: $caseId
      matrix: $matrix
      round: $round
      pairs: $pairs
      minAgreement: $minAgreement
      fingerprint: $fingerprint
    ) {
      id
    }
  }
`);

/** Empty for the whole proposal. */
export type Part = Pick<VariablesOf<typeof ADOPT>, "pairs" | "minAgreement">;

interface Adoption {
  /** Why nothing can be adopted now, if that is worth saying. */
  obstacle?: string;
  disabled: boolean;
  adopt(part: Part): void;
}

export function useAdoption({ matrix, round, loaded, proposal }: Reconciling): Adoption {
  const { caseId } = useOutline();
  const action = useAction(ADOPT);
  const online = useOnline();
  const hidden = round?.blind === true && round.closedAt === undefined;
  const onSuccess = ({ pairs, minAgreement }: Part): void => {
    const message = pairs ? "This pair is" : minAgreement == null ? "The proposal is" : "Those pairs are";
    notifications.show({ id: message, message: `${message} now in the agreed matrix.` });
  };
  return {
    obstacle: hidden
      ? `Everyone sees what is agreed, so close blind round ${round.number} before adopting.`
      : undefined,
    disabled: hidden || !online || !loaded || action.isPending,
    adopt: (part) =>
      action.mutate(
        { caseId, matrix: matrix.id, round: round?.number, fingerprint: proposal.data?.fingerprint, ...part },
        { onSuccess: () => onSuccess(part) },
      ),
  };
}
