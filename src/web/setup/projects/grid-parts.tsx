import { Text, UnstyledButton, VisuallyHidden } from "@mantine/core";
import {
  type ChangeEvent,
  type ClipboardEvent,
  type FocusEvent,
  type KeyboardEvent,
  memo,
  type ReactElement,
  type ReactNode,
} from "react";
import type { Project } from "../editing/definition.js";
import { type Column, columnLabel } from "./column.js";
import classes from "./grid.module.css";
import type { PendingCell } from "./use-pending-cells.js";
import type { OpenCell, CellEditor } from "./use-cell-editor.js";

export const ACTIVE_CELL_ID = "active-project-cell";
export const ROW_HEIGHT = 36;

const BLANK_LABELS = { needed: "Needed", none: "None given" };

export function Headings({ columns }: { columns: Column[] }): ReactElement {
  return (
    <div role="rowgroup" className={classes.head}>
      <div role="row" aria-rowindex={1} className={classes.row}>
        <div role="columnheader" className={classes.heading}>
          <VisuallyHidden>Form</VisuallyHidden>
        </div>
        {columns.map(({ key, title, note, numeric }) => (
          <div key={key} role="columnheader" className={classes.heading} data-numeric={numeric} title={title}>
            <Text size="sm" fw={600} lh="inherit" lineClamp={2}>
              {title}
            </Text>
            <Text size="xs" c="dimmed" truncate>
              {note ?? "\u00a0"}
            </Text>
          </div>
        ))}
      </div>
    </div>
  );
}

interface RowProps {
  project: Project;
  row: number;
  onOpen(): void;
  children: ReactNode;
}

export function Row({ project, row, onOpen, children }: RowProps): ReactElement {
  const position = { top: row * ROW_HEIGHT, height: ROW_HEIGHT };
  return (
    <div role="row" aria-rowindex={row + 2} data-row={row} className={classes.row} style={position}>
      <div role="gridcell" className={classes.cell}>
        <UnstyledButton className={classes.open} tabIndex={-1} aria-label={`Open ${project.name}`} onClick={onOpen}>
          Open
        </UnstyledButton>
      </div>
      {children}
    </div>
  );
}

interface CellProps {
  project: Project;
  column: Column;
  columnIndex: number;
  active: boolean;
  typed?: PendingCell;
  /** The input, while the cell is being typed in. */
  children?: ReactElement;
}

export const Cell = memo(function Cell({
  project,
  column,
  columnIndex,
  active,
  typed,
  children,
}: CellProps): ReactElement {
  const shown = typed?.text ?? (column.display ?? column.text)(project);
  const blank = shown === "" && typed?.error === undefined ? column.blank : undefined;
  return (
    <div
      role="gridcell"
      id={active ? ACTIVE_CELL_ID : undefined}
      className={classes.cell}
      aria-selected={active}
      aria-invalid={typed?.error !== undefined}
      data-column={columnIndex}
      data-numeric={column.numeric}
      data-blank={blank}
      title={shown.length > 20 ? shown : undefined}
    >
      {children ?? (blank ? BLANK_LABELS[blank] : shown)}
    </div>
  );
});

interface CellInputProps {
  cell: OpenCell;
  typing: CellEditor;
  onKeyDown(event: KeyboardEvent): void;
  onPaste(event: ClipboardEvent): void;
}

export function CellInput({ cell, typing, ...events }: CellInputProps): ReactElement {
  const input = {
    ...events,
    className: classes.input,
    "aria-label": `${columnLabel(cell.column)} of ${cell.project.name}`,
    autoFocus: true,
    value: cell.text,
    onChange: (event: ChangeEvent<{ value: string }>) => typing.set({ ...cell, text: event.currentTarget.value }),
    // Switching windows also fires blur, but leaves the input as the active element. Do not save half a figure then.
    onBlur: (event: FocusEvent) => event.target !== document.activeElement && typing.finish("enter"),
  };
  if (cell.choices === undefined) return <input {...input} autoComplete="off" />;
  return (
    <select {...input}>
      {cell.choices.map((choice, index) => (
        <option key={index} value={choice}>
          {choice}
        </option>
      ))}
    </select>
  );
}
