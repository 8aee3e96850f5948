import { Button } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Round } from "../../../client/index.js";
import { graphql } from "../../api/graphql.js";
import { useAction, useLive } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Confirm } from "../../common/confirm.js";
import { Page } from "../../common/page.js";
import { Loaded } from "../../common/states.js";
import { useInAddress } from "../../common/address.js";
import { Note } from "../parts.js";
import { OpenRound } from "./open-round.js";
import { RoundProgress } from "./progress.js";
import { AllRounds, ROUNDS } from "./trend.js";

const CLOSE = graphql(`
  mutation CloseRound($caseId: ID!, $round: Int!) {
    closeRound(caseId: $caseId, round: $round) {
      number
    }
  }
`);

export function Rounds(): ReactElement {
  const { caseId, rounds } = useOutline();
  const answer = useLive(ROUNDS, { caseId });
  const [chosen, choose] = useInAddress("round");
  const [opening, setOpening] = useState(false);
  const [closing, setClosing] = useState<Round>();
  const latest = rounds.at(-1) as Round;
  const shown = rounds.find(({ number }) => String(number) === chosen) ?? latest;
  const isOpen = latest.closedAt === undefined;
  const replaceable = isOpen && rounds.length === 1 && answer.data?.case.canOpenRound === true;
  const next = replaceable ? 1 : latest.number + 1;
  const actions = (
    <>
      {isOpen && (
        <Button variant={replaceable ? "default" : "filled"} onClick={() => setClosing(latest)}>
          Close round {latest.number}
        </Button>
      )}
      {(replaceable || !isOpen) && (
        <Button onClick={() => setOpening(true)}>{replaceable ? "Set up round 1" : `Open round ${next}`}</Button>
      )}
    </>
  );
  const opened = (): void => {
    setOpening(false);
    choose(null);
  };
  return (
    <Page
      title="Rounds"
      lead="In each round after the first, experts see what the panel said and may think again."
      actions={actions}
    >
      {replaceable && (
        <Note>
          Round 1 is open, with names and answers visible. To make it blind or anonymous, set it up before anyone
          answers.
        </Note>
      )}
      <RoundProgress key={shown.number} round={shown} />
      {rounds.length > 1 && (
        <Loaded answer={answer}>{(data) => <AllRounds rounds={data.case.rounds} shown={shown.number} />}</Loaded>
      )}
      {opening && <OpenRound number={next} onOpened={opened} onClose={() => setOpening(false)} />}
      {closing && <CloseRound round={closing} onClose={() => setClosing(undefined)} />}
    </Page>
  );
}

function CloseRound({ round, onClose }: { round: Round; onClose(): void }): ReactElement {
  const { caseId } = useOutline();
  const close = useAction(CLOSE);
  return (
    <Confirm
      title={`Close round ${round.number}?`}
      action="Close the round"
      busy={close.isPending}
      onConfirm={() => close.mutate({ caseId, round: round.number }, { onSuccess: onClose })}
      onCancel={onClose}
    >
      Its answers can never be changed again{round.blind && ", and everyone will be able to see them"}. An answer that
      arrives late stays on its expert’s device, to be offered in the next round.
    </Confirm>
  );
}
