import { Alert, Anchor, Badge, Progress, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { type Account, describeMoney } from "../../../model/index.js";
import { type ApiResult, useApiQuery } from "../../api/hooks.js";
import {
  describeAgreement,
  formatDateTime,
  formatDeadline,
  formatNumber,
  pluralise,
  sum,
} from "../../../utils/index.js";
import { useOutline, usePresence } from "../../api/session.js";
import { describeDifferenceFromDecision } from "../../common/decision-difference.js";
import { hasOpenRatings, PortfolioWarnings } from "../../common/portfolio-warnings.js";
import { Section } from "../../common/page.js";
import { StoppedProjects } from "../../common/project-names.js";
import { Loaded } from "../../common/states.js";
import { NoticeLine } from "../../dashboard/parts/notice.js";
import { TurnoutBar } from "../../panel/rounds/turnout.js";
import { type CaseState, DECIDED_MONEY, type Decision, type PortfolioUpdate } from "./operations.js";

function Money({ accounts }: { accounts: Account[] }): ReactElement[] {
  return accounts.map((account) => {
    const { resource, name, spend, left } = account;
    return (
      <Stack key={resource} gap={4}>
        <Text size="sm">
          {accounts.length > 1 && <b>{name}: </b>}
          {describeMoney(account)}
        </Text>
        <Progress
          aria-label={`Share spent of ${name}`}
          size="sm"
          value={spend > 0 ? (100 * spend) / (spend + left) : 0}
        />
      </Stack>
    );
  });
}

function MoreLink({ to, children }: { to: string; children: string }): ReactElement {
  return (
    <Anchor component={Link} to={`../${to}`} size="sm">
      {children}
    </Anchor>
  );
}

export function PanelSummaryCard({ round }: Pick<CaseState, "round">): ReactElement {
  const { number, closedAt, deadline, participation, survey } = round;
  const expertsOnline = usePresence().filter(({ role }) => role === "expert").length;
  const progress = survey?.progress ?? [];
  const agreement = survey ? describeAgreement(survey.beyondChance) : undefined;
  const toReview = sum(progress.map(({ needingReview }) => needingReview));
  const facts = [
    `Round ${number} is ${closedAt === null ? "open" : "closed"}`,
    ...(agreement === undefined ? [] : [`Agreement ${agreement}`]),
    ...(expertsOnline === 0 ? [] : [`${pluralise(expertsOnline, "expert")} here now`]),
  ];
  return (
    <Section title="Panel" lead={facts.join(" · ")}>
      {participation && <TurnoutBar turnout={participation} />}
      {deadline !== null && closedAt === null && <Text size="sm">Deadline: {formatDeadline(deadline)}</Text>}
      {toReview > 0 && <Badge color="yellow">{pluralise(toReview, "judgment needs", "judgments need")} review</Badge>}
      <MoreLink to="rounds">Follow the round</MoreLink>
    </Section>
  );
}

interface PortfolioSummaryCardProps {
  subscription: ApiResult<{ portfolio: PortfolioUpdate }>;
  state: CaseState;
}

/** Takes the place of today's portfolio once there is a decision. */
export function DecisionSummaryCard({
  decision,
  today,
}: {
  decision: Decision;
  today?: PortfolioUpdate;
}): ReactElement {
  const { id, name, recordedAt, result } = decision;
  const money = useApiQuery(DECIDED_MONEY, { caseId: useOutline().caseId, decision: id });
  const difference = today && describeDifferenceFromDecision(result, today.result);
  return (
    <Section title="Decision" lead={`${name} · ${formatDateTime(recordedAt)}`}>
      <Text>
        <b>{pluralise(result.selected.length, "project")}</b> funded
        {result.terminated.length > 0 && `, ${formatNumber(result.terminated.length)} stopped`}
      </Text>
      {!money.stale && <Money accounts={money.data?.summary.accounts ?? []} />}
      {difference && (
        <NoticeLine label="Difference from the decision">
          {difference}{" "}
          <Anchor component={Link} to="../portfolio?view=today" inherit c="inherit" underline="always">
            See today’s
          </Anchor>
        </NoticeLine>
      )}
      <MoreLink to="portfolio">See what was decided</MoreLink>
    </Section>
  );
}

export function PortfolioSummaryCard({ subscription, state }: PortfolioSummaryCardProps): ReactElement {
  const result = subscription.error === undefined ? subscription.data?.portfolio.result : undefined;
  const badges = result && (
    <>
      {result.fingerprint !== state.fingerprint && <Badge color="blue">Updating</Badge>}
      {(result.provisional.length > 0 || hasOpenRatings(result.warnings)) && <Badge color="yellow">Provisional</Badge>}
    </>
  );
  return (
    <Section title="Portfolio" actions={badges}>
      <Loaded result={subscription} label="Finding the best portfolio…">
        {({ portfolio }) => <PortfolioSummary {...portfolio} total={state.projects.total} />}
      </Loaded>
      <MoreLink to="portfolio">See the portfolio</MoreLink>
    </Section>
  );
}

function PortfolioSummary({ result, failure, total }: PortfolioUpdate & { total: number }): ReactElement {
  if (result === null) {
    return (
      <Alert color="yellow" style={{ whiteSpace: "pre-line" }}>
        {failure?.message}
      </Alert>
    );
  }
  const { status, selected, terminated, breakdown, warnings } = result;
  if (status === "INFEASIBLE") return <Alert color="red">No portfolio meets all the rules and budgets.</Alert>;
  if (status === "UNKNOWN") return <Alert color="yellow">Time ran out before a portfolio was found.</Alert>;
  return (
    <Stack gap="xs">
      <Text>
        <b>{formatNumber(selected.length)}</b> of {pluralise(total, "project")} funded
        {status === "FEASIBLE" && " (not proven to be the best)"}
      </Text>
      <StoppedProjects projects={terminated} />
      <Money accounts={breakdown?.resources ?? []} />
      <PortfolioWarnings warnings={warnings} />
    </Stack>
  );
}
