import { useMemo } from "react";
import { LIMITS } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { useAnswer } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { describeSwap, type Swap } from "../../common/portfolio-words.js";
import { quoted } from "../../common/words.js";

const PROJECT_NAMES = graphql(`
  query ProjectNames($caseId: ID!, $first: Int!) {
    case(caseId: $caseId) {
      projects(first: $first) {
        items {
          id
          name
        }
      }
    }
  }
`);

/** Says which projects enter and leave. Names are fetched only once `needed`, and nothing is said until they come. */
export function useSwapWords(needed: boolean): (swap: Swap) => string {
  const variables = { caseId: useOutline().caseId, first: LIMITS.projects };
  const projects = useAnswer(PROJECT_NAMES, variables, { enabled: needed }).data?.case.projects.items;
  const names = useMemo(() => new Map(projects?.map(({ id, name }) => [id, quoted(name)])), [projects]);
  return (swap) => (projects ? describeSwap(swap, (id) => names.get(id) ?? "a project added or removed since") : "");
}
