import { Badge, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import type { ReactElement } from "react";
import { describeOutcome } from "../../../../model/index.js";
import { formatNumber } from "../../../../utils/index.js";
import { Section } from "../../../common/page.js";
import { startsByProject } from "../../../common/portfolio-words.js";
import { Paged } from "../../../common/paged.js";
import { useCaseLookup } from "../../live/case-lookup.js";
import { VirtualTable } from "../../parts/virtual-table.js";
import { ProjectLink } from "../../parts/outcome.js";
import type { Exact } from "./operations.js";

export function CloseCalls({ result: { projects, recommended: plan } }: { result: Exact }): ReactElement | null {
  const { periods, scheduleOf } = useCaseLookup();
  const starts = startsByProject(plan.starts);
  const outcomeOf = (project: string, isFunded: boolean): string => {
    const [funded, notFunded] = scheduleOf(project).ongoing
      ? (["continued", "terminated"] as const)
      : (["selected", "rejected"] as const);
    return describeOutcome({ outcome: isFunded ? funded : notFunded, start: starts.get(project) }, periods);
  };
  // A project can be proven to get the other outcome when what is in use is not itself allowed.
  const calls = projects
    .filter(({ witness }) => witness !== null)
    .toSorted((a, b) => Number(b.recommended) - Number(a.recommended));
  if (calls.length === 0) return null;
  return (
    <Section title="Close calls" lead="For each, one way in which it would be tipped. There may be others.">
      <Paged items={calls} size={10}>
        {(shown) => (
          <VirtualTable
            label="Close calls"
            stacks
            rows={shown}
            keyOf={({ project }) => project}
            columns={[
              { title: "Project", minWidth: 200, cell: ({ project }) => <ProjectLink project={project} /> },
              {
                title: "Now",
                cell: ({ project, recommended }) => (
                  <Badge color={recommended ? "green" : "gray"} miw="max-content">
                    {outcomeOf(project, recommended)}
                  </Badge>
                ),
              },
              { title: "What would tip it", cell: ({ witness }) => witness?.description },
            ]}
          />
        )}
      </Paged>
    </Section>
  );
}

function ProjectGroup({ title, ids }: { title: string; ids: string[] }): ReactElement {
  return (
    <Stack gap={6} role="group" aria-label={title}>
      <Title order={3} size="sm">
        {title} ({formatNumber(ids.length)})
      </Title>
      {ids.length === 0 && (
        <Text size="sm" c="dimmed">
          None
        </Text>
      )}
      <Paged items={ids} size={15}>
        {(shown) => (
          <Stack gap={4} align="flex-start">
            {shown.map((id) => (
              <ProjectLink key={id} project={id} />
            ))}
          </Stack>
        )}
      </Paged>
    </Stack>
  );
}

export function SafeProjects({ result: { core, exterior, undecided } }: { result: Exact }): ReactElement | null {
  if (core.length + exterior.length + undecided.length === 0) return null;
  return (
    <Section title="The other projects" lead="Always and never are proven, for every combination of what may vary.">
      <SimpleGrid cols={{ base: 1, sm: undecided.length > 0 ? 3 : 2 }}>
        <ProjectGroup title="Always in" ids={core} />
        <ProjectGroup title="Never in" ids={exterior} />
        {undecided.length > 0 && <ProjectGroup title="Not decided in the time" ids={undecided} />}
      </SimpleGrid>
    </Section>
  );
}
