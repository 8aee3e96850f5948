import { Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import type { Round } from "../../../client/index.js";
import { formatDeadline } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiMutation, useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Confirm } from "../../common/confirm.js";
import { Loaded } from "../../common/states.js";
import { Note } from "../parts.js";
import { PARTICIPATION, type Participation } from "./survey.js";
import { countAsked } from "./turnout.js";

const CLOSE = graphql(`
  mutation CloseRound($caseId: ID!, $round: Int!) {
    closeRound(caseId: $caseId, round: $round) {
      number
    }
  }
`);

export function CloseRound({ round, onClose }: { round: Round; onClose(): void }): ReactElement {
  const { caseId } = useOutline();
  const close = useApiMutation(CLOSE);
  const state = useApiSubscription(PARTICIPATION, { caseId, round: round.number });
  return (
    <Confirm
      title={`Close round ${round.number}?`}
      action="Close the round"
      busy={close.isPending}
      onConfirm={() => close.mutate({ caseId, round: round.number }, { onSuccess: onClose })}
      onCancel={onClose}
    >
      <Stack gap="sm">
        <Loaded result={state}>
          {({
            case: {
              round: { participation },
            },
          }) => participation && <Unfinished participation={participation} deadline={round.deadline} />}
        </Loaded>
        <Text inherit>
          Its answers can never be changed again{round.blind && ", and everyone will be able to see them"}. An answer
          that arrives late stays on its expert’s device, to be offered in the next round.
        </Text>
      </Stack>
    </Confirm>
  );
}

function Unfinished({ participation, deadline }: { participation: Participation; deadline?: string }): ReactElement {
  const { started, notOpened, experts } = participation;
  const asked = countAsked(participation);
  const unfinished = started + notOpened;
  if (unfinished === 0)
    return <Text inherit>{asked === 0 ? "Nothing is asked of any expert." : "Every expert has finished."}</Text>;
  const line = (label: string, count: number, wanted: string): ReactElement | false => {
    const names = experts?.filter(({ status }) => status === wanted).map(({ name }) => name);
    return (
      count > 0 && (
        <Text size="sm" style={{ overflowWrap: "anywhere" }}>
          <b>{label}:</b> {names?.join(", ") ?? count}
        </Text>
      )
    );
  };
  return (
    <Note color="yellow" title={`${unfinished} of ${asked} ${unfinished === 1 ? "has" : "have"} not finished`}>
      <Stack gap={4}>
        {line("Started", started, "STARTED")}
        {line("Not opened", notOpened, "NOT_OPENED")}
        {experts === null && <Text size="sm">The round is anonymous, so they are not named.</Text>}
        {deadline !== undefined && Date.parse(deadline) > Date.now() && (
          <Text size="sm">They were given until {formatDeadline(deadline)}.</Text>
        )}
      </Stack>
    </Note>
  );
}
