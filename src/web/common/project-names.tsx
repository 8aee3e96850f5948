import { Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { distinctNames, LIMITS } from "../../model/index.js";
import { graphql } from "../api/graphql.js";
import { pluralise, quoteName } from "../../utils/index.js";
import { useApiQuery } from "../api/hooks.js";
import { useOutline } from "../api/session.js";
import { describeSwap, listProjects, type NameOf, type Periods, type Swap } from "./portfolio-words.js";

const PROJECT_NAMES = graphql(`
  query ProjectNames($caseId: ID!, $first: Int!) {
    case(caseId: $caseId) {
      projects(first: $first) {
        items {
          id
          name
          tags
        }
      }
      periods {
        id
        name
      }
    }
  }
`);

/** Names are fetched only once `needed`, since a case may have thousands. */
function useProjectNames(needed: boolean): { nameOf?: NameOf; periods?: Periods } {
  const variables = { caseId: useOutline().caseId, first: LIMITS.projects };
  const { projects, periods } = useApiQuery(PROJECT_NAMES, variables, { enabled: needed }).data?.case ?? {};
  const names = useMemo(() => distinctNames(projects?.items ?? []), [projects]);
  const nameOf = (id: string): string =>
    names.has(id) ? quoteName(names.get(id) ?? id) : "a project added or removed since";
  return { nameOf: projects && nameOf, periods };
}

/** Describes which projects enter and leave a portfolio. The text is empty until their names have loaded. */
export function useDescribeSwap(needed: boolean): (swap: Swap) => string {
  const { nameOf, periods } = useProjectNames(needed);
  return (swap) => (nameOf ? describeSwap(swap, nameOf, periods) : "");
}

/** Stopping a project is the most serious thing that a portfolio recommends, so every summary names them. */
export function StoppedProjects({ projects }: { projects: string[] }): ReactNode {
  const { nameOf } = useProjectNames(projects.length > 0);
  if (projects.length === 0) return null;
  return (
    <Text size="sm" style={{ overflowWrap: "anywhere" }}>
      <b>It stops {pluralise(projects.length, "project")} under way</b>
      {nameOf && `: ${listProjects(projects, nameOf, 3)}`}.
    </Text>
  );
}
