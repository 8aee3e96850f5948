import { Button, Text } from "@mantine/core";
import * as Plot from "@observablehq/plot";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { Section } from "../../common/page.js";
import { AnalysisView, searchLongerAction } from "../live/analysis-view.js";
import { describePoints, formatQuantity, pluralise, toPoints } from "../../../utils/index.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { ANALYSIS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES, PROGRESS_FIELDS } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Chart, CHART_COLOURS } from "../parts/chart.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { MoreBuysLess } from "../parts/more-buys-less.js";
import { Notice } from "../parts/notice.js";
import { SwapList } from "../parts/swap-list.js";
import { totalUnder, withBudget } from "../what-if/what-if.js";
import { SWAP_FIELDS } from "../../common/portfolio-words.js";
import { DifferenceBar } from "./difference-bar.js";

const FRONTIER = graphql(`
  subscription Frontier(${SOLVE_VARIABLES}) {
    update: frontier(${SOLVE_ARGUMENTS}) {
      ${PROGRESS_FIELDS}
      result { ${ANALYSIS_FIELDS} warnings { code message } maxPoints points { cost value } byBudget { budget value } increments { extraBudget extraValue ${SWAP_FIELDS} } }
    }
  }
`);

type Result = NonNullable<ResultOf<typeof FRONTIER>["update"]["result"]>;
type Point = Result["points"][number];

export function Frontier(): ReactElement {
  const { whatIf, setWhatIf } = useResults();
  const facts = useCaseLookup();
  const analysis = useAnalysis(FRONTIER, { whatIf });
  const [firstResource] = facts.resources;
  const budget = totalUnder(whatIf, facts, firstResource?.id ?? "") ?? 0;
  // Rounding to 15 digits removes floating-point error, which could leave the budget just too small.
  const raisedBudget = (extra: number): number => Number((budget + extra).toPrecision(15));
  return (
    <AnalysisView analysis={analysis} explainsIncomplete={!analysis.result?.byBudget}>
      {(result) => (
        <>
          {!result.complete && !result.byBudget && (
            <Notice
              title="Thinned"
              action={result.points.length < result.maxPoints ? searchLongerAction(analysis.runLonger) : undefined}
            >
              Only {pluralise(result.points.length, "portfolio")} are shown. Others may lie between them, so a smaller
              increase in budget than those listed may also buy something.
            </Notice>
          )}
          <Section title="The most value for each budget">
            <FrontierChart result={result} budget={budget} />
          </Section>
          <Section title="What more budget would buy">
            <MoreBuysLess warnings={result.warnings} />
            {result.increments.length === 0 ? (
              <Text size="sm">
                {result.proven
                  ? "Nothing: no larger budget gives a better portfolio."
                  : "Nothing better was found in the time."}
              </Text>
            ) : (
              <VirtualTable
                label="The next increases in budget"
                stacks
                rows={result.increments}
                columns={[
                  {
                    title: facts.costTitle("Extra budget"),
                    align: "right",
                    cell: ({ extraBudget }) => formatQuantity(extraBudget, facts.unit ?? ""),
                  },
                  {
                    title: "Extra points",
                    align: "right",
                    cell: ({ extraValue }) => (
                      <DifferenceBar
                        difference={extraValue}
                        total={result.recommended.value}
                        largest={Math.max(...result.increments.map((each) => each.extraValue))}
                        colour="green.6"
                      />
                    ),
                  },
                  { title: "What would change", minWidth: 180, cell: (swap) => <SwapList swap={swap} /> },
                  {
                    title: "What-if",
                    align: "right",
                    cell: ({ extraBudget }) => (
                      <Button
                        variant="default"
                        size="xs"
                        disabled={analysis.outdated}
                        onClick={() =>
                          setWhatIf(withBudget(whatIf, facts, firstResource?.id ?? "", raisedBudget(extraBudget)))
                        }
                      >
                        Try {formatQuantity(raisedBudget(extraBudget), facts.unit ?? "")}
                      </Button>
                    ),
                  },
                ]}
              />
            )}
          </Section>
        </>
      )}
    </AnalysisView>
  );
}

function FrontierChart({ result, budget }: { result: Result; budget: number }): ReactElement {
  const { unit, formatCost, costTitle, resources } = useCaseLookup();
  const byPeriod = resources[0]?.budgetByPeriod !== undefined;
  const { recommended, byBudget, proven } = result;
  // With a share rule, the frontier's own points are not what those budgets would give.
  const points =
    byBudget?.flatMap(({ budget: cost, value }) => (value === null ? [] : { cost, value })) ?? result.points;
  const complete = result.complete && !byBudget;
  // A plan seldom spends every period's budget, so it is marked at its budget and not at its spend.
  const chosen = { cost: byPeriod || byBudget ? budget : (recommended.cost ?? 0), value: recommended.value ?? 0 };
  const describe = ({ cost, value }: Point): string => `${describePoints(value)} for ${formatCost(cost)}`;
  const highestValue = points.at(-1) ?? chosen;
  const caption = byBudget
    ? `Each dot is the best portfolio ${proven ? "" : "found "}for one budget, with the shares grown to match. The recommended one gives ${describe(chosen)}.`
    : `Each dot is a portfolio that no other ${proven ? "" : "found "}beats on both cost and value. The recommended one gives ${describe(chosen)}. ` +
      (highestValue.value > chosen.value
        ? `With no limit on the budget, the best gives ${describe(highestValue)}.`
        : "None gives more.") +
      (byPeriod ? " Another total scales every period’s budget in proportion." : "");
  const inRightHalf = chosen.cost > ((points[0]?.cost ?? 0) + Math.max(highestValue.cost, budget)) / 2;
  const channels = { x: "cost", y: ({ value }: Point) => toPoints(value) };
  const draw = (width: number): Plot.PlotOptions => ({
    marginTop: 32,
    marginBottom: 44,
    marginRight: 28,
    x: {
      label: costTitle(byPeriod || byBudget ? "Total budget" : "Budget used") + (unit ? ` (${unit})` : ""),
      ticks: width / 110,
      inset: 8,
      nice: true,
    },
    y: { label: "Points", grid: true, nice: true, inset: 8 },
    marks: [
      Plot.ruleX([budget], { stroke: CHART_COLOURS.plain, strokeDasharray: "4 4" }),
      Plot.text([budget], { x: Number, text: () => "Budget", frameAnchor: "top", dy: -16 }),
      // A line through a thinned frontier would claim that nothing lies between its points.
      complete ? Plot.line(points, { ...channels, curve: "step-after", stroke: CHART_COLOURS.soft }) : null,
      Plot.dot(points, { ...channels, r: 2.5, fill: CHART_COLOURS.strong, title: describe, tip: true }),
      Plot.dot([chosen], { ...channels, r: 7, stroke: "currentColor", strokeWidth: 2 }),
      Plot.text([chosen], {
        ...channels,
        text: () => "Recommended",
        fontWeight: 600,
        stroke: "var(--mantine-color-body)",
        fill: "currentColor",
        ...(inRightHalf ? { textAnchor: "end", dx: -10, dy: -14 } : { textAnchor: "start", dx: 10, dy: 16 }),
      }),
    ],
  });
  const description = `${pluralise(points.length, "portfolio")}, from ${describe(points[0] ?? chosen)} to ${describe(highestValue)}.`;
  return <Chart caption={caption} description={description} height={380} draw={draw} />;
}
