import { Box, Button, Drawer, Group, Stack, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { type ReactElement, type ReactNode, useState } from "react";
import { Confirm } from "../../common/confirm.js";
import { Dialog } from "../../common/dialog.js";
import { Failure } from "../../common/states.js";
import { Notes } from "../notes.js";
import { ClashNotice } from "./clash-notice.js";
import type { Definition, Edit } from "./definition.js";
import classes from "./editor.module.css";
import { useFocusBack } from "../../common/use-focus-back.js";
import { merge, same } from "./merge.js";
import { useCommit } from "./use-definition.js";

export type Change<T> = (changes: Partial<T>) => void;

/** What removing an item would do, or why it cannot be removed yet. */
export type Removal = { edit: Edit; consequence: string } | { obstacle: string };

interface EditorProps<T> {
  definition: Definition;
  title: string;
  /** The item as it stands in a definition. */
  find(definition: Definition): T | undefined;
  /** What to start from when there is no such item. */
  blank(): T;
  /** It may throw, to say what must be put right first. */
  plan(item: T, latest: Definition): Edit;
  /** What saving would do besides, in sentences. */
  consequences?(draft: T): string[];
  removal?(item: T, latest: Definition): Removal;
  onClose(): void;
  children(draft: T, change: Change<T>): ReactNode;
}

class Overtaken<T> extends Error {
  constructor(readonly theirs: T | undefined) {
    super();
  }
}

/** A form for one item. Saving keeps what others have changed in it meanwhile, and asks where both changed one field. */
export function Editor<T extends object>(props: EditorProps<T>): ReactElement {
  const { definition, title, find, blank, plan, consequences, removal, onClose, children } = props;
  const [base, setBase] = useState(() => find(definition));
  const [first] = useState(() => base ?? blank());
  const [draft, setDraft] = useState(first);
  const [settled, setSettled] = useState(0);
  const [removing, setRemoving] = useState(false);
  const commit = useCommit();

  const planSave = (latest: Definition): Edit => {
    if (base === undefined) return plan(draft, latest);
    const theirs = find(latest);
    const joined = theirs && merge(base, draft, theirs);
    if (joined === undefined || joined.clashes.length > 0) throw new Overtaken(theirs);
    return plan(joined.merged, latest);
  };
  const overtaken = commit.error instanceof Overtaken ? (commit.error as Overtaken<T>) : undefined;
  const settle = (winner: "mine" | "theirs"): void => {
    if (base && overtaken?.theirs) setDraft(merge(base, draft, overtaken.theirs, winner).merged);
    setBase(overtaken?.theirs);
    if (winner === "theirs") setSettled(settled + 1);
    commit.reset();
  };
  const untouched = draft === first && !removing;
  const current = find(definition);
  const notes = consequences?.(base && current ? merge(base, draft, current).merged : draft) ?? [];
  useWindowEvent("beforeunload", (event) => draft !== first && event.preventDefault());
  useFocusBack();

  return (
    <Drawer
      opened
      title={title}
      size={640}
      onClose={onClose}
      closeOnEscape={untouched}
      closeOnClickOutside={untouched}
      classNames={{ content: classes.drawer, body: classes.body }}
    >
      <form
        className={classes.form}
        onSubmit={(event) => {
          event.preventDefault();
          if (!commit.isPending) commit.mutate(planSave, { onSuccess: onClose });
        }}
      >
        <Stack key={settled} p="md" pt={4} flex={1} inert={commit.isPending}>
          {children(draft, (changes) => setDraft((before) => ({ ...before, ...changes })))}
        </Stack>
        <Stack className={classes.footer} gap="sm" p="md">
          <Notes color="yellow" title="When you save" notes={notes} />
          {overtaken ? (
            <ClashNotice
              definition={definition}
              clashes={base && overtaken.theirs ? merge(base, draft, overtaken.theirs).clashes : []}
              onSettle={settle}
            />
          ) : (
            commit.error && <Failure error={commit.error} />
          )}
          <Group gap="xs">
            {base && removal && (
              <Button variant="subtle" color="red" onClick={() => setRemoving(true)}>
                Remove
              </Button>
            )}
            <Box flex={1} />
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={commit.isPending}>
              Save
            </Button>
          </Group>
        </Stack>
      </form>
      {removing && removal && <ConfirmRemoval {...props} removal={removal} onCancel={() => setRemoving(false)} />}
    </Drawer>
  );
}

type ConfirmRemovalProps<T> = EditorProps<T> & Required<Pick<EditorProps<T>, "removal">> & { onCancel(): void };

function ConfirmRemoval<T>({
  definition,
  title,
  find,
  removal,
  onClose,
  onCancel,
}: ConfirmRemovalProps<T>): ReactElement {
  const commit = useCommit();
  const item = find(definition);
  const shown = item === undefined ? { obstacle: "Someone else has already removed it." } : removal(item, definition);
  const planRemoval = (latest: Definition): Edit => {
    const theirs = find(latest);
    const now = theirs !== undefined && same(theirs, item) ? removal(theirs, latest) : undefined;
    if (now !== undefined && "edit" in now && same(now, shown)) return now.edit;
    throw new Error("Someone else changed the case meanwhile, so nothing was removed. Look at it again first.");
  };
  if ("obstacle" in shown) {
    return (
      <Dialog title="This cannot be removed yet" onClose={onCancel}>
        <Text size="sm">{shown.obstacle}</Text>
      </Dialog>
    );
  }
  return (
    <Confirm
      title={`Remove “${title}”?`}
      action="Remove it"
      busy={commit.isPending}
      onConfirm={() => commit.mutate(planRemoval, { onSuccess: onClose })}
      onCancel={onCancel}
    >
      <Stack gap="sm">
        {shown.consequence}
        {commit.error && <Failure error={commit.error} />}
      </Stack>
    </Confirm>
  );
}
