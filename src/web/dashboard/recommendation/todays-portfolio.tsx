import { type ReactElement, useMemo } from "react";
import { hasOverride } from "../../../model/index.js";
import { startsByProject, swapBetween } from "../../common/portfolio-words.js";
import { useCaseLookup } from "../live/case-lookup.js";
import type { SolvedPortfolio } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { StatusBadges } from "../parts/status-badges.js";
import { SummaryCards } from "../summary/cards.js";
import { useFirmness } from "../summary/firmness.js";
import { Headline } from "../summary/headline.js";
import { marksOf } from "../summary/marks.js";
import { DELIVERIES, type ShownPortfolio, SUMMARY_SECONDS } from "../summary/operations.js";
import { Timeline } from "../timeline/timeline.js";
import { isActive } from "../what-if/what-if.js";
import { ChangeNotice, useLastSeenPortfolio } from "./recent-change.js";

/** The summary of the live portfolio, under the what-if if there is one. */
export function TodaysPortfolio({ portfolio }: { portfolio: SolvedPortfolio }): ReactElement {
  const { whatIf, baseCase, staleReason } = useResults();
  const { periodName } = useCaseLookup();
  const shown = useShown(portfolio);
  const { earlier, dismiss } = useLastSeenPortfolio(portfolio);
  const comparedWith = isActive(whatIf) ? baseCase.portfolio : earlier;
  const comparable = comparedWith?.value != null && staleReason === undefined && baseCase.staleReason === undefined;
  const marks = useMemo(
    () => marksOf(whatIf, comparable ? { ...swapBetween(comparedWith, portfolio), periodName } : undefined),
    [comparable, comparedWith, portfolio, whatIf, periodName],
  );
  const source = hasOverride(whatIf) ? "With the override" : isActive(whatIf) ? "In this what-if" : "Recommended today";
  const badges = <StatusBadges portfolio={portfolio} whatIf={whatIf} saysProvisional={false} />;
  return (
    <>
      {earlier && <ChangeNotice earlier={earlier} portfolio={portfolio} onClose={dismiss} />}
      <Headline shown={shown} value={portfolio.value} source={source} badges={badges} />
      {portfolio.starts && <Timeline portfolio={portfolio} />}
      <LiveCards shown={shown} marks={marks} portfolio={portfolio} />
    </>
  );
}

interface LiveCardsProps {
  portfolio: SolvedPortfolio;
  shown: ShownPortfolio;
  marks: Map<string, string>;
}

function LiveCards({ portfolio, shown, marks }: LiveCardsProps): ReactElement {
  const { whatIf, improving } = useResults();
  // A longer search can find a better portfolio for an unchanged case.
  const rerunKey = portfolio.status === "OPTIMAL" ? undefined : portfolio.value;
  const options = { rerunOnChange: true, seconds: SUMMARY_SECONDS.deliveries, rerunKey };
  const deliveries = useAnalysis(DELIVERIES, { whatIf }, options);
  const firmness = useFirmness({ whatIf }, !improving);
  return (
    <SummaryCards shown={shown} marks={marks} deliveries={deliveries} firmness={improving ? undefined : firmness} />
  );
}

function useShown(portfolio: SolvedPortfolio): ShownPortfolio {
  const { nameOf, costOf, periods } = useCaseLookup();
  return useMemo(() => {
    const starts = startsByProject(portfolio.starts);
    const projects = portfolio.projects.map(({ project, outcome, value }) => ({
      ...{ project, outcome, value },
      name: nameOf(project),
      cost: costOf(project),
      start: starts.get(project) ?? null,
    }));
    return { projects, periods, accounts: portfolio.breakdown.resources };
  }, [portfolio, nameOf, costOf, periods]);
}
