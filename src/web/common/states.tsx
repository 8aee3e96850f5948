import { Alert, Box, Button, Loader, Stack, Text, ThemeIcon } from "@mantine/core";
import { type Icon, IconAlertTriangle } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import type { ApiResult } from "../api/hooks.js";

export function Loading({ label = "Loading…" }: { label?: string }): ReactElement {
  return (
    <Stack align="center" gap="sm" py={64} role="status">
      <Loader size="sm" />
      <Text c="dimmed" size="sm">
        {label}
      </Text>
    </Stack>
  );
}

export function Failure({ error, retry }: { error: { message: string }; retry?: () => void }): ReactElement {
  return (
    <Alert color="red" icon={<IconAlertTriangle size={20} />} title="That did not work">
      <Text size="sm" style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>
        {error.message}
      </Text>
      {retry && (
        <Button variant="default" size="xs" mt="sm" onClick={retry}>
          Try again
        </Button>
      )}
    </Alert>
  );
}

interface EmptyProps {
  icon: Icon;
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ icon: Mark, title, children, action }: EmptyProps): ReactElement {
  return (
    <Stack align="center" gap="xs" py="xl" ta="center">
      <ThemeIcon variant="light" size={48} radius="xl">
        <Mark size={24} stroke={1.6} aria-hidden />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      {children && (
        <Text c="dimmed" size="sm" maw={440}>
          {children}
        </Text>
      )}
      {action && <Box mt="xs">{action}</Box>}
    </Stack>
  );
}

interface LoadedProps<Data> {
  result: ApiResult<Data>;
  label?: string;
  children: (data: Data) => ReactNode;
}

/** Renders a result, or its loading or error state. An error hides earlier data, which may no longer hold. */
export function Loaded<Data>({ result: { data, error, retry }, label, children }: LoadedProps<Data>): ReactNode {
  if (error !== undefined) return <Failure error={error} retry={retry} />;
  return data === undefined ? <Loading label={label} /> : children(data);
}
