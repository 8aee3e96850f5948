import { Progress, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { describeBudgetUsed, describeMoney } from "../../../model/index.js";
import { Section } from "../../common/page.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { formatAmount, formatList, formatPoints, pluralise } from "../../../utils/index.js";
import type { Breakdown } from "../live/operations.js";
import { BarChart, describeContributions, CHART_COLOURS } from "../parts/chart.js";

export function ValueByArea({ breakdown }: { breakdown: Breakdown }): ReactElement {
  const { areas, concerns } = useCaseLookup();
  const nestedAreas = new Set(areas.filter(({ parent }) => parent !== null).map(({ id }) => id));
  const inAreas = new Set(concerns.filter(({ area }) => area !== null).map(({ id }) => id));
  const { byArea, byConcern, direct, fromProjects, fromInteractions, fromTermination, byInteraction } = breakdown;
  const bars = [
    ...byArea.filter(({ area }) => !nestedAreas.has(area)),
    ...byConcern.filter(({ concern }) => !inAreas.has(concern)),
    ...(direct === 0 ? [] : [{ name: "Stated by interactions", value: direct }]),
  ];
  const sources = [
    `${formatPoints(fromProjects)} from the projects themselves`,
    ...(byInteraction.length === 0
      ? []
      : [`${formatPoints(fromInteractions)} from ${pluralise(byInteraction.length, "interaction")} between them`]),
    ...(fromTermination === 0 ? [] : [`${formatPoints(fromTermination)} from stopping projects`]),
  ];
  const meaning = concerns.every(({ kind }) => kind === "DIRECT")
    ? "Points are 100 times the weighted sum of the scores that the projects were given."
    : "100 points is the step from a neutral to a good result on every criterion.";
  return (
    <Section title={areas.length > 0 ? "Points by group of criteria" : "Points by criterion"}>
      <BarChart caption={describeContributions(bars)} bars={bars} />
      <Text size="sm" c="dimmed">
        The points are {formatList(sources)}. {meaning}
      </Text>
    </Section>
  );
}

export function BudgetUse({ breakdown: { resources, byInteraction } }: { breakdown: Breakdown }): ReactElement {
  return (
    <Section title="Spending" lead={byInteraction.length > 0 && "Spending includes what interactions save or add."}>
      {resources.map((use) => (
        <ResourceUse key={use.resource} use={use} />
      ))}
    </Section>
  );
}

const MAX_TAGS = 8;

function ResourceUse({ use }: { use: Breakdown["resources"][number] }): ReactElement {
  const { name, available, spend, byTag } = use;
  const budgetUsed = describeBudgetUsed(use);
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
        {describeMoney(use)}
      </Text>
      <Progress
        aria-label={`Use of ${name}`}
        value={available > 0 ? Math.max(0, (100 * spend) / available) : 0}
        size="lg"
      />
      {budgetUsed && (
        <Text size="sm" c="dimmed">
          {budgetUsed}
        </Text>
      )}
      {tags[0] && (
        <Stack mt="sm">
          <BarChart
            caption={`Of the tags, “${tags[0].name}” has the most spending. A project counts under each of its tags${tags.length > MAX_TAGS ? `; these are the largest ${MAX_TAGS}` : ""}.`}
            bars={tags.slice(0, MAX_TAGS)}
            format={formatAmount}
            colour={CHART_COLOURS.plain}
          />
        </Stack>
      )}
    </Stack>
  );
}
