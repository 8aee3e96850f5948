import { Box, Group, Stack, Text } from "@mantine/core";
import { useReducedMotion } from "@mantine/hooks";
import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Score } from "../../client/index.js";
import { NONE } from "../../model/index.js";
import { formatSignificant } from "../../utils/index.js";
import { describeScore, elementOf, nameOf, type WordedMatrix, WORDING } from "./words.js";

const ANIMATION_MS = 450;
const BAR_COLOUR = "var(--mantine-color-green-6)";
const GRIDLINE_COLOUR = "var(--mantine-color-gray-3)";

/** The scores to draw in this frame, easing from their previous values to `scale`. */
function useAnimatedScores(scale: readonly Score[]): (element: string) => number {
  const reducedMotion = useReducedMotion();
  const target = JSON.stringify(scale);
  const [drawn, setDrawn] = useState(() => new Map(scale.map(({ element, score }) => [element, score])));
  const latest = useRef(drawn);
  useEffect(() => {
    const from = latest.current;
    const to = JSON.parse(target) as Score[];
    const start = performance.now();
    let frame: number;
    const draw = (): void => {
      const left = reducedMotion ? 0 : Math.max(1 - (performance.now() - start) / ANIMATION_MS, 0) ** 3;
      const between = ({ element, score }: Score): number => score + ((from.get(element) ?? score) - score) * left;
      latest.current = new Map(to.map((entry) => [entry.element, between(entry)]));
      setDrawn(latest.current);
      if (left > 0) frame = requestAnimationFrame(draw);
    };
    draw();
    return () => cancelAnimationFrame(frame);
  }, [target, reducedMotion]);
  return (element) => drawn.get(element) ?? 0;
}

/** An anchored scale as bars and, where the levels are numbers, as a value curve. */
export function ScaleView({ matrix, scale }: { matrix: WordedMatrix; scale: readonly Score[] }): ReactElement {
  const scores = scale.filter(({ element }) => element !== NONE && matrix.elements.some(({ id }) => id === element));
  const drawn = useAnimatedScores(scores);
  const heights = scores.map(({ element }) => drawn(element));
  const [least, most] = [Math.min(0, ...heights), Math.max(0, ...heights)];
  const normalise = (score: number): number => (score - least) / (most - least || 1);
  const points = scores.flatMap(({ element }) => {
    const { at } = elementOf(matrix, element);
    return at === undefined ? [] : [{ element, at, height: normalise(drawn(element)) }];
  });
  const rows = matrix.kind === "levels" ? scores : scores.toSorted((one, other) => other.score - one.score);

  return (
    <Stack gap="md">
      <Stack component="ul" aria-label={WORDING[matrix.kind].scale} gap={8} m={0} p={0}>
        {rows.map(({ element, score }) => {
          const [zero, end] = [normalise(0) * 100, normalise(drawn(element)) * 100];
          return (
            <Box component="li" key={element} display="block">
              <Group justify="space-between" wrap="nowrap" gap="xs" align="baseline">
                <Text size="sm" style={{ overflowWrap: "anywhere" }}>
                  {nameOf(matrix, element)}
                </Text>
                <Text size="sm" fw={600} flex="none">
                  {describeScore(matrix, score)}
                </Text>
              </Group>
              <svg width="100%" height={6} display="block" aria-hidden>
                <rect width="100%" height={6} rx={3} fill="var(--mantine-color-gray-1)" />
                <rect
                  x={`${Math.min(zero, end)}%`}
                  width={`${Math.abs(end - zero)}%`}
                  height={6}
                  rx={3}
                  fill={BAR_COLOUR}
                />
              </svg>
            </Box>
          );
        })}
      </Stack>
      {points.length > 1 && <ValueCurve matrix={matrix} points={points} zero={normalise(0)} hundred={normalise(1)} />}
      <Text size="xs" c="dimmed">
        {WORDING[matrix.kind].reading}
      </Text>
    </Stack>
  );
}

interface ValueCurveProps {
  matrix: WordedMatrix;
  /** Heights run from 0 at the bottom to 1 at the top, as do those of the two references. */
  points: { element: string; at: number; height: number }[];
  zero: number;
  hundred: number;
}

const PLOT = { left: 30, right: 290, top: 10, bottom: 140 };

function ValueCurve({ matrix, points, zero, hundred }: ValueCurveProps): ReactElement {
  const sorted = points.toSorted((one, other) => one.at - other.at);
  const [first, last] = [sorted[0]?.at ?? 0, sorted.at(-1)?.at ?? 0];
  const x = (at: number): number => PLOT.left + ((at - first) / (last - first || 1)) * (PLOT.right - PLOT.left);
  const y = (height: number): number => PLOT.bottom - height * (PLOT.bottom - PLOT.top);
  const figure = (at: number): string => formatSignificant(at, 6);
  const label = `Value curve, from ${figure(first)} to ${figure(last)} ${matrix.unit ?? ""}`;
  return (
    <svg viewBox="0 0 300 164" role="img" aria-label={label} fontSize={11} style={{ maxWidth: 380 }}>
      <g fill="var(--mantine-color-gray-6)">
        {[zero, hundred].map((height, index) => (
          <g key={index}>
            <line x1={PLOT.left} x2={PLOT.right} y1={y(height)} y2={y(height)} stroke={GRIDLINE_COLOUR} />
            <text x={PLOT.left - 8} y={y(height) + 4} textAnchor="end">
              {index * 100}
            </text>
          </g>
        ))}
        <text x={PLOT.left} y={160}>
          {figure(first)}
        </text>
        <text x={(PLOT.left + PLOT.right) / 2} y={160} textAnchor="middle">
          {matrix.unit}
        </text>
        <text x={PLOT.right} y={160} textAnchor="end">
          {figure(last)}
        </text>
      </g>
      <polyline
        points={sorted.map(({ at, height }) => `${x(at)},${y(height)}`).join(" ")}
        fill="none"
        stroke={BAR_COLOUR}
        strokeWidth={2}
      />
      {sorted.map(({ element, at, height }) => (
        <circle
          key={element}
          cx={x(at)}
          cy={y(height)}
          r={4}
          fill={BAR_COLOUR}
          stroke="var(--mantine-color-body)"
          strokeWidth={1.5}
        >
          <title>{nameOf(matrix, element)}</title>
        </circle>
      ))}
    </svg>
  );
}
