import { Button, Card, Checkbox, Group, Stack, Text, TextInput } from "@mantine/core";
import { IconFileImport, IconPlus, IconSearch, IconTable } from "@tabler/icons-react";
import { type ReactElement, useDeferredValue, useMemo, useState } from "react";
import { Link, useNavigate } from "react-router";
import { counted, formatNumber } from "../../../model/index.js";
import { Page } from "../../common/page.js";
import { Empty } from "../../common/states.js";
import { NEW, useInAddress } from "../../common/address.js";
import type { Definition, Project } from "../editing/definition.js";
import { useStore, WithDefinition } from "../editing/use-definition.js";
import { columnsOf } from "./columns.js";
import { Grid } from "./grid.js";
import type { Position } from "./moves.js";
import { PasteDialog, type Pasted } from "./paste-dialog.js";
import { hasHeadings, splitCells } from "./paste.js";
import { ProjectEditor } from "./project-editor.js";
import { UnsavedCells } from "./unsaved-cells.js";
import { usePaste } from "./use-clipboard.js";
import { useTypedCells } from "./use-typed-cells.js";

export function Projects(): ReactElement {
  const [editing, edit] = useInAddress("project");
  const [concern, setConcern] = useState<string>();
  const open = (project: string | null, at?: string): void => {
    setConcern(at);
    edit(project);
  };
  const actions = (
    <>
      <Button component={Link} to="../import" variant="default" leftSection={<IconFileImport size={16} />}>
        Import a spreadsheet
      </Button>
      <Button leftSection={<IconPlus size={16} />} onClick={() => open(NEW)}>
        Add a project
      </Button>
    </>
  );
  return (
    <Page
      width="full"
      title="Projects"
      lead="What each project costs, and how it does on each concern."
      actions={actions}
    >
      <WithDefinition>
        {(definition) => (
          <>
            {definition.projects.length === 0 ? <NoProjects /> : <ProjectSheet definition={definition} onOpen={open} />}
            {editing !== null && (
              <ProjectEditor
                key={editing}
                id={editing}
                concern={concern}
                definition={definition}
                onClose={() => open(null)}
              />
            )}
          </>
        )}
      </WithDefinition>
    </Page>
  );
}

function useImport(): (pasted: string) => void {
  const navigate = useNavigate();
  return (pasted) => void navigate("../import", { state: { pasted } });
}

function NoProjects(): ReactElement {
  usePaste(useImport());
  return (
    <Card>
      <Empty icon={IconTable} title="No projects yet">
        Copy a table from your spreadsheet, with its headings, and paste it here. Or import the file, or add projects
        one by one.
      </Empty>
    </Card>
  );
}

const lacksFigures = ({ performance }: Project, { concerns }: Definition): boolean =>
  performance.length < concerns.length;

/** A filter is applied when it is set, so that a row does not vanish from under the person who is editing it. */
function useHidden(search: string, onlyIncomplete: boolean): Set<string> {
  const store = useStore();
  return useMemo(() => {
    const { definition } = store.state;
    const wanted = search.trim().toLowerCase();
    const hidden = definition?.projects.filter(
      (project) =>
        (onlyIncomplete && !lacksFigures(project, definition)) ||
        ![project.name, ...project.tags].some((text) => text.toLowerCase().includes(wanted)),
    );
    return new Set(hidden?.map(({ id }) => id));
  }, [store, search, onlyIncomplete]);
}

function ProjectSheet({
  definition,
  onOpen,
}: {
  definition: Definition;
  onOpen(project: string, concern?: string): void;
}): ReactElement {
  const { projects, resources, concerns } = definition;
  const [show, setShow] = useInAddress("show");
  const [search, setSearch] = useState("");
  const [pasted, setPasted] = useState<Pasted>();
  const hidden = useHidden(useDeferredValue(search), show === "incomplete");
  const shown = useMemo(() => projects.filter(({ id }) => !hidden.has(id)), [projects, hidden]);
  const columns = useMemo(() => columnsOf({ resources, concerns }), [resources, concerns]);
  const incomplete = projects.filter((project) => lacksFigures(project, definition)).length;
  const cells = useTypedCells();
  const importTable = useImport();

  const paste = (text: string, { row, column }: Position): string | undefined => {
    const block = splitCells(text);
    if (block.length === 1 && block[0]?.length === 1) return block[0][0];
    if (hasHeadings(block, columns)) importTable(text);
    else
      setPasted({
        text,
        cells: block,
        projects: shown.slice(row, row + block.length).map(({ id }) => id),
        columns: columns.slice(column),
      });
    return undefined;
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
        {(incomplete > 0 || show !== null) && (
          <Checkbox
            label={`Only those that lack figures (${formatNumber(incomplete)})`}
            checked={show === "incomplete"}
            onChange={(event) => setShow(event.currentTarget.checked ? "incomplete" : null)}
          />
        )}
        <Text size="sm" c="dimmed" ml="auto">
          {hidden.size > 0 && `${formatNumber(shown.length)} of `}
          {counted(projects.length, "project")}
        </Text>
      </Group>
      {shown.length > 0 ? (
        <Grid projects={shown} columns={columns} cells={cells} onOpen={onOpen} onPaste={paste} />
      ) : (
        <Empty icon={IconSearch} title="No project matches" />
      )}
      <UnsavedCells cells={cells} projects={projects} />
      <Text size="xs" c="dimmed" visibleFrom="sm">
        Move with the arrow keys and type to change a cell. Ctrl+Z undoes it. Shift+Enter opens the whole project. Paste
        cells from a spreadsheet, or a whole table with its headings.
      </Text>
      {pasted && (
        <PasteDialog
          pasted={pasted}
          definition={definition}
          onImport={() => importTable(pasted.text)}
          onClose={() => setPasted(undefined)}
        />
      )}
    </Stack>
  );
}
