import { Stack, Title } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";

export function DrawerSection({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <Stack gap="xs">
      <Title order={3}>{title}</Title>
      {children}
    </Stack>
  );
}
