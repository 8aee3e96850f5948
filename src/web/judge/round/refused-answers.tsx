import { Alert, Button, Group, List, Spoiler, Stack, Text } from "@mantine/core";
import { IconClockExclamation } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import type { RefusedEdit } from "../../../client/index.js";
import { describeRatedLevel, type RatedConcern, type RatingTarget, roundCovers } from "../../../model/index.js";
import { notifyFailure } from "../../api/hooks.js";
import { useOutline, useSession, useSessionValue } from "../../api/session.js";
import { Confirm } from "../../common/confirm.js";
import { describeUnsentStorage } from "../../common/unsaved.js";
import { describeEdit, useMatrices } from "../../matrix/index.js";
import { type AnswerSheet, useAnswerSheet } from "../answer-sheet.js";
import { describeProject, type RatedProject } from "../ratings/rating-agenda.js";

function fits({ set, clear, ratings, conflict }: RefusedEdit, { round, tasks }: AnswerSheet): boolean {
  if (conflict) return true;
  const isAsked = ({ project, concern }: RatingTarget): boolean =>
    tasks.some((task) => task.project === project && task.concerns.includes(concern));
  const targets = [...(ratings?.set ?? []), ...(ratings?.clear ?? [])];
  return (
    round.closedAt === undefined &&
    [...set, ...clear].every(({ matrix }) => roundCovers(round, matrix)) &&
    targets.every(isAsked)
  );
}

/** A line for each rating or declaration. A project that is not known goes by its id. */
function describeRatingEdit(
  { ratings, conflict }: RefusedEdit,
  projects: RatedProject[],
  concerns: RatedConcern[],
): string[] {
  const nameOf = (id: string): string => {
    const known = projects.find(({ project }) => project.id === id);
    return known ? describeProject(known.project) : id;
  };
  if (conflict)
    return [`${nameOf(conflict.project)}: conflict of interest ${conflict.declared ? "declared" : "withdrawn"}`];
  const concernOf = ({ concern }: RatingTarget): RatedConcern | undefined => concerns.find(({ id }) => id === concern);
  const line = (target: RatingTarget, text: string): string =>
    `${nameOf(target.project)}. ${concernOf(target)?.name ?? target.concern}: ${text}`;
  return [
    ...(ratings?.set ?? []).map((rating) =>
      line(rating, describeRatedLevel(concernOf(rating), rating.level) + (rating.reason ? ` (${rating.reason})` : "")),
    ),
    ...(ratings?.clear ?? []).map((target) => line(target, "rating withdrawn")),
  ];
}

/** Answers that the server would not store, until the expert sends them again or lets them go. */
export function RefusedAnswers({ projects = [] }: { projects?: RatedProject[] }): ReactElement | null {
  const session = useSession();
  const matrices = useMatrices();
  const { rounds, ratedConcerns = [] } = useOutline();
  const [discarding, setDiscarding] = useState(false);
  const count = useSessionValue("status", ({ refused }) => refused.length);
  const answerSheet = useAnswerSheet();
  const { round, preview } = answerSheet;
  if (count === 0 || preview) return null;

  const { refused } = session;
  const sendable = refused.filter((edit) => fits(edit, answerSheet));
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
              .flatMap((edit) => [
                ...describeEdit(edit, matrices),
                ...describeRatingEdit(edit, projects, ratedConcerns),
              ])
              .map((line, index) => (
                <List.Item key={index}>{line}</List.Item>
              ))}
          </List>
        </Spoiler>
        <Text size="sm">
          {sendable.length > 0 && "Sending them replaces your present answers to the same questions. "}
          {wereAnonymous && !round.anonymous && "They were given anonymously, and would now carry your name. "}
          {sendable.length < count &&
            `They are ${describeUnsentStorage(session)}, to send when a round asks for them again.`}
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
