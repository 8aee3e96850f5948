import { useMemo } from "react";
import { graphql } from "../api/graphql.js";
import { type ApiResult, useApiQuery } from "../api/hooks.js";
import { useOfflineCopy } from "../api/offline-copy.js";
import { useOnline, useOutline } from "../api/session.js";
import { type ConcernWords, type WordedMatrix, wordMatrix } from "./words.js";

const CONCERNS = graphql(`
  query ConcernWords($caseId: ID!) {
    case(caseId: $caseId) {
      concerns {
        id
        name
        description
        kind
        unit
        upper
        lower
        referenceType
        levels {
          id
          name
          description
          at
        }
        types {
          id
          name
          description
        }
      }
    }
  }
`);

/** Units, references and descriptions. Offline they come from this tab's copy, if every element still means the same. */
export function useConcernWords(): ApiResult<ConcernWords[]> {
  const { caseId, matrices } = useOutline();
  const result = useApiQuery(CONCERNS, { caseId }, { refetchKey: matrices, enabled: useOnline() });
  return useOfflineCopy(`concerns:${caseId}`, matrices, { ...result, data: result.data?.case.concerns });
}

/** The case's matrices. Names are there at once, and the rest comes with `useConcernWords`. */
export function useMatrices(): WordedMatrix[] {
  const { matrices } = useOutline();
  const { data, stale } = useConcernWords();
  return useMemo(
    () => matrices.map((outline) => ({ ...wordMatrix(outline, data ?? []), stale })),
    [matrices, data, stale],
  );
}
