import { useEffect, useMemo } from "react";
import { graphql } from "../api/graphql.js";
import { useAnswer } from "../api/hooks.js";
import { useOutline, useSessionValue } from "../api/session.js";
import { keep, recall } from "./kept.js";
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

export const useOnline = (): boolean => useSessionValue("status", ({ status }) => status !== "offline");

/** The case's matrices. Names are there at once; units, swings and descriptions follow, and are kept for offline. */
export function useMatrices(): WordedMatrix[] {
  const { caseId, matrices } = useOutline();
  const concerns = useAnswer(CONCERNS, { caseId }, { asOf: matrices, enabled: useOnline() }).data?.case.concerns;
  const key = `concerns:${caseId}`;
  useEffect(() => concerns && keep(key, concerns), [key, concerns]);
  return useMemo(() => {
    const known = concerns ?? recall<ConcernWords[]>(key) ?? [];
    return matrices.map((outline) => wordMatrix(outline, known));
  }, [matrices, concerns, key]);
}
