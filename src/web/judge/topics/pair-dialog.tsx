import { Divider, Modal, Stack, Title } from "@mantine/core";
import { IconEraser } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { useOnline } from "../../api/session.js";
import { Loaded } from "../../common/states.js";
import { describePair, type ElementPair, hasPair, judgmentOn, Threads, Tool } from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Topic } from "../interview/agenda.js";
import type { Interview } from "../interview/use-interview.js";
import { PanelAnswers, useLastRound } from "../round/last-round.js";
import { Question } from "../steps/question.js";

interface PairDialogProps {
  interview: Interview;
  topic: Topic;
  pair?: ElementPair;
  onClose(): void;
}

/** One pair, out of turn: its question, what the panel said, and its comments. */
export function PairDialog({ pair: chosen, ...props }: PairDialogProps): ReactElement {
  const { matrix } = props.topic;
  const pair = chosen && hasPair(matrix, chosen) ? chosen : undefined;
  // It stays mounted while closed, so that it can hand the focus back.
  return (
    <Modal
      opened={pair !== undefined}
      onClose={props.onClose}
      title={pair && describePair(matrix, pair)}
      size={680}
      transitionProps={{ exitDuration: 0 }}
    >
      {pair && <PairDetails {...props} pair={pair} />}
    </Modal>
  );
}

function PairDetails({ interview, topic, pair, onClose }: Required<PairDialogProps>): ReactElement {
  const { matrix, judgments, contradiction } = topic;
  const { round, preview } = useAnswerSheet();
  const past = useLastRound(matrix.id);
  const online = useOnline();
  const withdraw = (): void => {
    interview.withdraw(topic, pair);
    onClose();
  };
  return (
    <Stack>
      {round.closedAt === undefined && (
        <Question
          {...{ interview, topic, pair }}
          showFits={contradiction !== undefined}
          onAnswered={onClose}
          tools={judgmentOn(judgments, pair) && <Tool icon={IconEraser} label="Withdraw" onClick={withdraw} />}
        />
      )}
      {(online || past.data) && (
        <Loaded result={past}>
          {(last) =>
            last && (
              <>
                <Divider />
                <Title order={3}>The panel in round {last.round}</Title>
                <PanelAnswers matrix={matrix} pair={pair} past={last} />
              </>
            )
          }
        </Loaded>
      )}
      {online && !preview && (
        <>
          <Divider />
          <Title order={3}>Comments</Title>
          <Threads matrix={matrix} pair={pair} />
        </>
      )}
    </Stack>
  );
}
