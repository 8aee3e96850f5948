import { SimpleGrid } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Navigate, useLocation } from "react-router";
import { ExpertsCompared } from "./analyses/experts.js";
import { Frontier } from "./analyses/frontier.js";
import { NextBest } from "./analyses/next-best.js";
import { RankedList } from "./analyses/ranked-list.js";
import { Robustness } from "./analyses/robustness/robustness.js";
import { Scenarios } from "./analyses/scenarios.js";
import { Variants } from "./analyses/variants.js";
import { WeightRanges } from "./analyses/weight-ranges.js";
import type { SolvedPortfolio } from "./live/operations.js";
import { ResultsPage, WithPortfolio } from "./live/results-page.js";
import { ProjectMap } from "./map/map.js";
import { type Tab, UrlTabs } from "./parts/url-tabs.js";
import { BudgetUse, ValueByArea } from "./recommendation/breakdown.js";
import { RuleCosts } from "./recommendation/rule-costs.js";

const tab = (id: string, label: string, content: (portfolio: SolvedPortfolio) => ReactNode): Tab => ({
  id,
  label,
  content: <WithPortfolio>{content}</WithPortfolio>,
});

export function AnalysisScreen(): ReactElement {
  return (
    <ResultsPage
      title="Analysis"
      lead="Where today’s portfolio gets its value, what comes close, and what it depends on."
    >
      <UrlTabs
        label="Analysis to show"
        tabs={[
          tab("breakdown", "Breakdown", (portfolio) => <Breakdown portfolio={portfolio} />),
          { id: "map", label: "Project map", content: <ProjectMap /> },
          tab("frontier", "Cost and value", () => <Frontier />),
          tab("next-best", "Next best", () => <NextBest />),
          tab("list", "Ranked list", () => <RankedList />),
          tab("variants", "Simpler models", () => <Variants />),
          tab("scenarios", "Scenarios", () => <Scenarios />),
          tab("weights", "Weight ranges", () => <WeightRanges />),
          tab("robustness", "Robustness", () => <Robustness />),
          tab("experts", "Experts compared", () => <ExpertsCompared />),
        ]}
      />
    </ResultsPage>
  );
}

function Breakdown({ portfolio }: { portfolio: SolvedPortfolio }): ReactElement {
  return (
    <>
      <SimpleGrid cols={{ base: 1, lg: 2 }} spacing="lg">
        <ValueByArea breakdown={portfolio.breakdown} />
        <BudgetUse breakdown={portfolio.breakdown} />
      </SimpleGrid>
      <RuleCosts portfolio={portfolio} />
    </>
  );
}

/** For the address of a screen that release 1.0.0 had. It keeps the what-if, and the tab if it names one. */
export function redirectToTab(id: string): () => ReactElement {
  return function RedirectToTab() {
    const search = new URLSearchParams(useLocation().search);
    if (!search.has("tab")) search.set("tab", id);
    return <Navigate to={`../analysis?${search}`} replace />;
  };
}
