import { Drawer, Group, NativeSelect, SegmentedControl, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { graphql } from "../../api/graphql.js";
import { formatAmount, formatExactPercent, formatGain, formatList, formatValue } from "../../../utils/index.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { Bullets } from "../../common/bullets.js";
import { Loaded, Loading } from "../../common/states.js";
import { type Project, useCaseLookup } from "../live/case-lookup.js";
import { isSolved, type SolvedPortfolio } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { BarChart, describeContributions } from "../parts/chart.js";
import { StatusBadges } from "../parts/status-badges.js";
import { OutcomeBadge, ProjectLink } from "../parts/outcome.js";
import { StaleOverlay } from "../parts/stale-overlay.js";
import { withForced, withStart } from "../what-if/what-if.js";
import { DrawerSection } from "./drawer-section.js";
import { Explanation } from "./explanation.js";
import { allowedStarts } from "../../../model/index.js";
import { startsByProject } from "../../common/portfolio-words.js";

const VALUES = graphql(`
  query ProjectValues($caseId: ID!, $project: ID!) {
    valuation(caseId: $caseId, projects: [$project]) {
      projects {
        byConcern {
          concern
          score
        }
      }
    }
  }
`);

/** Shows the project named in the URL: its value, and why it is in or out. */
export function ProjectDrawer(): ReactElement {
  const [id, open] = useSearchParam("project");
  const { projects, nameOf } = useCaseLookup();
  const project = projects.get(id ?? "");
  return (
    <Drawer opened={id !== null} onClose={() => open(null)} title={project ? nameOf(project.id) : "Project"} size="lg">
      {project ? (
        <Details key={id} project={project} />
      ) : (
        id !== null && <Text size="sm">The case has no such project.</Text>
      )}
    </Drawer>
  );
}

function Details({ project: { id, description, cost } }: { project: Project }): ReactElement {
  const { portfolio, staleReason, whatIf, setWhatIf } = useResults();
  const { resources, periods, groups, scheduleOf } = useCaseLookup();
  const start = periods.find((period) => period.id === startsByProject(portfolio?.starts).get(id));
  const allowed = allowedStarts(scheduleOf(id), periods).flatMap((position) => periods[position] ?? []);
  const alternatives = portfolio?.projects.filter(
    ({ project }) => project !== id && groups.get(id)?.projects.includes(project),
  );
  const row = portfolio?.projects.find(({ project }) => project === id);
  const costs = resources.map(({ id: resource, name, unit }) => {
    const amount = formatAmount(cost.find((each) => each.resource === resource)?.amount ?? 0, unit);
    return resources.length > 1 ? `${amount} of ${name}` : amount;
  });
  const forced = (["forceIn", "forceOut"] as const).find((side) => whatIf[side]?.includes(id));
  const interactions = portfolio?.breakdown?.byInteraction.filter(({ projects }) => projects.includes(id)) ?? [];
  return (
    <Stack pt="md">
      <StaleOverlay reason={staleReason}>
        <Stack gap="xs">
          <Group gap="xs">
            {row && <OutcomeBadge outcome={row.outcome} />}
            {portfolio && <StatusBadges portfolio={portfolio} whatIf={whatIf} onlyWarnings />}
          </Group>
          {description && (
            <Text size="sm" c="dimmed">
              {description}
            </Text>
          )}
          <Text size="sm">
            It costs {formatList(costs, Infinity)}
            {row && `, and alone it is worth ${formatValue(row.value)}`}.
            {start &&
              ` It ${row?.outcome === "CONTINUED" ? "continues" : "starts"} in ${start.name}${start.factor === 1 ? "" : `, where value counts ${formatExactPercent(start.factor)}`}.`}
            {row?.terminationValue != null &&
              ` It is under way; stopping it is worth ${formatValue(row.terminationValue)}.`}
          </Text>
        </Stack>
        {isSolved(portfolio) ? <Explanation project={id} portfolio={portfolio} /> : <Undecided />}
        <DrawerSection title="Try it as a what-if">
          <SegmentedControl
            aria-label="Force this project"
            value={forced ?? "free"}
            onChange={(side) =>
              setWhatIf(withForced(whatIf, id, side === "forceIn" || side === "forceOut" ? side : undefined))
            }
            data={[
              { value: "free", label: "Not forced" },
              { value: "forceIn", label: "Force in" },
              { value: "forceOut", label: "Force out" },
            ]}
          />
          {allowed.length > 0 && (
            <NativeSelect
              label="Start it in"
              value={startsByProject(whatIf.starts).get(id) ?? ""}
              onChange={({ currentTarget }) => setWhatIf(withStart(whatIf, id, currentTarget.value || undefined))}
              data={[
                { value: "", label: "Whichever period is best" },
                ...allowed.map((period) => ({ value: period.id, label: period.name })),
              ]}
            />
          )}
        </DrawerSection>
        {alternatives?.[0] && (
          <DrawerSection title="Its alternatives">
            <Text size="sm">At most one of this project and these can be chosen.</Text>
            {alternatives.map(({ project, outcome }) => (
              <Group key={project} gap="xs">
                <ProjectLink project={project} />
                <OutcomeBadge outcome={outcome} />
              </Group>
            ))}
          </DrawerSection>
        )}
        {isSolved(portfolio) && <ValueByConcern project={id} portfolio={portfolio} />}
        {interactions.length > 0 && (
          <DrawerSection title="With other funded projects">
            <Bullets items={interactions.map(({ name, value }) => `${name}: ${formatGain(value)}`)} />
          </DrawerSection>
        )}
      </StaleOverlay>
    </Stack>
  );
}

function Undecided(): ReactElement {
  const { portfolio, failure, error } = useResults();
  if ((portfolio ?? failure ?? error) === undefined) return <Loading label="Finding the best portfolio…" />;
  return <Text size="sm">There is no portfolio just now, so it is neither in nor out.</Text>;
}

interface ProjectProps {
  project: string;
  portfolio: SolvedPortfolio;
}

function ValueByConcern({ project, portfolio }: ProjectProps): ReactElement {
  const query = useApiQuery(VALUES, { caseId: useOutline().caseId, project }, { refetchKey: portfolio.fingerprint });
  return (
    <DrawerSection title="Value by concern">
      <Loaded result={query}>
        {({ valuation }) => {
          const scores = new Map(valuation.projects[0]?.byConcern.map(({ concern, score }) => [concern, score]));
          // The valuation query ignores the what-if, so take the weights from the portfolio.
          const bars = portfolio.breakdown.byConcern.map(({ concern, name, weight }) => ({
            name,
            value: weight * (scores.get(concern) ?? 0),
          }));
          return (
            <StaleOverlay reason={query.stale ? "Out of date" : undefined}>
              <BarChart caption={describeContributions(bars)} bars={bars} />
            </StaleOverlay>
          );
        }}
      </Loaded>
    </DrawerSection>
  );
}
