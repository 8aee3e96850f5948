import type { ReactElement } from "react";
import { ResultsPage, WithPortfolio } from "../live/results-page.js";
import { UrlTabs } from "../parts/url-tabs.js";
import { ExpertsCompared } from "./experts.js";
import { Robustness } from "./robustness/robustness.js";
import { Scenarios } from "./scenarios.js";
import { WeightRanges } from "./weight-ranges.js";

export function SensitivityScreen(): ReactElement {
  return (
    <ResultsPage title="Sensitivity" lead="How far the portfolio depends on the weights, the budget and who is asked.">
      <WithPortfolio>
        {() => (
          <UrlTabs
            tabs={[
              { id: "scenarios", label: "Scenarios", content: <Scenarios /> },
              { id: "weights", label: "Weight ranges", content: <WeightRanges /> },
              { id: "robustness", label: "Robustness", content: <Robustness /> },
              { id: "experts", label: "Experts compared", content: <ExpertsCompared /> },
            ]}
          />
        )}
      </WithPortfolio>
    </ResultsPage>
  );
}
