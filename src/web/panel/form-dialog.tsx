import { Button, Group, Stack } from "@mantine/core";
import type { FormEvent, ReactElement, ReactNode } from "react";
import { Dialog } from "../common/dialog.js";
import { Failure } from "../common/states.js";

interface FormDialogProps {
  title: string;
  action: string;
  /** The mutation that the form runs. */
  sending?: { isPending: boolean; error: Error | null };
  disabled?: boolean;
  size?: string;
  onSubmit(): void;
  onClose(): void;
  children: ReactNode;
}

/** Render it only while it is open. A failure is shown in it, and what was typed stays. */
export function FormDialog(props: FormDialogProps): ReactElement {
  const { title, action, sending, disabled, size, onSubmit, onClose, children } = props;
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <Dialog title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      <form onSubmit={submit}>
        <Stack gap="md">
          {children}
          {sending?.error && <Failure error={sending.error} />}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={sending?.isPending} disabled={disabled}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
