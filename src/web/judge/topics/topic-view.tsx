import { Alert, Box, Button, Stack, Tabs, Text, Title } from "@mantine/core";
import { IconAlertTriangle, IconArrowLeft, IconMapOff } from "@tabler/icons-react";
import { type ReactElement, useMemo, useState } from "react";
import { isGraded } from "../../../model/index.js";
import { useOnline } from "../../api/session.js";
import { Empty } from "../../common/states.js";
import { type ElementPair, ScaleView, Threads, WORDING } from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Topic } from "../interview/agenda.js";
import { computeScale, describeReversals } from "../interview/checks.js";
import type { Interview } from "../interview/use-interview.js";
import { TOPIC_TABS, type TopicTab, type View } from "../interview/use-view.js";
import { CarryOver } from "../round/carry-over.js";
import { RoundNotice } from "../round/notices.js";
import { FOCUSED } from "../steps/focus.js";
import { RankingStep } from "../steps/ranking-step.js";
import { PairDialog } from "./pair-dialog.js";
import { WholeMatrix } from "./whole-matrix.js";

interface TopicViewProps {
  interview: Interview;
  view: Extract<View, { kind: "topic" }>;
  show(view: View): void;
}

/** What lies behind one topic's questions: all its answers, their scale, the order and the comments. */
export function TopicView({ interview, view, show }: TopicViewProps): ReactElement {
  const { round, preview } = useAnswerSheet();
  const online = useOnline();
  const [selected, select] = useState<ElementPair>();
  const topic = interview.topics.find(({ matrix }) => matrix.id === view.matrix);
  const closed = round.closedAt !== undefined;
  const back = closed && (
    <Button
      variant="default"
      size="xs"
      leftSection={<IconArrowLeft size={14} />}
      onClick={() => show({ kind: "topics" })}
    >
      Topics
    </Button>
  );
  if (topic === undefined)
    return <Empty icon={IconMapOff} title={`Round ${round.number} does not ask about this`} action={back} />;

  const { matrix, judgments } = topic;
  const tabs = (Object.keys(TOPIC_TABS) as TopicTab[]).filter(
    (name) => !(name === "order" && closed) && !(name === "comments" && preview),
  );
  const tab = tabs.includes(view.tab) ? view.tab : "matrix";
  const showTab = (name: string | null): void => show({ ...view, tab: tabs.find((each) => each === name) ?? tab });
  return (
    <Stack gap="sm" py="sm">
      {back && <div>{back}</div>}
      <div>
        <Title order={1} {...FOCUSED}>
          {matrix.subject}
        </Title>
        <Text
          c="dimmed"
          size="sm"
          style={{ overflowWrap: "anywhere" }}
        >{`${WORDING[matrix.kind].task}. ${matrix.description ?? ""}`}</Text>
      </div>
      {closed && <RoundNotice />}
      <CarryOver judgments={judgments} matrix={matrix.id} />
      <Reversals topic={topic} />
      <Tabs value={tab} onChange={showTab} activateTabWithKeyboard={false}>
        <Tabs.List aria-label="Views" mb="md">
          {tabs.map((name) => (
            <Tabs.Tab key={name} value={name} px="sm">
              {TOPIC_TABS[name]}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab}>
          {tab === "matrix" && <WholeMatrix {...{ interview, topic }} onSelect={select} />}
          <Box maw={640}>
            {tab === "scale" && <Scale topic={topic} />}
            {tab === "order" && <RankingStep {...{ interview, topic }} onDone={() => showTab("matrix")} />}
            {tab === "comments" &&
              (online ? <Threads matrix={matrix} /> : <Text size="sm">Comments need the server.</Text>)}
          </Box>
        </Tabs.Panel>
      </Tabs>
      <PairDialog {...{ interview, topic }} pair={selected} onClose={() => select(undefined)} />
    </Stack>
  );
}

function Reversals({ topic }: { topic: Topic }): ReactElement | null {
  const [first] = useMemo(() => describeReversals(topic), [topic]);
  if (first === undefined) return null;
  return (
    <Alert
      color="yellow"
      icon={<IconAlertTriangle size={20} />}
      title="You have gone against an order that the case sets"
    >
      {first}
    </Alert>
  );
}

/** What the answers amount to. */
function Scale({ topic }: { topic: Topic }): ReactElement {
  const { matrix, judgments, contradiction } = topic;
  const scale = useMemo(() => computeScale(topic), [topic]);
  const remark = (text: string): ReactElement => (
    <Text size="sm" c="dimmed">
      {text}
    </Text>
  );
  if (judgments.length === 0) return remark("Your scale appears here once you have answered.");
  if (contradiction) return remark("No scale fits answers that contradict each other.");
  if (scale === undefined)
    return remark(
      "No scale can be shown: the good and the neutral result are not chosen yet, or your answers tie or reverse them.",
    );
  return (
    <Stack gap="sm">
      {!judgments.some(isGraded) && remark("So far it rests on the order alone.")}
      <ScaleView matrix={matrix} scale={scale} />
    </Stack>
  );
}
