import { Badge, Chip, Group, Text, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactElement, useDeferredValue, useMemo, useState } from "react";
import { useSearchParam } from "../../common/use-search-param.js";
import { startsByProject, type Swap } from "../../common/portfolio-words.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { formatAmount, formatNumber, formatValue, groupBy } from "../../../utils/index.js";
import type { SolvedPortfolio } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import classes from "../parts/dashboard.module.css";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import { type ProjectOutcome, OutcomeBadge, OUTCOMES, ProjectLink } from "../parts/outcome.js";

type Row = SolvedPortfolio["projects"][number];

interface ProjectTableProps {
  portfolio: SolvedPortfolio;
  moved: Swap;
  /** The first word of the badge on a project in `moved`: "Was" gives "Was out". */
  movedLabel: string;
}

export function ProjectTable({ portfolio, moved, movedLabel }: ProjectTableProps): ReactElement {
  const { projects, periods, groups: alternatives, costOf, costTitle, periodName, unit } = useCaseLookup();
  const { whatIf } = useResults();
  const [search, setSearch] = useState("");
  const searchTerm = useDeferredValue(search.trim().toLowerCase());
  const [showParam, setShowParam] = useSearchParam("show");

  const groups = useMemo(() => {
    const byValue = portfolio.projects.toSorted((one, other) => other.value - one.value);
    const byOutcome = groupBy(byValue, ({ outcome }) => outcome);
    return (Object.keys(OUTCOMES) as ProjectOutcome[])
      .map((outcome) => ({
        id: outcome.toLowerCase(),
        word: OUTCOMES[outcome].word,
        rows: byOutcome.get(outcome) ?? [],
      }))
      .filter(({ rows }) => rows.length > 0);
  }, [portfolio]);
  const shown = groups.find(({ id }) => id === showParam);
  const rows = useMemo(() => {
    const matches = ({ project }: Row): boolean => {
      const { name = project, tags = [] } = projects.get(project) ?? {};
      return [name, ...tags].some((text) => text.toLowerCase().includes(searchTerm));
    };
    const matching = (shown?.rows ?? groups.flatMap((group) => group.rows)).filter(matches);
    // Alternatives follow the first of their group, which is the chosen one if there is one.
    const keyOf = ({ project }: Row): string => JSON.stringify(alternatives.get(project)?.rule ?? [project]);
    return [...groupBy(matching, keyOf).values()].flat();
  }, [groups, shown, projects, alternatives, searchTerm]);

  const columns = useMemo((): Column<Row>[] => {
    const marking = (ids: readonly string[] = [], mark: string): [string, string][] => ids.map((id) => [id, mark]);
    const marks = new Map([
      ...marking(moved.enter, `${movedLabel} out`),
      ...marking(moved.leave, `${movedLabel} in`),
      ...(moved.moved ?? []).flatMap(({ project, from }) => marking([project], `${movedLabel} ${periodName(from)}`)),
      ...marking(
        whatIf.starts?.map(({ project }) => project),
        "Start set",
      ),
      ...marking(whatIf.forceIn, "Forced in"),
      ...marking(whatIf.forceOut, "Forced out"),
    ]);
    const outcome = ({ project, outcome: what }: Row): ReactElement => (
      <Group gap={4}>
        <OutcomeBadge outcome={what} />
        {marks.has(project) && (
          <Badge color="blue" variant="outline" miw="max-content">
            {marks.get(project)}
          </Badge>
        )}
      </Group>
    );
    const starts = startsByProject(portfolio.starts);
    const positionOf = ({ project }: Row): number => periods.findIndex(({ id }) => id === starts.get(project));
    const start: Column<Row> = {
      title: "Starts",
      cell: (row) => periods[positionOf(row)]?.name,
      sortBy: (row) => (positionOf(row) < 0 ? -periods.length : -positionOf(row)),
    };
    return [
      { title: "Project", cell: ({ project }) => <ProjectName project={project} /> },
      { title: "Outcome", cell: outcome },
      ...(periods.length > 0 ? [start] : []),
      {
        title: costTitle("Cost") + (unit ? ` (${unit})` : ""),
        align: "right",
        cell: ({ project }) => formatAmount(costOf(project)),
        sortBy: ({ project }) => costOf(project),
      },
      { title: "Value alone", align: "right", cell: ({ value }) => formatValue(value), sortBy: ({ value }) => value },
    ];
  }, [moved, movedLabel, whatIf, unit, costOf, costTitle, periods, periodName, portfolio.starts]);

  return (
    <>
      <Group justify="space-between" gap="sm">
        <Chip.Group value={shown?.id ?? "all"} onChange={(id) => setShowParam(id === "all" ? null : id)}>
          <Group gap={6} role="radiogroup" aria-label="Projects to show">
            {[{ id: "all", word: "All", rows: portfolio.projects }, ...groups].map(({ id, word, rows: members }) => (
              <Chip key={id} value={id} name="show" size="xs" variant="light">
                {word} {formatNumber(members.length)}
              </Chip>
            ))}
          </Group>
        </Chip.Group>
        <TextInput
          type="search"
          aria-label="Search by name or tag"
          placeholder="Search by name or tag"
          leftSection={<IconSearch size={16} />}
          flex="1 1 16rem"
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
        />
      </Group>
      {rows.length > 0 ? (
        <VirtualTable
          label="Projects and their outcomes"
          columns={columns}
          rows={rows}
          keyOf={({ project }) => project}
        />
      ) : (
        <Text size="sm" c="dimmed" ta="center" py="lg">
          No project here matches “{search}”.
        </Text>
      )}
    </>
  );
}

/** The alternatives of one group share a bracket and a caption. */
function ProjectName({ project }: { project: string }): ReactElement {
  const group = useCaseLookup().groups.get(project);
  if (group === undefined) return <ProjectLink project={project} />;
  return (
    <div className={classes.alternative}>
      <ProjectLink project={project} />
      <Text size="xs" c="dimmed">
        One of {formatNumber(group.projects.length)} alternatives{group.name && `: ${group.name}`}
      </Text>
    </div>
  );
}
