import { Badge, Box, Group, Text } from "@mantine/core";
import { clamp } from "@mantine/hooks";
import { type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactElement, useRef, useState } from "react";
import { formatNumber } from "../../../utils/index.js";
import classes from "./score-slider.module.css";

/** Null where there is no limit. */
interface Interval {
  min: number | null;
  max: number | null;
}

export interface AdjustableScore {
  score: number;
  othersFixed: Interval;
  referencesFixed: Interval;
}

type Axis = [least: number, most: number];

/** How far the axis reaches past the outermost scores, as a share of the distance between them. */
const HEADROOM = 0.2;
const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
};

export function axisFor(scores: AdjustableScore[]): Axis {
  const points = scores.map(({ score }) => score);
  const [least, most] = [Math.min(0, ...points), Math.max(100, ...points)];
  const room = HEADROOM * (most - least);
  const lowest = Math.min(least, ...scores.map(({ referencesFixed }) => referencesFixed.min ?? -Infinity));
  const highest = Math.max(most, ...scores.map(({ referencesFixed }) => referencesFixed.max ?? Infinity));
  return [Math.max(lowest, least - room), Math.min(highest, most + room)];
}

const isPoint = ({ min, max }: Interval): boolean => min !== null && min === max;

function describeInterval({ min, max }: Interval): string {
  if (min === null) return max === null ? "anywhere" : `up to ${formatNumber(max)}`;
  if (max === null) return `${formatNumber(min)} or more`;
  return min === max ? `only ${formatNumber(min)}` : `${formatNumber(min)} to ${formatNumber(max)}`;
}

interface ScoreSliderProps {
  name: string;
  entry: AdjustableScore;
  /** A move that is on its way. */
  pending?: number;
  /** The weight or factor that the score stands for. */
  meaning?: string;
  axis: Axis;
  isReference: boolean;
  contradicted: boolean;
  onMove(score: number): void;
}

/** One score and its two intervals. A move is made when the pointer or the key is let go. */
export function ScoreSlider(props: ScoreSliderProps): ReactElement {
  const { name, entry, pending, meaning, axis, isReference, contradicted, onMove } = props;
  const { othersFixed, referencesFixed } = entry;
  const [held, setHeld] = useState<number>();
  const grip = useRef<{ x: number; score: number; pointsPerPixel: number }>(undefined);
  const resting = pending ?? entry.score;
  const score = held ?? resting;
  // While judgments conflict, no scale fits them all, but one score may still have room of its own.
  const allowed = isPoint(referencesFixed) ? othersFixed : referencesFixed;
  const fixed = isReference || (isPoint(allowed) && allowed.min === entry.score);
  const [min, max] = [allowed.min ?? Math.min(axis[0], score), allowed.max ?? Math.max(axis[1], score)];

  const hold = (wanted: number): void =>
    setHeld(clamp(Math.round(wanted * 10) / 10, allowed.min ?? -Infinity, allowed.max ?? Infinity));
  const cancel = (): void => {
    grip.current = undefined;
    setHeld(undefined);
  };
  const release = (): void => {
    if (held !== undefined && held !== resting) onMove(held);
    cancel();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (event.altKey || event.metaKey) return;
    if (step !== undefined) hold(score + (event.shiftKey ? step / 10 : step));
    else if (event.key === "Home" || event.key === "End") setHeld(event.key === "Home" ? min : max);
    else if (event.key === "Escape") cancel();
    else return;
    event.preventDefault();
  };
  const onPointerDown = ({ currentTarget, pointerId, clientX, button }: PointerEvent): void => {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    const pointsPerPixel = (axis[1] - axis[0]) / (currentTarget.parentElement?.clientWidth || 1);
    grip.current = { x: clientX, score, pointsPerPixel };
  };
  const onPointerMove = ({ clientX }: PointerEvent): void => {
    const from = grip.current;
    // A click that does not move must not round the score.
    if (from === undefined || (held === undefined && Math.abs(clientX - from.x) < 2)) return;
    hold(clamp(from.score + (clientX - from.x) * from.pointsPerPixel, ...axis));
  };
  const handlers = { onKeyDown, onPointerDown, onPointerMove, onPointerCancel: cancel };
  const endings = { onKeyUp: release, onPointerUp: release, onBlur: release };

  const percent = (at: number): number => (100 * (clamp(at, ...axis) - axis[0])) / (axis[1] - axis[0]);
  const band = (interval: Interval): CSSProperties => {
    const [from, to] = [percent(interval.min ?? axis[0]), percent(interval.max ?? axis[1])];
    return { left: `${from}%`, width: `${to - from}%` };
  };
  const whyFixed = isReference ? "Reference" : "The judgments leave it no room";
  const room = fixed
    ? whyFixed
    : `Moved alone: ${describeInterval(othersFixed)} · If others give way: ${describeInterval(allowed)}`;

  return (
    <li className={classes.row}>
      <Box style={{ gridArea: "name" }}>
        <Group gap={6}>
          <Text size="sm" fw={560}>
            {name}
          </Text>
          {contradicted && <Badge color="red">Contradicted</Badge>}
        </Group>
        <Text size="xs" c="dimmed">
          {room}
        </Text>
      </Box>
      <div className={classes.track}>
        <div className={classes.rail} />
        {!fixed && <div className={classes.outer} style={band(allowed)} />}
        {!fixed && <div className={classes.inner} style={band(othersFixed)} />}
        <div
          role="slider"
          tabIndex={isReference ? undefined : 0}
          aria-label={name}
          aria-description={room}
          aria-disabled={fixed}
          aria-valuenow={score}
          aria-valuetext={formatNumber(score)}
          aria-valuemin={min}
          aria-valuemax={max}
          className={classes.thumb}
          style={{ left: `${percent(score)}%` }}
          {...(fixed ? {} : { ...handlers, ...endings })}
        />
      </div>
      <Group gap="sm" justify="flex-end" wrap="nowrap" style={{ gridArea: "figure", whiteSpace: "nowrap" }}>
        <Text size="sm" fw={600}>
          {formatNumber(score)}
        </Text>
        {meaning && (
          <Text size="sm" c="dimmed" w={52} ta="right">
            {score === entry.score ? meaning : "…"}
          </Text>
        )}
      </Group>
    </li>
  );
}
