import { Card, SimpleGrid, Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";

interface KeyFigure {
  label: string;
  value: string;
  note?: ReactNode;
}

/** A row of cards with a screen's headline numbers. */
export function KeyFigures({ figures }: { figures: KeyFigure[] }): ReactElement {
  return (
    <SimpleGrid cols={{ base: 1, xs: figures.length }} spacing="sm">
      {figures.map(({ label, value, note }) => (
        <Card key={label} padding="md" role="group" aria-label={label}>
          <Text size="sm" c="dimmed">
            {label}
          </Text>
          <Text fz={26} fw={640} lh={1.3}>
            {value}
          </Text>
          <Text component="div" size="xs" c="dimmed" mt={2}>
            {note}
          </Text>
        </Card>
      ))}
    </SimpleGrid>
  );
}
