import { Badge, Box, Group, Text } from "@mantine/core";
import { clamp } from "@mantine/hooks";
import { type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactElement, useRef, useState } from "react";
import { formatNumber } from "../../../../utils/index.js";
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

/** How far the axis reaches past the outermost scores, as a fraction of the distance between them. */
const HEADROOM = 0.2;
/** A pointer that moves less than this many pixels has only clicked. */
const DRAG_THRESHOLD = 2;
const KEY_STEPS: Record<string, number> = {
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
  const padding = HEADROOM * (most - least);
  const lowest = Math.min(least, ...scores.map(({ referencesFixed }) => referencesFixed.min ?? -Infinity));
  const highest = Math.max(most, ...scores.map(({ referencesFixed }) => referencesFixed.max ?? Infinity));
  return [Math.max(lowest, least - padding), Math.min(highest, most + padding)];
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
  /** A score that has been sent to the server, and is not in `entry` yet. */
  pending?: number;
  /** The weight or factor that the score stands for. */
  meaning?: string;
  axis: Axis;
  isReference: boolean;
  contradicted: boolean;
  onMove(score: number): void;
}

/**
 * A slider for one score, with its two allowed intervals (docs/method/judgments.md, "Adjusting scores").
 * A move is committed when the pointer or the key is released.
 */
export function ScoreSlider(props: ScoreSliderProps): ReactElement {
  const { name, entry, pending, meaning, axis, isReference, contradicted, onMove } = props;
  const { othersFixed, referencesFixed } = entry;
  const [draft, setDraft] = useState<number>();
  const dragStart = useRef<{ x: number; score: number; pointsPerPixel: number }>(undefined);
  const committed = pending ?? entry.score;
  const score = draft ?? committed;
  // While judgments conflict, no scale satisfies them all, but one score may still be free to move alone.
  const allowed = isPoint(referencesFixed) ? othersFixed : referencesFixed;
  const fixed = isReference || (isPoint(allowed) && allowed.min === entry.score);
  const [min, max] = [allowed.min ?? Math.min(axis[0], score), allowed.max ?? Math.max(axis[1], score)];

  const moveDraft = (wanted: number): void =>
    setDraft(clamp(Math.round(wanted * 10) / 10, allowed.min ?? -Infinity, allowed.max ?? Infinity));
  const cancel = (): void => {
    dragStart.current = undefined;
    setDraft(undefined);
  };
  const commit = (): void => {
    if (draft !== undefined && draft !== committed) onMove(draft);
    cancel();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (event.altKey || event.metaKey) return;
    if (step !== undefined) moveDraft(score + (event.shiftKey ? step / 10 : step));
    else if (event.key === "Home" || event.key === "End") setDraft(event.key === "Home" ? min : max);
    else if (event.key === "Escape") cancel();
    else return;
    event.preventDefault();
  };
  const onPointerDown = ({ currentTarget, pointerId, clientX, button }: PointerEvent): void => {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    const pointsPerPixel = (axis[1] - axis[0]) / (currentTarget.parentElement?.clientWidth || 1);
    dragStart.current = { x: clientX, score, pointsPerPixel };
  };
  const onPointerMove = ({ clientX }: PointerEvent): void => {
    const from = dragStart.current;
    // A click that does not move must not round the score.
    if (from === undefined || (draft === undefined && Math.abs(clientX - from.x) < DRAG_THRESHOLD)) return;
    moveDraft(clamp(from.score + (clientX - from.x) * from.pointsPerPixel, ...axis));
  };
  const handlers = { onKeyDown, onPointerDown, onPointerMove, onPointerCancel: cancel };
  const commitHandlers = { onKeyUp: commit, onPointerUp: commit, onBlur: commit };

  const percent = (at: number): number => (100 * (clamp(at, ...axis) - axis[0])) / (axis[1] - axis[0]);
  const band = (interval: Interval): CSSProperties => {
    const [from, to] = [percent(interval.min ?? axis[0]), percent(interval.max ?? axis[1])];
    return { left: `${from}%`, width: `${to - from}%` };
  };
  const whyFixed = isReference ? "Fixed, since the others are measured against it" : "The judgments leave it no room";
  const rangeText = fixed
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
          {rangeText}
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
          aria-description={rangeText}
          aria-disabled={fixed}
          aria-valuenow={score}
          aria-valuetext={formatNumber(score)}
          aria-valuemin={min}
          aria-valuemax={max}
          className={classes.thumb}
          style={{ left: `${percent(score)}%` }}
          {...(fixed ? {} : { ...handlers, ...commitHandlers })}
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
