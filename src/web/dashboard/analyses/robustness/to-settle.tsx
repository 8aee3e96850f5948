import { Button, Checkbox, Group, List, Stack, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactElement, useState } from "react";
import { pluralise } from "../../../../utils/index.js";
import { graphql } from "../../../api/graphql.js";
import { useApiMutation, useApiQuery } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Dialog } from "../../../common/dialog.js";
import { Section } from "../../../common/page.js";
import { Failure } from "../../../common/states.js";
import type { Exact } from "./operations.js";
import { describeLoss } from "./words.js";

const CAN_OPEN = graphql(`
  query CanOpenFocusedRound($caseId: ID!) {
    case(caseId: $caseId) {
      canOpenRound
    }
  }
`);

const OPEN = graphql(`
  mutation OpenFocusedRound(
    $caseId: ID!
    $blind: Boolean!
    $anonymous: Boolean!
    $pairs: [MatrixPairInput!]!
    $ratings: RoundRatingsInput
  ) {
    openRound(caseId: $caseId, blind: $blind, anonymous: $anonymous, pairs: $pairs, ratings: $ratings) {
      number
    }
  }
`);

const CLOSE = graphql(`
  mutation CloseBeforeFocusedRound($caseId: ID!, $round: Int!) {
    closeRound(caseId: $caseId, round: $round) {
      number
    }
  }
`);

type Question = Exact["toSettle"][number];

export function ToSettle({ result: { toSettle, regretIfSettled } }: { result: Exact }): ReactElement | null {
  const { you } = useOutline();
  const [isAsking, setAsking] = useState(false);
  if (toSettle.length === 0) return null;
  const forPanel = toSettle.filter(({ kind }) => kind !== "RANGE");
  const effect =
    regretIfSettled?.upper == null
      ? ""
      : ` If they were exactly as they are now taken, it would be ${describeLoss(regretIfSettled)}. An answer in words narrows them by less.`;
  return (
    <Section
      title="Worth settling first"
      lead={`These would cut the largest possible loss most.${effect}`}
      actions={
        you.role === "moderator" &&
        forPanel.length > 0 && (
          <Button variant="default" onClick={() => setAsking(true)}>
            Ask the panel
          </Button>
        )
      }
    >
      <List type="ordered" size="sm" spacing={4}>
        {toSettle.map(({ kind, description }) => (
          <List.Item key={description}>
            {description}
            {kind === "RANGE" && (
              <Text span inherit c="dimmed">
                {" "}
                (narrow it in the project’s form)
              </Text>
            )}
          </List.Item>
        ))}
      </List>
      {isAsking && <AskPanel questions={forPanel} onClose={() => setAsking(false)} />}
    </Section>
  );
}

function AskPanel({ questions, onClose }: { questions: Question[]; onClose(): void }): ReactElement {
  const { caseId, rounds } = useOutline();
  const last = rounds.at(-1);
  const [chosen, setChosen] = useState(questions.map((_, index) => String(index)));
  const canOpen = useApiQuery(CAN_OPEN, { caseId }, { refetchKey: `${last?.number} ${last?.closedAt}` }).data?.case
    .canOpenRound;
  const open = useApiMutation(OPEN, { ownErrors: true });
  const close = useApiMutation(CLOSE, { ownErrors: true });
  const toClose = canOpen === false && last?.closedAt === undefined ? last?.number : undefined;
  const error = open.error ?? close.error;

  function ask(): void {
    const asked = questions.filter((_, index) => chosen.includes(String(index)));
    const pairs = asked.flatMap(({ matrix, a, b }) => (matrix && a && b ? [{ matrix, a, b }] : []));
    const targets = asked.flatMap(({ project, concern }) => (project && concern ? [{ project, concern }] : []));
    const ratings = targets.length > 0 ? { scope: "LISTED" as const, targets } : undefined;
    const onSuccess = ({ openRound }: { openRound: { number: number } }): void => {
      notifications.show({
        message: `Round ${openRound.number} is open, with ${pluralise(asked.length, "question")}.`,
      });
      onClose();
    };
    const openRound = (): void =>
      open.mutate(
        { caseId, blind: last?.blind ?? false, anonymous: last?.anonymous ?? false, pairs, ratings },
        { onSuccess },
      );
    if (toClose === undefined) openRound();
    else close.mutate({ caseId, round: toClose }, { onSuccess: openRound });
  }

  return (
    <Dialog title="Open a round on just these" onClose={onClose}>
      <Stack>
        <Checkbox.Group label="Questions" value={chosen} onChange={setChosen}>
          <Stack gap="xs" mt="xs">
            {questions.map(({ description }, index) => (
              <Checkbox key={description} value={String(index)} label={description} />
            ))}
          </Stack>
        </Checkbox.Group>
        <Text size="sm" c="dimmed">
          Experts keep all their other answers. The round is as blind and as anonymous as the last. Where a topic is
          agreed, new answers count once you reconcile it.
        </Text>
        {toClose !== undefined && (
          <Text size="sm">
            Round {toClose} is still open. It will be closed first, whether or not everyone has finished.
          </Text>
        )}
        {error && <Failure error={error} />}
        <Group justify="flex-end">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button
            disabled={chosen.length === 0 || canOpen === undefined}
            loading={open.isPending || close.isPending}
            onClick={ask}
          >
            {toClose === undefined ? "Open the round" : `Close round ${toClose} and open the next`}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
