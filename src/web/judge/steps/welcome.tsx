import { Button, Group, Spoiler, Stack, Text, Title } from "@mantine/core";
import { IconCalendarDue, IconClock, IconDeviceFloppy, IconListCheck } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { formatDeadline, formatList, pluralise, sum } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { Empty } from "../../common/states.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Interview } from "../interview/use-interview.js";
import { StepFrame } from "../layout/layout.js";
import { describeDuration } from "../layout/progress-header.js";
import { CarryOver } from "../round/carry-over.js";
import { Fact, RoundNotice, UnsentNotice } from "../round/notices.js";
import { UnsavedReasons } from "../round/unsaved-reasons.js";
import { FOCUSED } from "./focus.js";

function describeWork({ agenda, projects }: Interview): string {
  const toRate = projects.filter(({ secondsLeft }) => secondsLeft > 0).length;
  const parts = [
    ...(agenda.some(({ secondsLeft }) => secondsLeft > 0) ? ["say in words what matters to you"] : []),
    ...(toRate > 0 ? [`rate ${pluralise(toRate, "project")}`] : []),
  ];
  return parts.length === 0 ? "" : `You ${parts.join(", and then ")}. No answer is wrong.`;
}

/** Who is asking, what is being decided, how long it takes and by when. */
export function Welcome({ interview }: { interview: Interview }): ReactElement {
  const { name, description, moderators = [] } = useOutline();
  const { round, judgments = [], preview } = useAnswerSheet();
  const { agenda, topics, projects, secondsLeft, progress } = interview;
  const cells = projects.flatMap((project) => project.cells).filter(({ asked }) => asked);
  const disputed =
    sum(agenda.map((item) => item.disputed.length)) + cells.filter((cell) => cell.disputed && cell.pending).length;
  const resuming = progress > 0 && secondsLeft > 0;
  const asking =
    moderators.length === 0
      ? "The moderator asks"
      : `${formatList(moderators)} ${moderators.length === 1 ? "asks" : "ask"}`;
  const hasAnswers = agenda.some(({ topic }) => topic.judgments.length > 0) || cells.length > 0;
  const isIdle = secondsLeft === 0 && !hasAnswers;
  return (
    <StepFrame>
      <Stack gap="md" py="md" style={{ overflowWrap: "anywhere" }}>
        <div>
          <Text c="green.8" fw={600}>
            {asking} for your view on
          </Text>
          <Title order={1} fz={{ base: "1.6rem", sm: "2.25rem" }} lh={1.2} mt={4} {...FOCUSED}>
            {name}
          </Title>
        </div>
        {description && (
          <Spoiler maxHeight={124} showLabel="Read more" hideLabel="Read less">
            <Text style={{ whiteSpace: "pre-line" }}>{description}</Text>
          </Spoiler>
        )}
        <Text>
          The panel’s answers decide which projects are funded.{" "}
          {disputed > 0
            ? `${round.pairs ? `The result could turn on ${disputed} of your answers. You will see the panel’s` : `The panel differed on ${disputed} of your answers. You will see its`} votes and reasons, and can keep or change each.`
            : describeWork(interview)}
        </Text>
        <Stack gap="xs">
          {secondsLeft > 0 && (
            <Fact icon={IconClock}>
              <b>{`${describeDuration(secondsLeft)}${resuming ? " left" : ""}.`}</b>
              {projects.some((each) => each.secondsLeft > 0 && each.project.links?.length) &&
                " Reading the projects’ documents is not counted."}
            </Fact>
          )}
          {round.deadline && (
            <Fact icon={IconCalendarDue}>
              {Date.parse(round.deadline) > Date.now() ? (
                <>
                  <b>Please finish by {formatDeadline(round.deadline)}.</b>
                  {round.closesAtDeadline && " The round closes then."}
                </>
              ) : (
                <>
                  <b>The deadline was {formatDeadline(round.deadline)}.</b> Answers count until the round is closed.
                </>
              )}
            </Fact>
          )}
          <RoundNotice />
          <Fact icon={IconDeviceFloppy}>
            {preview
              ? "This is a preview. Nothing that you answer is stored."
              : "Answers are saved as you go, so you can stop and come back."}
          </Fact>
        </Stack>
        <UnsentNotice />
        <CarryOver judgments={judgments} cells={cells} />
        <UnsavedReasons interview={interview} />
        {isIdle ? (
          <Empty icon={IconListCheck} title="Nothing is asked of you yet">
            {topics.length === 0 ? "The moderator is still setting up the case. " : ""}Questions appear here as soon as
            there are any.
          </Empty>
        ) : (
          <Group gap="xs">
            <Button size="lg" flex={{ base: "1 1 100%", xs: "none" }} onClick={interview.begin}>
              {secondsLeft === 0 ? "Keep my answers and finish" : resuming ? "Continue" : "Start"}
            </Button>
            {disputed > 0 && (
              <Button
                size="lg"
                fz="md"
                variant="default"
                flex={{ base: "1 1 100%", xs: "none" }}
                onClick={() => interview.keep(topics, cells)}
              >
                Keep {disputed === 1 ? "my answer" : `all ${pluralise(disputed, "answer")}`}
              </Button>
            )}
          </Group>
        )}
      </Stack>
    </StepFrame>
  );
}
