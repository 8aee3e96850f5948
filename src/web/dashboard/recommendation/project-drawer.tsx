import { Drawer, Group, SegmentedControl, Stack, Text, Title } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatAmount, formatGain, formatList, formatValue } from "../../../utils/index.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { Bullets } from "../../common/bullets.js";
import { Loaded, Loading } from "../../common/states.js";
import { AnalysisView } from "../live/analysis-view.js";
import { type Project, useCaseLookup } from "../live/case-lookup.js";
import {
  ANALYSIS_FIELDS,
  SOLVE_ARGUMENTS,
  isSolved,
  SOLVE_VARIABLES,
  type SolvedPortfolio,
  PROGRESS_FIELDS,
} from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { useResults } from "../live/use-portfolio.js";
import { BarChart, describeContributions } from "../parts/chart.js";
import { StatusBadges } from "../parts/status-badges.js";
import { OutcomeBadge } from "../parts/outcome.js";
import { StaleOverlay } from "../parts/stale-overlay.js";
import { SwapList } from "../parts/swap-list.js";
import { withForced } from "../what-if/what-if.js";

const EXPLANATION = graphql(`
  subscription Explanation(${SOLVE_VARIABLES}, $project: ID!) {
    update: explanations(${SOLVE_ARGUMENTS}, projects: [$project]) {
      ${PROGRESS_FIELDS}
      result { ${ANALYSIS_FIELDS} projects { selected loss preventedBy { description } opposite { status enter leave } } }
    }
  }
`);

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
  const project = useCaseLookup().projects.get(id ?? "");
  return (
    <Drawer opened={id !== null} onClose={() => open(null)} title={project?.name ?? "Project"} size="lg">
      {project ? (
        <Details key={id} project={project} />
      ) : (
        id !== null && <Text size="sm">The case has no such project.</Text>
      )}
    </Drawer>
  );
}

function DrawerSection({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <Stack gap="xs">
      <Title order={3}>{title}</Title>
      {children}
    </Stack>
  );
}

function Details({ project: { id, description, cost } }: { project: Project }): ReactElement {
  const { portfolio, staleReason, whatIf, setWhatIf } = useResults();
  const { resources } = useCaseLookup();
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
        </DrawerSection>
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

type Explanations = NonNullable<ResultOf<typeof EXPLANATION>["update"]["result"]>;

function describeExplanation({ selected, loss, opposite }: Explanations["projects"][number], proven: boolean): string {
  const other = selected ? "without it" : "with it";
  if (opposite.status === "INFEASIBLE") return `No portfolio ${other} meets these conditions:`;
  if (loss === null) return `Time ran out before any portfolio ${other} was found.`;
  const best = `The best portfolio ${proven ? other : `found ${other}`}`;
  if (loss === 0) return `It is a tie. ${best} is worth the same, and among equals the cheaper is chosen.`;
  return `${best} is worth ${formatValue(Math.abs(loss))} ${loss > 0 ? "less" : "more"}. It would differ like this:`;
}

function Explanation({ project, portfolio }: ProjectProps): ReactElement {
  const analysis = useAnalysis(EXPLANATION, { whatIf: useResults().whatIf, project }, { rerunOnChange: true });
  const selected = analysis.result?.projects[0]?.selected ?? portfolio.selected.includes(project);
  return (
    <DrawerSection title={selected ? "Why it is in" : "Why it is out"}>
      <AnalysisView analysis={analysis}>
        {({ projects: [explanation], proven }) =>
          explanation && (
            <Stack gap="xs">
              <Text size="sm">{describeExplanation(explanation, proven)}</Text>
              {explanation.loss !== null && <SwapList swap={explanation.opposite} />}
              {explanation.preventedBy.length > 0 && (
                <Bullets items={explanation.preventedBy.map((each) => each.description)} />
              )}
            </Stack>
          )
        }
      </AnalysisView>
    </DrawerSection>
  );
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
