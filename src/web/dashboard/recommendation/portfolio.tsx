import { Badge, Grid, Progress, Stack, Text } from "@mantine/core";
import { type ReactElement, useMemo } from "react";
import { counted, formatNumber, listed } from "../../../model/index.js";
import { formatAmount } from "../../common/format.js";
import { Section } from "../../common/page.js";
import { RecordDecision } from "../decisions/record.js";
import { useFacts } from "../live/facts.js";
import type { Breakdown, Solved } from "../live/operations.js";
import { ResultsPage, WithPortfolio } from "../live/results-page.js";
import { useResults } from "../live/use-portfolio.js";
import { Bars, describeParts, INK } from "../parts/chart.js";
import { Figures } from "../parts/figures.js";
import { type Outcome, OUTCOMES } from "../parts/outcome.js";
import { formatValue, swapBetween } from "../../common/portfolio-words.js";
import { isActive } from "../what-if/what-if.js";
import { ProjectTable } from "./project-table.js";
import { ChangeNotice, useEarlier } from "./recent-change.js";
import { RuleCosts } from "./rule-costs.js";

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

function Overview({ portfolio }: { portfolio: Solved }): ReactElement {
  const { whatIf, standing, stale } = useResults();
  const { earlier, dismiss } = useEarlier(portfolio);
  const against = isActive(whatIf) ? standing.portfolio : earlier;
  const comparable = against?.value != null && stale === undefined && standing.stale === undefined;
  const moved = useMemo(
    () => swapBetween(comparable ? against.selected : portfolio.selected, portfolio.selected),
    [comparable, against, portfolio],
  );
  return (
    <>
      {earlier && <ChangeNotice earlier={earlier} portfolio={portfolio} onClose={dismiss} />}
      <Headline portfolio={portfolio} />
      <Grid gap="lg">
        <Grid.Col span={{ base: 12, lg: 7 }}>
          <Section title="Projects" lead="Select a project to see why it is in or out.">
            <ProjectTable portfolio={portfolio} moved={moved} movedBy={isActive(whatIf) ? "Otherwise" : "Was"} />
          </Section>
        </Grid.Col>
        <Grid.Col span={{ base: 12, lg: 5 }}>
          <Stack gap="lg">
            <ValueByArea breakdown={portfolio.breakdown} />
            <Section
              title="Budget use"
              lead={portfolio.breakdown.byInteraction.length > 0 && "Spending includes what interactions save or add."}
            >
              {portfolio.breakdown.resources.map((use) => (
                <ResourceUse key={use.resource} use={use} />
              ))}
            </Section>
          </Stack>
        </Grid.Col>
      </Grid>
      <RuleCosts portfolio={portfolio} />
    </>
  );
}

function Headline({ portfolio }: { portfolio: Solved }): ReactElement {
  const { value, status, projects, selected, provisional, breakdown } = portfolio;
  const { whatIf } = useResults();
  const counts = (Object.keys(OUTCOMES) as Outcome[]).flatMap((outcome) => {
    const count = projects.filter((project) => project.outcome === outcome).length;
    return count === 0 ? [] : [`${formatNumber(count)} ${OUTCOMES[outcome].word.toLowerCase()}`];
  });
  const marks = (
    <>
      <Badge color={status === "OPTIMAL" ? "green" : "yellow"}>
        {status === "OPTIMAL" ? "Proven best" : "Not proven"}
      </Badge>{" "}
      {provisional.length > 0 && <Badge color="yellow">Provisional</Badge>}{" "}
      {isActive(whatIf) && <Badge color="blue">What-if</Badge>}
    </>
  );
  const spending = breakdown.resources.slice(0, 1).map(({ spend, available, left, unit }) => ({
    label: "Spending",
    value: formatAmount(spend, unit),
    note: `of ${formatAmount(available, unit)} available, leaving ${formatAmount(left, unit)}`,
  }));
  return (
    <Figures
      figures={[
        {
          label: "Projects funded",
          value: `${formatNumber(selected.length)} of ${formatNumber(projects.length)}`,
          note: listed(counts),
        },
        ...spending,
        { label: "Total value", value: formatValue(value), note: marks },
      ]}
    />
  );
}

function ValueByArea({ breakdown }: { breakdown: Breakdown }): ReactElement {
  const { areas, concerns } = useFacts();
  const inner = new Set(areas.filter(({ parent }) => parent !== null).map(({ id }) => id));
  const inAreas = new Set(concerns.filter(({ area }) => area !== null).map(({ id }) => id));
  const { byArea, byConcern, direct, fromProjects, fromInteractions, fromTermination, byInteraction } = breakdown;
  const bars = [
    ...byArea.filter(({ area }) => !inner.has(area)),
    ...byConcern.filter(({ concern }) => !inAreas.has(concern)),
    ...(direct === 0 ? [] : [{ name: "Stated by interactions", value: direct }]),
  ];
  const sources = [
    `${formatValue(fromProjects)} from the projects themselves`,
    ...(byInteraction.length === 0
      ? []
      : [`${formatValue(fromInteractions)} from ${counted(byInteraction.length, "interaction")} between them`]),
    ...(fromTermination === 0 ? [] : [`${formatValue(fromTermination)} from stopping projects`]),
  ];
  return (
    <Section title={areas.length > 0 ? "Value by area" : "Value by concern"}>
      <Bars sentence={describeParts(bars)} bars={bars} />
      <Text size="sm" c="dimmed">
        The total is {listed(sources)}. A value of 1 is the step from the lower to the upper reference level on every
        concern.
      </Text>
    </Section>
  );
}

const MOST_TAGS = 8;

function ResourceUse({ use }: { use: Breakdown["resources"][number] }): ReactElement {
  const { name, unit, budget, salvage, available, spend, byTag } = use;
  const amount = (value: number): string => formatAmount(value, unit);
  const tags = byTag
    .filter((tag) => tag.spend !== 0)
    .toSorted((one, other) => other.spend - one.spend)
    .map((tag) => ({ name: tag.tag, value: tag.spend }));
  return (
    <Stack gap={6}>
      <Text size="sm">
        <Text span inherit fw={600}>
          {name}:
        </Text>{" "}
        {amount(spend)} of {amount(available)}
      </Text>
      <Progress
        aria-label={`Use of ${name}`}
        value={available > 0 ? Math.max(0, (100 * spend) / available) : 0}
        size="lg"
      />
      {salvage !== 0 && (
        <Text size="sm" c="dimmed">
          The budget is {amount(budget)}, and stopping projects frees {amount(salvage)} more. So the net cost is{" "}
          {amount(spend - salvage)}.
        </Text>
      )}
      {tags[0] && (
        <Stack mt="sm">
          <Bars
            sentence={`Of the tags, “${tags[0].name}” has the most spending. A project counts under each of its tags${tags.length > MOST_TAGS ? `; these are the largest ${MOST_TAGS}` : ""}.`}
            bars={tags.slice(0, MOST_TAGS)}
            format={(value) => formatNumber(value)}
            ink={INK.plain}
          />
        </Stack>
      )}
    </Stack>
  );
}
