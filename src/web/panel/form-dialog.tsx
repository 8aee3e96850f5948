import { Button, Group, Stack } from "@mantine/core";
import { type FormEvent, type ReactElement, type ReactNode, useState } from "react";
import { Dialog } from "../common/dialog.js";
import { Failure } from "../common/states.js";

interface FormDialogProps {
  title: string;
  action: string;
  /** Supplies the form's busy state and error. */
  mutation?: { isPending: boolean; error: Error | null };
  disabled?: boolean;
  size?: string;
  onSubmit(): void;
  onClose(): void;
  children: ReactNode;
}

/** Render it only while it is open. If the mutation fails, the dialog shows the error and keeps what was typed. */
export function FormDialog(props: FormDialogProps): ReactElement {
  const { title, action, mutation, disabled, size, onSubmit, onClose, children } = props;
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <Dialog title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      <form onSubmit={submit}>
        <Stack gap="md">
          {children}
          {mutation?.error && <Failure error={mutation.error} />}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={mutation?.isPending} disabled={disabled}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}

/** Whether plain data differs from what it was when a form opened, so that nobody overwrites a change unawares. */
export function useChangedSinceMount(data: unknown): boolean {
  const now = JSON.stringify(data);
  const [first] = useState(now);
  return now !== first;
}
