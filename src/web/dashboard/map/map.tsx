import { Card, Group, SegmentedControl, Select, Stack, Text } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { IconTopologyStar3 } from "@tabler/icons-react";
import { type ReactElement, useMemo } from "react";
import { useNavigate } from "react-router";
import { describeOutcome } from "../../../model/index.js";
import { linksByNode, neighbourhood } from "../../../utils/graph-layout.js";
import { formatNumber, indexById } from "../../../utils/index.js";
import type { ResultOf } from "../../api/graphql.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { formatCountOf, type Periods, startsByProject } from "../../common/portfolio-words.js";
import { Empty, Loaded } from "../../common/states.js";
import { Caveats } from "../live/caveats.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { isSolved, type SolvedPortfolio } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { Notice } from "../parts/notice.js";
import { ProjectLink } from "../parts/outcome.js";
import { useProjectAddress } from "../project/address.js";
import { StaleOverlay } from "../parts/stale-overlay.js";
import { MapCanvas } from "./canvas.js";
import { LinkLegend, NodeLegend } from "./legend.js";
import { EDGE_STYLES, type EdgeType, type Link, mergeParallelEdges, type MapNode, NETWORK } from "./network.js";

/** A map with more nodes is unreadable, so only one node's neighbourhood is drawn. */
const MAX_DRAWN_NODES = 60;
const NEIGHBOURHOOD_SIZE = 25;

export function ProjectMap(): ReactElement {
  const query = useApiQuery(NETWORK, { caseId: useOutline().caseId }, { refetchKey: useCaseLookup().version });
  const { portfolio, failure, error, staleReason } = useResults();
  const noPortfolioReason =
    error?.message ?? ((failure ?? portfolio) && !isSolved(portfolio) && "The portfolio screen says why.");
  return (
    <StaleOverlay reason={staleReason ?? (query.stale ? "Out of date" : undefined)}>
      {noPortfolioReason && (
        <Notice title="There is no portfolio, so no project is marked as funded">{noPortfolioReason}</Notice>
      )}
      {portfolio && <Caveats portfolio={portfolio} />}
      <Card>
        <Loaded result={query}>
          {({ network }) =>
            network.edges.length > 0 ? (
              <NetworkView network={network} />
            ) : (
              <Empty icon={IconTopologyStar3} title="No project depends on another">
                Interactions, and rules that tie projects together, appear here once the case has some.
              </Empty>
            )
          }
        </Loaded>
      </Card>
    </StaleOverlay>
  );
}

function NetworkView({ network }: ResultOf<typeof NETWORK>): ReactElement {
  const { portfolio } = useResults();
  const caseLookup = useCaseLookup();
  const [view, setView] = useSearchParam("view");
  const [around, setAround] = useSearchParam("around");
  const [hide, setHide] = useSearchParam("hide");
  const navigate = useNavigate();
  const addressOf = useProjectAddress();

  const nodes = useMemo(() => indexById(network.nodes), [network]);
  const all = useMemo(() => mergeParallelEdges(network.edges), [network]);
  const projects = useMemo(
    () => network.nodes.filter(({ junction }) => !junction).map(({ id, name }) => ({ value: id, label: name })),
    [network],
  );
  const funded = useMemo(() => new Set(portfolio?.selected), [portfolio]);
  const narrow = useMediaQuery("(max-width: 36em)", false, { getInitialValueInEffect: false });
  const showsList = view === null ? narrow : view === "list";
  const { links, centre } = useMemo(() => {
    const shown = all.filter(({ type }) => !hide?.split(",").includes(type));
    const byNode = linksByNode(shown);
    const degree = (id: string): number => byNode.get(id)?.length ?? 0;
    const highestDegree = (): string | undefined =>
      projects.toSorted((a, b) => degree(b.value) - degree(a.value))[0]?.value;
    const crowded = !showsList && byNode.size > MAX_DRAWN_NODES;
    const middle = around !== null && nodes.has(around) ? around : crowded ? highestDegree() : undefined;
    if (middle === undefined) return { links: shown };
    return {
      centre: middle,
      links: showsList ? (byNode.get(middle) ?? []) : neighbourhood(byNode, middle, NEIGHBOURHOOD_SIZE),
    };
  }, [all, nodes, projects, hide, around, showsList]);

  const solved = isSolved(portfolio);
  const fundedHere = projects.filter(({ value }) => funded.has(value)).length;
  const summary = [
    `${formatCountOf(projects.length, caseLookup.projects.size, "projects")} are linked to others`,
    solved ? `, and the portfolio funds ${formatNumber(fundedHere)} of them.` : ".",
    links.length === all.length ? "" : ` Showing ${formatCountOf(links.length, all.length, "links")}`,
    links.length === all.length ? "" : centre === undefined ? "." : `, around ${caseLookup.nameOf(centre)}.`,
  ].join("");
  return (
    <Stack gap="md">
      <Group justify="space-between" gap="sm">
        <SegmentedControl
          aria-label="Show as"
          value={showsList ? "list" : "map"}
          onChange={setView}
          data={[
            { value: "map", label: "Map" },
            { value: "list", label: "List" },
          ]}
        />
        <Select
          aria-label="Centre on a project"
          placeholder="Centre on a project"
          searchable
          clearable
          clearButtonProps={{ "aria-label": "Show every project" }}
          limit={50}
          nothingFoundMessage="No linked project has that name"
          flex="0 1 20rem"
          data={projects}
          value={around}
          onChange={setAround}
        />
      </Group>
      <Text size="sm">{summary}</Text>
      <LinkLegend
        types={(Object.keys(EDGE_STYLES) as EdgeType[]).filter((type) => all.some((link) => link.type === type))}
        hidden={hide?.split(",") ?? []}
        onChange={(hidden) => setHide(hidden.join(",") || null)}
      />
      {showsList ? (
        <LinkList
          links={links}
          nodes={nodes}
          outcomes={solved ? outcomesOf(portfolio, caseLookup.periods) : undefined}
        />
      ) : (
        <>
          <MapCanvas
            label={`${summary} The list has the same links.`}
            nodes={nodes}
            links={links}
            funded={funded}
            onSelect={(project) => void navigate(addressOf(project))}
          />
          <NodeLegend solved={solved} />
        </>
      )}
    </Stack>
  );
}

function outcomesOf({ projects, starts }: SolvedPortfolio, periods: Periods): Map<string, string> {
  const startOf = startsByProject(starts);
  return new Map(
    projects.map(({ project, outcome }) => [
      project,
      describeOutcome({ outcome, start: startOf.get(project) }, periods),
    ]),
  );
}

interface LinkListProps {
  links: Link[];
  nodes: Map<string, MapNode>;
  /** In words. Left out when there is no portfolio. */
  outcomes?: Map<string, string>;
}

function LinkList({ links, nodes, outcomes }: LinkListProps): ReactElement {
  const end = (id: string): ReactElement =>
    nodes.get(id)?.junction ? (
      <Text size="sm">The others in “{nodes.get(id)?.name}”</Text>
    ) : (
      <div style={{ overflowWrap: "anywhere" }}>
        <ProjectLink project={id} />
        <Text size="xs" c="dimmed">
          {outcomes?.get(id)}
        </Text>
      </div>
    );
  const kind = ({ type, label }: Link): string => EDGE_STYLES[type].word + (type === "PERFORMANCE" ? `: ${label}` : "");
  return (
    <VirtualTable
      label="Links between projects"
      stacks
      rows={links}
      columns={[
        { title: "Project", minWidth: 160, cell: ({ source }) => end(source) },
        { title: "Link", cell: kind },
        { title: "Other project", minWidth: 160, cell: ({ target }) => end(target) },
      ]}
    />
  );
}
