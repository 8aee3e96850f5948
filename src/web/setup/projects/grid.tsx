import { Text } from "@mantine/core";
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
import { holdsSeveralCells } from "../fields/parse-numbers.js";
import type { Bracket } from "./brackets.js";
import type { Column } from "./column.js";
import { ACTIVE_CELL_ID, Cell, CellInput, Headings, Row, ROW_HEIGHT, Totals } from "./grid-parts.js";
import classes from "./grid.module.css";
import { positionAfterKey, type Position, stepsInGrid, stepsOutOfCell } from "./keyboard-navigation.js";
import { splitCells } from "./paste.js";
import { countCells, describeSelection, isInRange, type Selection, selectionOf, selectionText } from "./selection.js";
import type { Sort } from "./sorting.js";
import { useCopy, usePaste } from "./use-clipboard.js";
import { useCursor } from "./use-cursor.js";
import type { PendingCells } from "./use-pending-cells.js";
import type { CellEditor } from "./use-cell-editor.js";

const HELP =
  "Type to change a cell, and Ctrl+Z to undo. Drag or hold Shift to select several. Click a heading, or press " +
  "Alt+Down, to sort. Shift+Enter opens the whole project. Paste cells from a spreadsheet, or a table with its headings.";

interface GridProps {
  projects: Project[];
  columns: Column[];
  brackets: Map<string, Bracket>;
  cells: PendingCells;
  typing: CellEditor;
  sort?: Sort;
  onSort(column: Column): void;
  /** Opens a project's form, at a concern if one is given. */
  onOpen(project: string, concern?: string): void;
  onPasteBlock(text: string, at: Position): void;
  /** Puts one text into every selected cell. An empty one clears them. */
  onFill(selection: Selection, text: string): void;
}

/** The projects as a spreadsheet. It is virtualised: only the rows in view are rendered. */
export function Grid(props: GridProps): ReactElement {
  const { projects, columns, brackets, cells, typing, sort, onSort, onOpen, onPasteBlock, onFill } = props;
  const frame = useRef<HTMLDivElement>(null);
  const { at, reach, range, last, placed, moveTo, moveToCell, extendTo, selectAll } = useCursor(
    projects,
    columns,
    frame,
  );
  const selection = selectionOf(range, projects, columns);
  const isRange = countCells(selection) > 1;
  const activeProject = projects[at.row];
  const activeColumn = columns[at.column];
  const content = activeProject && activeColumn && cells.contentOf(activeProject, activeColumn);
  const rows = useVirtualizer({
    count: projects.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    // The active row stays in the page, with whatever is being typed in it.
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), at.row, reach.row])].sort((a, b) => a - b),
  });

  const focusAt = (to: Position): void => {
    moveTo(to);
    frame.current?.focus();
  };
  /** A typed key replaces the cell's text. It opens a text input, since a select would jump to a whole choice. */
  const startEditing = (key?: string): void => {
    if (content === undefined) return;
    const { choices, formConcern } = content.column;
    if (formConcern !== undefined) return onOpen(content.project.id, formConcern);
    moveTo(at);
    typing.set(key === undefined ? { ...content, choices } : { ...content, text: key });
  };
  /** A range does not survive a new order, in which other projects would lie between its corners. */
  const sortBy = (column: Column): void => {
    if (isRange) moveTo(at);
    onSort(column);
    frame.current?.focus();
  };
  const undo = (): void => {
    const undone = cells.undo();
    if (undone !== undefined) moveToCell(undone.project, undone.column);
  };

  const onGridKey = (event: KeyboardEvent): void => {
    if (content === undefined || event.target !== event.currentTarget) return;
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const to = positionAfterKey(shiftKey ? reach : at, last, stepsInGrid(event), key);
    if (key === "ArrowDown" && altKey) sortBy(content.column);
    else if (to !== undefined) (shiftKey ? extendTo : moveTo)(to);
    else if (key === "a" && (ctrlKey || metaKey)) selectAll();
    else if (key === "Escape" && isRange) moveTo(at);
    else if ((key === "Delete" || key === "Backspace") && isRange) onFill(selection, "");
    else if (key === "Enter" && shiftKey) onOpen(content.project.id);
    else if (key === "Enter" || key === "F2" || key === " ") startEditing();
    else if (key === "Delete" || key === "Backspace") cells.enter({ ...content, text: "" });
    else if (key === "z" && (ctrlKey || metaKey)) undo();
    else if (key.length === 1 && !ctrlKey && !metaKey) startEditing(key);
    else return;
    event.preventDefault();
  };
  const onInputKey = (event: KeyboardEvent): void => {
    const to = positionAfterKey(at, last, stepsOutOfCell(event), event.key);
    if (to === undefined || event.nativeEvent.isComposing) return;
    event.preventDefault();
    typing.finish(event.key === "Escape" ? "drop" : "enter");
    focusAt(to);
  };
  /** The press of the mouse that is under way, and whether its click will edit the cell. */
  const press = useRef<{ edits: boolean }>(undefined);
  const onMouseDown = (event: MouseEvent): void => {
    const to = event.button === 0 ? positionOf(event) : undefined;
    // A second click edits, which also serves a touch screen.
    press.current = to && {
      edits: placed && !isRange && !event.shiftKey && to.row === at.row && to.column === at.column,
    };
    if (to !== undefined) (event.shiftKey ? extendTo : moveTo)(to);
  };
  const onMouseOver = (event: MouseEvent): void => {
    if (event.buttons !== 1) press.current = undefined;
    const to = positionOf(event);
    if (press.current === undefined || to === undefined) return;
    press.current.edits = false;
    extendTo(to);
  };
  const onClick = (): void => {
    if (press.current?.edits) startEditing();
    press.current = undefined;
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
    if (others.length > 0) onPasteBlock(pasted, range.first);
    else if (cell !== undefined && isRange) onFill(selection, text);
    else if (cell !== undefined) cells.enter({ ...cell, text });
  });
  useCopy(() => {
    const cell = focusedCell();
    return cell && isRange ? selectionText(selection, (...where) => cells.contentOf(...where).text) : cell?.text;
  });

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
      <Row key={project.id} project={project} row={row} bracket={brackets.get(project.id)} onOpen={open}>
        {columns.map((column, columnIndex) => (
          <Cell
            key={column.key}
            {...{ project, column, columnIndex }}
            active={row === at.row && columnIndex === at.column}
            selected={isInRange(range, row, columnIndex)}
            isReach={row === reach.row && columnIndex === reach.column}
            typed={cells.at(project, column)}
          >
            {inputAt(project, column)}
          </Cell>
        ))}
      </Row>
    );
  };

  return (
    <>
      <div
        ref={frame}
        role="grid"
        aria-label="Projects"
        aria-rowcount={projects.length + 2}
        aria-multiselectable
        aria-activedescendant={ACTIVE_CELL_ID}
        tabIndex={0}
        className={classes.grid}
        style={layoutOf(columns)}
        onKeyDown={onGridKey}
        onMouseDown={onMouseDown}
        onMouseOver={onMouseOver}
        onClick={onClick}
      >
        <Headings columns={columns} sort={sort} onSort={sortBy} />
        <div role="rowgroup" className={classes.body} style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index }) => rowAt(index))}
        </div>
        <Totals projects={projects} columns={columns} />
      </div>
      <Text size="xs" c={isRange ? undefined : "dimmed"} aria-live="polite" flex="none" visibleFrom="sm" mih="2lh">
        {isRange ? `${describeSelection(selection)}. Copy them, paste one value to fill them, or press Delete.` : HELP}
      </Text>
    </>
  );
}

function positionOf({ target }: MouseEvent): Position | undefined {
  if (!(target instanceof HTMLElement) || target.dataset.column === undefined) return undefined;
  return { row: Number(target.parentElement?.dataset.row), column: Number(target.dataset.column) };
}

function layoutOf(columns: Column[]): CSSProperties {
  const widths = columns.map(({ width }) => `min(${width}px, 39vw)`);
  return {
    "--columns": widths.map((width) => `minmax(${width}, 1fr)`).join(" "),
    "--width": `calc(var(--lead) + ${widths.join(" + ")})`,
  } as CSSProperties;
}
