import { type ChangeEvent, type KeyboardEvent, memo, type ReactElement } from "react";
import type { Project } from "../editing/definition.js";
import { type Column, labelOf } from "./columns.js";
import classes from "./grid.module.css";
import type { TypedCell } from "./use-typed-cells.js";

export const ACTIVE_CELL = "active-project-cell";

const BLANK_WORDS = { needed: "Needed", none: "None given" };

interface CellProps {
  project: Project;
  column: Column;
  place: number;
  active: boolean;
  typed?: TypedCell;
  children?: ReactElement;
}

export const GridCell = memo(function GridCell({
  project,
  column,
  place,
  active,
  typed,
  children,
}: CellProps): ReactElement {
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
  project: Project;
  column: Column;
  text: string;
  onChange(text: string): void;
  onKeyDown(event: KeyboardEvent): void;
  onBlur(): void;
}

export function CellInput({ project, column, text, onChange, ...events }: CellInputProps): ReactElement {
  const input = {
    ...events,
    className: classes.input,
    "aria-label": `${labelOf(column)} of ${project.name}`,
    autoFocus: true,
    value: text,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => onChange(event.currentTarget.value),
  };
  if (column.choices === undefined) return <input {...input} autoComplete="off" />;
  return (
    <select {...input}>
      {column.choices.map((choice, index) => (
        <option key={index} value={choice}>
          {choice}
        </option>
      ))}
    </select>
  );
}
