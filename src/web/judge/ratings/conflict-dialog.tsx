import { Button, Group, List, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Dialog } from "../../common/dialog.js";
import type { Interview } from "../interview/use-interview.js";
import { describeProject, type RatedProject } from "./rating-agenda.js";

interface ConflictDialogProps {
  interview: Interview;
  project: RatedProject;
  onClose(): void;
}

/** Says what declaring a conflict of interest does, and asks. */
export function ConflictDialog({ interview, project, onClose }: ConflictDialogProps): ReactElement {
  const declare = (): void => {
    onClose();
    interview.setConflict(project, true);
  };
  return (
    <Dialog title="Declare a conflict of interest?" onClose={onClose}>
      <Text size="sm" style={{ overflowWrap: "anywhere" }}>
        Do so if you stand to gain or lose by <b>{describeProject(project.project)}</b>, or are close to those who do.
      </Text>
      <List size="sm" mt="xs" spacing={4}>
        <List.Item>You are not asked about it, and your ratings of it do not count.</List.Item>
        <List.Item>You see neither the panel’s ratings and discussion of it, nor the case’s results.</List.Item>
        <List.Item>The declaration appears in the history and the report.</List.Item>
      </List>
      <Group justify="flex-end" mt="lg">
        <Button variant="default" onClick={onClose} data-autofocus>
          Cancel
        </Button>
        <Button onClick={declare}>Declare it</Button>
      </Group>
    </Dialog>
  );
}
