import { Badge, Chip, Group, Text, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactElement, useDeferredValue, useMemo, useState } from "react";
import { OUTCOME_WORDS, SHOWN_OUTCOMES, shownOutcome, spendingRows } from "../../../model/index.js";
import { formatAmount, formatNumber, formatPoints, groupBy } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { useCaseLookup } from "../live/case-lookup.js";
import classes from "../parts/dashboard.module.css";
import { OutcomeBadge } from "../parts/outcome.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import { costHeading, isFunded, type ShownPortfolio, type ShownProject } from "./operations.js";
import { ProjectName } from "./project-name.js";

/** The table opens on the first that has any project. */
const FILTERS: { id: string; word: string; holds(project: ShownProject): boolean }[] = [
  { id: "selected", word: OUTCOME_WORDS.selected.word, holds: isFunded },
  { id: "terminated", word: OUTCOME_WORDS.terminated.word, holds: ({ outcome }) => outcome === "TERMINATED" },
  { id: "rejected", word: OUTCOME_WORDS.rejected.word, holds: (row) => !isFunded(row) && row.outcome !== "TERMINATED" },
  { id: "all", word: "All", holds: () => true },
];

interface ProjectTableProps {
  shown: ShownPortfolio;
  /** By project: a badge beside its name, such as "Forced in". */
  marks?: Map<string, string>;
  /** By project: a word beside its name, such as "Safe". */
  firmness?: Map<string, string>;
}

export function ProjectTable({ shown, marks, firmness }: ProjectTableProps): ReactElement {
  const { projects, periods, accounts, decision } = shown;
  const today = useCaseLookup();
  const alternatives = decision === undefined ? today.groups : undefined;
  const [search, setSearch] = useState("");
  const searchTerm = useDeferredValue(search.trim().toLowerCase());
  const [showParam, setShowParam] = useSearchParam("show");

  const filters = useMemo(() => {
    const rank = (project: ShownProject): number => SHOWN_OUTCOMES.indexOf(shownOutcome(project, periods));
    const start = (project: ShownProject): number => periods.findIndex(({ id }) => id === project.start);
    const ordered = projects.toSorted((a, b) => rank(a) - rank(b) || start(a) - start(b) || b.value - a.value);
    return FILTERS.map((filter) => ({ ...filter, rows: ordered.filter(filter.holds) })).filter(({ rows }) => rows[0]);
  }, [projects, periods]);
  // A search looks among all the projects, since whoever searches may not know the outcome.
  const filter = filters.find(({ id }) => id === (searchTerm ? "all" : showParam)) ?? filters[0];
  const rows = useMemo(() => {
    const matches = ({ project, name }: ShownProject): boolean =>
      [name, ...(today.projects.get(project)?.tags ?? [])].some((text) => text.toLowerCase().includes(searchTerm));
    // Alternatives follow the first of their group, which is the chosen one if there is one.
    const keyOf = ({ project }: ShownProject): string => JSON.stringify(alternatives?.get(project)?.rule ?? [project]);
    return [...groupBy(filter?.rows.filter(matches) ?? [], keyOf).values()].flat();
  }, [filter, today.projects, alternatives, searchTerm]);

  const columns = useMemo((): Column<ShownProject>[] => {
    const isMixed = filter?.id === "all";
    const name = (row: ShownProject): ReactElement => {
      const group = isMixed ? alternatives?.get(row.project) : undefined;
      return (
        <div className={group && classes.alternative}>
          <Group gap="2px 8px">
            <ProjectName {...row} />
            {shownOutcome(row, periods) !== filter?.id && <OutcomeBadge {...row} periods={periods} />}
            {marks?.has(row.project) && (
              <Badge color="blue" variant="outline">
                {marks.get(row.project)}
              </Badge>
            )}
            <Text span size="xs" c="dimmed">
              {firmness?.get(row.project)}
            </Text>
          </Group>
          {group && (
            <Text size="xs" c="dimmed">
              One of {formatNumber(group.projects.length)} alternatives{group.name && `: ${group.name}`}
            </Text>
          )}
        </div>
      );
    };
    return [
      { title: "Project", cell: name },
      { title: "Points", align: "right", cell: ({ value }) => formatPoints(value), sortBy: ({ value }) => value },
      {
        title: costHeading(accounts),
        align: "right",
        cell: ({ cost }) => formatAmount(cost),
        sortBy: ({ cost }) => cost,
      },
    ];
  }, [alternatives, filter?.id, firmness, marks, periods, accounts]);

  const [money] = accounts;
  const choose = (id: string): void => {
    setSearch("");
    setShowParam(id);
  };
  return (
    <Section title="Projects" lead="Open a project for the reason. Its points and cost here are its own.">
      <Group justify="space-between" gap="sm">
        <Chip.Group value={filter?.id} onChange={(id) => choose(String(id))}>
          <Group gap={6} role="radiogroup" aria-label="Projects to show">
            {filters.map(({ id, word, rows: members }) => (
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
          totals={
            filter?.id === "selected" && money
              ? spendingRows(
                  money,
                  rows.map(({ cost }) => cost),
                )
              : undefined
          }
        />
      ) : (
        <Text size="sm" c="dimmed" ta="center" py="lg">
          No project matches “{search}”.
        </Text>
      )}
    </Section>
  );
}
