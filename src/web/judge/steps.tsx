import { Alert, Button, Card, Group, Paper, Stack, Text, ThemeIcon, Title } from "@mantine/core";
import { IconAlertTriangle, IconCheck } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { Link } from "react-router";
import { type CaseJudgment, counted } from "../../model/index.js";
import { useOutline } from "../api/session.js";
import { Loading } from "../common/states.js";
import { type ElementPair, keyOfPair, orderIn, Ranking, useOnline, WORDING } from "../matrix/index.js";
import { pairsToReview } from "./agenda.js";
import { PanelAnswers } from "./last-round.js";
import { Question } from "./question.js";
import type { Interview, Step } from "./use-interview.js";
import { pathTo, useTasks } from "./use-tasks.js";
import { WholeMatrix } from "./whole-matrix.js";

/** Each step takes the focus as it appears, so that the keyboard and a screen reader follow. */
const takeFocus = (element: HTMLElement | null): void => element?.focus();
const FOCUSED = { ref: takeFocus, tabIndex: -1, style: { outline: "none", scrollMarginTop: "6rem" } };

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
      {/* A card that clips its content would keep "Save answer" from sticking to the foot of a phone. */}
      <Card mih={step.kind === "waiting" ? 440 : undefined} style={{ overflow: "visible" }}>
        {step.kind === "waiting" && <Loading label="Choosing the next question…" />}
        {step.kind === "question" && <QuestionStep key={keyOfPair(step.pair)} interview={interview} step={step} />}
        {step.kind === "stop" && <Stop interview={interview} sheet={sheet} />}
      </Card>
    </Stack>
  );
}

export function RankingStep({ interview, onDone }: { interview: Interview; onDone?(): void }): ReactElement {
  const { matrix, judgments } = interview;
  const [draft, setDraft] = useState<string[][]>();
  const given = orderIn(matrix, judgments).ranks;
  const members = (order: string[][]): string => JSON.stringify(order.flat().sort());
  // The moderator may add or remove an element meanwhile.
  const ranks = draft !== undefined && members(draft) === members(given) ? draft : given;
  const confirm = (): void => {
    interview.rank(ranks);
    onDone?.();
  };
  return (
    <Card>
      <Stack>
        <div>
          <Title order={2} {...FOCUSED}>
            Put these in order
          </Title>
          <Text size="sm" c="dimmed" mt={4}>
            {WORDING[matrix.kind].order} Drag them or use the arrows. The equals sign ties one with the one above.
            {judgments.length > 0 && " Answers that go against the new order are replaced, and asked again."}
          </Text>
        </div>
        <Ranking matrix={matrix} ranks={ranks} onChange={setDraft} />
        <Group>
          <Button onClick={confirm}>Confirm this order</Button>
        </Group>
      </Stack>
    </Card>
  );
}

function QuestionStep({ interview, step }: { interview: Interview; step: Step & { kind: "question" } }): ReactElement {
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
          <Button variant="default" onClick={() => interview.skip(step.pair)}>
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

function Stop({ interview, sheet }: Omit<StepsProps, "onSelect">): ReactElement {
  const { matrix, judgments, verdict, enough, open, disputed } = interview;
  const { caseId } = useOutline();
  const online = useOnline();
  const { tasks } = useTasks(sheet);
  const here = tasks?.findIndex((task) => task.matrix.id === matrix.id) ?? 0;
  const next = tasks && [...tasks.slice(here + 1), ...tasks.slice(0, here)].find(({ state }) => state !== "done");
  const unreviewed = pairsToReview(judgments).length;
  const settled = enough && unreviewed === 0 && verdict?.consistent !== false;
  const skipped = unreviewed + (enough ? 0 : open.length);
  const text =
    skipped > 0
      ? `You skipped ${counted(skipped, "question")}. You can come back to them later.`
      : open.length > 0
        ? `You can stop here. The remaining ${counted(open.length, "question")} would probably not move any score by more than 5 points in 100.`
        : `You have answered every question${online ? "." : ". Your answers are checked once the server is back."}`;
  return (
    <Stack align="center" ta="center" gap="xs" py="lg">
      <ThemeIcon variant="light" size={48} radius="xl" color={settled ? "green" : "gray"}>
        <IconCheck size={24} aria-hidden />
      </ThemeIcon>
      <Title order={2} {...FOCUSED}>
        {settled ? "This scale is settled" : "No more questions here"}
      </Title>
      <Text size="sm" c="dimmed" maw={440}>
        {text}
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
            Revisit {counted(disputed.length, "disputed pair")}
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
