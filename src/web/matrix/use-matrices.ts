import { useEffect, useMemo } from "react";
import { graphql } from "../api/graphql.js";
import { type ApiResult, useApiQuery } from "../api/hooks.js";
import { useOnline, useOutline } from "../api/session.js";
import { tabStorage } from "../api/storage.js";
import { type ConcernWords, type WordedMatrix, wordMatrix } from "./words.js";

const CONCERNS = graphql(`
  query ConcernWords($caseId: ID!) {
    case(caseId: $caseId) {
      concerns {
        id
        name
        description
        unit
        upper
        lower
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

interface CachedConcerns {
  /** The matrices that the words were fetched for. */
  about: string;
  concerns: ConcernWords[];
}

/** Units, references and descriptions. Offline they come from this tab's copy, if every element still means the same. */
export function useConcernWords(): ApiResult<ConcernWords[]> {
  const { caseId, matrices } = useOutline();
  const online = useOnline();
  const answer = useApiQuery(CONCERNS, { caseId }, { refetchKey: matrices, enabled: online });
  const concerns = answer.stale && !online ? undefined : answer.data?.case.concerns;
  const key = `concerns:${caseId}`;
  const about = JSON.stringify(matrices);
  const fresh = answer.stale ? undefined : concerns;
  useEffect(
    () => fresh && tabStorage.write(key, { about, concerns: fresh } satisfies CachedConcerns),
    [key, about, fresh],
  );
  const data = useMemo(() => {
    if (concerns !== undefined) return concerns;
    const copy = tabStorage.read<CachedConcerns>(key);
    return copy?.about === about ? copy.concerns : undefined;
  }, [concerns, key, about]);
  return { ...answer, data, stale: answer.stale && online };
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
