import { notifications } from "@mantine/notifications";
import { useCallback, useRef, useState } from "react";
import { notifyFailure } from "../../api/hooks.js";
import type { Project } from "../editing/definition.js";
import { useCommit } from "../editing/use-definition.js";
import { Unreadable } from "../fields/numbers.js";
import { type PastedProject, planCells, planUndoing } from "./cells.js";
import type { Column } from "./column.js";

/** What someone typed into a cell. It names its own project and column, so other people's edits cannot move it. */
export interface TypedCell {
  project: Project;
  column: Column;
  text: string;
  /** What the cell held when the typing began. */
  before: string;
  /** Why it could not be saved. */
  fault?: Error;
}

/** The cells that have been entered, each kept until it is saved or discarded. */
export interface TypedCells {
  all: TypedCell[];
  at(project: Project, column: Column): TypedCell | undefined;
  /** What a cell holds, as the start of some typing. */
  contentOf(project: Project, column: Column): TypedCell;
  enter(cell: TypedCell): void;
  discard(cell: TypedCell): void;
  rememberPaste(paste: PastedProject[]): void;
  /** Takes back the last cell entered or block pasted, unless it has been changed since. Says which cell it was. */
  undo(): TypedCell | undefined;
  /** For when something else is edited, which undoing would seem to take back, and would not. */
  forgetUndo(): void;
}

const isAt = (cell: TypedCell, project: Project, column: Column): boolean =>
  cell.project.id === project.id && cell.column.key === column.key;

export function useTypedCells(): TypedCells {
  const [all, setAll] = useState<TypedCell[]>([]);
  const commit = useCommit();
  const undoable = useRef<(TypedCell | PastedProject[])[]>([]);

  const at = (project: Project, column: Column): TypedCell | undefined =>
    all.find((cell) => isAt(cell, project, column));
  const hold = (held: TypedCell): void =>
    setAll((cells) => [...cells.filter((cell) => !isAt(cell, held.project, held.column)), held]);
  const discard = (gone: TypedCell): void => setAll((cells) => cells.filter((cell) => cell !== gone));

  const contentOf = (project: Project, column: Column): TypedCell => {
    const typed = at(project, column);
    const before = typed === undefined || typed.fault ? column.text(project) : typed.text;
    return { project, column, text: typed?.text ?? before, before };
  };

  /** The cell with its exact text, in its project as that will be once the cells on their way are saved. */
  const understood = ({ project, column, text, before }: TypedCell): TypedCell => {
    const onTheirWay = all.filter((cell) => cell.project.id === project.id && cell.fault === undefined);
    const expected = onTheirWay.reduce((built, cell) => cell.column.write(built, cell.text), project);
    return { project: expected, column, text: column.text(column.write(expected, text)), before };
  };

  /** Returns the cell as it is sent, unless it cannot be read. */
  const send = (typed: TypedCell): TypedCell | undefined => {
    try {
      const cell = understood(typed);
      const change = { project: cell.project.id, column: cell.column.key, before: cell.before, after: cell.text };
      hold(cell);
      commit
        .mutateAsync((latest) => planCells([change], latest))
        .then(
          () => discard(cell),
          (fault: Error) => setAll((cells) => cells.map((each) => (each === cell ? { ...cell, fault } : each))),
        );
      return cell;
    } catch (fault) {
      hold({ ...typed, fault: fault as Error });
      return undefined;
    }
  };

  const enter = (typed: TypedCell): void => {
    const { project, column, text, before } = typed;
    if (text === before) {
      const held = at(project, column);
      if (held?.fault) discard(held);
    } else if (column.blank === "none" && text.trim() === "") {
      hold({ ...typed, fault: new Unreadable("A blank would count as 0. Write 0 if that is what you mean.") });
    } else {
      const sent = send(typed);
      if (sent !== undefined) undoable.current.push(sent);
    }
  };

  const undoPaste = (paste: PastedProject[]): undefined => {
    commit
      .mutateAsync((latest) => planUndoing(paste, latest))
      .then(
        () => notifications.show({ message: "The paste is undone." }),
        (fault: Error) => {
          // Another try must not skip to what was done before it.
          undoable.current.push(paste);
          notifyFailure(fault);
        },
      );
  };

  const undo = (): TypedCell | undefined => {
    const last = undoable.current.pop();
    if (Array.isArray(last)) return undoPaste(last);
    if (last !== undefined) send({ ...last, text: last.before, before: last.text });
    return last;
  };

  const forgetUndo = useCallback(() => void undoable.current.splice(0), []);

  const rememberPaste = (paste: PastedProject[]): void => void undoable.current.push(paste);

  return { all, at, contentOf, enter, discard, rememberPaste, undo, forgetUndo };
}
