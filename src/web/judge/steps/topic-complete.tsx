import { Button, Group, Stack, Text, ThemeIcon, Title } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link } from "react-router";
import type { CaseJudgment } from "../../../model/index.js";
import { useOnline, useOutline } from "../../api/session.js";
import { pluralise } from "../../../utils/index.js";
import { pairsToReview } from "../interview/pending-pairs.js";
import { FOCUSED } from "./focus.js";
import { pathTo } from "../paths.js";
import type { Interview } from "../interview/use-interview.js";
import { useTasks } from "../topics/use-tasks.js";

function describeStop(skipped: number, open: number, online: boolean): string {
  if (skipped > 0) return `You skipped ${pluralise(skipped, "question")}. You can come back later.`;
  if (open > 0) {
    return `You can stop here. The remaining ${pluralise(open, "question")} would probably not move any score by more than 5 points in 100.`;
  }
  return `You have answered every question.${online ? "" : " Your answers are checked once the server is back."}`;
}

/** The end of a topic's questions, and the way to the next. `sheet` holds the expert's judgments in every matrix. */
export function TopicComplete({ interview, sheet }: { interview: Interview; sheet: CaseJudgment[] }): ReactElement {
  const { matrix, judgments, verdict, enough, open, disputed } = interview;
  const { caseId } = useOutline();
  const online = useOnline();
  const { tasks } = useTasks(sheet);
  const here = tasks?.findIndex((task) => task.matrix.id === matrix.id) ?? 0;
  const next = tasks && [...tasks.slice(here + 1), ...tasks.slice(0, here)].find(({ state }) => state !== "done");
  const unreviewed = pairsToReview(judgments).length;
  const settled = enough && unreviewed === 0 && verdict?.consistent !== false;
  const skipped = unreviewed + (enough ? 0 : open.length);
  return (
    <Stack align="center" ta="center" gap="xs" py="lg">
      <ThemeIcon variant="light" size={48} radius="xl" color={settled ? "green" : "gray"}>
        <IconCheck size={24} aria-hidden />
      </ThemeIcon>
      <Title order={2} {...FOCUSED}>
        {settled ? "This scale is settled" : "No more questions here"}
      </Title>
      <Text size="sm" c="dimmed" maw={440}>
        {describeStop(skipped, open.length, online)}
      </Text>
      <Group gap="xs" justify="center" mt="sm">
        <Button component={Link} to={pathTo(caseId, next?.matrix.id)}>
          {next ? "Next topic" : tasks ? "Finish" : "Go on"}
        </Button>
        {open.length + unreviewed > 0 && (
          <Button variant="default" onClick={interview.askMore}>
            {skipped > 0 ? "Ask them again" : "Answer more anyway"}
          </Button>
        )}
        {disputed.length > 0 && (
          <Button variant="default" onClick={() => interview.markDisputed(false)}>
            Revisit {pluralise(disputed.length, "disputed pair")}
          </Button>
        )}
      </Group>
      {next && (
        <Text size="xs" c="dimmed">
          Next: {next.matrix.subject}
        </Text>
      )}
    </Stack>
  );
}
