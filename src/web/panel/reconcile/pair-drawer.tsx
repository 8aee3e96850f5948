import { Badge, Box, Button, Divider, Drawer, Group, Paper, Progress, Stack, Text, Title } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Judgment } from "../../../client/index.js";
import { counted, formatNumber, groupBy, listed, ranksOf, sameAnswer } from "../../../model/index.js";
import { type Answer, notifyFailure } from "../../api/hooks.js";
import { useSession } from "../../api/session.js";
import { Loaded } from "../../common/states.js";
import {
  AnswerPicker,
  describeJudgment,
  describePair,
  type ElementPair,
  fromGraphql,
  judgmentOn,
  keyOfPair,
  Threads,
  type WordedMatrix,
} from "../../matrix/index.js";
import classes from "../panel.module.css";
import { Hint, Note } from "../parts.js";
import { useFocusBack } from "../../common/use-focus-back.js";
import { useAdoption } from "./adoption.js";
import { useModeratorsAt } from "./agreed-matrix.js";
import { describeDispute } from "./heat.js";
import type { PanelPair, Reconciling } from "./panel-data.js";

interface PairDrawerProps extends Reconciling {
  pair: ElementPair;
  votes: Answer<unknown>;
  startEditing: boolean;
  onClose(): void;
}

/** All about one pair: what is agreed and proposed, the votes with their reasons, and the comments. */
export function PairDrawer(props: PairDrawerProps): ReactElement {
  const { matrix, pair, pairs, agreed, loaded, votes, startEditing, onClose } = props;
  const sheet = useSession().agreedSheet();
  const others = useModeratorsAt(matrix.id)(pair);
  const [editing, setEditing] = useState(startEditing);
  useFocusBack();
  const current = judgmentOn(agreed, pair);
  const judged = pairs.find((each) => keyOfPair(each) === keyOfPair(pair));
  const write = (written: Promise<void>): void => {
    written.catch(notifyFailure);
    if (startEditing) onClose();
    else setEditing(false);
  };
  const clear = current && (
    <Button variant="default" onClick={() => write(sheet.clear({ matrix: matrix.id, a: pair.a, b: pair.b }))}>
      Clear
    </Button>
  );
  return (
    <Drawer opened title={describePair(matrix, pair)} size={720} onClose={onClose}>
      <Stack gap="md" style={{ overflowWrap: "anywhere" }}>
        {others.length > 0 && <Note>Also opened by {listed(others)}. If you both change it, one answer stays.</Note>}
        <Settlement {...props} current={current} onEdit={editing ? undefined : () => setEditing(true)} />
        {editing && loaded && (
          <>
            <AnswerPicker
              {...{ matrix, pair, current }}
              actions={clear}
              onAnswer={(answer) => write(sheet.judge(answer))}
              autoFocus
            />
            <Divider />
          </>
        )}
        <Group gap="xs">
          <Title order={3}>Votes</Title>
          {judged && <Badge color={judged.orderDisputed ? "red" : "gray"}>{describeDispute(judged)}</Badge>}
        </Group>
        <Loaded answer={votes}>
          {() => (judged ? <Votes matrix={matrix} pair={judged} /> : <Hint>No expert has answered this pair.</Hint>)}
        </Loaded>
        <Divider />
        <Title order={3}>Comments</Title>
        <Threads matrix={matrix} pair={pair} />
      </Stack>
    </Drawer>
  );
}

function Settlement(props: PairDrawerProps & { current?: Judgment; onEdit?(): void }): ReactElement {
  const { matrix, pair, agreed, loaded, medians, proposal, current, onEdit } = props;
  const { obstacle, disabled, adopt } = useAdoption(props);
  const known = proposal.error ? undefined : proposal.data;
  const proposed = judgmentOn(known?.judgments.map(fromGraphql) ?? [], pair);
  const departure = known?.departures.find((each) => keyOfPair(each) === keyOfPair(pair));
  const line = (label: string, judgment: Judgment | undefined, otherwise: string): ReactElement => (
    <Box flex={1} role="group" aria-label={label}>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text size="sm" fw={judgment && 560}>
        {judgment ? describeJudgment(matrix, judgment) : otherwise}
      </Text>
      {judgment?.reason && <Text size="sm">Reason: {judgment.reason}</Text>}
    </Box>
  );
  return (
    <Paper bg="gray.0" p="sm">
      <Stack gap="xs">
        <Group wrap="nowrap">
          {line("Agreed", current, loaded ? "Nothing yet" : "Not known yet")}
          {onEdit && (
            <Button variant="default" size="xs" flex="none" onClick={onEdit}>
              {current ? "Change" : "Agree on an answer"}
            </Button>
          )}
        </Group>
        {proposed && (
          <Group wrap="nowrap">
            {line("Proposed", proposed, "")}
            {!(current && sameAnswer(current, proposed)) && (
              <Button
                variant="default"
                size="xs"
                flex="none"
                disabled={disabled}
                onClick={() => adopt({ pairs: [{ a: pair.a, b: pair.b }] })}
              >
                Adopt for this pair
              </Button>
            )}
          </Group>
        )}
        {departure && <Hint>This is not the panel’s middle answer. {departure.explanation}</Hint>}
        {proposed && obstacle && <Hint>{obstacle}</Hint>}
        {loaded && agreed.length === 0 && medians.length > 1 && (
          <Hint>Once one pair is agreed, only agreed pairs count in this matrix.</Hint>
        )}
      </Stack>
    </Paper>
  );
}

/** The answers given, from the strongest one way to the strongest the other. */
function Votes({ matrix, pair }: { matrix: WordedMatrix; pair: PanelPair }): ReactElement {
  const votes = pair.votes.map(({ voice, judgment }) => {
    const { difference, more } = fromGraphql(judgment);
    const [lo, hi] = ranksOf(difference);
    const answer = difference === "no" ? { more: pair.a, less: pair.b, difference } : fromGraphql(judgment);
    const name = voice.weight === 1 ? voice.name : `${voice.name} (weight ${formatNumber(voice.weight, 6)})`;
    const place = (lo + hi) * (more === pair.median.more ? 1 : -1);
    return {
      id: voice.id,
      name: judgment.review ? `${name} (to review)` : name,
      reason: judgment.reason,
      answer,
      place,
    };
  });
  votes.sort((one, other) => other.place - one.place);
  const groups = groupBy(votes, ({ answer: { more, difference } }) => JSON.stringify([more, ranksOf(difference)]));
  return (
    <ul className={classes.rows} aria-label="Votes">
      {[...groups].map(([key, alike]) => (
        <li key={key}>
          <Group wrap="nowrap" gap="sm">
            <Text size="sm" fw={560} flex={1}>
              {alike[0] && describeJudgment(matrix, alike[0].answer)}
            </Text>
            <Progress value={(100 * alike.length) / votes.length} color="green.6" w="18%" aria-hidden />
            <Text size="sm" w={64} ta="right">
              {counted(alike.length, "vote")}
            </Text>
          </Group>
          <Hint>
            {listed(
              alike.map(({ name }) => name),
              50,
            )}
          </Hint>
          {alike
            .filter(({ reason }) => reason)
            .map(({ id, name, reason }) => (
              <Text key={id} size="sm" mt={4} style={{ whiteSpace: "pre-wrap" }}>
                {name}: “{reason}”
              </Text>
            ))}
        </li>
      ))}
    </ul>
  );
}
