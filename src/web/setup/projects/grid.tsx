import { Text, UnstyledButton, VisuallyHidden } from "@mantine/core";
import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { type Project, withId } from "../editing/definition.js";
import type { Column } from "./columns.js";
import { ACTIVE_CELL, CellInput, GridCell } from "./grid-cell.js";
import classes from "./grid.module.css";
import { moved, type Position, within } from "./moves.js";
import { useCopy, usePaste } from "./use-clipboard.js";
import type { TypedCells } from "./use-typed-cells.js";

const ROW_HEIGHT = 36;
const HEAD_HEIGHT = 64;

interface GridProps {
  projects: Project[];
  columns: Column[];
  cells: TypedCells;
  /** Opens a project's form, at a concern if one is given. */
  onOpen(project: string, concern?: string): void;
  /** Returns the text of the cell, if only one was pasted. */
  onPaste(text: string, at: Position): string | undefined;
}

/** Typing in a cell. It names its own project and column, so other people's edits cannot move it to another. */
interface Typing {
  project: Project;
  column: Column;
  text: string;
  before: string;
}

/** The projects as a spreadsheet. Only the rows in view exist in the page. */
export function Grid({ projects, columns, cells, onOpen, onPaste }: GridProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [cursor, setCursor] = useState<Position & { project?: string; key?: string }>({ row: 0, column: 0 });
  const [typing, setTyping] = useState<Typing>();
  const settled = useRef<Typing>(undefined);
  const last = { row: projects.length - 1, column: columns.length - 1 };
  const row = useMemo(() => projects.findIndex(({ id }) => id === cursor.project), [projects, cursor.project]);
  const place = columns.findIndex(({ key }) => key === cursor.key);
  const at = within({ row: row < 0 ? cursor.row : row, column: place < 0 ? cursor.column : place }, last);
  const [project, column] = [projects[at.row], columns[at.column]];

  const rows = useVirtualizer({
    count: projects.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    // The active row stays in the page, with whatever is being typed in it.
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), at.row])].sort((a, b) => a - b),
  });
  useLayoutEffect(() => reveal(frame.current), [cursor]);

  const moveTo = (to: Position): void =>
    setCursor({ ...to, project: projects[to.row]?.id, key: columns[to.column]?.key });
  const contentOf = (project: Project, column: Column): Typing => {
    const typed = cells.at(project, column);
    const before = typed === undefined || typed.fault ? column.text(project) : typed.text;
    return { project, column, text: typed?.text ?? before, before };
  };
  const content = project && column && contentOf(project, column);
  const enter = ({ project, column, text, before }: Typing): void => cells.enter(project, column, text, before);

  const begin = (key?: string): void => {
    if (content === undefined) return;
    const { choices, inForm } = content.column;
    if (inForm !== undefined) return onOpen(content.project.id, inForm);
    const choice = choices?.find((each) => key !== undefined && each.toLowerCase().startsWith(key.toLowerCase()));
    moveTo(at);
    setTyping({ ...content, text: (choices ? choice : key) ?? content.text });
  };
  const finish = (keep: boolean): void => {
    if (typing === undefined || settled.current === typing) return;
    settled.current = typing;
    if (keep) enter({ ...typing, project: withId(projects, typing.project.id) ?? typing.project });
    setTyping(undefined);
  };

  const undo = (): void => {
    const undone = cells.undo();
    if (undone !== undefined) setCursor({ ...at, project: undone.project.id, key: undone.column.key });
  };

  const onInputKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    const step = event.shiftKey ? -1 : 1;
    const arrows: Record<string, number[]> = typing?.column.choices ? {} : { ArrowUp: [-1, 0], ArrowDown: [1, 0] };
    const [down, right = 0] =
      new Map(Object.entries({ Enter: [step, 0], Tab: [0, step], Escape: [0, 0], ...arrows })).get(event.key) ?? [];
    if (down === undefined || event.nativeEvent.isComposing) return;
    event.preventDefault();
    finish(event.key !== "Escape");
    moveTo(within({ row: at.row + down, column: at.column + right }, last));
    frame.current?.focus();
  };
  const onGridKey = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const to = moved(at, last, event);
    if (content === undefined || event.target !== event.currentTarget) return;
    if (to !== undefined) moveTo(to);
    else if (key === "Enter" && shiftKey) onOpen(content.project.id);
    else if (key === "Enter" || key === "F2") begin();
    else if (key === "Delete" || key === "Backspace") enter({ ...content, text: "" });
    else if (key === "z" && (ctrlKey || metaKey)) undo();
    else if (key.length === 1 && !ctrlKey && !metaKey) begin(key);
    else return;
    event.preventDefault();
  };
  const onClick = ({ target }: MouseEvent): void => {
    const cell = target instanceof HTMLElement && target.dataset.place !== undefined ? target : undefined;
    if (cell === undefined) return;
    const to = { row: Number(cell.parentElement?.dataset.row), column: Number(cell.dataset.place) };
    // A second click edits, which also serves a touch screen.
    if (cursor.project !== undefined && to.row === at.row && to.column === at.column) begin();
    else moveTo(to);
  };
  const open = (row: number, { id }: Project): void => {
    moveTo({ ...at, row });
    frame.current?.focus();
    onOpen(id);
  };
  usePaste((text) => {
    const single = onPaste(text, at);
    if (single !== undefined && content && document.activeElement === frame.current)
      enter({ ...content, text: single });
  });
  useCopy(() => (document.activeElement === frame.current ? content?.text : undefined));

  const widths = columns.map(({ width }) => `min(${width}px, 39vw)`);
  const layout = {
    "--columns": widths.map((width) => `minmax(${width}, 1fr)`).join(" "),
    "--width": `calc(var(--lead) + ${widths.join(" + ")})`,
  };
  const input = typing && (
    <CellInput
      {...typing}
      onChange={(text) => setTyping({ ...typing, text })}
      onKeyDown={onInputKey}
      onBlur={() => finish(true)}
    />
  );
  return (
    <div
      ref={frame}
      role="grid"
      aria-label="Projects"
      aria-rowcount={projects.length + 1}
      aria-activedescendant={ACTIVE_CELL}
      tabIndex={0}
      className={classes.grid}
      style={layout as CSSProperties}
      onKeyDown={onGridKey}
      onClick={onClick}
    >
      <Headings columns={columns} />
      <div role="rowgroup" className={classes.body} style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const shown = projects[index];
          return (
            shown && (
              <div
                key={shown.id}
                role="row"
                aria-rowindex={index + 2}
                data-row={index}
                className={classes.row}
                style={{ top: start, height: ROW_HEIGHT }}
              >
                <div role="gridcell" className={classes.cell}>
                  <UnstyledButton
                    className={classes.open}
                    tabIndex={-1}
                    aria-label={`Open ${shown.name}`}
                    onClick={() => open(index, shown)}
                  >
                    Open
                  </UnstyledButton>
                </div>
                {columns.map((each, place) => (
                  <GridCell
                    key={each.key}
                    project={shown}
                    column={each}
                    place={place}
                    active={shown === project && each === column}
                    typed={cells.at(shown, each)}
                  >
                    {typing?.project.id === shown.id && typing.column.key === each.key ? input : undefined}
                  </GridCell>
                ))}
              </div>
            )
          );
        })}
      </div>
    </div>
  );
}

function Headings({ columns }: { columns: Column[] }): ReactElement {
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

/** Scrolls the active cell out from under the headings and the names, which stay in place. */
function reveal(frame: HTMLElement | null): void {
  const cell = document.getElementById(ACTIVE_CELL);
  const name = cell?.parentElement?.children[1];
  if (!frame || !cell || !name) return;
  const [outer, inner] = [frame.getBoundingClientRect(), cell.getBoundingClientRect()];
  const covered = cell !== name && getComputedStyle(name).position === "sticky";
  const left = covered ? name.getBoundingClientRect().right : outer.left;
  const shift = (before: number, beyond: number): number => (before < 0 ? before : Math.max(0, beyond));
  frame.scrollBy(
    cell === name ? -frame.scrollLeft : shift(inner.left - left, inner.right - outer.left - frame.clientWidth),
    shift(inner.top - outer.top - HEAD_HEIGHT - 1, inner.bottom - outer.top - frame.clientHeight),
  );
}
