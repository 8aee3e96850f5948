import { Box, Checkbox, Group, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { EDGE_STYLES, type EdgeType } from "./network.js";

const ARROWHEAD_PATHS = {
  none: "",
  triangle: "M28 2L37 7L28 12Z",
  tee: "M1 1h3v12h-3ZM34 1h3v12h-3Z",
  circle: "M1 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0M29 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
};

interface LinkLegendProps {
  types: EdgeType[];
  hidden: string[];
  onChange(hidden: string[]): void;
}

/** The legend of line styles, with a checkbox to show or hide each type of link. */
export function LinkLegend({ types, hidden, onChange }: LinkLegendProps): ReactElement {
  return (
    <Group role="group" aria-label="Kinds of link" gap="lg" style={{ rowGap: 8 }}>
      {types.map((type) => {
        const { word, dashes, width, arrowhead } = EDGE_STYLES[type];
        const shown = !hidden.includes(type);
        const label = (
          <Group component="span" gap={6} wrap="nowrap">
            <svg width={38} height={14} aria-hidden color="var(--mantine-color-gray-6)">
              <path d="M2 7H34" stroke="currentColor" strokeWidth={width} strokeDasharray={dashes.join(" ")} />
              <path d={ARROWHEAD_PATHS[arrowhead]} fill="currentColor" />
            </svg>
            {word}
          </Group>
        );
        const toggle = (): void => onChange(shown ? [...hidden, type] : hidden.filter((each) => each !== type));
        return <Checkbox key={type} size="xs" label={label} checked={shown} onChange={toggle} />;
      })}
    </Group>
  );
}

export function NodeLegend({ solved }: { solved: boolean }): ReactElement {
  const entry = (word: string, look: object): ReactElement => (
    <Group gap={6} wrap="nowrap">
      <Box w={22} h={13} flex="none" bd="1.5px solid gray.6" {...look} />
      <Text size="xs">{word}</Text>
    </Group>
  );
  return (
    <Group gap="lg" style={{ rowGap: 8 }}>
      {solved && entry("Funded", { bg: "green.7", bdrs: 4 })}
      {entry(solved ? "Not funded" : "A project", { bdrs: 4 })}
      {entry("A rule or interaction that joins several", { w: 10, h: 10, bg: "gray.4", style: { rotate: "45deg" } })}
    </Group>
  );
}
