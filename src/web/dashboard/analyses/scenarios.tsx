import { Text } from "@mantine/core";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatNumber, formatPercent, formatPoints, pluralise } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { formatCountOf, isEmptySwap, type Plan, SWAP_FIELDS } from "../../common/portfolio-words.js";
import { AnalysisView } from "../live/analysis-view.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { ANALYSIS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES, PROGRESS_FIELDS } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { MoreBuysLess } from "../parts/more-buys-less.js";
import { useResults } from "../live/use-portfolio.js";
import { Disclosure } from "../parts/disclosure.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { UnprovenBadge } from "../parts/status-badges.js";
import { DifferenceBar } from "./difference-bar.js";
import { PortfolioGrid } from "./portfolio-grid.js";

const SCENARIO_FIELDS = `name status setting value regret ${SWAP_FIELDS}`;

const SCENARIOS = graphql(`
  subscription DefaultScenarios(${SOLVE_VARIABLES}) {
    update: sensitivity(${SOLVE_ARGUMENTS}, intervals: []) {
      ${PROGRESS_FIELDS}
      result { ${ANALYSIS_FIELDS} warnings { code message } weights { ${SCENARIO_FIELDS} } budgets { ${SCENARIO_FIELDS} } skipped { name reason } }
    }
  }
`);

type ScenarioResult = NonNullable<ResultOf<typeof SCENARIOS>["update"]["result"]>["weights"][number];

export function Scenarios(): ReactElement {
  const { formatCost } = useCaseLookup();
  const analysis = useAnalysis(SCENARIOS, { whatIf: useResults().whatIf });
  return (
    <AnalysisView analysis={analysis}>
      {({ recommended, weights, budgets, skipped, warnings }) => (
        <>
          <Section
            title="If a weight were higher"
            lead="Each weight is raised by 5% and by 50% of itself, and the others shrink in proportion."
          >
            <ScenarioResults
              kind="weight"
              recommended={recommended}
              results={weights}
              format={(weight) => formatPercent(weight, 1)}
            />
            {skipped.length > 0 && (
              <Bullets items={skipped.map(({ name, reason }) => `${name} was not tried. ${reason}`)} />
            )}
          </Section>
          <Section title="If the budget were different" lead="The budget is cut and raised. Projects cost the same.">
            <MoreBuysLess warnings={warnings} />
            <ScenarioResults
              kind="budget"
              recommended={recommended}
              results={budgets}
              format={(budget) => formatCost(budget)}
            />
          </Section>
        </>
      )}
    </AnalysisView>
  );
}

const describeNoPortfolio = (status: ScenarioResult["status"]): string =>
  status === "UNKNOWN" ? "None found" : "No portfolio";

interface ScenarioResultsProps {
  kind: "weight" | "budget";
  recommended: Plan & { value: number | null };
  results: ScenarioResult[];
  format(setting: number): string;
}

function ScenarioResults({ kind, recommended, results, format }: ScenarioResultsProps): ReactElement {
  if (results.length === 0) return <Text size="sm">No such scenario could be tried.</Text>;
  const solved = results.filter(({ value }) => value !== null);
  const leaving = new Set(solved.flatMap(({ leave }) => leave));
  const alwaysSelected = recommended.selected.filter((id) => !leaving.has(id)).length;
  const largest = Math.max(...results.map(({ regret }) => regret ?? 0));
  const unsolved = results.length - solved.length;
  return (
    <>
      <Text size="sm">
        The portfolio stays the same in {formatCountOf(solved.filter(isEmptySwap).length, results.length, "scenarios")}.{" "}
        {unsolved > 0 && `For ${formatNumber(unsolved)}, no portfolio was found. `}
        {solved.length > 0 &&
          `Of its ${pluralise(recommended.selected.length, "project")}, ${pluralise(alwaysSelected, "stays", "stay")} in ${unsolved > 0 ? "all the rest" : "every one"}.`}
      </Text>
      <PortfolioGrid label={`Projects in each ${kind} scenario`} recommended={recommended} portfolios={results} />
      <Disclosure summary={`The figures for each ${kind} scenario`}>
        <VirtualTable
          label={`Figures for each ${kind} scenario`}
          rows={results}
          columns={[
            {
              title: "Scenario",
              cell: ({ name, status }) => (
                <>
                  {name}
                  <UnprovenBadge status={status} />
                </>
              ),
            },
            { title: `The ${kind} then`, align: "right", cell: ({ setting }) => format(setting) },
            {
              title: "Points of the best",
              align: "right",
              cell: ({ value, status }) => (value === null ? describeNoPortfolio(status) : formatPoints(value)),
            },
            {
              title: "Points lost by not changing",
              align: "right",
              cell: ({ regret }) =>
                regret === null ? (
                  "No longer allowed"
                ) : (
                  <DifferenceBar difference={regret} total={recommended.value} largest={largest} />
                ),
            },
          ]}
        />
      </Disclosure>
    </>
  );
}
