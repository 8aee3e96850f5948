import { Alert, Anchor, Badge, Group, Progress, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "react-router";
import type { ApiResult } from "../../api/hooks.js";
import { describeAgreement, formatAmount, formatDeadline, formatNumber, pluralise, sum } from "../../../utils/index.js";
import { usePresence } from "../../api/session.js";
import { PortfolioWarnings } from "../../common/portfolio-warnings.js";
import { Section } from "../../common/page.js";
import { StoppedProjects } from "../../common/project-names.js";
import { Loaded } from "../../common/states.js";
import { TurnoutBar } from "../../panel/rounds/turnout.js";
import type { CaseState, PortfolioUpdate } from "./operations.js";

function Meter({ label, figure, share }: { label: string; figure: string; share: number }): ReactElement {
  return (
    <Stack gap={2}>
      <Group justify="space-between" wrap="nowrap" gap="xs">
        <Text size="sm" truncate>
          {label}
        </Text>
        <Text size="sm" c="dimmed" flex="none">
          {figure}
        </Text>
      </Group>
      <Progress aria-label={label} size="sm" value={Math.max(0, Math.min(100, share * 100 || 0))} />
    </Stack>
  );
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

export function PortfolioSummaryCard({ subscription, state }: PortfolioSummaryCardProps): ReactElement {
  const result = subscription.error === undefined ? subscription.data?.portfolio.result : undefined;
  const badges = result && (
    <>
      {result.fingerprint !== state.fingerprint && <Badge color="blue">Updating</Badge>}
      {result.provisional.length > 0 && <Badge color="yellow">Provisional</Badge>}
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
      {breakdown?.resources.map(({ resource, name, unit, salvage, available, spend }) => (
        <Stack key={resource} gap={4}>
          <Meter
            label={name}
            figure={`${formatNumber(spend)} of ${formatAmount(available, unit)}`}
            share={spend / available}
          />
          {salvage !== 0 && (
            <Text size="xs" c="dimmed">
              That includes {formatAmount(salvage, unit)} freed by stopping.
            </Text>
          )}
        </Stack>
      ))}
      <PortfolioWarnings warnings={warnings} />
    </Stack>
  );
}
