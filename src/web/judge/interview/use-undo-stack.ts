import { useState } from "react";
import {
  type CaseJudgment,
  judgmentKey,
  type MatrixOutline,
  pairKey,
  pairOf,
  type SheetEdit,
} from "../../../model/index.js";
import type { AnswerSheet } from "../answer-sheet.js";
import type { Choices, PlannedStep } from "./agenda.js";
import type { DraftedReason } from "./use-reason-drafts.js";

/** Something that the expert did, and may undo. */
export interface UndoEntry {
  words: string;
  /** The matrix that it changed. */
  matrix?: string;
  /** Left out for an action that wrote nothing, such as a skip. */
  takeBack?(sheet: AnswerSheet): void;
  /** As they were before. */
  choices: Choices;
  /** The step to go back to. */
  step?: PlannedStep;
  /** The reason that went with an answer, which is offered again. */
  reason?: DraftedReason;
}

export function inverseOf({ set = [], clear = [] }: SheetEdit, judgments: readonly CaseJudgment[]): SheetEdit {
  const before = new Map(judgments.map((judgment) => [judgmentKey(judgment), judgment]));
  const pairs = [...set.map(pairOf), ...clear];
  return {
    set: pairs.flatMap((pair) => before.get(pairKey(pair)) ?? []),
    clear: pairs.filter((pair) => !before.has(pairKey(pair))),
  };
}

export interface UndoStack {
  last?: UndoEntry;
  push(entry: UndoEntry): void;
  pop(): void;
}

/**
 * An action is forgotten when its matrix is redefined, because an answer that was put back would pass for one about
 * what the elements mean today.
 */
export function useUndoStack(matrices: readonly MatrixOutline[]): UndoStack {
  const [all, setAll] = useState<{ entry: UndoEntry; about?: string }[]>([]);
  const aboutOf = ({ matrix }: UndoEntry): string | undefined =>
    JSON.stringify(matrices.find(({ id }) => id === matrix)?.elements.map(({ id, meaning }) => [id, meaning]));
  const valid = all.filter(({ entry, about }) => about === aboutOf(entry));
  return {
    last: valid.at(-1)?.entry,
    push: (entry) => setAll([...valid, { entry, about: aboutOf(entry) }]),
    pop: () => setAll(valid.slice(0, -1)),
  };
}
