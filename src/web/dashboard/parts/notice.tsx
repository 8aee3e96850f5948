import { Alert, Button, Group, Text } from "@mantine/core";
import { IconAlertTriangle, IconInfoCircle } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";

export interface NoticeAction {
  label: string;
  run(): void;
}

interface NoticeProps {
  title: string;
  colour?: "yellow" | "red" | "blue" | "gray";
  children: ReactNode;
  action?: NoticeAction;
}

/** An alert shown above the result that it qualifies, with an optional button. */
export function Notice({ title, colour = "yellow", children, action }: NoticeProps): ReactElement {
  const Symbol = colour === "blue" ? IconInfoCircle : IconAlertTriangle;
  return (
    <Alert color={colour} title={title} icon={<Symbol size={20} />} role="note" py="sm">
      {children}
      {action && (
        <Button variant="default" size="xs" mt="xs" display="block" onClick={action.run}>
          {action.label}
        </Button>
      )}
    </Alert>
  );
}

/** A caution that takes one line. */
export function NoticeLine({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Group role="note" aria-label={label} gap={6} wrap="nowrap" align="flex-start" c="yellow.8">
      <IconAlertTriangle size={16} aria-hidden style={{ flex: "none", marginTop: 2 }} />
      <Text component="div" size="sm" style={{ overflowWrap: "anywhere" }}>
        {children}
      </Text>
    </Group>
  );
}
