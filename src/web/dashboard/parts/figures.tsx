import { Badge, Card, SimpleGrid, Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";

export interface Figure {
  label: string;
  value: string;
  note?: ReactNode;
}

/** The few numbers that a screen is about. */
export function Figures({ figures }: { figures: Figure[] }): ReactElement {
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

/** Marks a figure whose solve ran out of time. */
export function Unproven({ status }: { status: string }): ReactNode {
  return (
    (status === "FEASIBLE" || status === "UNKNOWN") && (
      <Badge color="yellow" ml={6} miw="max-content">
        Not proven
      </Badge>
    )
  );
}
