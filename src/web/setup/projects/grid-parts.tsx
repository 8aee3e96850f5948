import { Text, UnstyledButton, VisuallyHidden } from "@mantine/core";
import { IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import {
  type ChangeEvent,
  type ClipboardEvent,
  type FocusEvent,
  type KeyboardEvent,
  memo,
  type ReactElement,
  type ReactNode,
} from "react";
import { formatAmount, pluralise, sum } from "../../../utils/index.js";
import type { Project } from "../editing/definition.js";
import type { Bracket } from "./brackets.js";
import { type Column, columnLabel } from "./column.js";
import classes from "./grid.module.css";
import { figuresIn, type Selection } from "./selection.js";
import type { Sort } from "./sorting.js";
import type { PendingCell } from "./use-pending-cells.js";
import type { OpenCell, CellEditor } from "./use-cell-editor.js";

export const ACTIVE_CELL_ID = "active-project-cell";
export const ROW_HEIGHT = 36;

const BLANK_LABELS = { needed: "Needed", none: "None given" };

interface HeadingsProps {
  columns: Column[];
  sort?: Sort;
  onSort(column: Column): void;
}

export function Headings({ columns, sort, onSort }: HeadingsProps): ReactElement {
  const heading = (column: Column): ReactElement => {
    const { key, title, note, numeric } = column;
    const direction = sort?.key === key ? sort.direction : undefined;
    const Arrow = direction === "ascending" ? IconArrowUp : IconArrowDown;
    return (
      <div key={key} role="columnheader" aria-sort={direction} className={classes.heading} data-numeric={numeric}>
        <UnstyledButton
          className={classes.sort}
          tabIndex={-1}
          title={`Sort by ${title}`}
          onClick={() => onSort(column)}
        >
          <Text component="span" size="sm" fw={600} lh="inherit" lineClamp={2}>
            {direction && <Arrow size={14} className={classes.arrow} aria-hidden />}
            {title}
          </Text>
          <Text component="span" display="block" size="xs" c="dimmed" truncate>
            {note ?? "\u00a0"}
          </Text>
        </UnstyledButton>
      </div>
    );
  };
  return (
    <div role="rowgroup" className={classes.head}>
      <div role="row" aria-rowindex={1} className={classes.row}>
        <div role="columnheader" className={classes.heading}>
          <VisuallyHidden>Form</VisuallyHidden>
        </div>
        {columns.map(heading)}
      </div>
    </div>
  );
}

/** Only amounts of a resource are totalled: a sum of scores or of travel times means nothing. */
export const Totals = memo(function Totals({ projects, columns }: Selection): ReactElement {
  const totalOf = (column: Column): string =>
    column.totalled || column.blank === "none" ? formatAmount(sum(figuresIn(projects, column))) : "";
  return (
    <div role="rowgroup" className={classes.foot}>
      <div role="row" aria-rowindex={projects.length + 2} className={classes.row}>
        <div role="gridcell" className={classes.cell} />
        {columns.map((column, index) => (
          <div
            key={column.key}
            role={index === 0 ? "rowheader" : "gridcell"}
            className={classes.cell}
            data-numeric={column.numeric}
          >
            {index === 0 ? `Total of ${pluralise(projects.length, "project")}` : totalOf(column)}
          </div>
        ))}
      </div>
    </div>
  );
});

interface RowProps {
  project: Project;
  row: number;
  bracket?: Bracket;
  onOpen(): void;
  children: ReactNode;
}

export function Row({ project, row, bracket, onOpen, children }: RowProps): ReactElement {
  const position = { top: row * ROW_HEIGHT, height: ROW_HEIGHT };
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      data-row={row}
      className={classes.row}
      style={position}
      title={bracket?.caption}
      data-bracket={bracket && true}
      data-opens={bracket?.opens || undefined}
      data-closes={bracket?.closes || undefined}
    >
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
  selected: boolean;
  /** The corner of the selection that was moved last. */
  isReach: boolean;
  typed?: PendingCell;
  /** The input, while the cell is being typed in. */
  children?: ReactElement;
}

export const Cell = memo(function Cell({
  project,
  column,
  columnIndex,
  active,
  selected,
  isReach,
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
      aria-selected={selected}
      data-active={active || undefined}
      data-reach={isReach || undefined}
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
