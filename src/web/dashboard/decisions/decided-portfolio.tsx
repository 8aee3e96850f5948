import { type ReactElement, type ReactNode, useMemo } from "react";
import { Failure, Loading } from "../../common/states.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { useAnalysis } from "../live/use-analysis.js";
import { StatusBadges } from "../parts/status-badges.js";
import { SummaryCards } from "../summary/cards.js";
import { useFirmness } from "../summary/firmness.js";
import { Headline } from "../summary/headline.js";
import { marksOf } from "../summary/marks.js";
import { DECISION_SUMMARY, SUMMARY_SECONDS } from "../summary/operations.js";
import { whatIfFromApi } from "../what-if/what-if.js";
import { DecidedSpend } from "./decided-spend.js";
import type { Decision } from "./operations.js";

interface DecidedPortfolioProps {
  decision: Decision;
  source: ReactNode;
  /** Goes between the headline and the cards. */
  children?: ReactNode;
}

/** The summary of a decision, from its own figures and judgments. */
export function DecidedPortfolio({ decision, source, children }: DecidedPortfolioProps): ReactElement {
  const { id, result, list } = decision;
  const whatIf = whatIfFromApi(decision.whatIf, useCaseLookup());
  const summary = useAnalysis(DECISION_SUMMARY, { decision: id }, { seconds: SUMMARY_SECONDS.deliveries });
  const firmness = useFirmness({ decision: id }, summary.result !== undefined);
  const shown = useMemo(() => summary.result && { ...summary.result, decision: id }, [summary.result, id]);
  if (shown === undefined) {
    return (
      <>
        {summary.error ? <Failure error={summary.error} retry={summary.runAgain} /> : <Loading />}
        {children}
      </>
    );
  }
  const badges = (
    <StatusBadges portfolio={{ ...result, warnings: shown.warnings }} whatIf={whatIf} byList={list !== null} />
  );
  return (
    <>
      <Headline shown={shown} value={result.value} source={source} badges={badges} />
      {children}
      {shown.periods.length > 0 && <DecidedSpend result={result} shown={shown} />}
      <SummaryCards shown={shown} deliveries={summary} firmness={firmness} marks={marksOf(whatIf)} />
    </>
  );
}
