import { Button, Group, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { graphql } from "../../api/graphql.js";
import { formatDifference, pluralise } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { AnalysisView } from "../live/analysis-view.js";
import {
  ANALYSIS_FIELDS,
  SOLVE_ARGUMENTS,
  SOLVE_VARIABLES,
  type SolvedPortfolio,
  PROGRESS_FIELDS,
} from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Disclosure } from "../parts/disclosure.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { UnprovenBadge } from "../parts/status-badges.js";
import { SwapList } from "../parts/swap-list.js";
import { SWAP_FIELDS } from "../../common/portfolio-words.js";

const PRICES = graphql(`
  subscription RulePrices(${SOLVE_VARIABLES}) {
    update: rulePrices(${SOLVE_ARGUMENTS}) {
      ${PROGRESS_FIELDS}
      result { ${ANALYSIS_FIELDS} rules { loss binds condition { description } without { status ${SWAP_FIELDS} } } }
    }
  }
`);

/** Pricing takes one solve per rule, so with more rules and projects (times periods) than this it runs only on request. */
const MAX_SMALL_CASE_SIZE = 150;

const isSmall = ({ projects, breakdown }: SolvedPortfolio): boolean =>
  projects.length * (breakdown.resources[0]?.byPeriod?.length ?? 1) + breakdown.rules.length <= MAX_SMALL_CASE_SIZE;

export function RuleCosts({ portfolio }: { portfolio: SolvedPortfolio }): ReactElement {
  const [requested, setRequested] = useState(false);
  const { rules } = portfolio.breakdown;
  const atLimit = rules.filter((rule) => rule.atLimit).length;
  return (
    <Section
      title="What the rules cost"
      lead="A budget or rule binds when dropping it alone would allow a more valuable portfolio."
    >
      {requested || isSmall(portfolio) ? (
        <RulePrices rerunOnChange={isSmall(portfolio)} />
      ) : (
        <Group>
          <Text size="sm">The portfolio is at the limit of {pluralise(atLimit, "rule")}.</Text>
          <Button variant="default" onClick={() => setRequested(true)}>
            Work out what they cost
          </Button>
        </Group>
      )}
    </Section>
  );
}

function RulePrices({ rerunOnChange }: { rerunOnChange: boolean }): ReactElement {
  const analysis = useAnalysis(PRICES, { whatIf: useResults().whatIf }, { rerunOnChange });
  return (
    <AnalysisView analysis={analysis}>
      {({ rules, recommended, proven, complete }) => {
        const binding = rules.filter(({ binds }) => binds);
        const nonBinding = rules.filter(({ binds }) => !binds);
        return (
          <>
            {binding.length === 0 ? (
              <Text size="sm">{proven && complete ? "Nothing binds." : "Nothing was found to bind in the time."}</Text>
            ) : (
              <VirtualTable
                label="Budgets and rules that bind"
                stacks
                rows={binding}
                columns={[
                  { title: "Budget or rule", minWidth: 180, cell: ({ condition }) => condition.description },
                  {
                    title: "Points it costs",
                    align: "right",
                    cell: ({ loss, without }) => (
                      <>
                        {formatDifference(loss, recommended.value)}
                        <UnprovenBadge status={without.status} />
                      </>
                    ),
                  },
                  { title: "Without it", minWidth: 220, cell: ({ without }) => <SwapList swap={without} /> },
                ]}
              />
            )}
            {nonBinding.length > 0 && (
              <Disclosure
                summary={`${pluralise(nonBinding.length, "condition costs", "conditions cost")} nothing${proven ? "" : ", as far as was found"}`}
              >
                <Bullets items={nonBinding.map(({ condition }) => condition.description)} />
              </Disclosure>
            )}
          </>
        );
      }}
    </AnalysisView>
  );
}
