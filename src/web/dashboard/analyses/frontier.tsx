import { Button, Text } from "@mantine/core";
import * as Plot from "@observablehq/plot";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { Section } from "../../common/page.js";
import { Analysed, longer } from "../live/analysed.js";
import { formatAmount, formatGain, formatQuantity, formatValue, pluralise } from "../../../utils/index.js";
import { useFacts } from "../live/facts.js";
import { ANALYSIS, ASKING, QUESTION, UPDATE } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Chart, INK } from "../parts/chart.js";
import { LongTable } from "../parts/long-table.js";
import { Notice } from "../parts/notice.js";
import { SwapList } from "../parts/swap-list.js";
import { withBudget } from "../what-if/what-if.js";

const FRONTIER = graphql(`
  subscription Frontier(${QUESTION}) {
    update: frontier(${ASKING}) {
      ${UPDATE}
      result { ${ANALYSIS} maxPoints points { cost value } increments { extraBudget extraValue enter leave } }
    }
  }
`);

type Result = NonNullable<ResultOf<typeof FRONTIER>["update"]["result"]>;
type Point = Result["points"][number];

export function Frontier(): ReactElement {
  const { whatIf, setWhatIf } = useResults();
  const facts = useFacts();
  const analysis = useAnalysis(FRONTIER, { whatIf });
  const [money] = facts.resources;
  const budget = whatIf.budgets?.find(({ resource }) => resource === money?.id)?.amount ?? money?.budget ?? 0;
  const shared = facts.rules.some(({ kind, resource }) => kind === "SHARE" && resource === money?.id);
  // Rounding to 15 digits takes out the noise of the sum, which could leave the budget just short.
  const raised = (extra: number): number => Number((budget + extra).toPrecision(15));
  return (
    <Analysed analysis={analysis} explainsGaps>
      {(result) => (
        <>
          {!result.complete && (
            <Notice
              title="Thinned"
              action={result.points.length < result.maxPoints ? longer(analysis.runLonger) : undefined}
            >
              Only {pluralise(result.points.length, "portfolio")} are shown. Others may lie between them, so a smaller
              increase in budget than those listed may also buy something.
            </Notice>
          )}
          <Section title="The most value for each budget">
            <FrontierChart result={result} budget={budget} />
          </Section>
          <Section
            title="What more budget would buy"
            lead={
              shared &&
              "Rules on a share of the budget keep their present amounts here. In a what-if they grow with the budget, so its portfolio may differ."
            }
          >
            {result.increments.length === 0 ? (
              <Text size="sm">
                {result.proven
                  ? "Nothing: no larger budget gives a better portfolio."
                  : "Nothing better was found in the time."}
              </Text>
            ) : (
              <LongTable
                label="The next increases in budget"
                stacks
                rows={result.increments}
                columns={[
                  {
                    title: "Extra budget",
                    align: "right",
                    cell: ({ extraBudget }) => formatQuantity(extraBudget, facts.unit ?? ""),
                  },
                  { title: "Extra value", align: "right", cell: ({ extraValue }) => formatGain(extraValue) },
                  { title: "What would change", minWidth: 180, cell: (swap) => <SwapList swap={swap} /> },
                  {
                    title: "What-if",
                    align: "right",
                    cell: ({ extraBudget }) => (
                      <Button
                        variant="default"
                        size="xs"
                        disabled={analysis.overtaken}
                        onClick={() => setWhatIf(withBudget(whatIf, facts, money?.id ?? "", raised(extraBudget)))}
                      >
                        Try {formatQuantity(raised(extraBudget), facts.unit ?? "")}
                      </Button>
                    ),
                  },
                ]}
              />
            )}
          </Section>
        </>
      )}
    </Analysed>
  );
}

function FrontierChart({ result, budget }: { result: Result; budget: number }): ReactElement {
  const { unit } = useFacts();
  const { points, recommended, complete, proven } = result;
  const chosen = { cost: recommended.cost ?? 0, value: recommended.value ?? 0 };
  const describe = ({ cost, value }: Point): string => `${formatValue(value)} for ${formatAmount(cost, unit)}`;
  const richest = points.at(-1) ?? chosen;
  const sentence =
    `Each dot is a portfolio that no other ${proven ? "" : "found "}beats on both cost and value. The recommended one gives ${describe(chosen)}. ` +
    (richest.value > chosen.value
      ? `With no limit on the budget, the best gives ${describe(richest)}.`
      : "None gives more.");
  const lateInRange = chosen.cost > ((points[0]?.cost ?? 0) + Math.max(richest.cost, budget)) / 2;
  const at = { x: "cost", y: "value" };
  const draw = (width: number): Plot.PlotOptions => ({
    marginTop: 32,
    marginBottom: 44,
    marginRight: 28,
    x: { label: unit ? `Net cost (${unit})` : "Net cost", ticks: width / 110, inset: 8, nice: true },
    y: { label: "Total value", grid: true, nice: true, inset: 8 },
    marks: [
      Plot.ruleX([budget], { stroke: INK.plain, strokeDasharray: "4 4" }),
      Plot.text([budget], { x: Number, text: () => "Budget", frameAnchor: "top", dy: -16 }),
      // A line through a thinned frontier would claim that nothing lies between its points.
      complete ? Plot.line(points, { ...at, curve: "step-after", stroke: INK.soft }) : null,
      Plot.dot(points, { ...at, r: 2.5, fill: INK.strong, title: describe, tip: true }),
      Plot.dot([chosen], { ...at, r: 7, stroke: "currentColor", strokeWidth: 2 }),
      Plot.text([chosen], {
        ...at,
        text: () => "Recommended",
        fontWeight: 600,
        stroke: "white",
        fill: "currentColor",
        ...(lateInRange ? { textAnchor: "end", dx: -10, dy: -14 } : { textAnchor: "start", dx: 10, dy: 16 }),
      }),
    ],
  });
  const description = `${pluralise(points.length, "portfolio")}, from ${describe(points[0] ?? chosen)} to ${describe(richest)}.`;
  return <Chart sentence={sentence} description={description} height={380} draw={draw} />;
}
