import { Checkbox, Group, SegmentedControl, Stack, Text, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactElement, useDeferredValue, useEffect, useMemo, useState } from "react";
import { useSearchParam } from "../../common/use-search-param.js";
import { formatNumber, pluralise } from "../../../utils/index.js";
import { Empty } from "../../common/states.js";
import type { Definition, Project } from "../editing/definition.js";
import { useDefinitionStore } from "../editing/use-definition.js";
import { bracketsOf } from "./brackets.js";
import { type Column, normaliseName } from "./column.js";
import { columnsOf, NAME_COLUMN_KEY } from "./columns.js";
import { Grid } from "./grid.js";
import type { Position } from "./keyboard-navigation.js";
import { PasteDialog } from "./paste-dialog.js";
import { type PastedBlock, hasHeadings, splitCells } from "./paste.js";
import type { Selection } from "./selection.js";
import { nextSort, type Sort, sortProjects } from "./sorting.js";
import { UnsavedCells } from "./unsaved-cells.js";
import { usePendingCells } from "./use-pending-cells.js";
import { useCellEditor } from "./use-cell-editor.js";
import { timingColumns } from "../periods/timing-columns.js";
import { distinctNames } from "../../../model/index.js";

const lacksFigures = ({ performance }: Project, { concerns }: Definition): boolean =>
  concerns.some(({ id, rated }) => !rated && !performance.some(({ concern }) => concern === id));

/** Filters again only when the filter changes, so that a row does not vanish while it is being edited. */
function useHiddenProjects(search: string, onlyIncomplete: boolean): Set<string> {
  const store = useDefinitionStore();
  return useMemo(() => {
    const { definition } = store.state;
    const wanted = normaliseName(search);
    const hidden = definition?.projects.filter(
      (project) =>
        (onlyIncomplete && !lacksFigures(project, definition)) ||
        ![project.name, ...project.tags].some((text) => normaliseName(text).includes(wanted)),
    );
    return new Set(hidden?.map(({ id }) => id));
  }, [store, search, onlyIncomplete]);
}

/** The grid's columns, in which namesakes are told apart. They are made again only when that changes, not on each edit. */
function useColumns({ projects, resources, concerns, periods }: Definition, showsTiming: boolean): Column[] {
  const namesakes = useMemo(() => {
    const names = distinctNames(projects);
    return JSON.stringify(projects.flatMap(({ id, name }) => (names.get(id) === name ? [] : [[id, names.get(id)]])));
  }, [projects]);
  return useMemo(() => {
    const labels = new Map(JSON.parse(namesakes) as [string, string][]);
    const columns = columnsOf({ resources, concerns }).flatMap((column) => {
      if (column.key !== NAME_COLUMN_KEY) return showsTiming ? [] : column;
      return { ...column, display: ({ id, name }: Project) => labels.get(id) ?? name };
    });
    return showsTiming ? [...columns, ...timingColumns({ periods, resources })] : columns;
  }, [resources, concerns, periods, namesakes, showsTiming]);
}

interface ProjectTableProps {
  definition: Definition;
  /** Whether a project's form is open over it. */
  isFormOpen: boolean;
  onOpen(project: string, concern?: string): void;
  /** Takes a pasted table that has headings. */
  onImport(text: string): void;
}

/** The grid, with its filters and whatever is waiting to be saved. */
export function ProjectTable({ definition, isFormOpen, onOpen, onImport }: ProjectTableProps): ReactElement {
  const { projects, periods } = definition;
  const [view, setView] = useSearchParam("columns");
  const showsTiming = view === "timing" && periods.length > 0;
  const [show, setShow] = useSearchParam("show");
  const [search, setSearch] = useState("");
  const [pasted, setPasted] = useState<PastedBlock & { text?: string }>();
  const hidden = useHiddenProjects(useDeferredValue(search), show === "incomplete");
  // The order is fixed when a heading is clicked, so that a row does not move away while it is being edited.
  const [order, setOrder] = useState<{ sort: Sort; ranks: Map<string, number> }>();
  const shown = useMemo(() => {
    const rank = ({ id }: Project): number => order?.ranks.get(id) ?? Number.MAX_SAFE_INTEGER;
    return projects.filter(({ id }) => !hidden.has(id)).sort((a, b) => rank(a) - rank(b));
  }, [projects, hidden, order]);
  const columns = useColumns(definition, showsTiming);
  const brackets = useMemo(() => bracketsOf(shown, definition), [shown, definition]);
  const incomplete = projects.filter((project) => lacksFigures(project, definition)).length;
  const cells = usePendingCells();
  const typing = useCellEditor(shown, cells);
  const { clearUndo: forgetUndo } = cells;
  useEffect(() => forgetUndo(), [forgetUndo, isFormOpen]);

  const pasteBlock = (text: string, { row, column }: Position): void => {
    const block = splitCells(text);
    if (hasHeadings(block, columns)) return onImport(text);
    const below = shown.slice(row, row + block.length).map(({ id }) => id);
    setPasted({ text, cells: block, projects: below, columns: columns.slice(column) });
  };
  const fill = (selection: Selection, text: string): void => {
    const ids = selection.projects.map(({ id }) => id);
    const row = selection.columns.map(() => text);
    setPasted({ cells: ids.map(() => row), projects: ids, columns: selection.columns, clears: text === "" });
  };
  const sortBy = (column: Column): void => {
    const sort = nextSort(order?.sort, column);
    const sorted = sort ? sortProjects(projects, column, sort.direction) : [];
    setOrder(sort && { sort, ranks: new Map(sorted.map(({ id }, rank) => [id, rank])) });
  };

  return (
    <Stack gap="sm" mah="max(26rem, 100dvh - 13.5rem)">
      <Group gap="md" style={{ rowGap: 8 }}>
        <TextInput
          aria-label="Search by name or tag"
          placeholder="Search by name or tag"
          w={{ base: "100%", xs: 260 }}
          leftSection={<IconSearch size={16} />}
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
        />
        {periods.length > 0 && (
          <SegmentedControl
            aria-label="Columns to show"
            value={showsTiming ? "timing" : "figures"}
            onChange={(chosen) => setView(chosen === "timing" ? chosen : null)}
            data={[
              { value: "figures", label: "Figures" },
              { value: "timing", label: "Timing" },
            ]}
          />
        )}
        {(incomplete > 0 || show !== null) && (
          <Checkbox
            label={`Only those that lack figures (${formatNumber(incomplete)})`}
            checked={show === "incomplete"}
            onChange={(event) => setShow(event.currentTarget.checked ? "incomplete" : null)}
          />
        )}
        <Text size="sm" c="dimmed" ml="auto">
          {hidden.size > 0 && `${formatNumber(shown.length)} of `}
          {pluralise(projects.length, "project")}
          {brackets.size > 0 && ". A bracket joins alternatives, of which at most one is funded."}
        </Text>
      </Group>
      {shown.length > 0 ? (
        <Grid
          projects={shown}
          columns={columns}
          brackets={brackets}
          cells={cells}
          typing={typing}
          sort={order?.sort}
          onSort={sortBy}
          onFill={fill}
          onOpen={onOpen}
          onPasteBlock={pasteBlock}
        />
      ) : (
        <Empty icon={IconSearch} title="No project matches" />
      )}
      <UnsavedCells cells={cells} projects={projects} typing={typing.cell !== undefined} isFormOpen={isFormOpen} />
      {pasted && (
        <PasteDialog
          block={pasted}
          definition={definition}
          onImport={pasted.text === undefined ? undefined : () => onImport(pasted.text ?? "")}
          onPasted={(paste) => {
            cells.rememberPaste(paste);
            setPasted(undefined);
          }}
          onClose={() => setPasted(undefined)}
        />
      )}
    </Stack>
  );
}
