import { type ScaleContinuousNumeric, scaleLinear } from "d3-scale";
import { compact } from "./format.js";
import { type Content, markup } from "./markup.js";

export type Scale = ScaleContinuousNumeric<number, number>;

/** A scale with round ends that covers the values. */
export function niceScale(values: number[], range: [number, number], ticks: number): Scale {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return scaleLinear(low < high ? [low, high] : [low - 1, high + 1], range).nice(ticks);
}

/** Horizontal grid lines, and the labels of both axes. */
export function axes(x: Scale, y: Scale, ticks: number, xTicks = x.ticks(ticks)): Content {
  const [left = 0, right = 0] = x.range();
  const [bottom = 0] = y.range();
  return [
    y.ticks(ticks).map(
      (tick) => markup`<path class="${tick === 0 ? "axis" : "grid"}" d="M${left} ${y(tick)}H${right}"/>
      <text class="end faint" x="${left - 6}" y="${y(tick) + 4}">${compact(tick)}</text>`,
    ),
    xTicks.map(
      (tick) => markup`<path class="axis" d="M${x(tick)} ${bottom}v4"/>
      <text class="middle faint" x="${x(tick)}" y="${bottom + 16}">${compact(tick)}</text>`,
    ),
  ];
}
