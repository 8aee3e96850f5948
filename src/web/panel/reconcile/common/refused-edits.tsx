import { Button, Group, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { notifyFailure } from "../../../api/hooks.js";
import { useSession, useSessionValue } from "../../../api/session.js";
import { Bullets } from "../../../common/bullets.js";
import { describeEdit, useMatrices } from "../../../matrix/index.js";
import { Note } from "../../parts.js";

/** Edits to the agreed sheet, in any matrix, that the server refused. Each can be sent again or discarded. */
export function RefusedEdits(): ReactElement[] {
  const session = useSession();
  const matrices = useMatrices();
  // `refused` is a new array on every read, so subscribe to its ids to re-render only when it changes.
  useSessionValue("status", ({ refused }) => refused.map(({ id }) => id).join());
  return session.refused.map((edit) => (
    <Note key={edit.id} color="red" title="A change of yours was not saved">
      <Text size="sm" mb="xs">
        {edit.reason.message}
      </Text>
      <Bullets items={describeEdit(edit, matrices)} />
      <Group gap="xs" mt="xs">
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
