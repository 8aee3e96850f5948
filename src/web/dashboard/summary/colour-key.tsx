import { Group, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { formatNumber } from "../../../utils/index.js";
import classes from "./summary.module.css";

export interface KeyEntry {
  label: string;
  count: number;
  colour: string;
  isHollow?: boolean;
}

/** What a chart's colours mean, with how many projects have each. */
export function ColourKey({ entries }: { entries: KeyEntry[] }): ReactElement {
  return (
    <Group gap="2px 16px">
      {entries.map(({ label, count, colour, isHollow }) => (
        <Group key={label} gap={6} wrap="nowrap">
          <span
            className={classes.key}
            style={isHollow ? { border: `1.5px solid ${colour}` } : { background: colour }}
          />
          <Text size="xs">
            {label} {formatNumber(count)}
          </Text>
        </Group>
      ))}
    </Group>
  );
}
