import { Anchor, Badge, Group, Progress, Stack, Text } from "@mantine/core";
import { type ReactElement, useEffect, useEffectEvent, useState } from "react";
import { Link } from "react-router";
import { OUTCOME_WORDS, type WhatIf } from "../../../model/index.js";
import { formatNumber } from "../../../utils/index.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { useCaseRevision } from "../live/case-lookup.js";
import { type Analysis, useAnalysis } from "../live/use-analysis.js";
import { CHART_COLOURS } from "../parts/chart.js";
import { ColourKey, type KeyEntry } from "./colour-key.js";
import { FIRMNESS, type ShownPortfolio, SUMMARY_SECONDS, type Verdict } from "./operations.js";
import { ProjectName } from "./project-name.js";
import { SummaryCard } from "./summary-card.js";
import classes from "./summary.module.css";

export const FIRMNESS_TITLE = "How firm it is";

const CLOSE_CALLS = { atFirst: 3, more: 20 };

/** While a panel is answering, the verdict is worked out again only after this long a pause. */
const QUIET_MS = 1500;

export function useFirmness(about: { whatIf?: WhatIf; decision?: string }, enabled = true): Analysis<Verdict> {
  const analysis = useAnalysis(FIRMNESS, about, { wholePanel: true, seconds: SUMMARY_SECONDS.firmness, enabled });
  const { panelFingerprint } = useCaseRevision();
  const isDue = analysis.outdated && !analysis.progress && about.decision === undefined;
  const runAgain = useEffectEvent(analysis.runAgain);
  useEffect(() => {
    if (!isDue) return;
    const timer = setTimeout(runAgain, QUIET_MS);
    return () => clearTimeout(timer);
  }, [isDue, panelFingerprint]);
  return analysis;
}

export function FirmnessCard({
  shown,
  analysis,
}: {
  shown: ShownPortfolio;
  analysis: Analysis<Verdict>;
}): ReactElement {
  return (
    <SummaryCard title={FIRMNESS_TITLE} analysis={analysis} isDecided={shown.decision !== undefined}>
      {(verdict) => (
        <Stack gap="sm">
          <div>
            <Text fw={600}>{verdict.headline}.</Text>
            <Text size="sm">{verdict.experts}</Text>
          </div>
          <FundedByFirmness verdict={verdict} />
          <CloseCalls calls={verdict.closeCalls} />
          <Text size="xs" c="dimmed">
            {verdict.basis}{" "}
            {verdict.warnings.flatMap(({ code, message }) => (code === "OUTSIDE_UNCERTAINTY" ? `${message} ` : []))}
            {shown.decision === undefined && <AnalysisLink />}
          </Text>
        </Stack>
      )}
    </SummaryCard>
  );
}

function AnalysisLink(): ReactElement {
  const whatIf = useSearchParam("whatIf")[0];
  const search = new URLSearchParams({ tab: "scenarios", ...(whatIf && { whatIf }) });
  return (
    <Anchor component={Link} to={`../analysis?${search}`} inherit underline="always">
      Try other budgets and weights
    </Anchor>
  );
}

/** By project, the word for how firm its outcome is. One that is out in every scenario has none. */
export function firmnessWords({ safe, fairlyFirm, closeCalls }: Verdict): Map<string, string> {
  return new Map([
    ...safe.map((project) => [project, "Safe"] as const),
    ...fairlyFirm.map((project) => [project, "Fairly firm"] as const),
    ...closeCalls.map(({ project }) => [project, "Close call"] as const),
  ]);
}

function FundedByFirmness({ verdict }: { verdict: Verdict }): ReactElement | null {
  const funded = new Set(verdict.recommended.selected);
  const part = (label: string, projects: string[], colour: string): KeyEntry => ({
    label,
    colour,
    count: projects.filter((project) => funded.has(project)).length,
  });
  const closeCalls = verdict.closeCalls.map(({ project }) => project);
  const parts = [
    part("Safe", verdict.safe, CHART_COLOURS.strong),
    part("Fairly firm", verdict.fairlyFirm, "var(--mantine-color-green-3)"),
    part("Funded, but a close call", closeCalls, "var(--mantine-color-yellow-4)"),
    part("Forced in", verdict.forced, "var(--mantine-color-blue-5)"),
    part("Not tested", verdict.untested, "var(--mantine-color-gray-4)"),
  ].filter(({ count }) => count > 0);
  if (parts.every(({ label }) => label === "Not tested")) return null;
  return (
    <Stack gap={6}>
      <Progress.Root size="lg" aria-hidden>
        {parts.map(({ label, count, colour }) => (
          <Progress.Section key={label} value={(100 * count) / funded.size} color={colour} withAria={false} />
        ))}
      </Progress.Root>
      <ColourKey entries={parts} />
    </Stack>
  );
}

function CloseCalls({ calls }: { calls: Verdict["closeCalls"] }): ReactElement {
  const [count, setCount] = useState(CLOSE_CALLS.atFirst);
  return (
    <>
      {calls.slice(0, count).map(({ project, name, funded, tip }) => (
        <div key={project} className={classes.closeCall}>
          <Group justify="space-between" wrap="nowrap" gap="xs">
            <ProjectName project={project} name={name} />
            <Badge color={funded ? "green" : "gray"} flex="none">
              {OUTCOME_WORDS[funded ? "selected" : "rejected"].word}
            </Badge>
          </Group>
          <Text size="xs" mt={2} style={{ overflowWrap: "anywhere" }}>
            {tip}
          </Text>
        </div>
      ))}
      {calls.length > count && (
        <Anchor component="button" type="button" size="sm" ta="left" onClick={() => setCount(count + CLOSE_CALLS.more)}>
          Show more close calls ({formatNumber(calls.length - count)})
        </Anchor>
      )}
    </>
  );
}
