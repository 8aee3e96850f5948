import { Grid, Stack } from "@mantine/core";
import { type ReactElement, useMemo } from "react";
import { Section } from "../../common/page.js";
import { formatAmount, formatList, formatNumber, formatValue } from "../../../utils/index.js";
import { swapBetween } from "../../common/portfolio-words.js";
import { RecordDecision } from "../decisions/record.js";
import type { SolvedPortfolio } from "../live/operations.js";
import { ResultsPage, WithPortfolio } from "../live/results-page.js";
import { useResults } from "../live/use-portfolio.js";
import { KeyFigures } from "../parts/key-figures.js";
import { StatusBadges } from "../parts/status-badges.js";
import { type ProjectOutcome, OUTCOMES } from "../parts/outcome.js";
import { isActive } from "../what-if/what-if.js";
import { BudgetUse, ValueByArea } from "./breakdown.js";
import { ProjectTable } from "./project-table.js";
import { ChangeNotice, useLastSeenPortfolio } from "./recent-change.js";
import { RuleCosts } from "./rule-costs.js";
import { Timeline } from "../timeline/timeline.js";
import { useCaseLookup } from "../live/case-lookup.js";

export function PortfolioScreen(): ReactElement {
  return (
    <ResultsPage
      title="Portfolio"
      lead="The most valuable set of projects within the budget and the rules, kept up to date."
      actions={<RecordDecision />}
    >
      <WithPortfolio>{(portfolio) => <Overview portfolio={portfolio} />}</WithPortfolio>
    </ResultsPage>
  );
}

function Overview({ portfolio }: { portfolio: SolvedPortfolio }): ReactElement {
  const { whatIf, baseCase, staleReason } = useResults();
  const { earlier, dismiss } = useLastSeenPortfolio(portfolio);
  const comparedWith = isActive(whatIf) ? baseCase.portfolio : earlier;
  const comparable = comparedWith?.value != null && staleReason === undefined && baseCase.staleReason === undefined;
  const moved = useMemo(
    () => swapBetween(comparable ? comparedWith : portfolio, portfolio),
    [comparable, comparedWith, portfolio],
  );
  return (
    <>
      {earlier && <ChangeNotice earlier={earlier} portfolio={portfolio} onClose={dismiss} />}
      <Headline portfolio={portfolio} />
      {portfolio.starts && <Timeline portfolio={portfolio} />}
      <Grid gap="lg">
        <Grid.Col span={{ base: 12, lg: 7 }}>
          <Section title="Projects" lead="Select a project to see why it is in or out.">
            <ProjectTable portfolio={portfolio} moved={moved} movedLabel={isActive(whatIf) ? "Otherwise" : "Was"} />
          </Section>
        </Grid.Col>
        <Grid.Col span={{ base: 12, lg: 5 }}>
          <Stack gap="lg">
            <ValueByArea breakdown={portfolio.breakdown} />
            <BudgetUse breakdown={portfolio.breakdown} />
          </Stack>
        </Grid.Col>
      </Grid>
      <RuleCosts portfolio={portfolio} />
    </>
  );
}

function Headline({ portfolio }: { portfolio: SolvedPortfolio }): ReactElement {
  const { value, projects, selected, breakdown } = portfolio;
  const { whatIf } = useResults();
  const counts = (Object.keys(OUTCOMES) as ProjectOutcome[]).flatMap((outcome) => {
    const count = projects.filter((project) => project.outcome === outcome).length;
    return count === 0 ? [] : [`${formatNumber(count)} ${OUTCOMES[outcome].word.toLowerCase()}`];
  });
  const { costTitle, periods } = useCaseLookup();
  const others = breakdown.resources.slice(1).map(({ name, spend, unit }) => `${formatAmount(spend, unit)} of ${name}`);
  const spending = breakdown.resources.slice(0, 1).map(({ spend, available, left, unit }) => ({
    label: costTitle("Spending"),
    value: formatAmount(spend, unit),
    note: `of ${formatAmount(available, unit)} available${periods.length > 0 ? " over all periods" : ""}, leaving ${formatAmount(left, unit)}${others.length > 0 ? `. Also ${formatList(others, 3)}` : ""}`,
  }));
  return (
    <KeyFigures
      figures={[
        {
          label: "Projects funded",
          value: `${formatNumber(selected.length)} of ${formatNumber(projects.length)}`,
          note: formatList(counts),
        },
        ...spending,
        {
          label: "Total value",
          value: formatValue(value),
          note: <StatusBadges portfolio={portfolio} whatIf={whatIf} />,
        },
      ]}
    />
  );
}
