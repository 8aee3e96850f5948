import { Alert, Box, Text } from "@mantine/core";
import { IconAlertTriangle, IconInfoCircle } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";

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

/** A scroll container for a wide table. It is focusable, so that it can be scrolled by keyboard. */
export function HorizontalScroll({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Box role="group" aria-label={label} tabIndex={0} pos="relative" style={{ overflowX: "auto" }}>
      {children}
    </Box>
  );
}
