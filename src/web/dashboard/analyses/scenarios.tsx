import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { counted, formatPercent } from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { Bullets } from "../../common/bullets.js";
import { formatAmount } from "../../common/format.js";
import { Section } from "../../common/page.js";
import { Analysed } from "../live/analysed.js";
import { useFacts } from "../live/facts.js";
import { ANALYSIS, ASKING, QUESTION, UPDATE } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Unproven } from "../parts/figures.js";
import { LongTable } from "../parts/long-table.js";
import { formatValue, isSame, partOf } from "../../common/portfolio-words.js";
import { PortfolioGrid } from "./portfolio-grid.js";

const OUTCOME = "name status setting value regret enter leave";

const SCENARIOS = graphql(`
  subscription DefaultScenarios(${QUESTION}) {
    update: sensitivity(${ASKING}, intervals: []) {
      ${UPDATE}
      result { ${ANALYSIS} weights { ${OUTCOME} } budgets { ${OUTCOME} } skipped { name reason } }
    }
  }
`);

type Outcome = NonNullable<ResultOf<typeof SCENARIOS>["update"]["result"]>["weights"][number];

export function Scenarios(): ReactElement {
  const { unit } = useFacts();
  const analysis = useAnalysis(SCENARIOS, { whatIf: useResults().whatIf });
  return (
    <Analysed analysis={analysis}>
      {({ recommended, weights, budgets, skipped }) => (
        <>
          <Section
            title="If a weight were higher"
            lead="Each weight is raised by 5% and by 50% of itself, and the others shrink in proportion."
          >
            <Outcomes
              kind="weight"
              recommended={recommended.selected}
              outcomes={weights}
              format={(weight) => formatPercent(weight, 1)}
            />
            {skipped.length > 0 && (
              <Bullets items={skipped.map(({ name, reason }) => `${name} was not tried. ${reason}`)} />
            )}
          </Section>
          <Section title="If the budget were different" lead="The budget is cut and raised. Projects cost the same.">
            <Outcomes
              kind="budget"
              recommended={recommended.selected}
              outcomes={budgets}
              format={(budget) => formatAmount(budget, unit)}
            />
          </Section>
        </>
      )}
    </Analysed>
  );
}

interface OutcomesProps {
  kind: "weight" | "budget";
  recommended: string[];
  outcomes: Outcome[];
  format(setting: number): string;
}

function Outcomes({ kind, recommended, outcomes, format }: OutcomesProps): ReactElement {
  if (outcomes.length === 0) return <Text size="sm">No such scenario could be tried.</Text>;
  const solved = outcomes.filter(({ value }) => value !== null);
  const leaving = new Set(solved.flatMap(({ leave }) => leave));
  const firm = recommended.filter((id) => !leaving.has(id)).length;
  const without = outcomes.length - solved.length;
  return (
    <>
      <Text size="sm">
        The portfolio stays the same in {partOf(solved.filter(isSame).length, outcomes.length, "scenarios")}.{" "}
        {without > 0 && `${counted(without, "has", "have")} no portfolio. `}
        {solved.length > 0 &&
          `Of its ${counted(recommended.length, "project")}, ${counted(firm, "stays", "stay")} in ${without > 0 ? "all the rest" : "every one"}.`}
      </Text>
      <PortfolioGrid label={`Projects in each ${kind} scenario`} recommended={recommended} rivals={outcomes} />
      <details>
        <Text component="summary" size="sm" mb="xs" style={{ cursor: "pointer" }}>
          The figures for each {kind} scenario
        </Text>
        <LongTable
          label={`Figures for each ${kind} scenario`}
          rows={outcomes}
          columns={[
            {
              title: "Scenario",
              cell: ({ name, status }) => (
                <>
                  {name}
                  <Unproven status={status} />
                </>
              ),
            },
            { title: `The ${kind} then`, align: "right", cell: ({ setting }) => format(setting) },
            {
              title: "Best value",
              align: "right",
              cell: ({ value }) => (value === null ? "No portfolio" : formatValue(value)),
            },
            {
              title: "Lost by keeping the recommended",
              align: "right",
              cell: ({ regret }) => (regret === null ? "No longer allowed" : formatValue(regret)),
            },
          ]}
        />
      </details>
    </>
  );
}
