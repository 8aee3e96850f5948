import { Box, Group, Progress, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { formatNumber, pluralise } from "../../../utils/index.js";

export interface Turnout {
  notAsked: number;
  notOpened: number;
  started: number;
  finished: number;
}

const STAGES = [
  { key: "finished", words: "finished", color: "green.6" },
  { key: "started", words: "started", color: "blue.4" },
  { key: "notOpened", words: "not opened", color: "gray.3" },
] as const;

export const countAsked = ({ notOpened, started, finished }: Turnout): number => notOpened + started + finished;

export function TurnoutBar({ turnout }: { turnout: Turnout }): ReactElement {
  const asked = countAsked(turnout);
  return (
    <Stack gap={6} role="group" aria-label="Turnout">
      <Progress.Root size="lg" aria-hidden>
        {STAGES.map(({ key, color }) => (
          <Progress.Section key={key} value={(100 * turnout[key]) / (asked || 1)} color={color} />
        ))}
      </Progress.Root>
      <Group gap="md" style={{ rowGap: 0 }}>
        {STAGES.map(({ key, words, color }) => (
          <Group key={key} gap={6} wrap="nowrap">
            <Box w={10} h={10} bg={color} style={{ borderRadius: "50%" }} />
            <Text size="sm">
              {formatNumber(turnout[key])} {words}
            </Text>
          </Group>
        ))}
        {turnout.notAsked > 0 && (
          <Text size="sm" c="dimmed">
            {pluralise(turnout.notAsked, "expert has", "experts have")} nothing to do
          </Text>
        )}
      </Group>
    </Stack>
  );
}
