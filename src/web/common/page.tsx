import { Box, Card, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";

interface Heading {
  title: string;
  /** A sentence on what this is for. */
  lead?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

const WIDTHS = { narrow: 760, normal: 1180, full: undefined };

function Header({ title, lead, actions, order }: Heading & { order: 1 | 2 }): ReactElement {
  return (
    <Group justify="space-between" align="flex-start" gap="sm">
      <Box flex="1 1 18rem" miw={0}>
        <Title order={order}>{title}</Title>
        {lead && (
          <Text component="div" c="dimmed" size={order === 1 ? "md" : "sm"} mt={4} maw={720}>
            {lead}
          </Text>
        )}
      </Box>
      {actions && <Group gap="xs">{actions}</Group>}
    </Group>
  );
}

/** Every screen is one of these. */
export function Page({
  width = "normal",
  children,
  ...heading
}: Heading & { width?: keyof typeof WIDTHS }): ReactElement {
  return (
    <Stack gap="lg" maw={WIDTHS[width]} mx="auto" py="sm">
      <title>{`${heading.title} · Birnam`}</title>
      <Header {...heading} order={1} />
      {children}
    </Stack>
  );
}

export function Section({ children, ...heading }: Heading): ReactElement {
  return (
    <Card component="section" aria-label={heading.title}>
      <Stack gap="md">
        <Header {...heading} order={2} />
        {children}
      </Stack>
    </Card>
  );
}
