import { ColorSwatch, Group, Text } from "@mantine/core";
import { IconCircleFilled } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import { formatAgreement } from "../../../../utils/index.js";
import { type ElementPair, keyOfPair } from "../../../matrix/index.js";

export interface PairAgreement extends ElementPair {
  /** How many of the votes are not implied. */
  answers: number;
  agreement: number | null;
  orderDisputed: boolean;
}

/** Agreement at or below this gets the strongest colour. */
const HOTTEST_AT = 0.25;
const DISPUTE_COLOUR = "var(--mantine-color-red-8)";

/** The tint is at most 85% of the full colour, so that grey text stays readable on it. */
export function heatColour(agreement: number | null): string {
  if (agreement === null) return "var(--mantine-color-gray-1)";
  const heat = Math.min((1 - agreement) / (1 - HOTTEST_AT), 1);
  return `color-mix(in srgb, var(--mantine-color-yellow-3) ${Math.round(heat * 85)}%, white)`;
}

export function describeAgreement({ answers, agreement, orderDisputed }: PairAgreement): string {
  if (agreement === null) return answers === 0 ? "Only implied by experts’ orders" : "Only one answer";
  return `${formatAgreement(agreement)} agreement${orderDisputed ? ", order disputed" : ""}`;
}

export function DisputeMark(): ReactElement {
  return <IconCircleFilled size={9} color={DISPUTE_COLOUR} style={{ verticalAlign: 0 }} aria-hidden />;
}

export function HeatLegend({ children }: { children?: ReactNode }): ReactElement {
  return (
    <Group gap="sm" c="dimmed" fz="xs" style={{ rowGap: 2 }}>
      Agreement
      {[1, 0.75, 0.5, HOTTEST_AT].map((agreement) => (
        <Group key={agreement} gap={4}>
          <ColorSwatch color={heatColour(agreement)} size={14} radius={3} />
          {formatAgreement(agreement)}
          {agreement === HOTTEST_AT && " or less"}
        </Group>
      ))}
      <Text inherit>
        <DisputeMark /> Experts disagree on the order
      </Text>
      {children}
    </Group>
  );
}

/** A miniature heat map. It is hidden from screen readers, since the text beside it gives the same facts. */
export function HeatThumbnail({ order, pairs }: { order: string[]; pairs: PairAgreement[] }): ReactElement {
  const byPair = new Map(pairs.map((pair) => [keyOfPair(pair), pair]));
  const size = Math.max(order.length - 1, 1);
  const cell = (pair: ElementPair, x: number, y: number): ReactElement => {
    const judged = byPair.get(keyOfPair(pair));
    const fill = heatColour(judged?.agreement ?? null);
    return (
      <g key={keyOfPair(pair)}>
        <rect x={x} y={y} width={1} height={1} style={{ fill }} vectorEffect="non-scaling-stroke" />
        {judged?.orderDisputed && <circle cx={x + 0.5} cy={y + 0.5} r={0.25} fill={DISPUTE_COLOUR} stroke="none" />}
      </g>
    );
  };
  return (
    <svg
      viewBox={`0 0 ${size} ${size}`}
      width={56}
      height={56}
      stroke="var(--mantine-color-gray-3)"
      style={{ flex: "none", overflow: "visible" }}
      aria-hidden
    >
      {order.flatMap((a, row) => order.slice(row + 1).map((b, index) => cell({ a, b }, row + index, row)))}
    </svg>
  );
}
