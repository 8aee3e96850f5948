import { Button } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { Link } from "react-router";
import type { Round } from "../../../client/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiMutation, useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { Confirm } from "../../common/confirm.js";
import { Page } from "../../common/page.js";
import { Note } from "../parts.js";
import { OpenRound } from "./open-round.js";
import { RoundProgress } from "./progress.js";
import { SURVEY } from "./survey.js";
import { AllRounds, MatrixTrends } from "./trend.js";

const CLOSE = graphql(`
  mutation CloseRound($caseId: ID!, $round: Int!) {
    closeRound(caseId: $caseId, round: $round) {
      number
    }
  }
`);

export function RoundsScreen(): ReactElement {
  const { caseId, rounds } = useOutline();
  const [chosen, choose] = useSearchParam("round");
  // These hold round numbers, so that a dialog never acts on a different round if another moderator acts first.
  const [opening, setOpening] = useState<number>();
  const [closing, setClosing] = useState<number>();
  const latest = rounds.at(-1) as Round;
  const shown = rounds.find(({ number }) => String(number) === chosen) ?? latest;
  const subscription = useApiSubscription(SURVEY, { caseId, round: shown.number });
  const live = subscription.error ? undefined : subscription.data?.case.round;
  const survey = live?.number === shown.number ? (live.survey ?? undefined) : undefined;
  const isOpen = latest.closedAt === undefined;
  const replaceable = isOpen && rounds.length === 1 && subscription.data?.case.canOpenRound === true;
  const canOpen = replaceable || !isOpen;
  const next = replaceable ? 1 : latest.number + 1;
  const actions = (
    <>
      {isOpen && (
        <Button variant={replaceable ? "default" : "filled"} onClick={() => setClosing(latest.number)}>
          Close round {latest.number}
        </Button>
      )}
      {!isOpen && (
        <Button variant="default" component={Link} to={`/cases/${caseId}/reconcile`}>
          Reconcile the answers
        </Button>
      )}
      {canOpen && (
        <Button onClick={() => setOpening(next)}>{replaceable ? "Set up round 1" : `Open round ${next}`}</Button>
      )}
    </>
  );
  const opened = (): void => {
    setOpening(undefined);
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
      <RoundProgress key={shown.number} round={shown} answer={{ ...subscription, data: survey }} />
      {rounds.length > 1 && <AllRounds shown={shown.number} survey={survey} />}
      {survey?.agreement != null && <MatrixTrends round={shown.number} survey={survey} />}
      {opening !== undefined && (
        <OpenRound
          number={opening}
          possible={canOpen && opening === next}
          onOpened={opened}
          onClose={() => setOpening(undefined)}
        />
      )}
      {isOpen && closing === latest.number && <CloseRound round={latest} onClose={() => setClosing(undefined)} />}
    </Page>
  );
}

function CloseRound({ round, onClose }: { round: Round; onClose(): void }): ReactElement {
  const { caseId } = useOutline();
  const close = useApiMutation(CLOSE);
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
