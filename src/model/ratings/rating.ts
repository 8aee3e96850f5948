import type { Concern } from "../definition/types.js";

export const POOLING_METHODS = ["mean", "median"] as const;
/** How the values of the experts' ratings are combined. Both use the experts' weights. */
export type PoolingMethod = (typeof POOLING_METHODS)[number];

/** One project on one rated concern. */
export interface RatingTarget {
  project: string;
  concern: string;
}

/** A level's id, the two ends of a hesitant range in either order, or null for "cannot judge". */
export type RatedLevel = string | [string, string] | null;

/** An expert's opinion of the level that a project reaches. */
export interface Rating extends RatingTarget {
  level: RatedLevel;
  reason?: string;
  /** The meaning of its level has changed since it was given. */
  review?: boolean;
}

export const ratingKey = ({ project, concern }: RatingTarget): string => JSON.stringify([project, concern]);

/** The levels that a rating names: none, one, or the two ends of its range. */
export const levelsNamed = (level: RatedLevel): string[] => (level === null ? [] : [level].flat());

/** Whether two ratings say the same, whichever way round their ranges are written. */
export function sameLevel(one: RatedLevel, other: RatedLevel): boolean {
  const [ones, others] = [levelsNamed(one), levelsNamed(other)];
  return ones.every((level) => others.includes(level)) && others.every((level) => ones.includes(level));
}

/** For example "Good", "Fair to Good" or "Cannot judge". */
export function describeRatedLevel(concern: Pick<Concern, "levels"> | undefined, level: RatedLevel): string {
  if (level === null) return "Cannot judge";
  const levels = concern?.levels ?? [];
  const positionOf = (id: string): number => levels.findIndex((each) => each.id === id);
  return [...new Set(levelsNamed(level))]
    .sort((a, b) => positionOf(b) - positionOf(a))
    .map((id) => levels[positionOf(id)]?.name ?? id)
    .join(" to ");
}

export const isRated = ({ rated }: Pick<Concern, "rated">): boolean => rated !== undefined;
