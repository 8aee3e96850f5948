import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import {
  type ClipboardEvent,
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  useRef,
} from "react";
import type { Project } from "../editing/definition.js";
import { holdsSeveralCells } from "../fields/numbers.js";
import type { Column } from "./column.js";
import { ACTIVE_CELL, Cell, CellInput, Headings, Row, ROW_HEIGHT } from "./grid-parts.js";
import classes from "./grid.module.css";
import { moved, type Position, stepsInGrid, stepsOutOfCell } from "./moves.js";
import { splitCells } from "./paste.js";
import { useCopy, usePaste } from "./use-clipboard.js";
import { useCursor } from "./use-cursor.js";
import type { TypedCells } from "./use-typed-cells.js";
import type { Typing } from "./use-typing.js";

interface GridProps {
  projects: Project[];
  columns: Column[];
  cells: TypedCells;
  typing: Typing;
  /** Opens a project's form, at a concern if one is given. */
  onOpen(project: string, concern?: string): void;
  onPasteBlock(text: string, at: Position): void;
}

/** The projects as a spreadsheet. Only the rows in view exist in the page. */
export function Grid({ projects, columns, cells, typing, onOpen, onPasteBlock }: GridProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const { at, last, placed, moveTo, moveToCell } = useCursor(projects, columns, frame);
  const [activeProject, activeColumn] = [projects[at.row], columns[at.column]];
  const content = activeProject && activeColumn && cells.contentOf(activeProject, activeColumn);
  const rows = useVirtualizer({
    count: projects.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    // The active row stays in the page, with whatever is being typed in it.
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), at.row])].sort((a, b) => a - b),
  });

  const focusAt = (to: Position): void => {
    moveTo(to);
    frame.current?.focus();
  };
  /** A first key replaces what the cell holds. A list would take it for a whole choice, so it is typed as text. */
  const begin = (key?: string): void => {
    if (content === undefined) return;
    const { choices, inForm } = content.column;
    if (inForm !== undefined) return onOpen(content.project.id, inForm);
    moveTo(at);
    typing.set(key === undefined ? { ...content, choices } : { ...content, text: key });
  };
  const undo = (): void => {
    const undone = cells.undo();
    if (undone !== undefined) moveToCell(undone.project, undone.column);
  };

  const onGridKey = (event: KeyboardEvent): void => {
    if (content === undefined || event.target !== event.currentTarget) return;
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const to = moved(at, last, stepsInGrid(event), key);
    if (to !== undefined) moveTo(to);
    else if (key === "Enter" && shiftKey) onOpen(content.project.id);
    else if (key === "Enter" || key === "F2" || key === " ") begin();
    else if (key === "Delete" || key === "Backspace") cells.enter({ ...content, text: "" });
    else if (key === "z" && (ctrlKey || metaKey)) undo();
    else if (key.length === 1 && !ctrlKey && !metaKey) begin(key);
    else return;
    event.preventDefault();
  };
  const onInputKey = (event: KeyboardEvent): void => {
    const to = moved(at, last, stepsOutOfCell(event), event.key);
    if (to === undefined || event.nativeEvent.isComposing) return;
    event.preventDefault();
    typing.finish(event.key === "Escape" ? "drop" : "enter");
    focusAt(to);
  };
  const onClick = ({ target }: MouseEvent): void => {
    if (!(target instanceof HTMLElement) || target.dataset.place === undefined) return;
    const to = { row: Number(target.parentElement?.dataset.row), column: Number(target.dataset.place) };
    // A second click edits, which also serves a touch screen.
    if (placed && to.row === at.row && to.column === at.column) begin();
    else moveTo(to);
  };

  /** Hands the focus to the grid, so that the paste goes on to it. */
  const onInputPaste = ({ clipboardData }: ClipboardEvent): void => {
    if (!holdsSeveralCells(clipboardData.getData("text/plain"))) return;
    typing.finish("drop");
    focusAt(at);
  };
  const focusedCell = (): typeof content => (document.activeElement === frame.current ? content : undefined);
  usePaste((pasted) => {
    const [text = "", ...others] = splitCells(pasted).flat();
    const cell = focusedCell();
    if (others.length > 0) onPasteBlock(pasted, at);
    else if (cell !== undefined) cells.enter({ ...cell, text });
  });
  useCopy(() => focusedCell()?.text);

  const inputAt = (project: Project, column: Column): ReactElement | undefined => {
    const { cell } = typing;
    if (cell?.project.id !== project.id || cell.column.key !== column.key) return undefined;
    return <CellInput cell={cell} typing={typing} onKeyDown={onInputKey} onPaste={onInputPaste} />;
  };
  const rowAt = (row: number): ReactElement | undefined => {
    const project = projects[row];
    if (project === undefined) return undefined;
    const open = (): void => {
      focusAt({ ...at, row });
      onOpen(project.id);
    };
    return (
      <Row key={project.id} project={project} row={row} onOpen={open}>
        {columns.map((column, place) => (
          <Cell
            key={column.key}
            {...{ project, column, place }}
            active={row === at.row && place === at.column}
            typed={cells.at(project, column)}
          >
            {inputAt(project, column)}
          </Cell>
        ))}
      </Row>
    );
  };

  return (
    <div
      ref={frame}
      role="grid"
      aria-label="Projects"
      aria-rowcount={projects.length + 1}
      aria-activedescendant={ACTIVE_CELL}
      tabIndex={0}
      className={classes.grid}
      style={layoutOf(columns)}
      onKeyDown={onGridKey}
      onClick={onClick}
    >
      <Headings columns={columns} />
      <div role="rowgroup" className={classes.body} style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index }) => rowAt(index))}
      </div>
    </div>
  );
}

function layoutOf(columns: Column[]): CSSProperties {
  const widths = columns.map(({ width }) => `min(${width}px, 39vw)`);
  return {
    "--columns": widths.map((width) => `minmax(${width}, 1fr)`).join(" "),
    "--width": `calc(var(--lead) + ${widths.join(" + ")})`,
  } as CSSProperties;
}
