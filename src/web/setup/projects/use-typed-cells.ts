import { useRef, useState } from "react";
import type { Project } from "../editing/definition.js";
import { useCommit } from "../editing/use-definition.js";
import { planCells } from "./cells.js";
import type { Column } from "./columns.js";

/** What someone typed into a cell, kept until it is saved or they discard it. */
export interface TypedCell {
  project: Project;
  column: Column;
  text: string;
  /** What the cell held when the typing began. */
  before: string;
  /** Why it is not saved. Left out while it is on its way. */
  fault?: Error;
}

export interface TypedCells {
  all: TypedCell[];
  at(project: Project, column: Column): TypedCell | undefined;
  enter(project: Project, column: Column, text: string, before: string): void;
  discard(cell: TypedCell): void;
  /** Takes back the last cell entered, unless someone else has changed it since, and says which it was. */
  undo(): TypedCell | undefined;
}

export function useTypedCells(): TypedCells {
  const [all, setAll] = useState<TypedCell[]>([]);
  const commit = useCommit();
  const entered = useRef<TypedCell[]>([]);
  const isAt = (project: Project, column: Column) => (cell: TypedCell) =>
    cell.project.id === project.id && cell.column.key === column.key;
  const discard = (gone: TypedCell): void => setAll((cells) => cells.filter((cell) => cell !== gone));

  const enter = (project: Project, column: Column, text: string, before: string, undoable = true): void => {
    const show = (...shown: TypedCell[]): void =>
      setAll((cells) => [...cells.filter((cell) => !isAt(project, column)(cell)), ...shown]);
    const current = all.find(isAt(project, column));
    if (text === before) return current?.fault && show();
    try {
      const onTheirWay = all.filter((cell) => cell.project.id === project.id && cell.fault === undefined);
      const expected = onTheirWay.reduce((built, cell) => cell.column.write(built, cell.text), project);
      const after = column.text(column.write(expected, text));
      const typed = { project: expected, column, text: after, before };
      show(typed);
      if (undoable) entered.current.push(typed);
      commit
        .mutateAsync((latest) => planCells([{ project: project.id, column: column.key, before, after }], latest))
        .then(
          () => discard(typed),
          (fault: Error) => setAll((cells) => cells.map((cell) => (cell === typed ? { ...typed, fault } : cell))),
        );
    } catch (fault) {
      show({ project, column, text, before, fault: fault as Error });
    }
  };
  const undo = (): TypedCell | undefined => {
    const last = entered.current.pop();
    if (last !== undefined) enter(last.project, last.column, last.before, last.text, false);
    return last;
  };
  return { all, at: (project, column) => all.find(isAt(project, column)), enter, discard, undo };
}
