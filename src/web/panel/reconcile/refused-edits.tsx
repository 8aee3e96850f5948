import { Button, Group, List, Text } from "@mantine/core";
import type { ReactElement } from "react";
import type { RefusedEdit } from "../../../client/index.js";
import { notifyFailure } from "../../api/hooks.js";
import { useSession, useSessionValue } from "../../api/session.js";
import { describeJudgment, describePair, useMatrices, type WordedMatrix } from "../../matrix/index.js";
import { Note } from "../parts.js";

/** Changes to the agreed sheet that the server would not store, in whichever matrix. */
export function RefusedEdits(): ReactElement[] {
  const session = useSession();
  const matrices = useMatrices();
  // The list is made anew each time it is read, so its ids stand for it.
  useSessionValue("status", ({ refused }) => refused.map(({ id }) => id).join());
  const within = (id: string, describe: (matrix: WordedMatrix) => string): string => {
    const matrix = matrices.find((each) => each.id === id);
    return matrix ? `${describe(matrix)} (${matrix.name})` : "A change to a matrix that has been removed";
  };
  const linesOf = ({ set, clear }: RefusedEdit): string[] => [
    ...set.map((judgment) => within(judgment.matrix, (matrix) => describeJudgment(matrix, judgment))),
    ...clear.map((pair) => within(pair.matrix, (matrix) => `Clearing ${describePair(matrix, pair)}`)),
  ];
  return session.refused.map((edit) => (
    <Note key={edit.id} color="red" title="A change of yours was not saved">
      <Text size="sm">{edit.reason.message}</Text>
      <List size="sm" my="xs">
        {linesOf(edit).map((line, index) => (
          <List.Item key={index}>{line}</List.Item>
        ))}
      </List>
      <Group gap="xs">
        <Button variant="default" size="xs" onClick={() => session.resubmit(edit.id).catch(notifyFailure)}>
          Send again
        </Button>
        <Button variant="default" size="xs" onClick={() => session.discard(edit.id)}>
          Discard
        </Button>
      </Group>
    </Note>
  ));
}
