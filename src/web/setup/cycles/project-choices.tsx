import { Button, Checkbox, Group, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import type { ReactElement } from "react";
import { formatNames, formatNumber } from "../../../utils/index.js";
import { Paged } from "../../common/paged.js";
import type { CycleProject } from "./operations.js";

const OUTCOMES: Record<CycleProject["outcome"], [title: string, meaning: string]> = {
  ONGOING: ["Funded", "These become ongoing. Untick any that are completed."],
  COMPLETED: ["Completed", "These ended in a period that has passed, and leave:"],
  PLANNED: ["Planned for later", "These have not begun, so they are weighed again with the rest."],
  UNFUNDED: ["Not funded", "Those that you tick stay as candidates."],
  STOPPED: ["Stopped", "Those that you tick are candidates again."],
};

interface ProjectChoicesProps {
  projects: CycleProject[];
  dropped: ReadonlySet<string>;
  onChoose(ids: string[], keep: boolean): void;
}

export function ProjectChoices({ projects, ...choices }: ProjectChoicesProps): ReactElement[] {
  return (Object.keys(OUTCOMES) as CycleProject["outcome"][]).flatMap((outcome) => {
    const these = projects.filter((project) => project.outcome === outcome);
    return these.length === 0 ? [] : <OutcomeGroup key={outcome} outcome={outcome} projects={these} {...choices} />;
  });
}

function OutcomeGroup({
  outcome,
  projects,
  dropped,
  onChoose,
}: ProjectChoicesProps & Pick<CycleProject, "outcome">): ReactElement {
  const [title, meaning] = OUTCOMES[outcome];
  const ids = projects.map(({ id }) => id);
  const kept = ids.filter((id) => !dropped.has(id)).length;
  const hasChoice = outcome !== "COMPLETED";
  return (
    <Stack gap="xs" role="group" aria-label={title}>
      <Group justify="space-between" align="flex-start" wrap="nowrap">
        <div>
          <Title order={3}>
            {title}:{" "}
            {hasChoice ? `${formatNumber(kept)} of ${formatNumber(ids.length)} kept` : formatNumber(ids.length)}
          </Title>
          <Text size="sm" c="dimmed">
            {meaning} {!hasChoice && `${formatNames(projects.map(({ name }) => name))}.`}
          </Text>
        </div>
        {hasChoice && (
          <Button variant="subtle" size="compact-sm" flex="none" onClick={() => onChoose(ids, kept < ids.length)}>
            {kept < ids.length ? "Keep all" : "Keep none"}
          </Button>
        )}
      </Group>
      {hasChoice && (
        <Paged items={projects} size={50}>
          {(page) => (
            <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xs" style={{ overflowWrap: "anywhere" }}>
              {page.map(({ id, name }) => (
                <Checkbox
                  key={id}
                  label={name}
                  checked={!dropped.has(id)}
                  onChange={() => onChoose([id], dropped.has(id))}
                />
              ))}
            </SimpleGrid>
          )}
        </Paged>
      )}
    </Stack>
  );
}
