import { Box, Button, Group, Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import classes from "./item-row.module.css";

interface ItemRowProps {
  name: string;
  icon?: ReactNode;
  badges?: ReactNode;
  /** A line or two about it. */
  children?: ReactNode;
  onEdit(): void;
}

/** One item of a list, with the button that opens its form. */
export function ItemRow({ name, icon, badges, children, onEdit }: ItemRowProps): ReactElement {
  return (
    <Group className={classes.row} wrap="nowrap" align="flex-start" gap="sm" py="xs">
      {icon}
      <Box flex={1} miw={0}>
        <Group gap="xs" style={{ rowGap: 2 }}>
          <Text fw={560} size="sm">
            {name}
          </Text>
          {badges}
        </Group>
        <Text component="div" size="sm" c="dimmed">
          {children}
        </Text>
      </Box>
      <Button variant="subtle" size="compact-sm" flex="none" aria-label={`Edit ${name}`} onClick={onEdit}>
        Edit
      </Button>
    </Group>
  );
}
