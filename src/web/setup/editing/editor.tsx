import { Box, Button, Drawer, Group, Stack } from "@mantine/core";
import { type ReactElement, type ReactNode, type SyntheticEvent, useState } from "react";
import { Confirm } from "../../common/confirm.js";
import { Failure } from "../../common/states.js";
import { useRestoreFocus } from "../../common/use-restore-focus.js";
import { ConflictNotice } from "./conflict-notice.js";
import { ConfirmRemoval, type Removal } from "./confirm-removal.js";
import type { Definition } from "./definition.js";
import classes from "./editor.module.css";
import { LeaveGuard } from "./leave-guard.js";
import type { MergeSide } from "./merge.js";
import { Notes } from "./notes.js";
import { type Change, type DraftOptions, useDraft } from "./use-draft.js";

const UNSAVED = "Your changes are not saved";

export interface FormProps<T> {
  draft: T;
  change: Change<T>;
  definition: Definition;
}

export interface EditorProps<T> extends DraftOptions<T> {
  title: string;
  /** The side effects of saving, in sentences. */
  consequences?(item: T, definition: Definition): string[];
  removal?(item: T, latest: Definition): Removal;
  onClose(): void;
  children(form: FormProps<T>): ReactNode;
}

/** The drawer in which one item of a case is edited. */
export function Editor<T extends object>(props: EditorProps<T>): ReactElement {
  const { definition, title, isNew, find, consequences, removal, onClose, children } = props;
  const { draft, merged, touched, saving, conflict, failure, change, save } = useDraft(props);
  const [confirming, setConfirming] = useState<"remove" | "discard">();
  const [conflictsResolved, setConflictsResolved] = useState(0);
  useRestoreFocus();

  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    if (!saving) save(onClose);
  };
  // Text that does not parse leaves the draft unchanged, but still counts as unsaved input.
  const touch = (): void => change({});
  const resolve = (winner: MergeSide): void => {
    conflict?.resolve(winner);
    setConflictsResolved(conflictsResolved + 1);
  };
  const stopConfirming = (): void => setConfirming(undefined);
  const closesFreely = !touched && !saving && confirming === undefined;

  return (
    <Drawer
      opened
      title={title}
      size={640}
      onClose={touched ? () => setConfirming("discard") : onClose}
      closeOnEscape={closesFreely}
      closeOnClickOutside={closesFreely}
      classNames={{ content: classes.drawer, body: classes.body }}
    >
      <form className={classes.form} onSubmit={submit} onChange={touch} onPaste={touch}>
        <Stack key={conflictsResolved} p="md" pt={4} flex={1} inert={saving}>
          {children({ draft, change, definition })}
        </Stack>
        <Stack className={classes.footer} gap="sm" p="md">
          <Notes color="yellow" title="When you save" notes={consequences?.(merged, definition) ?? []} />
          {conflict && (
            <ConflictNotice item={merged} conflicts={conflict.fields} definition={definition} onResolve={resolve} />
          )}
          {failure && <Failure error={failure} />}
          <Group gap="xs">
            {removal && !isNew && (
              <Button variant="subtle" color="red" onClick={() => setConfirming("remove")}>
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
      {confirming === "discard" && (
        <Confirm title={UNSAVED} action="Close anyway" onConfirm={onClose} onCancel={stopConfirming}>
          What you typed is lost if you close this form.
        </Confirm>
      )}
      {confirming === "remove" && removal && (
        <ConfirmRemoval {...{ definition, title, find, removal }} onRemoved={onClose} onCancel={stopConfirming} />
      )}
    </Drawer>
  );
}
