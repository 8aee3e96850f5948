import { Button, Text } from "@mantine/core";
import { type CSSProperties, type ReactElement, useId, useState } from "react";
import { formatAmount, formatNumber } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { startsByProject } from "../../common/portfolio-words.js";
import { useCaseLookup } from "../live/case-lookup.js";
import type { Breakdown, SolvedPortfolio } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { ProjectLink } from "../parts/outcome.js";
import { withStart } from "../what-if/what-if.js";
import { ProjectBar } from "./project-bar.js";
import classes from "./timeline.module.css";

/** Beyond this, the less valuable projects are shown on request, so that the spend stays in reach. */
const MAX_COLLAPSED_ROWS = 20;

/** When each project of a plan runs, above each period's spend against its budget. */
export function Timeline({ portfolio }: { portfolio: SolvedPortfolio }): ReactElement {
  const { periods, resources, unit } = useCaseLookup();
  const { whatIf, setWhatIf } = useResults();
  const [showAll, setShowAll] = useState(false);
  const helpId = useId();
  const positionOf = (period?: string): number => periods.findIndex(({ id }) => id === period);
  const [starts, pins] = [startsByProject(portfolio.starts), startsByProject(whatIf.starts)];
  // A result may be older than the case's periods, until the next one arrives.
  const funded = portfolio.projects
    .map((each) => ({ ...each, start: positionOf(starts.get(each.project)) }))
    .filter(({ start }) => start >= 0)
    .sort((one, other) => other.value - one.value);
  const rows = funded
    .filter(({ project }, rank) => showAll || rank < MAX_COLLAPSED_ROWS || pins.has(project))
    .sort((one, other) => one.start - other.start);
  return (
    <Section
      title="Timeline"
      lead={
        <span id={helpId}>
          Drag a bar to try another start as a what-if, or move it with the arrow keys and press Enter. Bars show each
          project&rsquo;s own spend of {resources[0]?.name}
          {unit && ` (${unit})`}
          {portfolio.breakdown.byInteraction.length > 0 && ", and the totals include what interactions save or add"}.
        </span>
      }
    >
      <div className={classes.scroller} role="group" aria-label="Projects and spend by period" tabIndex={0}>
        <div className={classes.grid} style={{ "--periods": periods.length } as CSSProperties}>
          <div className={`${classes.row} ${classes.head}`} aria-hidden>
            <div className={classes.name} />
            <div className={classes.track}>
              {periods.map(({ id, name }) => (
                <div key={id}>{name}</div>
              ))}
            </div>
          </div>
          {rows.map(({ project, start, outcome }) => (
            <div key={project} className={classes.row}>
              <div className={classes.name}>
                <ProjectLink project={project} />
                {outcome === "CONTINUED" && (
                  <Text size="xs" c="dimmed">
                    {start === 0 ? "Under way" : `On hold until ${periods[start]?.name}`}
                  </Text>
                )}
              </div>
              <ProjectBar
                project={project}
                start={pins.has(project) ? Math.max(0, positionOf(pins.get(project))) : start}
                pinned={pins.has(project)}
                helpId={helpId}
                onMove={(position) => setWhatIf(withStart(whatIf, project, periods[position]?.id))}
              />
            </div>
          ))}
          {funded.length > MAX_COLLAPSED_ROWS && (
            <Button variant="subtle" size="xs" my={6} onClick={() => setShowAll(!showAll)}>
              {showAll
                ? `Show only the ${MAX_COLLAPSED_ROWS} most valuable`
                : `Show all ${formatNumber(funded.length)} projects`}
            </Button>
          )}
          {portfolio.breakdown.resources.map((use) => (
            <SpendRow key={use.resource} use={use} />
          ))}
        </div>
      </div>
    </Section>
  );
}

function SpendRow({ use: { name, unit, byPeriod } }: { use: Breakdown["resources"][number] }): ReactElement {
  const periods = byPeriod ?? [];
  const tallest = Math.max(...periods.flatMap(({ spend, available }) => [spend, available ?? 0]));
  const height = (amount: number): CSSProperties => ({ height: `${amount > 0 ? (100 * amount) / tallest : 0}%` });
  const hasBudgets = periods.some(({ available }) => available !== null);
  return (
    <div className={`${classes.row} ${classes.spend}`} role="group" aria-label={`${name} by period`}>
      <div className={classes.name}>
        <Text size="sm" fw={600}>
          {unit ? `${name} (${unit})` : name}
        </Text>
        <Text size="xs" c="dimmed">
          {hasBudgets ? "Spent, of what is available" : "Spent. Only the total is limited"}
        </Text>
      </div>
      <div className={classes.track}>
        {periods.map(({ period, name: periodName, spend, available, carriedIn, salvage }) => (
          <div key={period} className={classes.period} role="group" aria-label={periodName}>
            <div className={classes.columns} aria-hidden>
              {available !== null && <div className={classes.available} style={height(available)} />}
              <div className={classes.spent} style={height(spend)} />
            </div>
            <div>
              <b>{formatAmount(spend)}</b>
              {available !== null && ` of ${formatAmount(available)}`}
            </div>
            {carriedIn !== 0 && <Text inherit c="dimmed">{`with ${formatAmount(carriedIn)} carried over`}</Text>}
            {salvage !== 0 && <Text inherit c="dimmed">{`with ${formatAmount(salvage)} freed by stopping`}</Text>}
          </div>
        ))}
      </div>
    </div>
  );
}
