import { Card, Group, Progress, Stack, Text, Title } from "@mantine/core";
import { Fragment, type ReactElement, type ReactNode } from "react";
import {
  type Account,
  describeAction,
  describeBudgetUsed,
  describeMoney,
  moneyTerms,
  OUTCOME_WORDS,
  shownOutcome,
} from "../../../model/index.js";
import { describePoints, formatNumber } from "../../../utils/index.js";
import type { ShownPortfolio } from "./operations.js";
import { ProjectName } from "./project-name.js";
import classes from "./summary.module.css";

const MAX_NAMED = 4;

interface HeadlineProps {
  shown: ShownPortfolio;
  value: number;
  /** A short line above the sentence, which says whose portfolio this is. */
  source: ReactNode;
  badges: ReactNode;
}

/** What to do, and the money that it takes. */
export function Headline({ shown, value, source, badges }: HeadlineProps): ReactElement {
  const [money, ...others] = shown.accounts;
  return (
    <Card component="section" aria-label="What to fund">
      <Stack gap="md">
        <Stack gap={4}>
          <Group justify="space-between" gap="4px 16px">
            <Text size="sm" c="dimmed" style={{ overflowWrap: "anywhere" }}>
              {source}
            </Text>
            <Group gap="xs" role="group" aria-label="Total value">
              <Text size="sm" c="dimmed">
                Worth {describePoints(value)}
              </Text>
              {badges}
            </Group>
          </Group>
          <Title order={2} className={classes.action}>
            {describeAction(shown.projects, shown.periods)}
          </Title>
          <Named shown={shown} outcome="terminated" />
          <Named shown={shown} outcome="deferred" />
        </Stack>
        {money && <MoneyLine account={money} isNamed={others.length > 0} periods={shown.periods} />}
        {others.map((account) => (
          <Text key={account.resource} size="sm">
            <b>{account.name}:</b> {describeMoney(account)}
          </Text>
        ))}
      </Stack>
    </Card>
  );
}

/** Stopping and deferring are what a board will be asked about, so a few such projects are named at once. */
function Named({ shown, outcome }: { shown: ShownPortfolio; outcome: "terminated" | "deferred" }): ReactNode {
  const projects = shown.projects.filter((project) => shownOutcome(project, shown.periods) === outcome);
  return (
    projects.length > 0 && (
      <Text size="sm" c="dimmed" style={{ overflowWrap: "anywhere" }}>
        {OUTCOME_WORDS[outcome].action}:{" "}
        {projects.slice(0, MAX_NAMED).map((project, index) => (
          <Fragment key={project.project}>
            {index > 0 && " · "}
            <ProjectName {...project} />
          </Fragment>
        ))}
        {projects.length > MAX_NAMED && ` and ${formatNumber(projects.length - MAX_NAMED)} more`}
      </Text>
    )
  );
}

interface MoneyLineProps extends Pick<ShownPortfolio, "periods"> {
  account: Account;
  isNamed: boolean;
}

function MoneyLine({ account, isNamed, periods }: MoneyLineProps): ReactElement {
  const { name, unit, spend, left } = account;
  const span = periods.length > 1 && `${periods[0]?.name} to ${periods.at(-1)?.name}`;
  const scope = [isNamed && name, span].filter(Boolean).join(", ");
  const budgetUsed = describeBudgetUsed(account);
  return (
    <Stack gap={8} role="group" aria-label="Money">
      {scope && (
        <Text size="sm" fw={600} mb={-6}>
          {scope}
        </Text>
      )}
      <div className={classes.terms}>
        {moneyTerms(account).map(({ sign, amount, label }) => (
          <div key={label} className={classes.term}>
            {sign && <span>{sign}</span>}
            <span>
              {amount} {unit && <small>{unit}</small>} <small>{label}</small>
            </span>
          </div>
        ))}
      </div>
      <Progress aria-label={`Share spent of ${name}`} value={spend > 0 ? (100 * spend) / (spend + left) : 0} />
      {budgetUsed && (
        <Text size="xs" c="dimmed">
          {budgetUsed}
        </Text>
      )}
    </Stack>
  );
}
