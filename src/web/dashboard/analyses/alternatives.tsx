import type { ReactElement } from "react";
import { ResultsPage, WithPortfolio } from "../live/results-page.js";
import { UrlTabs } from "../parts/url-tabs.js";
import { Frontier } from "./frontier.js";
import { NextBest } from "./next-best.js";
import { RankedList } from "./ranked-list.js";
import { Variants } from "./variants.js";

export function AlternativesScreen(): ReactElement {
  return (
    <ResultsPage
      title="Alternatives"
      lead="What another budget would buy, which other portfolios come close, and what a ranked list would fund."
    >
      <WithPortfolio>
        {() => (
          <UrlTabs
            tabs={[
              { id: "frontier", label: "Cost and value", content: <Frontier /> },
              { id: "next-best", label: "Next best", content: <NextBest /> },
              { id: "list", label: "Ranked list", content: <RankedList /> },
              { id: "variants", label: "Simpler models", content: <Variants /> },
            ]}
          />
        )}
      </WithPortfolio>
    </ResultsPage>
  );
}
