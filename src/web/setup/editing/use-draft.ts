import { useState } from "react";
import type { Definition, Edit } from "./definition.js";
import { type MergeConflict, threeWayMerge, type MergeSide } from "./merge.js";
import { useCommit } from "./use-definition.js";

export type Change<T> = (changes: Partial<T>) => void;

export interface DraftOptions<T> {
  definition: Definition;
  /** The item as it was when its form was opened. */
  opened: T;
  isNew?: boolean;
  /** The item as it stands in a definition. */
  find(definition: Definition): T | undefined;
  /** Makes the edit that saves the item. It throws if the item is invalid, with a message for the user. */
  plan(item: T, latest: Definition): Edit;
}

/** A concurrent edit that prevented a save. */
export interface SaveConflict {
  /** Left out if they removed the item. */
  fields?: MergeConflict[];
  resolve(winner: MergeSide): void;
}

export interface Draft<T> {
  draft: T;
  /** The draft merged with what others have changed, which is what saving would store. */
  merged: T;
  touched: boolean;
  saving: boolean;
  conflict?: SaveConflict;
  failure?: Error;
  change: Change<T>;
  save(onSaved: () => void): void;
}

interface Versions<T> {
  /** What the draft was made from. A new item has none. */
  base?: T;
  draft: T;
}

class ConcurrentEditError<T> extends Error {
  constructor(readonly theirs: T | undefined) {
    super();
  }
}

/**
 * A form's draft of one item, which follows the case until the first change. Saving does a three-way merge with what
 * others have changed since, and fails with a conflict if both changed the same field.
 */
export function useDraft<T extends object>({ definition, opened, isNew, find, plan }: DraftOptions<T>): Draft<T> {
  const [edited, setEdited] = useState<Versions<T>>();
  const commit = useCommit();
  const current = find(definition);
  const unedited = { base: isNew ? undefined : (current ?? opened), draft: current ?? opened };
  const { base, draft } = edited ?? unedited;

  const planSave = (latest: Definition): Edit => {
    if (base === undefined) return plan(draft, latest);
    const theirs = find(latest);
    if (theirs === undefined) throw new ConcurrentEditError(theirs);
    const { merged, conflicts } = threeWayMerge(base, draft, theirs);
    if (conflicts.length > 0) throw new ConcurrentEditError(theirs);
    return plan(merged, latest);
  };
  const mergedWith = (theirs?: T, winner?: MergeSide): T =>
    base && theirs ? threeWayMerge(base, draft, theirs, winner).merged : draft;
  const conflictWith = ({ theirs }: ConcurrentEditError<T>): SaveConflict | undefined => {
    const conflicts = base && theirs && threeWayMerge(base, draft, theirs).conflicts;
    const resolve = (winner: MergeSide): void => {
      setEdited({ base: theirs, draft: mergedWith(theirs, winner) });
      commit.reset();
    };
    return conflicts?.length === 0 ? undefined : { fields: conflicts, resolve };
  };

  const { error } = commit;
  return {
    draft,
    merged: mergedWith(current),
    touched: edited !== undefined,
    saving: commit.isPending,
    ...(error instanceof ConcurrentEditError
      ? { conflict: conflictWith(error as ConcurrentEditError<T>) }
      : { failure: error ?? undefined }),
    change: (changes) => setEdited((before = unedited) => ({ ...before, draft: { ...before.draft, ...changes } })),
    save: (onSuccess) => commit.mutate(planSave, { onSuccess }),
  };
}
