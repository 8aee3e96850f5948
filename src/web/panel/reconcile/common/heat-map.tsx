import { ColorSwatch, Group, Text } from "@mantine/core";
import { IconCircleFilled } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import { isOrderDisputed, minorityShare, type VoteSplit } from "../../../../utils/index.js";

/** Answers this many steps apart on average get the strongest colour, as does an even split on the order. */
const HOTTEST_STEPS = 3;

/** The tint is at most 85% of the full colour, so that grey text stays readable on it. */
const tintOf = (heat: number): string =>
  `color-mix(in srgb, var(--mantine-color-yellow-3) ${Math.round(Math.min(heat, 1) * 85)}%, var(--mantine-color-body))`;

export function heatColour(split: VoteSplit): string {
  return tintOf(
    Math.max((split.meanSteps ?? 0) / HOTTEST_STEPS, isOrderDisputed(split) ? 2 * minorityShare(split) : 0),
  );
}

export function DisputeMark(): ReactElement {
  return <IconCircleFilled size={9} color="var(--mantine-color-red-8)" style={{ verticalAlign: 0 }} aria-hidden />;
}

export function HeatLegend({ children }: { children?: ReactNode }): ReactElement {
  return (
    <Group gap="sm" c="dimmed" fz="xs" style={{ rowGap: 2 }}>
      Steps between two answers, on average
      {[0, 1, 2, HOTTEST_STEPS].map((steps) => (
        <Group key={steps} gap={4}>
          <ColorSwatch color={tintOf(steps / HOTTEST_STEPS)} size={14} radius={3} />
          {steps}
          {steps === HOTTEST_STEPS && " or more"}
        </Group>
      ))}
      <Text inherit>
        <DisputeMark /> Experts disagree on the order
      </Text>
      {children}
    </Group>
  );
}
