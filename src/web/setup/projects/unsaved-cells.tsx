import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { useUnsaved } from "../../common/unsaved.js";
import { pluralise, quoteName } from "../../../utils/index.js";
import { type Project, findById } from "../editing/definition.js";
import { LeaveGuard } from "../editing/leave-guard.js";
import { InterpretationButtons } from "../fields/number-field.js";
import { ParseError } from "../fields/parse-numbers.js";
import { CellConflictError } from "./cell-edits.js";
import { columnLabel } from "./column.js";
import type { PendingCell, PendingCells } from "./use-pending-cells.js";

interface UnsavedCellsProps {
  cells: PendingCells;
  projects: Project[];
  /** Whether a cell is being typed in. */
  typing: boolean;
  /** Whether a project's form is open, which guards against leaving by itself. */
  isFormOpen: boolean;
}

const notSaved = (count: number): string | undefined =>
  count === 0 ? undefined : `${pluralise(count, "cell is", "cells are")} not saved`;

/** Lists what was typed and could not be saved, and asks before the screen is left with any of it. */
export function UnsavedCells({ cells, projects, typing, isFormOpen }: UnsavedCellsProps): ReactElement {
  const failed = cells.all.filter(({ error }) => error !== undefined);
  const title = notSaved(failed.length);
  const pending = cells.all.length > 0;
  useUnsaved(title && `${title}.`);
  return (
    <>
      {failed.length > 0 && (
        <Alert color="red" icon={<IconAlertTriangle size={20} />} title={title} p="sm" flex="none">
          <Stack gap={6} mah={140} style={{ overflowY: "auto" }}>
            {failed.map((cell) => (
              <FailedCell
                key={`${cell.project.id} ${cell.column.key}`}
                cell={cell}
                cells={cells}
                project={findById(projects, cell.project.id)}
              />
            ))}
          </Stack>
        </Alert>
      )}
      {(pending || !isFormOpen) && <LeaveGuard unsaved={title ?? notSaved(typing ? 1 : 0)} saving={pending} />}
    </>
  );
}

function FailedCell({
  cell,
  cells,
  project,
}: {
  cell: PendingCell;
  cells: PendingCells;
  project?: Project;
}): ReactElement {
  const { column, text, error, before } = cell;
  const isConflict = error instanceof CellConflictError;
  const retry = (meant: string): void =>
    project && cells.enter({ project, column, text: meant, before: isConflict ? column.text(project) : before });
  return (
    <Group gap="xs">
      <Text size="sm" style={{ overflowWrap: "anywhere" }}>
        <b>
          {cell.project.name}, {columnLabel(column)}:
        </b>{" "}
        {error?.message} {!(error instanceof ParseError) && `You typed ${quoteName(text)}.`}
      </Text>
      {error instanceof ParseError ? (
        <InterpretationButtons interpretations={error.interpretations} onPick={retry} />
      ) : (
        project && (
          <Button variant="default" size="compact-xs" onClick={() => retry(text)}>
            {isConflict ? "Keep mine" : "Try again"}
          </Button>
        )
      )}
      <Button variant="default" size="compact-xs" onClick={() => cells.discard(cell)}>
        {isConflict ? "Take theirs" : "Discard"}
      </Button>
    </Group>
  );
}
