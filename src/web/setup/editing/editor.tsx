import { Box, Button, Drawer, Group, Stack } from "@mantine/core";
import { type ReactElement, type ReactNode, type SyntheticEvent, useState } from "react";
import { Confirm } from "../../common/confirm.js";
import { Failure } from "../../common/states.js";
import { useFocusBack } from "../../common/use-focus-back.js";
import { ClashNotice } from "./clash-notice.js";
import { ConfirmRemoval, type Removal } from "./confirm-removal.js";
import type { Definition } from "./definition.js";
import classes from "./editor.module.css";
import { LeaveGuard } from "./leave-guard.js";
import type { Side } from "./merge.js";
import { Notes } from "./notes.js";
import { type Change, type Subject, useDraft } from "./use-draft.js";

const UNSAVED = "Your changes are not saved";

export interface FormProps<T> {
  draft: T;
  change: Change<T>;
  definition: Definition;
}

export interface EditorProps<T> extends Subject<T> {
  title: string;
  /** What saving would do besides, in sentences. */
  consequences?(item: T, definition: Definition): string[];
  removal?(item: T, latest: Definition): Removal;
  onClose(): void;
  children(form: FormProps<T>): ReactNode;
}

/** The drawer in which one item of a case is edited. */
export function Editor<T extends object>(props: EditorProps<T>): ReactElement {
  const { definition, title, isNew, find, consequences, removal, onClose, children } = props;
  const { draft, joined, touched, saving, conflict, failure, change, save } = useDraft(props);
  const [asking, setAsking] = useState<"remove" | "discard">();
  const [conflictsSettled, setConflictsSettled] = useState(0);
  useFocusBack();

  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    if (!saving) save(onClose);
  };
  // Text that a field cannot read changes nothing in the draft, but it is still someone's work.
  const touch = (): void => change({});
  const settle = (winner: Side): void => {
    conflict?.settle(winner);
    setConflictsSettled(conflictsSettled + 1);
  };
  const stopAsking = (): void => setAsking(undefined);
  const closesFreely = !touched && !saving && asking === undefined;

  return (
    <Drawer
      opened
      title={title}
      size={640}
      onClose={touched ? () => setAsking("discard") : onClose}
      closeOnEscape={closesFreely}
      closeOnClickOutside={closesFreely}
      classNames={{ content: classes.drawer, body: classes.body }}
    >
      <form className={classes.form} onSubmit={submit} onChange={touch} onPaste={touch}>
        <Stack key={conflictsSettled} p="md" pt={4} flex={1} inert={saving}>
          {children({ draft, change, definition })}
        </Stack>
        <Stack className={classes.footer} gap="sm" p="md">
          <Notes color="yellow" title="When you save" notes={consequences?.(joined, definition) ?? []} />
          {conflict && (
            <ClashNotice item={joined} clashes={conflict.clashes} definition={definition} onSettle={settle} />
          )}
          {failure && <Failure error={failure} />}
          <Group gap="xs">
            {removal && !isNew && (
              <Button variant="subtle" color="red" onClick={() => setAsking("remove")}>
                Remove
              </Button>
            )}
            <Box flex={1} />
            <Button variant="default" disabled={saving} onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={saving}>
              Save
            </Button>
          </Group>
        </Stack>
      </form>
      {touched && <LeaveGuard unsaved={UNSAVED} />}
      {asking === "discard" && (
        <Confirm title={UNSAVED} action="Close anyway" onConfirm={onClose} onCancel={stopAsking}>
          What you typed is lost if you close this form.
        </Confirm>
      )}
      {asking === "remove" && removal && (
        <ConfirmRemoval {...{ definition, title, find, removal }} onRemoved={onClose} onCancel={stopAsking} />
      )}
    </Drawer>
  );
}
