import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatAmount, formatNumber, formatPercent, formatValue, pluralise } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { isSame, partOf } from "../../common/portfolio-words.js";
import { Analysed } from "../live/analysed.js";
import { useFacts } from "../live/facts.js";
import { ANALYSIS, ASKING, QUESTION, UPDATE } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Folded } from "../parts/folded.js";
import { LongTable } from "../parts/long-table.js";
import { Unproven } from "../parts/marks.js";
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

const noPortfolio = (status: Outcome["status"]): string => (status === "UNKNOWN" ? "None found" : "No portfolio");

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
        {without > 0 && `For ${formatNumber(without)}, no portfolio was found. `}
        {solved.length > 0 &&
          `Of its ${pluralise(recommended.length, "project")}, ${pluralise(firm, "stays", "stay")} in ${without > 0 ? "all the rest" : "every one"}.`}
      </Text>
      <PortfolioGrid label={`Projects in each ${kind} scenario`} recommended={recommended} rivals={outcomes} />
      <Folded summary={`The figures for each ${kind} scenario`}>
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
              cell: ({ value, status }) => (value === null ? noPortfolio(status) : formatValue(value)),
            },
            {
              title: "Lost by keeping the recommended",
              align: "right",
              cell: ({ regret }) => (regret === null ? "No longer allowed" : formatValue(regret)),
            },
          ]}
        />
      </Folded>
    </>
  );
}
