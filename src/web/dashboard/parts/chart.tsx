import { Box, Text } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import * as Plot from "@observablehq/plot";
import { type ReactElement, useLayoutEffect, useRef } from "react";
import { wrapInTwoLines } from "../../../utils/graph-layout.js";
import { formatValue } from "../../../utils/index.js";

export const INK = {
  strong: "var(--mantine-color-green-7)",
  soft: "var(--mantine-color-green-2)",
  against: "var(--mantine-color-red-6)",
  attention: "var(--mantine-color-yellow-6)",
  plain: "var(--mantine-color-gray-6)",
  faint: "var(--mantine-color-gray-2)",
};

interface ChartProps {
  /** What the chart shows for this case. */
  sentence: string;
  /** Its figures in words, for those who cannot see it. */
  description: string;
  height: number;
  draw(width: number): Plot.PlotOptions;
}

export function Chart({ sentence, description, height, draw }: ChartProps): ReactElement {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // Measured here too, since the observed width comes a frame late.
    const room = box.current?.clientWidth || width;
    if (room === 0) return;
    const plot = Plot.plot({ width: room, height, style: { fontFamily: "inherit", fontSize: "12px" }, ...draw(room) });
    plot.setAttribute("aria-hidden", "true");
    box.current?.replaceChildren(plot);
  }, [width, height, draw]);
  return (
    <Box ref={ref} component="figure" m={0}>
      <Text component="figcaption" size="sm" mb="sm" maw={760}>
        {sentence}
      </Text>
      <Box ref={box} role="img" aria-label={description} h={height} />
    </Box>
  );
}

export const heightOfRows = (count: number, axis = 0): number => count * 32 + axis;

const LETTER_WIDTH = 6.4;
const LABEL_GAP = 16;

/** One named row for each item, placed by its index, since two may have the same name. */
export function namedRows(names: string[], width: number): { layout: Plot.PlotOptions; axis: Plot.Markish } {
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

interface BarsProps {
  sentence: string;
  bars: Bar[];
  format?(value: number): string;
  /** By default, green above zero and red below. */
  ink?: string;
  /** What a bar of full length stands for, at least. */
  whole?: number;
}

export function Bars({ sentence, bars, format = formatValue, ink, whole = 0 }: BarsProps): ReactElement {
  const y = (_: Bar, index: number): number => index;
  const values = bars.map(({ value }) => value);
  const [least, most] = [Math.min(0, ...values), Math.max(whole, ...values)];
  const draw = (width: number): Plot.PlotOptions => {
    const { layout, axis } = namedRows(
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
          fill: ({ value }: Bar) => ink ?? (value < 0 ? INK.against : INK.strong),
        }),
        Plot.ruleX([0], { stroke: INK.plain }),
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
  return <Chart sentence={sentence} description={description} height={heightOfRows(bars.length)} draw={draw} />;
}

/** For example "Most comes from Economic (3.20). Environmental takes most away (-1.10)." */
export function describeParts(bars: Bar[]): string {
  const ordered = bars.toSorted((one, other) => other.value - one.value);
  const [best, worst] = [ordered[0], ordered.at(-1)];
  const most = best && best.value > 0 ? `${best.name} adds most (${formatValue(best.value)}).` : "Nothing adds value.";
  return worst && worst.value < 0 ? `${most} ${worst.name} takes most away (${formatValue(worst.value)}).` : most;
}
