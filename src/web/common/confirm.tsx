import { Button, Group, Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Dialog } from "./dialog.js";

interface ConfirmProps {
  title: string;
  /** What will happen. */
  children: ReactNode;
  /** The button's label, such as "Delete the case". */
  action: string;
  busy?: boolean;
  onConfirm(): void;
  onCancel(): void;
}

/** Asks before something that cannot be undone. Render it only while asking. */
export function Confirm({ title, children, action, busy, onConfirm, onCancel }: ConfirmProps): ReactElement {
  return (
    <Dialog title={title} onClose={onCancel}>
      <Text component="div" size="sm">
        {children}
      </Text>
      <Group justify="flex-end" mt="lg">
        <Button variant="default" onClick={onCancel} data-autofocus>
          Cancel
        </Button>
        <Button color="red" loading={busy} onClick={onConfirm}>
          {action}
        </Button>
      </Group>
    </Dialog>
  );
}
