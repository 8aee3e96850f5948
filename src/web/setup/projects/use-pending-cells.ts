import { notifications } from "@mantine/notifications";
import { useCallback, useRef, useState } from "react";
import { notifyFailure } from "../../api/hooks.js";
import type { Project } from "../editing/definition.js";
import { useCommit } from "../editing/use-definition.js";
import { ParseError } from "../fields/parse-numbers.js";
import { type PastedProject, planCellChanges, planPasteUndo } from "./cell-edits.js";
import { BLANK_IS_NOT_ZERO, type Column } from "./column.js";

/** What someone typed into a cell. It names its own project and column, so other people's edits cannot move it. */
export interface PendingCell {
  project: Project;
  column: Column;
  text: string;
  /** What the cell held when the typing began. */
  before: string;
  /** Why it could not be saved. */
  error?: Error;
}

/** The cells that have been entered, each kept until it is saved or discarded. */
export interface PendingCells {
  all: PendingCell[];
  at(project: Project, column: Column): PendingCell | undefined;
  /** What a cell holds, as the start of some typing. */
  contentOf(project: Project, column: Column): PendingCell;
  enter(cell: PendingCell): void;
  discard(cell: PendingCell): void;
  rememberPaste(paste: PastedProject[]): void;
  /** Undoes the last cell entered or block pasted, unless it has been changed since. Returns the cell, if it was one. */
  undo(): PendingCell | undefined;
  /** Call it when a project is edited outside the grid: undo would skip that edit, and revert an earlier one. */
  clearUndo(): void;
}

const isAt = (cell: PendingCell, project: Project, column: Column): boolean =>
  cell.project.id === project.id && cell.column.key === column.key;

export function usePendingCells(): PendingCells {
  const [all, setAll] = useState<PendingCell[]>([]);
  const commit = useCommit();
  const undoStack = useRef<(PendingCell | PastedProject[])[]>([]);

  const at = (project: Project, column: Column): PendingCell | undefined =>
    all.find((cell) => isAt(cell, project, column));
  const hold = (held: PendingCell): void =>
    setAll((cells) => [...cells.filter((cell) => !isAt(cell, held.project, held.column)), held]);
  const discard = (gone: PendingCell): void => setAll((cells) => cells.filter((cell) => cell !== gone));

  const contentOf = (project: Project, column: Column): PendingCell => {
    const typed = at(project, column);
    const before = typed === undefined || typed.error ? column.text(project) : typed.text;
    return { project, column, text: typed?.text ?? before, before };
  };

  /** The cell with its text in exact form, and its project as it will be once the saves in flight have finished. */
  const normalise = ({ project, column, text, before }: PendingCell): PendingCell => {
    const inFlight = all.filter((cell) => cell.project.id === project.id && cell.error === undefined);
    const expected = inFlight.reduce((built, cell) => cell.column.write(built, cell.text), project);
    return { project: expected, column, text: column.text(column.write(expected, text)), before };
  };

  /** Returns the cell as it is sent, or undefined if its text does not parse. */
  const send = (typed: PendingCell): PendingCell | undefined => {
    try {
      const cell = normalise(typed);
      const change = { project: cell.project.id, column: cell.column.key, before: cell.before, after: cell.text };
      hold(cell);
      commit
        .mutateAsync((latest) => planCellChanges([change], latest))
        .then(
          () => discard(cell),
          (error: Error) => setAll((cells) => cells.map((each) => (each === cell ? { ...cell, error } : each))),
        );
      return cell;
    } catch (error) {
      hold({ ...typed, error: error as Error });
      return undefined;
    }
  };

  const enter = (typed: PendingCell): void => {
    const { project, column, text, before } = typed;
    if (text === before) {
      const held = at(project, column);
      if (held?.error) discard(held);
    } else if (column.blank === "none" && text.trim() === "") {
      hold({ ...typed, error: new ParseError(BLANK_IS_NOT_ZERO) });
    } else {
      const sent = send(typed);
      if (sent !== undefined) undoStack.current.push(sent);
    }
  };

  const undoPaste = (paste: PastedProject[]): undefined => {
    commit
      .mutateAsync((latest) => planPasteUndo(paste, latest))
      .then(
        () => notifications.show({ message: "Those cells are as they were." }),
        (error: Error) => {
          // Put it back, so that the next undo retries it and does not skip to an earlier edit.
          undoStack.current.push(paste);
          notifyFailure(error);
        },
      );
  };

  const undo = (): PendingCell | undefined => {
    const last = undoStack.current.pop();
    if (Array.isArray(last)) return undoPaste(last);
    if (last !== undefined) send({ ...last, text: last.before, before: last.text });
    return last;
  };

  const clearUndo = useCallback(() => void undoStack.current.splice(0), []);

  const rememberPaste = (paste: PastedProject[]): void => void undoStack.current.push(paste);

  return { all, at, contentOf, enter, discard, rememberPaste, undo, clearUndo };
}
