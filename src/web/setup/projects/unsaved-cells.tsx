import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { useUnsaved } from "../../common/unsaved.js";
import { pluralise, quoteName } from "../../../utils/index.js";
import { type Project, withId } from "../editing/definition.js";
import { LeaveGuard } from "../editing/leave-guard.js";
import { Readings } from "../fields/number-field.js";
import { Unreadable } from "../fields/numbers.js";
import { CellClash } from "./cells.js";
import { labelOf } from "./column.js";
import type { TypedCell, TypedCells } from "./use-typed-cells.js";

interface UnsavedCellsProps {
  cells: TypedCells;
  projects: Project[];
  /** Whether a cell is being typed in. */
  typing: boolean;
  /** Whether a project's form is open, which guards against leaving by itself. */
  covered: boolean;
}

const notSaved = (count: number): string | undefined =>
  count === 0 ? undefined : `${pluralise(count, "cell is", "cells are")} not saved`;

/** Lists what was typed and could not be saved, and asks before the screen is left with any of it. */
export function UnsavedCells({ cells, projects, typing, covered }: UnsavedCellsProps): ReactElement {
  const held = cells.all.filter(({ fault }) => fault !== undefined);
  const title = notSaved(held.length);
  const pending = cells.all.length > 0;
  useUnsaved(title && `${title}.`);
  return (
    <>
      {held.length > 0 && (
        <Alert color="red" icon={<IconAlertTriangle size={20} />} title={title} p="sm" flex="none">
          <Stack gap={6} mah={140} style={{ overflowY: "auto" }}>
            {held.map((cell) => (
              <HeldCell
                key={`${cell.project.id} ${cell.column.key}`}
                cell={cell}
                cells={cells}
                project={withId(projects, cell.project.id)}
              />
            ))}
          </Stack>
        </Alert>
      )}
      {(pending || !covered) && <LeaveGuard unsaved={title ?? notSaved(typing ? 1 : 0)} saving={pending} />}
    </>
  );
}

function HeldCell({ cell, cells, project }: { cell: TypedCell; cells: TypedCells; project?: Project }): ReactElement {
  const { column, text, fault, before } = cell;
  const clashed = fault instanceof CellClash;
  const again = (meant: string): void =>
    project && cells.enter({ project, column, text: meant, before: clashed ? column.text(project) : before });
  return (
    <Group gap="xs">
      <Text size="sm" style={{ overflowWrap: "anywhere" }}>
        <b>
          {cell.project.name}, {labelOf(column)}:
        </b>{" "}
        {fault?.message} {!(fault instanceof Unreadable) && `You typed ${quoteName(text)}.`}
      </Text>
      {fault instanceof Unreadable ? (
        <Readings readings={fault.readings} onPick={again} />
      ) : (
        project && (
          <Button variant="default" size="compact-xs" onClick={() => again(text)}>
            {clashed ? "Keep mine" : "Try again"}
          </Button>
        )
      )}
      <Button variant="default" size="compact-xs" onClick={() => cells.discard(cell)}>
        {clashed ? "Take theirs" : "Discard"}
      </Button>
    </Group>
  );
}
