import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { describeDifference, describePoints, formatAmount, formatPoints } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { Section } from "../../common/page.js";
import { AnalysisView } from "../live/analysis-view.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { ANALYSIS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES, PROGRESS_FIELDS } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { UnprovenBadge } from "../parts/status-badges.js";
import { SwapList } from "../parts/swap-list.js";
import { SWAP_FIELDS } from "../../common/portfolio-words.js";
import { DifferenceBar } from "./difference-bar.js";

const NEXT_BEST = graphql(`
  subscription NextBest(${SOLVE_VARIABLES}) {
    update: nextBest(${SOLVE_ARGUMENTS}, count: 10) {
      ${PROGRESS_FIELDS}
      result { ${ANALYSIS_FIELDS} portfolios { status value cost loss ${SWAP_FIELDS} } }
    }
  }
`);

export function NextBest(): ReactElement {
  const { unit, formatCost, costTitle } = useCaseLookup();
  const analysis = useAnalysis(NEXT_BEST, { whatIf: useResults().whatIf });
  return (
    <Section
      title="The next best portfolios"
      lead="When one is nearly as good, reasons outside the model may fairly decide between them."
    >
      <AnalysisView analysis={analysis}>
        {({ portfolios, recommended, complete, proven }) => {
          const [runnerUp] = portfolios;
          if (runnerUp === undefined) {
            return (
              <Text size="sm">
                {complete && proven ? "No other portfolio meets the rules." : "No other was found in the time."}
              </Text>
            );
          }
          const gap = `is worth ${describeDifference(runnerUp.loss, recommended.value)} ${runnerUp.loss > 0 ? "less" : "more"}`;
          const largest = Math.max(...portfolios.map(({ loss }) => loss));
          return (
            <>
              <Text size="sm">
                The recommended portfolio is worth {describePoints(recommended.value ?? 0)} and uses{" "}
                {formatCost(recommended.cost ?? 0)} of the budget. The runner-up{" "}
                {runnerUp.loss === 0 ? "ties with it" : gap}.
              </Text>
              <VirtualTable
                label="The next best portfolios"
                stacks
                rows={portfolios.map((portfolio, index) => ({ ...portfolio, rank: index + 2 }))}
                columns={[
                  {
                    title: "Place",
                    align: "center",
                    cell: ({ rank, status }) => (
                      <>
                        {rank}
                        <UnprovenBadge status={status} />
                      </>
                    ),
                  },
                  { title: "Points", align: "right", cell: ({ value }) => formatPoints(value ?? 0) },
                  {
                    title: "Points lost",
                    align: "right",
                    cell: ({ loss }) =>
                      loss === 0 ? (
                        "Tie"
                      ) : (
                        <DifferenceBar difference={loss} total={recommended.value} largest={largest} />
                      ),
                  },
                  {
                    title: costTitle("Budget used"),
                    align: "right",
                    minWidth: 90,
                    cell: ({ cost }) => formatAmount(cost ?? 0, unit),
                  },
                  { title: "How it differs", minWidth: 180, cell: (swap) => <SwapList swap={swap} /> },
                ]}
              />
            </>
          );
        }}
      </AnalysisView>
    </Section>
  );
}
