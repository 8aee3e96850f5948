import { Box, Text } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import * as Plot from "@observablehq/plot";
import { type ReactElement, useLayoutEffect, useRef } from "react";
import { wrapInTwoLines } from "../../../utils/graph-layout.js";
import { describePoints, formatPoints } from "../../../utils/index.js";

export const CHART_COLOURS = {
  strong: "var(--mantine-color-green-7)",
  soft: "var(--mantine-color-green-2)",
  negative: "var(--mantine-color-red-6)",
  attention: "var(--mantine-color-yellow-6)",
  plain: "var(--mantine-color-gray-6)",
  faint: "var(--mantine-color-gray-2)",
};

interface ChartProps {
  /** A visible sentence that says what the chart shows for this case. */
  caption: string;
  /** The chart's figures as text, for screen readers. */
  description: string;
  height: number;
  draw(width: number): Plot.PlotOptions;
}

export function Chart({ caption, description, height, draw }: ChartProps): ReactElement {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // Measured here too, since the observed width comes a frame late.
    const plotWidth = box.current?.clientWidth || width;
    if (plotWidth === 0) return;
    const plot = Plot.plot({
      width: plotWidth,
      height,
      style: { fontFamily: "inherit", fontSize: "12px" },
      ...draw(plotWidth),
    });
    plot.setAttribute("aria-hidden", "true");
    box.current?.replaceChildren(plot);
  }, [width, height, draw]);
  return (
    <Box ref={ref} component="figure" m={0}>
      <Text component="figcaption" size="sm" mb="sm" maw={760}>
        {caption}
      </Text>
      <Box ref={box} role="img" aria-label={description} h={height} />
    </Box>
  );
}

export const heightOfRows = (count: number, axis = 0): number => count * 32 + axis;

/** In pixels: an estimate of the average width of a letter in an axis label. */
const LETTER_WIDTH = 6.4;
const LABEL_GAP = 16;

/** A y axis with one labelled row per name. Rows are keyed by index, since two names may be the same. */
export function categoryAxis(names: string[], width: number): { layout: Plot.PlotOptions; axis: Plot.Markish } {
  const longest = Math.max(...names.map(({ length }) => length));
  const marginLeft = Math.min(longest * LETTER_WIDTH + LABEL_GAP, width * 0.48, 280);
  const letters = Math.round((marginLeft - LABEL_GAP) / LETTER_WIDTH);
  const tickFormat = (index: number): string => wrapInTwoLines(names[index] ?? "", letters).join("\n");
  return {
    layout: { marginLeft, marginTop: 0, y: { type: "band", domain: names.map((_, index) => index), padding: 0.4 } },
    axis: Plot.axisY({ tickFormat, tickSize: 0, label: null }),
  };
}

interface Bar {
  name: string;
  value: number;
}

interface BarChartProps {
  caption: string;
  bars: Bar[];
  format?(value: number): string;
  /** By default, green above zero and red below. */
  colour?: string;
  /** The axis reaches at least this value. */
  fullScale?: number;
}

export function BarChart({ caption, bars, format = formatPoints, colour, fullScale = 0 }: BarChartProps): ReactElement {
  const y = (_: Bar, index: number): number => index;
  const values = bars.map(({ value }) => value);
  const [least, most] = [Math.min(0, ...values), Math.max(fullScale, ...values)];
  const draw = (width: number): Plot.PlotOptions => {
    const { layout, axis } = categoryAxis(
      bars.map(({ name }) => name),
      width,
    );
    return {
      ...layout,
      marginBottom: 0,
      marginRight: 68,
      x: { axis: null, domain: [least, most > least ? most : 1] },
      marks: [
        axis,
        Plot.barX(bars, {
          y,
          x: "value",
          rx: 2,
          fill: ({ value }: Bar) => colour ?? (value < 0 ? CHART_COLOURS.negative : CHART_COLOURS.strong),
        }),
        Plot.ruleX([0], { stroke: CHART_COLOURS.plain }),
        Plot.text(bars, {
          y,
          x: ({ value }: Bar) => Math.max(0, value),
          text: ({ value }: Bar) => format(value),
          textAnchor: "start",
          dx: 6,
        }),
      ],
    };
  };
  const description = bars.map(({ name, value }) => `${name}: ${format(value)}`).join("; ");
  return <Chart caption={caption} description={description} height={heightOfRows(bars.length)} draw={draw} />;
}

/** For example "Most comes from Economic (32.0 points). Environmental takes most away (-11.0 points)." */
export function describeContributions(bars: Bar[]): string {
  const ordered = bars.toSorted((one, other) => other.value - one.value);
  const [best, worst] = [ordered[0], ordered.at(-1)];
  const most =
    best && best.value > 0 ? `${best.name} adds most (${describePoints(best.value)}).` : "Nothing adds value.";
  return worst && worst.value < 0 ? `${most} ${worst.name} takes most away (${describePoints(worst.value)}).` : most;
}
