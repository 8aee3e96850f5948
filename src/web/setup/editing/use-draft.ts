import { useState } from "react";
import type { Definition, Edit } from "./definition.js";
import { type Clash, merge, type Side } from "./merge.js";
import { useCommit } from "./use-definition.js";

export type Change<T> = (changes: Partial<T>) => void;

export interface Subject<T> {
  definition: Definition;
  /** The item as it was when its form was opened. */
  opened: T;
  isNew?: boolean;
  /** The item as it stands in a definition. */
  find(definition: Definition): T | undefined;
  /** It may throw, to say what must be put right first. */
  plan(item: T, latest: Definition): Edit;
}

/** What someone else did that stopped a save. */
export interface Conflict {
  /** Left out if they removed the item. */
  clashes?: Clash[];
  settle(winner: Side): void;
}

export interface Draft<T> {
  draft: T;
  /** The draft joined with what others have changed, which is what saving would store. */
  joined: T;
  touched: boolean;
  saving: boolean;
  conflict?: Conflict;
  failure?: Error;
  change: Change<T>;
  save(onSaved: () => void): void;
}

interface Versions<T> {
  /** What the draft was made from. A new item has none. */
  base?: T;
  draft: T;
}

class Overtaken<T> extends Error {
  constructor(readonly theirs: T | undefined) {
    super();
  }
}

/**
 * Someone's changes to one item. Until they make the first, the draft follows the case. Saving keeps what others have
 * changed since, and stops where both changed one field.
 */
export function useDraft<T extends object>({ definition, opened, isNew, find, plan }: Subject<T>): Draft<T> {
  const [edited, setEdited] = useState<Versions<T>>();
  const commit = useCommit();
  const current = find(definition);
  const unedited = { base: isNew ? undefined : (current ?? opened), draft: current ?? opened };
  const { base, draft } = edited ?? unedited;

  const planSave = (latest: Definition): Edit => {
    if (base === undefined) return plan(draft, latest);
    const theirs = find(latest);
    if (theirs === undefined) throw new Overtaken(theirs);
    const { merged, clashes } = merge(base, draft, theirs);
    if (clashes.length > 0) throw new Overtaken(theirs);
    return plan(merged, latest);
  };
  const joinedWith = (theirs?: T, winner?: Side): T =>
    base && theirs ? merge(base, draft, theirs, winner).merged : draft;
  const conflictWith = ({ theirs }: Overtaken<T>): Conflict | undefined => {
    const clashes = base && theirs && merge(base, draft, theirs).clashes;
    const settle = (winner: Side): void => {
      setEdited({ base: theirs, draft: joinedWith(theirs, winner) });
      commit.reset();
    };
    return clashes?.length === 0 ? undefined : { clashes, settle };
  };

  const { error } = commit;
  return {
    draft,
    joined: joinedWith(current),
    touched: edited !== undefined,
    saving: commit.isPending,
    ...(error instanceof Overtaken
      ? { conflict: conflictWith(error as Overtaken<T>) }
      : { failure: error ?? undefined }),
    change: (changes) => setEdited((before = unedited) => ({ ...before, draft: { ...before.draft, ...changes } })),
    save: (onSuccess) => commit.mutate(planSave, { onSuccess }),
  };
}
