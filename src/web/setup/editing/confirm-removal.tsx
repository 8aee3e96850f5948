import { Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Confirm } from "../../common/confirm.js";
import { quoteName } from "../../../utils/index.js";
import { Dialog } from "../../common/dialog.js";
import { Failure } from "../../common/states.js";
import type { Definition, Edit } from "./definition.js";
import { isSameValue } from "./merge.js";
import { useCommit } from "./use-definition.js";

/** What removing an item would do, or why it cannot be removed yet. */
export type Removal = { edit: Edit; consequence: string } | { obstacle: string };

interface ConfirmRemovalProps<T> {
  definition: Definition;
  title: string;
  find(definition: Definition): T | undefined;
  removal(item: T, latest: Definition): Removal;
  onRemoved(): void;
  onCancel(): void;
}

/** Removes an item only if it, and what removing it does, are still as they were shown. */
export function ConfirmRemoval<T>(props: ConfirmRemovalProps<T>): ReactElement {
  const { definition, title, find, removal, onRemoved, onCancel } = props;
  const commit = useCommit();
  const item = find(definition);
  const shown = item === undefined ? { obstacle: "Someone else has already removed it." } : removal(item, definition);
  if ("obstacle" in shown) {
    return (
      <Dialog title="This cannot be removed" onClose={onCancel}>
        <Text size="sm">{shown.obstacle}</Text>
      </Dialog>
    );
  }
  const planRemoval = (latest: Definition): Edit => {
    const theirs = find(latest);
    if (theirs !== undefined && isSameValue(theirs, item) && isSameValue(removal(theirs, latest), shown))
      return shown.edit;
    throw new Error("Someone else changed the case meanwhile, so nothing was removed. Look at it again first.");
  };
  return (
    <Confirm
      title={`Remove ${quoteName(title)}?`}
      action="Remove it"
      busy={commit.isPending}
      onConfirm={() => commit.mutate(planRemoval, { onSuccess: onRemoved })}
      onCancel={onCancel}
    >
      <Stack gap="sm">
        {shown.consequence}
        {commit.error && <Failure error={commit.error} />}
      </Stack>
    </Confirm>
  );
}
