import { useRef, useState } from "react";
import { type Project, findById } from "../editing/definition.js";
import { autocomplete } from "./column.js";
import type { PendingCell, PendingCells } from "./use-pending-cells.js";

export interface OpenCell extends PendingCell {
  /** What to pick from. Left out, the text is typed. */
  choices?: string[];
}

export interface CellEditor {
  /** The cell that is being typed in, if any. */
  cell?: OpenCell;
  set(cell: OpenCell): void;
  /** Closes the cell, and enters its text or drops it. */
  finish(outcome: "enter" | "drop"): void;
}

export function useCellEditor(projects: Project[], cells: PendingCells): CellEditor {
  const [opened, setOpened] = useState<OpenCell>();
  // A key that closes the cell also moves the focus, which would close it a second time.
  const finished = useRef<OpenCell>(undefined);
  const project = opened && findById(projects, opened.project.id);

  const finish = (outcome: "enter" | "drop"): void => {
    if (opened === undefined || project === undefined || finished.current === opened) return;
    finished.current = opened;
    const { column, text, before } = opened;
    if (outcome === "enter") cells.enter({ project, column, text: autocomplete(column, text), before });
    setOpened(undefined);
  };
  return { cell: project && opened, set: setOpened, finish };
}
