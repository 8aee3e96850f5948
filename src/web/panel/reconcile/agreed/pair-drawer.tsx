import { Badge, Box, Button, Divider, Drawer, Group, Paper, Stack, Text, Title } from "@mantine/core";
import { type ReactElement, type ReactNode, useState } from "react";
import type { Judgment } from "../../../../client/index.js";
import { isGraded, sameAnswer } from "../../../../model/index.js";
import { capitalise, describeSplit, isOrderDisputed } from "../../../../utils/index.js";
import { type ApiResult, notifyFailure } from "../../../api/hooks.js";
import { useOnline, useSession } from "../../../api/session.js";
import { Loaded } from "../../../common/states.js";
import { useRestoreFocus } from "../../../common/use-restore-focus.js";
import {
  AnswerPicker,
  describeJudgment,
  describePair,
  type ElementPair,
  judgmentOn,
  keyOfPair,
  Threads,
  type WordedMatrix,
} from "../../../matrix/index.js";
import { useChangedSinceMount } from "../../form-dialog.js";
import { Hint, Note } from "../../parts.js";
import { firstLineOf } from "../../words.js";
import { useAdoption } from "../proposal/use-adoption.js";
import { PairVotes } from "../votes/pair-votes.js";
import { isOpenBlindRound, type WorkspaceProps } from "../common/workspace.js";
import { useOtherModerators } from "../common/presence.js";
import { useKeepProposal } from "./open-pairs.js";

type PairProps = WorkspaceProps & { pair: ElementPair };

interface PairDrawerProps extends PairProps {
  /** The subscription that supplies `pairs`, for its loading and error states. */
  panel: ApiResult<unknown>;
  onClose(): void;
}

/** All about one pair: what is agreed and proposed, the votes with their reasons, and the comments. */
export function PairDrawer({ panel, onClose, ...props }: PairDrawerProps): ReactElement {
  const { matrix, round, pair, pairs, agreed, loaded } = props;
  const colleagues = useOtherModerators(matrix.id)(pair);
  const [editing, setEditing] = useState(false);
  const online = useOnline();
  useRestoreFocus();
  const current = judgmentOn(agreed, pair);
  const judged = pairs.find((each) => keyOfPair(each) === keyOfPair(pair));
  // With no votes to look at, the drawer is only for giving an answer. That is settled once, when the votes are known.
  const [startEditing, setStartEditing] = useState<boolean>();
  if (startEditing === undefined && (panel.data !== undefined || !online)) setStartEditing(judged === undefined);
  const isEditing = editing || startEditing === true;
  return (
    <Drawer opened title={describePair(matrix, pair)} size={720} onClose={onClose}>
      <Stack gap="md" style={{ overflowWrap: "anywhere" }}>
        {colleagues && <Note>Also opened by {colleagues}. If you both change it, one answer stays.</Note>}
        <Paper bg="gray.0" p="sm">
          <Stack gap="xs">
            <JudgmentLine
              label="Agreed"
              matrix={matrix}
              judgment={current}
              placeholder={loaded ? "Nothing yet" : "Not known yet"}
            >
              {!isEditing && (
                <Button variant="default" size="xs" flex="none" onClick={() => setEditing(true)}>
                  {current ? "Change" : "Agree on an answer"}
                </Button>
              )}
            </JudgmentLine>
            {judged && <ProposedLine {...props} />}
          </Stack>
        </Paper>
        {isEditing && loaded && (
          <>
            <JudgmentEditor {...props} onDone={startEditing ? onClose : () => setEditing(false)} />
            <Divider />
          </>
        )}
        <Group gap="xs">
          <Title order={3}>Votes</Title>
          {judged && (
            <Badge color={isOrderDisputed(judged) ? "red" : "gray"}>{capitalise(describeSplit(judged))}</Badge>
          )}
        </Group>
        <Loaded result={panel}>
          {() => (judged ? <PairVotes {...props} /> : <Hint>No expert has answered this pair.</Hint>)}
        </Loaded>
        <Divider />
        <Title order={3}>Comments</Title>
        {isOpenBlindRound(round) && <Hint>Experts can read what you write here, even while the round is blind.</Hint>}
        <Threads matrix={matrix} pair={pair} />
      </Stack>
    </Drawer>
  );
}

interface JudgmentLineProps {
  label: string;
  matrix: WordedMatrix;
  judgment?: Judgment;
  placeholder: string;
  /** Action buttons. */
  children: ReactNode;
}

function JudgmentLine({ label, matrix, judgment, placeholder, children }: JudgmentLineProps): ReactElement {
  return (
    <Group wrap="nowrap">
      <Box flex={1} role="group" aria-label={label}>
        <Text size="xs" c="dimmed">
          {label}
        </Text>
        <Text size="sm" fw={judgment && 560}>
          {judgment ? describeJudgment(matrix, judgment) : placeholder}
        </Text>
        {judgment?.reason && <Text size="sm">Reason: {judgment.reason}</Text>}
      </Box>
      {children}
    </Group>
  );
}

function ProposedLine(props: PairProps): ReactElement {
  const { matrix, pair, agreed, version, proposals } = props;
  const { data, error } = proposals;
  const { disabled, adopt } = useAdoption(props);
  const current = judgmentOn(agreed, pair);
  // On a pair whose size is agreed, the proposal that keeps what is agreed would only repeat it.
  const keepAgreed = data?.keepingAgreed !== undefined && (current === undefined || !isGraded(current));
  const proposal = keepAgreed ? data.keepingAgreed : data?.own;
  const proposed = proposal && judgmentOn(proposal.judgments, pair);
  const median = proposal && judgmentOn(proposal.departures, pair);
  const isImplied = props.pairs.some((each) => keyOfPair(each) === keyOfPair(pair) && each.answers === 0);
  const nothing = isImplied
    ? "Nothing, since no expert answered this pair itself"
    : "Nothing, since those who answered have a weight of 0";
  const waiting = error ? firstLineOf(error) : "Working it out…";
  return (
    <>
      <JudgmentLine label="Proposed" matrix={matrix} judgment={proposed} placeholder={proposal ? nothing : waiting}>
        {proposed && !(current && sameAnswer(current, proposed)) && (
          <Button
            variant="default"
            size="xs"
            flex="none"
            disabled={disabled}
            onClick={() =>
              adopt({ fingerprint: proposal.fingerprint, version, keepAgreed, pairs: [{ a: pair.a, b: pair.b }] })
            }
          >
            Accept for this pair
          </Button>
        )}
      </JudgmentLine>
      {median && (
        <Hint>
          The middle answer is {describeJudgment(matrix, median)}. {median.explanation}
        </Hint>
      )}
    </>
  );
}

function JudgmentEditor(props: PairProps & { onDone(): void }): ReactElement {
  const { matrix, pair, agreed, onDone } = props;
  const keepProposal = useKeepProposal(props);
  const sheet = useSession().agreedSheet();
  const current = judgmentOn(agreed, pair);
  const changed = useChangedSinceMount(current);
  const write = (written: Promise<void>): void => {
    written.catch(notifyFailure);
    onDone();
  };
  const clear = current && (
    <Button variant="default" onClick={() => write(sheet.clear({ matrix: matrix.id, a: pair.a, b: pair.b }))}>
      Clear
    </Button>
  );
  return (
    <AnswerPicker
      matrix={matrix}
      pair={pair}
      current={current}
      actions={clear}
      onAnswer={(answer) => {
        keepProposal();
        write(sheet.judge(answer));
      }}
      autoFocus
    >
      {changed && (
        <Note color="red" title="This pair has changed since you began">
          {current ? `It is now agreed as “${describeJudgment(matrix, current)}”` : "It has been cleared"}, and saving
          replaces that.
        </Note>
      )}
    </AnswerPicker>
  );
}
