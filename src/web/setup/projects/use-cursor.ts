import { type RefObject, useLayoutEffect, useMemo, useState } from "react";
import type { Project } from "../editing/definition.js";
import type { Column } from "./column.js";
import { ROW_HEIGHT } from "./grid-parts.js";
import { type Position, clampPosition } from "./keyboard-navigation.js";
import { type CellRange, rangeBetween } from "./selection.js";

interface Cursor {
  at: Position;
  /** The corner of the selection that is opposite the active cell. */
  reach: Position;
  range: CellRange;
  /** The bottom right cell. */
  last: Position;
  /** False while it is still where it began. */
  placed: boolean;
  moveTo(position: Position): void;
  moveToCell(project: Project, column: Column): void;
  /** Selects from the active cell to another. */
  extendTo(position: Position): void;
  selectAll(): void;
}

type Mark = Position & { project?: string; key?: string };

/** Where a mark is now. It follows its project and column when others come and go, and stays in place if they go too. */
function usePosition(mark: Mark, projects: Project[], columns: Column[], last: Position): Position {
  const row = useMemo(() => projects.findIndex(({ id }) => id === mark.project), [projects, mark.project]);
  const column = columns.findIndex(({ key }) => key === mark.key);
  return clampPosition({ row: row < 0 ? mark.row : row, column: column < 0 ? mark.column : column }, last);
}

/** The active cell, and the range that is selected from it. */
export function useCursor(projects: Project[], columns: Column[], frame: RefObject<HTMLElement | null>): Cursor {
  const [cursor, setCursor] = useState<{ active: Mark; reach?: Mark; stays?: boolean }>({
    active: { row: 0, column: 0 },
  });
  const last = { row: projects.length - 1, column: columns.length - 1 };
  const at = usePosition(cursor.active, projects, columns, last);
  const reach = usePosition(cursor.reach ?? cursor.active, projects, columns, last);
  const markAt = (to: Position): Mark => ({ ...to, project: projects[to.row]?.id, key: columns[to.column]?.key });
  useLayoutEffect(() => {
    if (!cursor.stays) scrollReachIntoView(frame.current);
  }, [frame, cursor]);
  return {
    at,
    reach,
    range: rangeBetween(at, reach),
    last,
    placed: cursor.active.project !== undefined,
    moveTo: (to) => setCursor({ active: markAt(to) }),
    moveToCell: ({ id }, { key }) => setCursor({ active: { ...at, project: id, key } }),
    extendTo: (to) => setCursor({ active: markAt(at), reach: markAt(to) }),
    selectAll: () => setCursor({ active: markAt({ row: 0, column: 0 }), reach: markAt(last), stays: true }),
  };
}

/** Unlike `scrollIntoView`, it allows for the sticky headings, totals and column of names. */
function scrollReachIntoView(frame: HTMLElement | null): void {
  const cell = frame?.querySelector("[data-reach]");
  const headings = frame?.firstElementChild;
  const name = cell?.parentElement?.children[1];
  if (!frame || !cell || !headings || !name) return;
  const outer = frame.getBoundingClientRect();
  const inner = cell.getBoundingClientRect();
  const left = name.getBoundingClientRect().right;
  const shift = (before: number, beyond: number): number => (before < 0 ? before : Math.max(0, beyond));
  frame.scrollBy(
    cell === name ? -frame.scrollLeft : shift(inner.left - left, inner.right - outer.left - frame.clientWidth),
    shift(
      inner.top - headings.getBoundingClientRect().bottom,
      inner.bottom + ROW_HEIGHT - outer.top - frame.clientHeight,
    ),
  );
}
