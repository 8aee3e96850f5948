// A level lists the ids of those that were merged into it. Judgments and ratings follow it as they are read, so no sheet
// is rewritten, a closed round stays as it was, and an answer that was given offline before the merge still counts.
import type { CaseJudgment } from "../judgments/judgment.js";
import type { MatrixOutline } from "../judgments/matrices.js";
import type { RatedConcern, Rating } from "../ratings/rating.js";

type Mergeable = { id: string; merged?: readonly string[] | null };

/** The level that an id now stands for. An id that is unknown stays as it is. */
export function levelNow(levels: readonly Mergeable[], id: string): string {
  if (levels.some((level) => level.id === id)) return id;
  return levels.find(({ merged }) => merged?.includes(id))?.id ?? id;
}

/** An element's own id, and those of the levels that were merged into it. */
export function idsOfLevel(levels: readonly Mergeable[], id: string): string[] {
  const merged = levels.find((level) => level.id === id)?.merged ?? [];
  return [id, ...merged.filter((other) => other !== id && levelNow(levels, other) === id)];
}

export const elementsOf = (matrices: readonly MatrixOutline[], matrix: string): MatrixOutline["elements"] =>
  matrices.find(({ id }) => id === matrix)?.elements ?? [];

/** On the levels as they are now. Its two elements are the same if it compared a level with one that was merged into it. */
export function followJudgment<T extends CaseJudgment>(matrices: readonly MatrixOutline[], judgment: T): T {
  const elements = elementsOf(matrices, judgment.matrix);
  return { ...judgment, more: levelNow(elements, judgment.more), less: levelNow(elements, judgment.less) };
}

/** The same object unless it names a level that was merged. A range whose ends were merged becomes that one level. */
export function followRating(concerns: readonly RatedConcern[], rating: Rating): Rating {
  const levels = concerns.find(({ id }) => id === rating.concern)?.levels ?? [];
  const named = rating.level === null ? [] : [rating.level].flat();
  const now = named.map((id) => levelNow(levels, id));
  const [first, second] = new Set(now);
  if (first === undefined || now.every((id, index) => id === named[index])) return rating;
  return { ...rating, level: second === undefined ? first : [first, second] };
}
