import { Alert, Button, Group, List, Spoiler, Stack, Text } from "@mantine/core";
import { IconClockExclamation } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import type { RefusedEdit } from "../../../client/index.js";
import { roundCovers, type Round } from "../../../model/index.js";
import { notifyFailure } from "../../api/hooks.js";
import { useOutline, useSession, useSessionValue } from "../../api/session.js";
import { Confirm } from "../../common/confirm.js";
import { describeUnsentStorage } from "../../common/unsaved.js";
import { describeEdit, useMatrices } from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import { useRound } from "./use-round.js";

const fits = ({ set, clear }: RefusedEdit, round: Round): boolean =>
  round.closedAt === undefined && [...set, ...clear].every(({ matrix }) => roundCovers(round, matrix));

/** Answers that the server would not store, until the expert sends them again or lets them go. */
export function RefusedAnswers(): ReactElement | null {
  const [session, round, matrices, { rounds }] = [useSession(), useRound(), useMatrices(), useOutline()];
  const [discarding, setDiscarding] = useState(false);
  const count = useSessionValue("status", ({ refused }) => refused.length);
  const { preview } = useAnswerSheet();
  if (count === 0 || preview) return null;

  const { refused } = session;
  const sendable = refused.filter((edit) => fits(edit, round));
  const wereAnonymous = sendable.some(({ sheet }) => sheet.kind === "expert" && rounds[sheet.round - 1]?.anonymous);
  const send = (): void => sendable.forEach(({ id }) => void session.resubmit(id).catch(notifyFailure));
  const discard = (): void => {
    for (const { id } of refused) session.discard(id);
    setDiscarding(false);
  };
  return (
    <Alert color="yellow" icon={<IconClockExclamation size={20} />} title="Some of your answers were not stored">
      <Stack gap="xs">
        <Text size="sm">{[...new Set(refused.map(({ reason }) => reason.message))].join(" ")}</Text>
        <Spoiler maxHeight={120} showLabel="Show all" hideLabel="Show fewer">
          <List size="sm" style={{ overflowWrap: "anywhere" }}>
            {refused
              .flatMap((edit) => describeEdit(edit, matrices))
              .map((line, index) => (
                <List.Item key={index}>{line}</List.Item>
              ))}
          </List>
        </Spoiler>
        <Text size="sm">
          {sendable.length > 0 && "Sending them replaces your present answers on the same pairs. "}
          {wereAnonymous && !round.anonymous && "They were given anonymously, and would now carry your name. "}
          {sendable.length < count &&
            `They are ${describeUnsentStorage(session)}, to send when a round on their topic opens.`}
        </Text>
        <Group gap="xs">
          {sendable.length > 0 && (
            <Button variant="default" size="xs" onClick={send}>
              Send them in round {round.number}
            </Button>
          )}
          <Button variant="default" size="xs" onClick={() => setDiscarding(true)}>
            Discard them
          </Button>
        </Group>
      </Stack>
      {discarding && (
        <Confirm
          title="Discard these answers?"
          action="Discard"
          onConfirm={discard}
          onCancel={() => setDiscarding(false)}
        >
          They are stored nowhere else.
        </Confirm>
      )}
    </Alert>
  );
}
