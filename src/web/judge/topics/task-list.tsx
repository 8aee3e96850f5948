import { Badge, Box, Button, Group, NavLink, Progress, SimpleGrid, Stack, Text, ThemeIcon } from "@mantine/core";
import { IconChevronRight, IconCircleCheck, IconCloudUpload, IconListCheck } from "@tabler/icons-react";
import { type ReactElement, useEffect } from "react";
import { Link } from "react-router";
import type { CaseJudgment } from "../../../model/index.js";
import { useOutline, useSession, useSessionValue } from "../../api/session.js";
import { pluralise } from "../../../utils/index.js";
import { Page, Section } from "../../common/page.js";
import { Empty, Failure, Loading } from "../../common/states.js";
import { WORDING } from "../../matrix/index.js";
import { CarryOver } from "../round/carry-over.js";
import { AwaitingServer, RoundNotice, UnsentNotice } from "../round/notices.js";
import { pathTo } from "../paths.js";
import { RefusedAnswers } from "../round/refused-answers.js";
import { useMySheet } from "../round/use-my-sheet.js";
import { useRound } from "../round/use-round.js";
import { type Task, useTasks } from "./use-tasks.js";

const COLOURS: Record<Task["state"], string> = {
  conflict: "red",
  review: "yellow",
  disputed: "yellow",
  begun: "blue",
  new: "gray",
  done: "green",
};

const METHOD = [
  ["Put things in order", "Each topic has a few levels, types or improvements. Some come in order already."],
  ["Compare two at a time", "Say in words how big the difference is, from none to extreme. You need no numbers."],
  ["Stop when it is settled", "Your words become a scale. You are told if answers conflict, and when you may stop."],
];

/** Where an expert's link leads. */
export function TaskList(): ReactElement {
  const session = useSession();
  const { judgments } = useMySheet();
  const round = useRound();
  useEffect(() => session.focus({}), [session]);
  return (
    <Page
      width="narrow"
      title="Your questions"
      lead="The panel’s answers decide which projects are chosen. Yours are saved as you go, so you can leave and come back."
    >
      <RoundNotice />
      <UnsentNotice />
      <RefusedAnswers />
      {judgments === undefined ? <AwaitingServer /> : <Tasks key={round.number} judgments={judgments} />}
    </Page>
  );
}

function Tasks({ judgments }: { judgments: CaseJudgment[] }): ReactElement {
  const { caseId } = useOutline();
  const { closedAt, number } = useRound();
  const { tasks, error, retry } = useTasks(judgments);
  if (tasks === undefined) return <Loading label="Finding what is left to do…" />;
  if (tasks.length === 0) {
    return (
      <Empty icon={IconListCheck} title="Nothing to judge yet">
        The moderator is still setting up the case. Questions appear here as soon as there are any.
      </Empty>
    );
  }
  const failure = error && <Failure error={error} retry={retry} />;
  if (closedAt !== undefined) {
    return (
      <Section title={`Your answers in round ${number}`}>
        {failure}
        <Rows tasks={tasks} />
      </Section>
    );
  }

  const [left, done] = [tasks.filter(({ state }) => state !== "done"), tasks.filter(({ state }) => state === "done")];
  const start = left[0] && (
    <Button component={Link} to={pathTo(caseId, left[0].matrix.id)}>
      {judgments.length === 0 ? "Start" : "Continue"}
    </Button>
  );
  return (
    <>
      {failure}
      <CarryOver judgments={judgments} />
      {judgments.length === 0 && <Method />}
      <Section
        title="Left to do"
        lead={`${done.length} of ${pluralise(tasks.length, "topic")} settled`}
        actions={start}
      >
        <Progress value={(100 * done.length) / tasks.length} size="sm" aria-label="Topics settled" />
        {left.length > 0 ? <Rows tasks={left} /> : <NothingLeft />}
      </Section>
      {judgments.length > 0 && <Method />}
      {done.length > 0 && (
        <Section title="Settled">
          <Rows tasks={done} />
        </Section>
      )}
    </>
  );
}

function NothingLeft(): ReactElement {
  const allStored = useSessionValue("status", ({ unsent, refused }) => unsent + refused.length === 0);
  if (!allStored)
    return <Empty icon={IconCloudUpload} title="No questions are left, but not every answer is stored yet" />;
  return (
    <Empty icon={IconCircleCheck} title="You have finished. Thank you.">
      You can still change any answer until the moderator closes the round.
    </Empty>
  );
}

function Rows({ tasks }: { tasks: Task[] }): ReactElement {
  const { caseId } = useOutline();
  return (
    <Box mx={-12}>
      {tasks.map(({ matrix, state, words }) => (
        <NavLink
          key={matrix.id}
          component={Link}
          to={pathTo(caseId, matrix.id)}
          label={matrix.subject}
          description={WORDING[matrix.kind].task}
          fw={560}
          bdrs="md"
          styles={{ description: { fontWeight: 400 }, label: { overflowWrap: "anywhere" } }}
          rightSection={
            <Group gap={6} wrap="nowrap">
              <Badge color={COLOURS[state]} style={{ cursor: "inherit" }}>
                {words}
              </Badge>
              <IconChevronRight size={16} aria-hidden />
            </Group>
          }
        />
      ))}
    </Box>
  );
}

function Method(): ReactElement {
  return (
    <Section title="How it works" lead="The method is called MACBETH. It asks for your own view: no answer is wrong.">
      <SimpleGrid cols={{ base: 1, sm: 3 }}>
        {METHOD.map(([title, text], index) => (
          <Group key={title} gap="xs" wrap="nowrap" align="flex-start">
            <ThemeIcon variant="light" radius="xl" size={22} fz="xs" fw={600}>
              {index + 1}
            </ThemeIcon>
            <Stack gap={2}>
              <Text size="sm" fw={600}>
                {title}
              </Text>
              <Text size="sm" c="dimmed">
                {text}
              </Text>
            </Stack>
          </Group>
        ))}
      </SimpleGrid>
    </Section>
  );
}
