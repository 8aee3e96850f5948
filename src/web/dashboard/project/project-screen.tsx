import { Anchor, Button, Group, SegmentedControl, Text } from "@mantine/core";
import { IconPrinter, IconZoomQuestion } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import { Link, useSearchParams } from "react-router";
import { describeOutcome } from "../../../model/index.js";
import { formatDateTime, quoteName } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { Page } from "../../common/page.js";
import { startsByProject } from "../../common/portfolio-words.js";
import { Empty, Failure, Loading } from "../../common/states.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { type Decision, useDecisions } from "../decisions/operations.js";
import { AnalysisView, searchLongerAction } from "../live/analysis-view.js";
import { LiveCaseProvider, useCaseLookup } from "../live/case-lookup.js";
import { ResultsProvider, WithPortfolio } from "../live/results-page.js";
import { type Analysis, useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { Notice, NoticeLine } from "../parts/notice.js";
import { isActive } from "../what-if/what-if.js";
import { explainedIn, EXPLANATION, type Explanations } from "./operations.js";
import classes from "./project.module.css";
import { ProjectSheet } from "./sheet.js";
import { TryIt } from "./try-it.js";

/** One project's page. It leads with the decision in its address, or else the latest, or else today's portfolio. */
export function ProjectScreen(): ReactElement {
  return (
    <div className={classes.page}>
      <LiveCaseProvider title="Project">
        <Subject />
      </LiveCaseProvider>
    </div>
  );
}

interface Decided {
  decision: Decision;
  /** The latest decision, if this is an earlier one. */
  supersededBy?: Decision;
  analysis: Analysis<Explanations>;
}

function Subject(): ReactElement {
  const [search] = useSearchParams();
  const [id, wanted] = [search.get("id") ?? "", search.get("decision")];
  const { data, error, retry } = useDecisions();
  if (data === undefined)
    return <Page title="Project">{error ? <Failure error={error} retry={retry} /> : <Loading />}</Page>;
  const latest = data.decisions.at(-1);
  const decision = wanted === null ? latest : data.decisions.find((each) => each.id === wanted);
  if (decision === undefined) return wanted === null ? <Frame key={id} id={id} /> : <Missing what="decision" />;
  return <WithDecision key={id} id={id} decision={decision} supersededBy={decision === latest ? undefined : latest} />;
}

function WithDecision({ id, ...decided }: { id: string } & Omit<Decided, "analysis">): ReactElement {
  const analysis = useAnalysis(EXPLANATION, { project: id, decision: decided.decision.id });
  return <Frame id={id} decided={{ ...decided, analysis }} />;
}

function Missing({ what }: { what: string }): ReactElement {
  return (
    <Page title="Project">
      <Empty icon={IconZoomQuestion} title={`The case has no such ${what}`}>
        Part of the address may have been lost when it was copied.
      </Empty>
    </Page>
  );
}

function Frame({ id, decided }: { id: string; decided?: Decided }): ReactElement {
  const { projects, nameOf } = useCaseLookup();
  const { name: caseName } = useOutline();
  const { result, error, runAgain } = decided?.analysis ?? {};
  const formerName = explainedIn(result)?.name;
  if (!projects.has(id) && formerName === undefined) {
    if (decided === undefined || result !== undefined) return <Missing what="project" />;
    return <Page title="Project">{error ? <Failure error={error} retry={runAgain} /> : <Loading />}</Page>;
  }
  const print = (
    <Button variant="default" leftSection={<IconPrinter size={16} aria-hidden />} onClick={() => window.print()}>
      Print
    </Button>
  );
  return (
    <>
      <Text className={classes.printOnly} size="sm" c="dimmed">
        {caseName}
      </Text>
      <ResultsProvider title={projects.has(id) ? nameOf(id) : (formerName ?? id)} actions={print}>
        <Body id={id} decided={decided} />
      </ResultsProvider>
    </>
  );
}

function Body({ id, decided }: { id: string; decided?: Decided }): ReactElement {
  const isInCase = useCaseLookup().projects.has(id);
  const { whatIf } = useResults();
  const [view, setView] = useSearchParam("view");
  const cameLater = decided?.analysis.result?.projects.length === 0 && decided.analysis.result.complete;
  const showsDecision = decided && (!isInCase || (!cameLater && !isActive(whatIf) && view !== "today"));
  return (
    <>
      {decided && (
        <Group gap="sm">
          {isInCase && !cameLater && !isActive(whatIf) && (
            <SegmentedControl
              className={classes.screenOnly}
              aria-label="Outcome to show"
              value={showsDecision ? "decision" : "today"}
              onChange={(value) => setView(value === "today" ? value : null)}
              data={[
                { value: "decision", label: "The decision" },
                { value: "today", label: "Today" },
              ]}
            />
          )}
          <div role="status" className={classes.difference}>
            {showsDecision ? (
              <TodayBeside id={id} decided={decided} />
            ) : (
              <DecisionBeside id={id} decided={decided} cameLater={cameLater} />
            )}
          </div>
        </Group>
      )}
      {showsDecision ? (
        <DecidedSheet decided={decided} />
      ) : (
        <WithPortfolio>{() => <TodaysSheet id={id} />}</WithPortfolio>
      )}
      {isInCase && <TryIt project={id} />}
    </>
  );
}

/** In words. `decided` is undefined until it has been explained, and `today` while the portfolio is not current. */
function useOutcomes(id: string, { analysis }: Decided): { decided?: string; today?: string } {
  const { portfolio, staleReason, improving } = useResults();
  const { periods } = useCaseLookup();
  const explained = explainedIn(analysis.result);
  const row = staleReason || improving ? undefined : portfolio?.projects.find(({ project }) => project === id);
  return {
    decided: explained && describeOutcome(explained, explained.profile.periods),
    today: row && describeOutcome({ ...row, start: startsByProject(portfolio?.starts).get(id) }, periods),
  };
}

function TodayBeside({ id, decided }: { id: string; decided: Decided }): ReactNode {
  const isInCase = useCaseLookup().projects.has(id);
  const outcomes = useOutcomes(id, decided);
  if (!isInCase)
    return <NoticeLine label="Difference from the decision">It has since been removed from the case.</NoticeLine>;
  if (outcomes.today === undefined || outcomes.decided === undefined) return null;
  if (outcomes.today === outcomes.decided) {
    return (
      <Text size="sm" c="dimmed">
        Today’s recommendation gives it the same outcome.
      </Text>
    );
  }
  return (
    <NoticeLine label="Difference from the decision">
      The decision is <b>{outcomes.decided}</b>. Today’s recommendation differs ({outcomes.today}), and has not been
      decided.
    </NoticeLine>
  );
}

function DecisionBeside({
  id,
  decided,
  cameLater,
}: {
  id: string;
  decided: Decided;
  cameLater: boolean;
}): ReactElement {
  const { whatIf } = useResults();
  const outcomes = useOutcomes(id, decided);
  const { name, recordedAt } = decided.supersededBy ?? decided.decision;
  const decision = `${quoteName(name)} of ${formatDateTime(recordedAt)}`;
  const isKnown = decided.supersededBy === undefined;
  const differs =
    isKnown && outcomes.decided !== undefined && outcomes.today !== undefined && outcomes.decided !== outcomes.today;
  return (
    <NoticeLine label="Difference from the decision">
      {isKnown && cameLater ? (
        `It was added after the decision ${decision}.`
      ) : isKnown && outcomes.decided ? (
        <>
          The decision {decision} is <b>{outcomes.decided}</b>.
        </>
      ) : (
        `The decision ${decision} stands.`
      )}{" "}
      What follows is {isActive(whatIf) ? "a what-if" : "today’s recommendation"}
      {differs && ", which differs"}. It has not been decided.
    </NoticeLine>
  );
}

function DecidedSheet({ decided: { decision, supersededBy, analysis } }: { decided: Decided }): ReactElement {
  const { caseId } = useOutline();
  const [, setDecision] = useSearchParam("decision");
  const explained = explainedIn(analysis.result);
  if (analysis.error) return <Failure error={analysis.error} retry={analysis.runAgain} />;
  if (analysis.result === undefined) return <Loading label="Explaining the decision…" />;
  const source = (
    <>
      Decided on {formatDateTime(decision.recordedAt)}:{" "}
      <Anchor
        component={Link}
        to={`/cases/${caseId}/decisions/${encodeURIComponent(decision.id)}`}
        inherit
        underline="always"
      >
        {decision.name}
      </Anchor>
      {decision.result.provisional.length > 0 && ", before every topic was agreed"}
    </>
  );
  return (
    <>
      {supersededBy && (
        <Notice title="This is an earlier decision" action={{ label: "Show the latest", run: () => setDecision(null) }}>
          {quoteName(supersededBy.name)} was decided later, on {formatDateTime(supersededBy.recordedAt)}.
        </Notice>
      )}
      {!explained?.reason.proven && (
        <Notice title="Not complete" action={searchLongerAction(analysis.runLonger)}>
          Time ran out before the reason was fully established.
        </Notice>
      )}
      {explained && <ProjectSheet explained={explained} source={source} subject={{ decision: decision.id }} />}
    </>
  );
}

function TodaysSheet({ id }: { id: string }): ReactElement {
  const { whatIf } = useResults();
  const analysis = useAnalysis(EXPLANATION, { whatIf, project: id }, { rerunOnChange: true });
  const source = isActive(whatIf)
    ? "Under this what-if, and not a decision"
    : "Today’s recommendation, and not a decision";
  return (
    <AnalysisView analysis={analysis}>
      {(result) => {
        const explained = explainedIn(result);
        return explained && <ProjectSheet explained={explained} source={source} subject={{ whatIf }} />;
      }}
    </AnalysisView>
  );
}
