import { Alert, Box, Button, Divider, Title } from "@mantine/core";
import { IconPlayerSkipForward, IconPlayerStop } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { type Judgment, sameAnswer } from "../../../model/index.js";
import { pluralise } from "../../../utils/index.js";
import { useOnline } from "../../api/session.js";
import { Dialog } from "../../common/dialog.js";
import { onSingleClick } from "../../common/single-click.js";
import { Failure } from "../../common/states.js";
import { judgmentOn, Tool } from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { QuestionStep as Step, Topic } from "../interview/agenda.js";
import type { Interview } from "../interview/use-interview.js";
import { StepFrame } from "../layout/layout.js";
import { countVotes, PanelAnswers, useLastRound, votesOn } from "../round/last-round.js";
import { PanelNote } from "../round/notices.js";
import { Question } from "./question.js";

const NOTES: Partial<Record<Step["why"], string>> = {
  review: "What one of these means has been changed since you answered. Please answer again.",
  reason: "You typed a reason here. Choose an answer to save it.",
};

/** The question of the moment. In a later round, the panel's last votes stand beside the answers. */
export function QuestionStep({
  interview,
  step,
}: {
  interview: Interview;
  step: Step & { topic: Topic };
}): ReactElement {
  const { round } = useAnswerSheet();
  const { topic, pair, why } = step;
  const { matrix, judgments } = topic;
  const { data: past, error, retry } = useLastRound(matrix.id);
  const online = useOnline();
  const [readingVotes, setReadingVotes] = useState(false);
  const votes = past ? votesOn(past, pair) : [];
  const reasons = votes.filter(({ judgment }) => judgment.reason !== undefined).length;
  const current = judgmentOn(judgments, pair);
  const ahead = current && current.difference !== "no" ? current.more : pair.a;
  const reversed = votes.filter(({ judgment }) => judgment.difference !== "no" && judgment.more !== ahead).length;
  const remarkOn = (answer: Judgment): string => {
    const count = countVotes(votes, answer);
    return [current && sameAnswer(current, answer) && "Yours", count > 0 && pluralise(count, "vote")]
      .filter(Boolean)
      .join(" · ");
  };
  const hasSkipped = interview.choices.skipped.some((other) => other.matrix === matrix.id);
  const panelTitle = `The panel in round ${past?.round}`;

  return (
    <StepFrame>
      {NOTES[why] && (
        <Alert color="yellow" py={6} px="sm" role="note">
          {NOTES[why]}
        </Alert>
      )}
      {online && error && <Failure error={error} retry={retry} />}
      {(why === "disputed" || votes.length > 0) && (
        <PanelNote
          link={
            votes.length === 0 ? undefined : reasons > 0 ? `Votes and ${pluralise(reasons, "reason")}` : "All votes"
          }
          onOpen={() => setReadingVotes(true)}
        >
          {reversed > 0
            ? `${reversed} of ${votes.length} put these the other way round.`
            : why === "disputed"
              ? round.pairs
                ? "This answer could change the result."
                : "The panel differed here."
              : "The panel has answered this."}
        </PanelNote>
      )}
      <Question
        {...{ interview, topic, pair, remarkOn }}
        tools={
          <>
            <Tool
              icon={IconPlayerSkipForward}
              label="Skip"
              onClick={onSingleClick(() => interview.skip(topic, pair))}
            />
            {interview.mode === "keen" && (
              <Tool icon={IconPlayerStop} label="Stop here" onClick={() => interview.setKeen(false)} />
            )}
          </>
        }
        actions={
          why === "disputed" && current ? (
            <>
              <Button
                variant="default"
                size="xs"
                disabled={matrix.stale}
                onClick={onSingleClick(() => interview.keep([{ ...topic, disputed: [pair] }]))}
              >
                Keep my answer
              </Button>
              <Button variant="default" size="xs" onClick={onSingleClick(() => interview.keep([topic]))}>
                Keep all in this topic
              </Button>
            </>
          ) : (
            hasSkipped && (
              <Button variant="default" size="xs" onClick={onSingleClick(() => interview.skipTopic(topic))}>
                Skip the rest of this topic
              </Button>
            )
          )
        }
      />
      {past && votes.length > 0 && (
        <Box component="section" aria-label={panelTitle} visibleFrom="md" data-may-scroll>
          <Divider my="sm" />
          <Title order={3} mb="xs">
            {panelTitle}
          </Title>
          <PanelAnswers {...{ matrix, pair, past }} />
        </Box>
      )}
      {past && readingVotes && (
        <Dialog title={panelTitle} onClose={() => setReadingVotes(false)}>
          <PanelAnswers {...{ matrix, pair, past }} />
        </Dialog>
      )}
    </StepFrame>
  );
}
