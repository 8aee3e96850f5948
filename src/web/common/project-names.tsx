import { Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { LIMITS } from "../../model/index.js";
import { graphql } from "../api/graphql.js";
import { pluralise, quoteName } from "../../utils/index.js";
import { useApiQuery } from "../api/hooks.js";
import { useOutline } from "../api/session.js";
import { describeSwap, listProjects, type NameOf, type Swap } from "./portfolio-words.js";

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

/** Names are fetched only once `needed`, since a case may have thousands. */
function useProjectNames(needed: boolean): NameOf | undefined {
  const variables = { caseId: useOutline().caseId, first: LIMITS.projects };
  const projects = useApiQuery(PROJECT_NAMES, variables, { enabled: needed }).data?.case.projects.items;
  const names = useMemo(() => new Map(projects?.map(({ id, name }) => [id, quoteName(name)])), [projects]);
  return projects && ((id) => names.get(id) ?? "a project added or removed since");
}

/** Describes which projects enter and leave a portfolio. The text is empty until their names have loaded. */
export function useDescribeSwap(needed: boolean): (swap: Swap) => string {
  const nameOf = useProjectNames(needed);
  return (swap) => (nameOf ? describeSwap(swap, nameOf) : "");
}

/** Stopping a project is the most serious thing that a portfolio recommends, so every summary names them. */
export function StoppedProjects({ projects }: { projects: string[] }): ReactNode {
  const nameOf = useProjectNames(projects.length > 0);
  if (projects.length === 0) return null;
  return (
    <Text size="sm" style={{ overflowWrap: "anywhere" }}>
      <b>It stops {pluralise(projects.length, "project")} under way</b>
      {nameOf && `: ${listProjects(projects, nameOf, 3)}`}.
    </Text>
  );
}
