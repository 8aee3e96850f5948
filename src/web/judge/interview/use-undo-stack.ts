import { useState } from "react";
import { type CaseJudgment, type MatrixOutline, pairOf, type SheetEdit } from "../../../model/index.js";
import { type ElementPair, judgmentOn } from "../../matrix/index.js";

/** Something that the expert did, and may undo. */
export interface UndoEntry {
  words: string;
  /** The edit that takes it back. A skip has none. */
  inverse?: SheetEdit;
  /** The question that it dealt with. */
  pair?: ElementPair;
}

export function inverseOf({ set = [], clear = [] }: SheetEdit, judgments: readonly CaseJudgment[]): SheetEdit {
  const pairs = [...set.map(pairOf), ...clear];
  return {
    set: pairs.flatMap((pair) => judgmentOn(judgments, pair) ?? []),
    clear: pairs.filter((pair) => judgmentOn(judgments, pair) === undefined),
  };
}

/**
 * The actions that can be undone, oldest first. They are forgotten when the matrix is redefined,
 * because an answer that was put back would pass for one about what its elements mean today.
 */
export function useUndoStack({ elements }: MatrixOutline): [actions: UndoEntry[], set: (actions: UndoEntry[]) => void] {
  const about = JSON.stringify(elements.map(({ id, meaning }) => [id, meaning]));
  const [taken, setTaken] = useState({ about, actions: [] as UndoEntry[] });
  return [taken.about === about ? taken.actions : [], (actions) => setTaken({ about, actions })];
}
