import { type RefObject, useLayoutEffect, useMemo, useState } from "react";
import type { Project } from "../editing/definition.js";
import type { Column } from "./column.js";
import { ACTIVE_CELL_ID } from "./grid-parts.js";
import { type Position, clampPosition } from "./keyboard-navigation.js";

interface Cursor {
  at: Position;
  /** The bottom right cell. */
  last: Position;
  /** False while it is still where it began. */
  placed: boolean;
  moveTo(position: Position): void;
  moveToCell(project: Project, column: Column): void;
}

/** The active cell. It follows its project and column when others come and go, and stays in place if they go too. */
export function useCursor(projects: Project[], columns: Column[], frame: RefObject<HTMLElement | null>): Cursor {
  const [cursor, setCursor] = useState<Position & { project?: string; key?: string }>({ row: 0, column: 0 });
  const row = useMemo(() => projects.findIndex(({ id }) => id === cursor.project), [projects, cursor.project]);
  const column = columns.findIndex(({ key }) => key === cursor.key);
  const last = { row: projects.length - 1, column: columns.length - 1 };
  const at = clampPosition({ row: row < 0 ? cursor.row : row, column: column < 0 ? cursor.column : column }, last);
  useLayoutEffect(() => scrollActiveCellIntoView(frame.current), [frame, cursor]);
  return {
    at,
    last,
    placed: cursor.project !== undefined,
    moveTo: (to) => setCursor({ ...to, project: projects[to.row]?.id, key: columns[to.column]?.key }),
    moveToCell: ({ id }, { key }) => setCursor({ ...at, project: id, key }),
  };
}

/** Unlike `scrollIntoView`, it allows for the sticky headings and the sticky column of names. */
function scrollActiveCellIntoView(frame: HTMLElement | null): void {
  const cell = document.getElementById(ACTIVE_CELL_ID);
  const headings = frame?.firstElementChild;
  const name = cell?.parentElement?.children[1];
  if (!frame || !cell || !headings || !name) return;
  const outer = frame.getBoundingClientRect();
  const inner = cell.getBoundingClientRect();
  const left = name.getBoundingClientRect().right;
  const shift = (before: number, beyond: number): number => (before < 0 ? before : Math.max(0, beyond));
  frame.scrollBy(
    cell === name ? -frame.scrollLeft : shift(inner.left - left, inner.right - outer.left - frame.clientWidth),
    shift(inner.top - headings.getBoundingClientRect().bottom, inner.bottom - outer.top - frame.clientHeight),
  );
}
