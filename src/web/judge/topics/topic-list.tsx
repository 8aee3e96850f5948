import { Box, Stack, Text, Title } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { isGraded } from "../../../model/index.js";
import { pluralise } from "../../../utils/index.js";
import { WORDING } from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Topic } from "../interview/agenda.js";
import type { Interview } from "../interview/use-interview.js";
import type { View } from "../interview/use-view.js";
import { ratingStatusOf } from "../ratings/ratings-view.js";
import { RoundNotice, UnsentNotice } from "../round/notices.js";
import { UnsavedReasons } from "../round/unsaved-reasons.js";
import { FOCUSED } from "../steps/focus.js";
import { type Status, StatusRow } from "./status-row.js";

function statusOf(topic: Topic, { agenda, choices }: Interview, closed: boolean): Status {
  const item = closed ? undefined : agenda.find((each) => each.topic === topic);
  const answers = topic.judgments.filter(isGraded).length;
  if (topic.contradiction) return ["Contradiction", "red"];
  if (item === undefined) return [answers === 0 ? "No answers" : pluralise(answers, "answer"), "gray"];
  if (choices.skippedTopics.includes(topic.matrix.id)) return ["Skipped", "gray"];
  if (item.review.length > 0) return [`${item.review.length} to review`, "yellow"];
  if (item.disputed.length > 0) return [`${item.disputed.length} disputed`, "yellow"];
  if (item.secondsLeft > 0) return topic.judgments.length === 0 ? ["Not started", "gray"] : ["Started", "blue"];
  if (topic.judgments.length > 0) return ["Done", "green"];
  return choices.skipped.some(({ matrix }) => matrix === topic.matrix.id)
    ? ["Skipped", "gray"]
    : ["Not needed", "gray"];
}

/** Every topic of the round, each leading to its answers. It is all that a closed round shows. */
export function TopicList({ interview, show }: { interview: Interview; show(view: View): void }): ReactElement {
  const { round } = useAnswerSheet();
  const closed = round.closedAt !== undefined;
  const others = interview.topics.filter(({ asked }) => !asked);
  const rows = (topics: Topic[], last?: ReactNode): ReactElement => (
    <Box mx={-12}>
      {topics.map((topic) => {
        const { id, subject, kind } = topic.matrix;
        const onClick = (): void => show({ kind: "topic", matrix: id, tab: "matrix" });
        return (
          <StatusRow
            key={id}
            label={subject}
            description={WORDING[kind].task}
            status={statusOf(topic, interview, closed)}
            onClick={onClick}
          />
        );
      })}
      {last}
    </Box>
  );
  return (
    <Stack gap="sm" py="sm">
      <Title order={1} {...FOCUSED}>
        {closed ? `Your answers in round ${round.number}` : "Your topics"}
      </Title>
      <RoundNotice />
      <UnsentNotice />
      <UnsavedReasons interview={interview} />
      {rows(
        interview.agenda.map(({ topic }) => topic),
        interview.projects.length > 0 && (
          <StatusRow
            label="Ratings"
            description="How each project does"
            status={ratingStatusOf(interview.projects, closed)}
            onClick={() => show({ kind: "ratings" })}
          />
        ),
      )}
      {others.length > 0 && (
        <>
          <div>
            <Title order={2}>Not asked of you</Title>
            <Text size="sm" c="dimmed">
              You need not answer these. Most often they are agreed already, or are left to others.
            </Text>
          </div>
          {rows(others)}
        </>
      )}
    </Stack>
  );
}
