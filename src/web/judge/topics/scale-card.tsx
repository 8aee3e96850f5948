import { Group, Progress, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { useOnline } from "../../api/session.js";
import { formatPercent, pluralise } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { ScaleView } from "../../matrix/index.js";
import { isAnswered } from "../interview/pending-pairs.js";
import type { Interview } from "../interview/use-interview.js";

function remarkOn({ verdict, judgments }: Interview, online: boolean): string | undefined {
  if (!online) {
    return verdict?.consistent
      ? "This leaves out what you answer offline. It catches up when the server is back."
      : "It is worked out when the server is back. You can go on answering.";
  }
  if (verdict === undefined) return "It appears here, and moves, as you answer.";
  if (!verdict.consistent) return "No scale fits answers that conflict.";
  if (verdict.anchoredScale.length === 0) {
    return "No scale can be shown: the reference levels are not chosen yet, or your answers tie them or reverse them.";
  }
  return judgments.some(isAnswered) ? undefined : "So far it rests on the order alone.";
}

/** What the expert's answers amount to, and how settled that is. */
export function ScaleCard({ interview }: { interview: Interview }): ReactElement {
  const { matrix, judgments, verdict, settled, enough } = interview;
  const scale = verdict?.anchoredScale ?? [];
  return (
    <Section title="Your scale" lead={remarkOn(interview, useOnline())}>
      {settled !== undefined && verdict?.consistent !== false && (
        <Stack gap={4} p="xs" bg="gray.0" bdrs="md">
          <Group justify="space-between" gap="xs">
            <Text size="xs" c="dimmed">
              {formatPercent(settled)} settled
            </Text>
            <Text size="xs" c={enough ? "green.7" : "dimmed"} fw={enough ? 600 : undefined}>
              {enough ? "Enough to stop" : pluralise(judgments.filter(isAnswered).length, "answer")}
            </Text>
          </Group>
          <Progress
            value={settled * 100}
            size="sm"
            color={enough ? "green" : "blue.5"}
            transitionDuration={400}
            aria-label="Settled"
          />
        </Stack>
      )}
      {scale.length > 0 && <ScaleView matrix={matrix} scale={scale} />}
    </Section>
  );
}
