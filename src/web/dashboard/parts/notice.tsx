import { Alert, Button } from "@mantine/core";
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
