import { notifications } from "@mantine/notifications";
import type { Judgment } from "../../../client/index.js";
import { graphql } from "../../api/graphql.js";
import { pluralise } from "../../../utils/index.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOnline, useOutline } from "../../api/session.js";
import { pairIn } from "../../matrix/index.js";
import { isStillBlind, type Reconciling } from "./panel-data.js";

const ADOPT = graphql(`
  mutation AdoptProposal($caseId: ID!, $matrix: ID!, $round: Int, $pairs: [PairInput!], $fingerprint: String!) {
    adoptProposal(caseId: $caseId, matrix: $matrix, round: $round, pairs: $pairs, fingerprint: $fingerprint) {
      id
    }
  }
`);

/** Exactly what a moderator saw and chose. The server refuses it if the proposal has changed since. */
export interface Choice {
  fingerprint: string;
  judgments: Judgment[];
  /** The whole proposal, which also clears what is agreed on any other pair. */
  whole: boolean;
}

interface Adoption {
  disabled: boolean;
  adopt(choice: Choice): void;
}

export function useAdoption({ matrix, round, loaded }: Reconciling): Adoption {
  const { caseId } = useOutline();
  const action = useApiMutation(ADOPT);
  const online = useOnline();
  const adopt = ({ fingerprint, judgments, whole }: Choice): void => {
    const pairs = whole ? undefined : judgments.map(pairIn);
    const message = `${whole ? "The proposal is" : pluralise(judgments.length, "pair is", "pairs are")} now agreed.`;
    action.mutate(
      { caseId, matrix: matrix.id, round: round?.number, pairs, fingerprint },
      { onSuccess: () => notifications.show({ id: message, message }) },
    );
  };
  return { disabled: isStillBlind(round) || !online || !loaded || action.isPending, adopt };
}
