import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { useCaseLookup } from "../live/case-lookup.js";
import { ProjectLink } from "../parts/outcome.js";

/** A decision may name a project that has since been renamed or removed. It then keeps its old name, without a link. */
export function ProjectName({ project, name }: { project: string; name: string }): ReactElement {
  const { projects, nameOf } = useCaseLookup();
  if (projects.has(project) && nameOf(project) === name) return <ProjectLink project={project} />;
  return (
    <Text span size="sm" fw={500}>
      {name}
    </Text>
  );
}
