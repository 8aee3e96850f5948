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
import { type Column, labelOf } from "./column.js";
import classes from "./grid.module.css";
import type { TypedCell } from "./use-typed-cells.js";
import type { OpenCell, Typing } from "./use-typing.js";

export const ACTIVE_CELL = "active-project-cell";
export const ROW_HEIGHT = 36;

const BLANK_WORDS = { needed: "Needed", none: "None given" };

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
  const place = { top: row * ROW_HEIGHT, height: ROW_HEIGHT };
  return (
    <div role="row" aria-rowindex={row + 2} data-row={row} className={classes.row} style={place}>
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
  place: number;
  active: boolean;
  typed?: TypedCell;
  /** The input, while the cell is being typed in. */
  children?: ReactElement;
}

export const Cell = memo(function Cell({ project, column, place, active, typed, children }: CellProps): ReactElement {
  const shown = typed?.text ?? (column.shown ?? column.text)(project);
  const blank = shown === "" && typed?.fault === undefined ? column.blank : undefined;
  return (
    <div
      role="gridcell"
      id={active ? ACTIVE_CELL : undefined}
      className={classes.cell}
      aria-selected={active}
      aria-invalid={typed?.fault !== undefined}
      data-place={place}
      data-numeric={column.numeric}
      data-blank={blank}
      title={shown.length > 20 ? shown : undefined}
    >
      {children ?? (blank ? BLANK_WORDS[blank] : shown)}
    </div>
  );
});

interface CellInputProps {
  cell: OpenCell;
  typing: Typing;
  onKeyDown(event: KeyboardEvent): void;
  onPaste(event: ClipboardEvent): void;
}

export function CellInput({ cell, typing, ...events }: CellInputProps): ReactElement {
  const input = {
    ...events,
    className: classes.input,
    "aria-label": `${labelOf(cell.column)} of ${cell.project.name}`,
    autoFocus: true,
    value: cell.text,
    onChange: (event: ChangeEvent<{ value: string }>) => typing.set({ ...cell, text: event.currentTarget.value }),
    // A look at another window blurs the input too, but leaves it the active element. Half a figure is not saved then.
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
