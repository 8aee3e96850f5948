import { Alert, Button, Group, Paper, Stack, Text, Title, VisuallyHidden } from "@mantine/core";
import { IconArrowLeft, IconHandStop, IconMapOff } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { describeRatedLevel, type RatingTarget } from "../../../model/index.js";
import { useOnline } from "../../api/session.js";
import { Empty } from "../../common/states.js";
import { ProjectThreads } from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Interview } from "../interview/use-interview.js";
import type { View } from "../interview/use-view.js";
import { FOCUSED } from "../steps/focus.js";
import { ConflictDialog } from "./conflict-dialog.js";
import { lastRatingsIn, PanelRatings } from "./panel-ratings.js";
import { ProjectCard } from "./project-card.js";
import { describeProject, type RatingCell } from "./rating-agenda.js";
import { RatingDialog } from "./rating-dialog.js";

interface ProjectViewProps {
  interview: Interview;
  id: string;
  show(view: View): void;
}

/** One project in full, with the expert's ratings of it, the panel's last ones, and its discussion. */
export function ProjectView({ interview, id, show }: ProjectViewProps): ReactElement {
  const { round, preview } = useAnswerSheet();
  const online = useOnline();
  const [target, setTarget] = useState<RatingTarget>();
  const [declaring, setDeclaring] = useState(false);
  const project = interview.projects.find((each) => each.project.id === id);
  const back = (
    <Button
      variant="default"
      size="xs"
      leftSection={<IconArrowLeft size={14} />}
      onClick={() => show({ kind: "ratings" })}
    >
      All your projects
    </Button>
  );
  if (project === undefined)
    return <Empty icon={IconMapOff} title="You are not asked about this project" action={back} />;
  const open = round.closedAt === undefined;
  return (
    <Stack gap="sm" py="sm">
      <VisuallyHidden>
        <h1 {...FOCUSED}>{describeProject(project.project)}</h1>
      </VisuallyHidden>
      <div>{back}</div>
      <ProjectCard project={project.project} resources={interview.resources} />
      {project.hasConflict ? (
        <Alert color="blue" icon={<IconHandStop size={20} />} title="You have declared a conflict of interest">
          <Text size="sm">You are not asked about this project, and your ratings of it do not count.</Text>
          <Button variant="default" size="xs" mt="xs" onClick={() => interview.setConflict(project, false)}>
            Withdraw the declaration
          </Button>
        </Alert>
      ) : (
        <>
          <Title order={2}>Your ratings</Title>
          {project.cells.map(
            (cell) =>
              (cell.asked || cell.rating) && (
                <OwnRating
                  key={cell.concern.id}
                  cell={cell}
                  onChange={open && cell.asked ? () => setTarget(cell.target) : undefined}
                />
              ),
          )}
          <div>
            <Button
              variant="default"
              size="xs"
              leftSection={<IconHandStop size={14} />}
              onClick={() => setDeclaring(true)}
            >
              Declare a conflict of interest
            </Button>
          </div>
          <Title order={2}>Discussion</Title>
          {online && !preview ? (
            <ProjectThreads project={id} />
          ) : (
            <Text size="sm">{preview ? "Experts comment here." : "Comments need the server."}</Text>
          )}
        </>
      )}
      {target && <RatingDialog {...{ interview, target }} onClose={() => setTarget(undefined)} />}
      {declaring && <ConflictDialog {...{ interview, project }} onClose={() => setDeclaring(false)} />}
    </Stack>
  );
}

function OwnRating({ cell, onChange }: { cell: RatingCell; onChange?(): void }): ReactElement {
  const { concern, rating, panel } = cell;
  return (
    <Paper component="section" aria-label={concern.name} withBorder p="sm" style={{ overflowWrap: "anywhere" }}>
      <Group justify="space-between" wrap="nowrap" align="flex-start">
        <div>
          <Text size="sm">
            {concern.name}: <b>{rating ? describeRatedLevel(concern, rating.level) : "not rated"}</b>
          </Text>
          <Text size="sm" c="gray.7" style={{ whiteSpace: "pre-wrap" }}>
            {rating?.reason}
          </Text>
        </div>
        {onChange && (
          <Button variant="default" size="xs" flex="none" onClick={onChange}>
            {rating ? "Change" : "Rate"}
          </Button>
        )}
      </Group>
      {lastRatingsIn(cell).length > 0 && (
        <>
          <Text size="xs" c="dimmed" mt="xs">
            The panel in round {panel?.round}
          </Text>
          <PanelRatings cell={cell} />
        </>
      )}
    </Paper>
  );
}
