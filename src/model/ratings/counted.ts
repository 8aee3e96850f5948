import { lookup } from "../../utils/index.js";
import type { CaseDefinition, Expert } from "../definition/types.js";
import { isRated, type RatedLevel } from "./rating.js";

/** A rating that enters a pooled value. */
export interface CountedRating {
  expert: string;
  weight: number;
  level: NonNullable<RatedLevel>;
}

/** Values by project, then by concern. */
export type ByProjectAndConcern<T> = ReadonlyMap<string, ReadonlyMap<string, T>>;

/** Never holds an empty list. */
export type CountedRatings = ByProjectAndConcern<CountedRating[]>;

/** A definition with as much of a panel as pooling needs. */
export type RatedCase = CaseDefinition & { panel?: readonly Pick<Expert, "id" | "weight" | "ratings" | "recused">[] };

/**
 * The ratings that count, whether or not an agreed level replaces them. It leaves out "cannot judge", experts of weight
 * 0, and an expert's ratings of a project from which they are recused.
 */
export function countedRatings({ concerns, panel = [] }: RatedCase): Map<string, Map<string, CountedRating[]>> {
  const rated = new Set(concerns.filter(isRated).map(({ id }) => id));
  const counted = new Map<string, Map<string, CountedRating[]>>();
  for (const { id: expert, weight, ratings = [], recused } of panel) {
    const conflicts = new Set(recused);
    for (const { project, concern, level } of weight > 0 ? ratings : []) {
      if (level === null || conflicts.has(project) || !rated.has(concern)) continue;
      const byConcern = counted.get(project) ?? new Map<string, CountedRating[]>();
      const list = byConcern.get(concern) ?? [];
      list.push({ expert, weight, level });
      counted.set(project, byConcern.set(concern, list));
    }
  }
  return counted;
}

/** The counted ratings that projects' values rest on: those that no agreed level replaces. */
export function ratingsInUse(theCase: RatedCase): CountedRatings {
  const counted = countedRatings(theCase);
  for (const { id, performance } of counted.size === 0 ? [] : theCase.projects) {
    const byConcern = counted.get(id);
    for (const concern of byConcern?.keys() ?? []) {
      if (lookup(performance, concern) !== undefined) byConcern?.delete(concern);
    }
  }
  return counted;
}

/** What one expert's own portfolio rests on: their own ratings, even against an agreed level, and `inUse` elsewhere. */
export function withOwnRatings(theCase: CaseDefinition, inUse: CountedRatings, expert: Expert): CountedRatings {
  const merged = new Map(inUse);
  for (const [project, own] of countedRatings({ ...theCase, panel: [{ ...expert, weight: 1 }] })) {
    merged.set(project, new Map([...(inUse.get(project) ?? []), ...own]));
  }
  return merged;
}
