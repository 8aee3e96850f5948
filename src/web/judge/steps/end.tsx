import { Button, Group, Paper, Stack, Text, ThemeIcon, Title } from "@mantine/core";
import { IconCheck, IconCloudUpload, IconFlag } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { formatList, formatNames, pluralise, sum } from "../../../utils/index.js";
import { useSessionValue } from "../../api/session.js";
import { onSingleClick } from "../../common/single-click.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Interview } from "../interview/use-interview.js";
import { StepFrame } from "../layout/layout.js";
import { UnsentNotice } from "../round/notices.js";
import { UnsavedReasons } from "../round/unsaved-reasons.js";
import { FOCUSED } from "./focus.js";

const ENDINGS = {
  unfinished: [IconFlag, "No questions are left", "Finish, to tell the moderator that these are your answers."],
  waiting: [
    IconCloudUpload,
    "No questions are left",
    "The moderator is told that you have finished once this page reaches the server.",
  ],
  unstored: [IconCloudUpload, "No questions are left", "But not every answer is stored yet."],
  recorded: [
    IconCheck,
    "You have finished. Thank you.",
    "Your answers are stored. You can change them under Topics until the round closes.",
  ],
  preview: [IconCheck, "You have finished. Thank you.", "This was a preview, so nothing was stored."],
} as const;

/** It says "finished" only when the server has every answer, and has recorded the finish. */
export function End({ interview }: { interview: Interview }): ReactElement {
  const { round } = useAnswerSheet();
  const { finish, agenda, choices, reopen } = interview;
  const { preview } = useAnswerSheet();
  const allStored = useSessionValue("status", ({ unsent, refused }) => unsent + refused.length === 0);
  const ending = preview ? "preview" : finish.state === "recorded" && !allStored ? "unstored" : finish.state;
  const [Mark, title, text] = ENDINGS[ending];
  const [optional] = useState(interview.countOptionalQuestions);
  const contradicted = agenda.filter(({ topic }) => topic.contradiction).map(({ topic }) => topic.matrix.subject);
  const disputed =
    sum(agenda.map(({ topic }) => topic.disputed.length)) +
    interview.projects.flatMap(({ cells }) => cells).filter((cell) => cell.disputed).length;
  const skipped = [
    ...(choices.skipped.length > 0 ? [pluralise(choices.skipped.length, "question")] : []),
    ...(choices.skippedTopics.length > 0 ? [pluralise(choices.skippedTopics.length, "topic")] : []),
  ];
  return (
    <StepFrame>
      <Stack align="center" ta="center" gap="xs" py="xl">
        <ThemeIcon variant={Mark === IconCheck ? "filled" : "light"} size={64} radius={32}>
          <Mark size={32} aria-hidden />
        </ThemeIcon>
        <Title order={1} mt="xs" maw={290} aria-live="polite" {...FOCUSED}>
          {title}
        </Title>
        <Text c="dimmed" maw={440}>
          {text}
        </Text>
        {ending === "unfinished" && (
          <Button size="lg" mt="sm" onClick={onSingleClick(finish.request)}>
            Finish
          </Button>
        )}
      </Stack>
      <UnsentNotice />
      <UnsavedReasons interview={interview} />
      {contradicted.length > 0 && (
        <Offer action="Mend them" onClick={() => reopen({ postponed: [] })}>
          {`Answers on ${formatNames(contradicted)} still contradict each other.`}
        </Offer>
      )}
      {skipped.length > 0 && (
        <Offer action="Ask me again" onClick={() => reopen({ skipped: [], skippedTopics: [] })}>
          {`You skipped ${formatList(skipped)}.`}
        </Offer>
      )}
      {disputed > 0 && (
        <Offer action="Look again" onClick={() => reopen({ revisited: [] })}>
          {`You kept ${pluralise(disputed, "answer")} ${round.pairs ? "that you were asked to look at again" : "on which the panel differed"}.`}
        </Offer>
      )}
      {optional > 0 && (
        <Offer action="Answer more" onClick={() => interview.setKeen(true)}>
          More answers would fine-tune your scales, but should change little. Stop whenever you like.
        </Offer>
      )}
    </StepFrame>
  );
}

function Offer({ action, onClick, children }: { action: string; onClick(): void; children: string }): ReactElement {
  return (
    <Paper withBorder p="sm">
      <Group gap="xs" justify="space-between">
        <Text size="sm" flex="1 1 11rem" style={{ overflowWrap: "anywhere" }}>
          {children}
        </Text>
        <Button variant="default" onClick={onSingleClick(onClick)}>
          {action}
        </Button>
      </Group>
    </Paper>
  );
}
