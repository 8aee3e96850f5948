import { Anchor, Group, SegmentedControl, Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Link, useSearchParams } from "react-router";
import { formatDateTime } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { describeDifferenceFromDecision } from "../../common/decision-difference.js";
import { Loaded } from "../../common/states.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { ReportLink } from "../../report/link.js";
import { DecidedPortfolio } from "../decisions/decided-portfolio.js";
import { type Decision, useDecisions } from "../decisions/operations.js";
import { RecordDecision } from "../decisions/record.js";
import { ResultsPage, WithPortfolio } from "../live/results-page.js";
import { useResults } from "../live/use-portfolio.js";
import { NoticeLine } from "../parts/notice.js";
import { isActive, serialiseWhatIf } from "../what-if/what-if.js";
import { TodaysPortfolio } from "./todays-portfolio.js";

export function PortfolioScreen(): ReactElement {
  return (
    <ResultsPage title="Portfolio" actions={<Actions />}>
      <Subject />
    </ResultsPage>
  );
}

/** The screen leads with the latest decision, unless its address asks about today's case. */
function useLeadsWithDecision(): boolean {
  const [search] = useSearchParams();
  return !isActive(useResults().whatIf) && search.get("view") !== "today" && !search.has("record");
}

function Actions(): ReactNode {
  const decisions = useDecisions().data?.decisions;
  const decision = useLeadsWithDecision() ? decisions?.at(-1) : undefined;
  const whatIf = serialiseWhatIf(useResults().whatIf);
  return (
    decisions && (
      <>
        <ReportLink variant="default" decision={decision?.id} whatIf={whatIf}>
          Report
        </ReportLink>
        {!decision && <RecordDecision />}
      </>
    )
  );
}

function Subject(): ReactNode {
  const leadsWithDecision = useLeadsWithDecision();
  const { whatIf } = useResults();
  return (
    <Loaded result={useDecisions()}>
      {({ decisions }) => {
        const decision = decisions.at(-1);
        return (
          <>
            {decision && !isActive(whatIf) && <DecisionOrToday decision={decision} showsDecision={leadsWithDecision} />}
            {decision && leadsWithDecision ? (
              <DecidedPortfolio key={decision.id} decision={decision} source={<Source decision={decision} />} />
            ) : (
              <WithPortfolio>
                {(portfolio) => <TodaysPortfolio key={decision?.id} portfolio={portfolio} />}
              </WithPortfolio>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function Source({ decision: { id, name, recordedAt } }: { decision: Decision }): ReactElement {
  const to = `/cases/${useOutline().caseId}/decisions/${encodeURIComponent(id)}`;
  return (
    <>
      Decided on {formatDateTime(recordedAt)}:{" "}
      <Anchor component={Link} to={to} inherit underline="always">
        {name}
      </Anchor>
    </>
  );
}

function DecisionOrToday({ decision, showsDecision }: { decision: Decision; showsDecision: boolean }): ReactElement {
  const { portfolio, failure, staleReason, improving } = useResults();
  const [, setView] = useSearchParam("view");
  const difference = describeDifferenceFromDecision(decision.result, portfolio);
  const isKnown = (portfolio ?? failure) !== undefined && staleReason === undefined && !improving;
  return (
    <Group gap="sm">
      <SegmentedControl
        aria-label="Portfolio to show"
        value={showsDecision ? "decision" : "today"}
        onChange={(view) => setView(view === "today" ? view : null)}
        data={[
          { value: "decision", label: "The decision" },
          { value: "today", label: "Today" },
        ]}
      />
      <div role="status" style={{ flex: "1 1 16rem" }}>
        {isKnown && difference && <NoticeLine label="Difference from the decision">{difference}</NoticeLine>}
        {isKnown && !difference && (
          <Text size="sm" c="dimmed">
            Today’s recommendation is the same as the decision.
          </Text>
        )}
      </div>
    </Group>
  );
}
