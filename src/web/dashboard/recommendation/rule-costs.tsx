import { Button, Group, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { graphql } from "../../api/graphql.js";
import { formatValue, pluralise } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { Analysed } from "../live/analysed.js";
import { ANALYSIS, ASKING, QUESTION, type Solved, UPDATE } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Folded } from "../parts/folded.js";
import { LongTable } from "../parts/long-table.js";
import { Unproven } from "../parts/marks.js";
import { SwapList } from "../parts/swap-list.js";

const PRICES = graphql(`
  subscription RulePrices(${QUESTION}) {
    update: rulePrices(${ASKING}) {
      ${UPDATE}
      result { ${ANALYSIS} rules { loss binds condition { description } without { status enter leave } } }
    }
  }
`);

/** Pricing takes a solve for each rule, so a larger case waits to be asked. */
const isSmall = ({ projects, breakdown }: Solved): boolean => projects.length + breakdown.rules.length <= 150;

export function RuleCosts({ portfolio }: { portfolio: Solved }): ReactElement {
  const [asked, setAsked] = useState(false);
  const { rules } = portfolio.breakdown;
  const atLimit = rules.filter((rule) => rule.atLimit).length;
  return (
    <Section
      title="What the rules cost"
      lead="A budget or rule binds when dropping it alone would allow a more valuable portfolio."
    >
      {asked || isSmall(portfolio) ? (
        <Prices follow={isSmall(portfolio)} />
      ) : (
        <Group>
          <Text size="sm">The portfolio is at the limit of {pluralise(atLimit, "rule")}.</Text>
          <Button variant="default" onClick={() => setAsked(true)}>
            Work out what they cost
          </Button>
        </Group>
      )}
    </Section>
  );
}

function Prices({ follow }: { follow: boolean }): ReactElement {
  const analysis = useAnalysis(PRICES, { whatIf: useResults().whatIf }, { follow });
  return (
    <Analysed analysis={analysis}>
      {({ rules, proven, complete }) => {
        const [binding, free] = [rules.filter(({ binds }) => binds), rules.filter(({ binds }) => !binds)];
        return (
          <>
            {binding.length === 0 ? (
              <Text size="sm">{proven && complete ? "Nothing binds." : "Nothing was found to bind in the time."}</Text>
            ) : (
              <LongTable
                label="Budgets and rules that bind"
                stacks
                rows={binding}
                columns={[
                  { title: "Budget or rule", minWidth: 180, cell: ({ condition }) => condition.description },
                  {
                    title: "Value it costs",
                    align: "right",
                    cell: ({ loss, without }) => (
                      <>
                        {formatValue(loss)}
                        <Unproven status={without.status} />
                      </>
                    ),
                  },
                  { title: "Without it", minWidth: 220, cell: ({ without }) => <SwapList swap={without} /> },
                ]}
              />
            )}
            {free.length > 0 && (
              <Folded
                summary={`${pluralise(free.length, "condition costs", "conditions cost")} nothing${proven ? "" : ", as far as was found"}`}
              >
                <Bullets items={free.map(({ condition }) => condition.description)} />
              </Folded>
            )}
          </>
        );
      }}
    </Analysed>
  );
}
