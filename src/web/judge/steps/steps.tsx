import { Alert, Button, Card, Group, Paper, Stack, Text, Title } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import type { CaseJudgment } from "../../../model/index.js";
import { useOnline } from "../../api/session.js";
import { onSingleClick } from "../../common/single-click.js";
import { Loading } from "../../common/states.js";
import { type ElementPair, keyOfPair } from "../../matrix/index.js";
import { FOCUSED } from "./focus.js";
import { PanelAnswers } from "../round/last-round.js";
import { UnsentNotice } from "../round/notices.js";
import { Question } from "./question.js";
import { RankingStep } from "./ranking-step.js";
import { TopicComplete } from "./topic-complete.js";
import type { Interview } from "../interview/use-interview.js";
import type { QuestionStep } from "../interview/use-step.js";
import { WholeMatrix } from "../topics/whole-matrix.js";

interface StepsProps {
  interview: Interview;
  /** The expert's judgments in every matrix. */
  sheet: CaseJudgment[];
  onSelect(pair: ElementPair): void;
}

/** The one thing to do next in a matrix. */
export function Steps({ interview, sheet, onSelect }: StepsProps): ReactElement {
  const { step, verdict } = interview;
  const online = useOnline();
  if (step.kind === "ranking") return <RankingStep interview={interview} />;
  if (step.kind === "conflict") {
    return (
      <Stack {...FOCUSED}>
        <WholeMatrix interview={interview} onSelect={onSelect} />
        <Group>
          <Button variant="default" onClick={() => interview.postponeConflict(true)}>
            Carry on, and resolve it later
          </Button>
        </Group>
      </Stack>
    );
  }
  return (
    <Stack>
      {verdict?.consistent === false && step.kind !== "waiting" && (
        <Alert color="red" icon={<IconAlertTriangle size={20} />} py="xs">
          <Group justify="space-between" gap="xs">
            {online ? "Some of your answers conflict." : "Some of your answers conflicted when last checked."}
            {online && (step.kind !== "question" || step.why !== "review") && (
              <Button variant="default" size="xs" onClick={() => interview.postponeConflict(false)}>
                Resolve the conflict
              </Button>
            )}
          </Group>
        </Alert>
      )}
      {step.kind === "stop" && <UnsentNotice />}
      {/* A card that clips its content would keep "Save answer" from sticking to the foot of a phone. */}
      <Card mih={step.kind === "waiting" ? 440 : undefined} style={{ overflow: "visible" }}>
        {step.kind === "waiting" && <Loading label="Choosing the next question…" />}
        {step.kind === "question" && <QuestionCard key={keyOfPair(step.pair)} interview={interview} step={step} />}
        {step.kind === "stop" && <TopicComplete interview={interview} sheet={sheet} />}
      </Card>
    </Stack>
  );
}

function QuestionCard({ interview, step }: { interview: Interview; step: QuestionStep }): ReactElement {
  const { matrix, enough, unvisited, past } = interview;
  const note = (color: string, text: string, action?: ReactNode): ReactElement => (
    <Alert color={color} py="xs" role="note">
      <Group justify="space-between" gap="xs">
        <Text size="sm" flex="1 1 16rem">
          {text}
        </Text>
        {action}
      </Group>
    </Alert>
  );
  return (
    <Stack>
      {step.why === "review" &&
        note("yellow", "The moderator has changed what one of these means since you answered. Please answer again.")}
      {step.why === "disputed" &&
        note(
          "blue",
          `The panel differed on this pair (${unvisited.length} to go). Change your answer, or save it as it is.`,
          <Button variant="default" size="xs" onClick={() => interview.markDisputed(true)}>
            Keep all my answers
          </Button>,
        )}
      {step.why === "open" && enough && note("green", "This scale is settled, so you may stop whenever you like.")}
      <Question
        interview={interview}
        pair={step.pair}
        onAnswer={interview.answer}
        actions={
          <Button variant="default" onClick={onSingleClick(() => interview.skip(step.pair))}>
            Skip
          </Button>
        }
      >
        {past.data && (
          // With no room beside the question, it must come before the answers to be seen in time.
          <Paper hiddenFrom="lg" withBorder p="sm">
            <Title order={3} mb="xs">
              The panel in round {past.data.round}
            </Title>
            <PanelAnswers matrix={matrix} pair={step.pair} past={past.data} />
          </Paper>
        )}
      </Question>
    </Stack>
  );
}
