import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { formatAmount, formatGain, formatValue } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { Section } from "../../common/page.js";
import { Analysed } from "../live/analysed.js";
import { useFacts } from "../live/facts.js";
import { ANALYSIS, ASKING, QUESTION, UPDATE } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { LongTable } from "../parts/long-table.js";
import { Unproven } from "../parts/marks.js";
import { SwapList } from "../parts/swap-list.js";

const NEXT_BEST = graphql(`
  subscription NextBest(${QUESTION}) {
    update: nextBest(${ASKING}, count: 10) {
      ${UPDATE}
      result { ${ANALYSIS} portfolios { status value cost loss enter leave } }
    }
  }
`);

export function NextBest(): ReactElement {
  const { unit } = useFacts();
  const analysis = useAnalysis(NEXT_BEST, { whatIf: useResults().whatIf });
  return (
    <Section
      title="The next best portfolios"
      lead="When one is nearly as good, reasons outside the model may fairly decide between them."
    >
      <Analysed analysis={analysis}>
        {({ portfolios, recommended, complete, proven }) => {
          const [second] = portfolios;
          if (second === undefined) {
            return (
              <Text size="sm">
                {complete && proven ? "No other portfolio meets the rules." : "No other was found in the time."}
              </Text>
            );
          }
          const gap = `is worth ${formatValue(Math.abs(second.loss))} ${second.loss > 0 ? "less" : "more"}`;
          return (
            <>
              <Text size="sm">
                The recommended portfolio is worth {formatValue(recommended.value ?? 0)} and costs{" "}
                {formatAmount(recommended.cost ?? 0, unit)} net. The runner-up{" "}
                {second.loss === 0 ? "ties with it" : gap}.
              </Text>
              <LongTable
                label="The next best portfolios"
                stacks
                rows={portfolios.map((portfolio, index) => ({ ...portfolio, place: index + 2 }))}
                columns={[
                  {
                    title: "Place",
                    align: "center",
                    cell: ({ place, status }) => (
                      <>
                        {place}
                        <Unproven status={status} />
                      </>
                    ),
                  },
                  { title: "Value", align: "right", cell: ({ value }) => formatValue(value ?? 0) },
                  { title: "Difference", align: "right", cell: ({ loss }) => (loss === 0 ? "Tie" : formatGain(-loss)) },
                  {
                    title: "Net cost",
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
      </Analysed>
    </Section>
  );
}
