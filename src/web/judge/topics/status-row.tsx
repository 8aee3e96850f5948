import { Badge, Group, NavLink } from "@mantine/core";
import { IconChevronRight } from "@tabler/icons-react";
import type { ReactElement } from "react";

export type Status = [words: string, colour: string];

interface StatusRowProps {
  label: string;
  description?: string;
  status: Status;
  onClick(): void;
}

/** A topic or a project in a list, with how it stands. */
export function StatusRow({ status: [words, colour], ...link }: StatusRowProps): ReactElement {
  return (
    <NavLink
      component="button"
      {...link}
      fw={560}
      bdrs="md"
      styles={{ description: { fontWeight: 400 }, label: { overflowWrap: "anywhere" } }}
      rightSection={
        <Group gap={6} wrap="nowrap">
          <Badge color={colour} style={{ cursor: "inherit" }}>
            {words}
          </Badge>
          <IconChevronRight size={16} aria-hidden />
        </Group>
      }
    />
  );
}
