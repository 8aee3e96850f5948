import { Text } from "@mantine/core";
import * as Plot from "@observablehq/plot";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatPercent } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { type Swap, SWAP_FIELDS } from "../../common/portfolio-words.js";
import { AnalysisView } from "../live/analysis-view.js";
import { ANALYSIS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES, PROGRESS_FIELDS } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Chart, heightOfRows, CHART_COLOURS, categoryAxis } from "../parts/chart.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { SwapList } from "../parts/swap-list.js";

const INTERVALS = graphql(`
  subscription WeightIntervals(${SOLVE_VARIABLES}) {
    update: sensitivity(${SOLVE_ARGUMENTS}, weights: [], budgets: []) {
      ${PROGRESS_FIELDS}
      result { ${ANALYSIS_FIELDS} intervals { area name weight min max proven below { ${SWAP_FIELDS} } above { ${SWAP_FIELDS} } } }
    }
  }
`);

type Interval = NonNullable<ResultOf<typeof INTERVALS>["update"]["result"]>["intervals"][number];

const percent = (weight: number): string => formatPercent(weight, 1);
const labelOf = ({ name, area, proven }: Interval): string =>
  name + (area === null ? "" : " (group)") + (proven ? "" : " (not proven)");

function describeNearestBreakpoint(intervals: Interval[]): string {
  const breakpoints = intervals.flatMap(({ name, weight, min, max, below, above }) => [
    ...(below ? [{ name, weight, end: min, direction: "falls below" }] : []),
    ...(above ? [{ name, weight, end: max, direction: "rises above" }] : []),
  ]);
  const [nearest] = breakpoints.sort(
    (one, other) => Math.abs(one.end - one.weight) - Math.abs(other.end - other.weight),
  );
  const allProven = intervals.every(({ proven }) => proven);
  if (nearest === undefined)
    return allProven ? "No one weight can change the portfolio." : "No change was found in the time.";
  return `The closest call${allProven ? "" : " found"} is ${nearest.name}: it weighs ${percent(nearest.weight)}, and the portfolio changes if that ${nearest.direction} ${percent(nearest.end)}.`;
}

export function WeightRanges(): ReactElement {
  const analysis = useAnalysis(INTERVALS, { whatIf: useResults().whatIf });
  const breakpointCell = (end: number, swap: Swap | null, proven: boolean): ReactElement => (
    <>
      <Text size="sm" fw={swap ? 600 : undefined} c={swap ? undefined : "dimmed"}>
        {swap ? percent(end) : proven ? "Never" : "Not known"}
      </Text>
      {swap && <SwapList swap={swap} />}
    </>
  );
  return (
    <AnalysisView analysis={analysis}>
      {({ intervals }) => (
        <>
          <Section
            title="How far each weight can move"
            lead="One weight moves at a time, and the others keep their proportions."
          >
            {intervals.length > 0 ? (
              <RangeChart intervals={intervals} />
            ) : (
              <Text size="sm">No weight could be moved.</Text>
            )}
          </Section>
          {intervals.length > 0 && (
            <Section title="What changes beyond each range">
              <VirtualTable
                label="Weight ranges"
                stacks
                rows={intervals}
                columns={[
                  { title: "Weight of", minWidth: 140, cell: labelOf },
                  { title: "Now", align: "right", cell: ({ weight }) => percent(weight) },
                  {
                    title: "Changes below",
                    minWidth: 220,
                    cell: ({ min, below, proven }) => breakpointCell(min, below, proven),
                  },
                  {
                    title: "Changes above",
                    minWidth: 220,
                    cell: ({ max, above, proven }) => breakpointCell(max, above, proven),
                  },
                ]}
              />
            </Section>
          )}
        </>
      )}
    </AnalysisView>
  );
}

function RangeChart({ intervals }: { intervals: Interval[] }): ReactElement {
  const y = (_: Interval, index: number): number => index;
  const draw = (width: number): Plot.PlotOptions => {
    const { layout, axis } = categoryAxis(intervals.map(labelOf), width);
    return {
      ...layout,
      marginBottom: 28,
      marginRight: 24,
      x: {
        domain: [0, Math.max(...intervals.map(({ max }) => max))],
        nice: true,
        grid: true,
        ticks: width / 130,
        tickFormat: percent,
        label: null,
      },
      marks: [
        axis,
        Plot.barX(intervals, {
          y,
          x1: "min",
          x2: "max",
          rx: 2,
          fill: ({ proven }: Interval) => (proven ? CHART_COLOURS.soft : CHART_COLOURS.faint),
          stroke: ({ proven }: Interval) => (proven ? CHART_COLOURS.strong : CHART_COLOURS.attention),
          title: ({ min, max }: Interval) => `${percent(min)} to ${percent(max)}`,
        }),
        Plot.dot(intervals, { y, x: "weight", r: 3.5, fill: "currentColor" }),
      ],
    };
  };
  return (
    <Chart
      caption={`The dot is the weight now, and the portfolio stays the best anywhere along the bar. ${describeNearestBreakpoint(intervals)}`}
      description="The range of each weight, as in the table that follows."
      height={heightOfRows(intervals.length, 28)}
      draw={draw}
    />
  );
}
