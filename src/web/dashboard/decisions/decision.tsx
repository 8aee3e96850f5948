import { Button, Card, Text } from "@mantine/core";
import { IconArrowLeft, IconRubberStampOff } from "@tabler/icons-react";
import { type ReactElement, useMemo } from "react";
import { Link, useParams } from "react-router";
import { type CaseDefinition, distinctNames, hasOverride } from "../../../model/index.js";
import { formatDateTime, pluralise } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Bullets } from "../../common/bullets.js";
import { Page, Section } from "../../common/page.js";
import { saveFile } from "../../common/save-file.js";
import { Empty, Loaded } from "../../common/states.js";
import { ReportLink } from "../../report/link.js";
import { hasConflictOfInterest } from "../../shell/withheld.js";
import { useCaseLookup, LiveCaseProvider } from "../live/case-lookup.js";
import { DownloadButton, Downloads } from "../parts/downloads.js";
import { Disclosure } from "../parts/disclosure.js";
import { Notice, NoticeLine } from "../parts/notice.js";
import { listOverrides, whatIfFromApi } from "../what-if/what-if.js";
import { type Decision, describeList, describeOpinion, useDecisions } from "./operations.js";
import { FundedOnly } from "./funded-only.js";
import { OverrideNotice } from "./override-notice.js";
import { DecisionReview, useDecisionReview } from "./review.js";
import { DecidedPortfolio } from "./decided-portfolio.js";

const FILE = graphql(`
  query DecisionFile($caseId: ID!, $decision: ID!) {
    decisionFile(caseId: $caseId, decision: $decision)
  }
`);

export function DecisionScreen(): ReactElement {
  return (
    <LiveCaseProvider title="Decision">
      <DecisionPage />
    </LiveCaseProvider>
  );
}

function DecisionPage(): ReactElement {
  const { caseId } = useOutline();
  const Content = hasConflictOfInterest(useOutline()) ? FundedOnly : DecisionFileLoader;
  const { decision: id } = useParams();
  const query = useDecisions();
  const decision = query.data?.decisions.find((each) => each.id === id);
  const back = (
    <Button
      component={Link}
      to={`/cases/${caseId}/decisions`}
      variant="default"
      leftSection={<IconArrowLeft size={16} />}
    >
      All decisions
    </Button>
  );
  const lead =
    decision && `Recorded by ${decision.recordedBy} on ${formatDateTime(decision.recordedAt)}. It cannot be changed.`;
  return (
    <Page title={decision?.name ?? "Decision"} lead={lead} actions={back}>
      <Loaded result={query}>
        {() =>
          decision === undefined ? (
            <Card>
              <Empty icon={IconRubberStampOff} title="The case has no such decision" />
            </Card>
          ) : (
            <Content key={decision.id} decision={decision} />
          )
        }
      </Loaded>
    </Page>
  );
}

function DecisionFileLoader({ decision }: { decision: Decision }): ReactElement {
  const query = useApiQuery(FILE, { caseId: useOutline().caseId, decision: decision.id });
  return (
    <Loaded result={query}>{({ decisionFile }) => <RecordedDecision decision={decision} file={decisionFile} />}</Loaded>
  );
}

interface RecordedDecisionProps {
  decision: Decision;
  /** The decision's inputs, as the JSON text of a case file. */
  file: string;
}

/** Names and costs come from the decision's own inputs, as projects may have been renamed or removed since. */
function RecordedDecision({ decision, file }: RecordedDecisionProps): ReactElement {
  const { id, note, list, result, secondOpinion } = decision;
  const today = useCaseLookup();
  const definition = useMemo(() => JSON.parse(file) as CaseDefinition, [file]);
  const names = useMemo(() => distinctNames(definition.projects), [definition]);
  const nameOf = (project: string): string => names.get(project) ?? today.nameOf(project);
  const whatIfCase = { ...definition, nameOf };
  const whatIf = whatIfFromApi(decision.whatIf, whatIfCase);
  const overrides = listOverrides(whatIf, whatIfCase);
  const overridden = hasOverride(whatIf);
  const review = useDecisionReview(id);
  return (
    <>
      {secondOpinion?.better && (
        <Notice colour="red" title="A second opinion disagrees">
          {describeOpinion(secondOpinion, overridden)}
        </Notice>
      )}
      <DecidedPortfolio decision={decision} source="As decided">
        {overrides.length > 0 && (
          <Notice colour="blue" title="Decided under a what-if">
            <Bullets items={overrides.map(({ label }) => label)} />
          </Notice>
        )}
        {overridden && (
          <OverrideNotice {...{ review, whatIf, nameOf }} periods={definition.periods} byList={list !== null} />
        )}
        {list && (
          <Notice colour="blue" title="Decided by a ranked list">
            The projects were {describeList(list)}.
          </Notice>
        )}
        {note && (
          <Section title="Grounds">
            <Text size="sm" style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>
              {note}
            </Text>
          </Section>
        )}
        {result.warnings.length > 0 && (
          <NoticeLine label="Warnings when it was recorded">
            <Disclosure summary={`${pluralise(result.warnings.length, "warning")} when it was recorded`}>
              <Bullets items={result.warnings} />
            </Disclosure>
          </NoticeLine>
        )}
        <DecisionFiles decision={decision} file={file} />
      </DecidedPortfolio>
      <DecisionReview analysis={review} overridden={overridden} nameOf={nameOf} byList={list !== null} />
      {secondOpinion && !secondOpinion.better && (
        <Text size="sm" c="dimmed">
          {describeOpinion(secondOpinion, overridden)}
        </Text>
      )}
    </>
  );
}

function DecisionFiles({ decision: { id, name }, file }: RecordedDecisionProps): ReactElement {
  const inputs = (
    <DownloadButton onClick={() => saveFile(`${name.slice(0, 100)}.json`, "application/json", file)}>
      Download its inputs
    </DownloadButton>
  );
  return (
    <Section
      title="Report and files"
      lead="They show this decision from its own figures and judgments, however the case has changed since."
    >
      <Downloads
        before={<ReportLink decision={id} />}
        offers={{
          "Download the workbook": { format: "XLSX", decision: id },
          "Download the LP file": { format: "LP", decision: id },
        }}
        after={inputs}
      />
    </Section>
  );
}
