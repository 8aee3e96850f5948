import { Alert, Button, Checkbox, Group, Stack, Table, Text } from "@mantine/core";
import { type ReactElement, useMemo, useState } from "react";
import { counted, indexById } from "../../../model/index.js";
import { Dialog } from "../../common/dialog.js";
import { Failure } from "../../common/states.js";
import type { Definition } from "../editing/definition.js";
import { useCommit } from "../editing/use-definition.js";
import { DecimalMarkField } from "../fields/decimal-mark-field.js";
import type { DecimalMark } from "../fields/numbers.js";
import { Notes } from "../notes.js";
import { Paged } from "../../common/paged.js";
import { planCells } from "./cells.js";
import { type Column, costColumns } from "./columns.js";
import { readBlock } from "./paste.js";

const FAULTS_SHOWN = 5;

export interface Pasted {
  text: string;
  cells: string[][];
  /** The ids of the projects that it covers, from the top. */
  projects: string[];
  columns: Column[];
}

interface PasteDialogProps {
  pasted: Pasted;
  definition: Definition;
  onImport(): void;
  onClose(): void;
}

/** Shows where a block of cells would land, and applies it whole or not at all. */
export function PasteDialog({ pasted, definition, onImport, onClose }: PasteDialogProps): ReactElement {
  const [mark, setMark] = useState<DecimalMark>();
  const [asNew, setAsNew] = useState(false);
  const commit = useCommit();
  const { changes, added, blanks, unclear, faults } = useMemo(() => {
    const byId = indexById(definition.projects);
    return readBlock(
      { ...pasted, projects: asNew ? [] : pasted.projects.map((id) => byId.get(id)) },
      costColumns(definition.resources),
      mark,
    );
  }, [pasted, definition, mark, asNew]);
  const unshown = faults.length - FAULTS_SHOWN;
  const ready = faults.length === 0 && unclear === undefined && changes.length > 0;

  return (
    <Dialog size="xl" title="Paste these cells?" onClose={onClose}>
      <Stack gap="sm">
        {pasted.columns[0]?.key === "name" && (
          <Checkbox
            label="Add them as new projects, and leave the others as they are"
            checked={asNew}
            onChange={(event) => setAsNew(event.currentTarget.checked)}
          />
        )}
        {(unclear !== undefined || mark !== undefined) && (
          <Alert color="yellow" title={unclear && `“${unclear}” can be read two ways`}>
            <DecimalMarkField label="How are these numbers written?" value={mark} onChange={setMark} />
          </Alert>
        )}
        <Notes
          color="red"
          title="Some cells do not fit, so nothing is pasted"
          notes={[...faults.slice(0, FAULTS_SHOWN), ...(unshown > 0 ? [`And ${counted(unshown, "other")}.`] : [])]}
        />
        <Text size="sm">
          This changes {counted(changes.length, "cell")}
          {added.length > 0 && ` and adds ${counted(added.length, "project")}`}.{" "}
          {blanks > 0 && `${counted(blanks, "blank cell changes", "blank cells change")} nothing.`}
        </Text>
        <Paged items={changes} size={8}>
          {(page) =>
            page.length > 0 && (
              <Table
                layout="fixed"
                style={{ overflowWrap: "anywhere" }}
                data={{
                  head: ["Project", "Column", "Old", "New"],
                  body: page.map(({ name, heading, before, after }) => [name, heading, before, after]),
                }}
              />
            )
          }
        </Paged>
        {commit.error && <Failure error={{ message: `${commit.error.message} Nothing was pasted.` }} />}
        <Group gap="xs" justify="flex-end">
          <Button variant="subtle" px="xs" mr="auto" onClick={onImport}>
            Use headings
          </Button>
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button
            disabled={!ready}
            loading={commit.isPending}
            data-autofocus={ready || undefined}
            onClick={() => commit.mutate((latest) => planCells(changes, latest, added), { onSuccess: onClose })}
          >
            Paste
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
