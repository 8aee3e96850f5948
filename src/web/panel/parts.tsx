import { Alert, Anchor, type AnchorProps, Box, Button, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle, IconInfoCircle } from "@tabler/icons-react";
import type { FormEvent, ReactElement, ReactNode } from "react";
import { Link } from "react-router";
import { useOutline } from "../api/session.js";
import { Dialog } from "../common/dialog.js";
import { Failure } from "../common/states.js";

/** Blue informs, yellow asks for attention, red is a conflict. */
export function Note(props: { color?: "blue" | "yellow" | "red"; title?: string; children: ReactNode }): ReactElement {
  const { color = "blue", title, children } = props;
  const Mark = color === "blue" ? IconInfoCircle : IconAlertTriangle;
  return (
    <Alert color={color} title={title} role={color === "red" ? "alert" : "note"} icon={<Mark size={20} />} p="sm">
      {children}
    </Alert>
  );
}

export function Hint({ children }: { children: ReactNode }): ReactElement {
  return (
    <Text size="sm" c="dimmed">
      {children}
    </Text>
  );
}

export function Figure({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <div role="group" aria-label={label}>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text fz="xl" fw={620}>
        {children}
      </Text>
    </div>
  );
}

/** A wide table scrolls by itself, and can be reached by keyboard to do so. */
export function Sideways({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Box role="group" aria-label={label} tabIndex={0} pos="relative" style={{ overflowX: "auto" }}>
      {children}
    </Box>
  );
}

interface MatrixLinkProps extends AnchorProps {
  matrix: string;
  search?: Record<string, string>;
  /** By default, the matrix's name. */
  children?: ReactNode;
}

/** Leads to where a matrix is reconciled. */
export function MatrixLink({ matrix, search, children, ...looks }: MatrixLinkProps): ReactElement {
  const { caseId, matrices } = useOutline();
  const pathname = `/cases/${caseId}/reconcile/${encodeURIComponent(matrix)}`;
  return (
    <Anchor component={Link} to={{ pathname, search: String(new URLSearchParams(search)) }} size="sm" {...looks}>
      {children ?? matrices.find(({ id }) => id === matrix)?.name}
    </Anchor>
  );
}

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
