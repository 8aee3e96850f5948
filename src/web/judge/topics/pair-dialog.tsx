import { Button, Divider, Modal, Stack, Title } from "@mantine/core";
import type { ReactElement } from "react";
import { useOnline } from "../../api/session.js";
import { Loaded } from "../../common/states.js";
import { describePair, type ElementPair, judgmentOn, Threads } from "../../matrix/index.js";
import { PanelAnswers } from "../round/last-round.js";
import { Question } from "../steps/question.js";
import type { Interview } from "../interview/use-interview.js";
import { useRound } from "../round/use-round.js";

interface PairDialogProps {
  interview: Interview;
  pair?: ElementPair;
  onClose(): void;
}

/** One pair, out of turn: its question, what the panel said, and its comments. */
export function PairDialog({ interview, pair, onClose }: PairDialogProps): ReactElement {
  // It stays mounted while closed, so that it can hand the focus back.
  return (
    <Modal
      opened={pair !== undefined}
      onClose={onClose}
      title={pair && describePair(interview.matrix, pair)}
      size={680}
      transitionProps={{ exitDuration: 0 }}
    >
      {pair && <PairDetails interview={interview} pair={pair} onClose={onClose} />}
    </Modal>
  );
}

function PairDetails({ interview, pair, onClose }: Required<PairDialogProps>): ReactElement {
  const { matrix, judgments, past } = interview;
  const online = useOnline();
  const open = useRound().closedAt === undefined;
  const withdraw = (): void => {
    interview.withdraw(pair);
    onClose();
  };
  return (
    <Stack>
      {open && (
        <Question
          interview={interview}
          pair={pair}
          onAnswer={(judgment) => {
            interview.answer(judgment);
            onClose();
          }}
          actions={
            judgmentOn(judgments, pair) && (
              <Button variant="default" onClick={withdraw}>
                Withdraw answer
              </Button>
            )
          }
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
      {online && (
        <>
          <Divider />
          <Title order={3}>Comments</Title>
          <Threads matrix={matrix} pair={pair} />
        </>
      )}
    </Stack>
  );
}
