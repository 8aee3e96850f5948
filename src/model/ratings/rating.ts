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
}

export const ratingKey = ({ project, concern }: RatingTarget): string => JSON.stringify([project, concern]);

/** The levels that a rating names: none, one, or the two ends of its range. */
export const levelsNamed = (level: RatedLevel): string[] =>
  level === null ? [] : typeof level === "string" ? [level] : [...level];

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

/** Raters this many levels apart are in dispute, unless a moderator says otherwise. */
export const DISPUTED_SPREAD = 2;

/** What a rater needs to know of a concern. */
export type RatedConcern = Pick<Concern, "id" | "name" | "description" | "levels">;

export const ratedConcernsOf = (concerns: readonly Concern[]): RatedConcern[] =>
  concerns.filter(isRated).map(({ id, name, description, levels }) => ({ id, name, description, levels }));

/** Whether a rating's concern is still rated, and still has the levels that it names. */
export function fitsConcerns(concerns: readonly RatedConcern[], { concern, level }: Rating): boolean {
  const levels = concerns.find(({ id }) => id === concern)?.levels;
  return levels !== undefined && levelsNamed(level).every((named) => levels.some(({ id }) => id === named));
}

/** Several changes to one expert's ratings, stored together or not at all. */
export interface RatingEdit {
  set?: Rating[];
  clear?: RatingTarget[];
}

export const ALIAS_PREFIX = "anonymous-";

/** A case exported after an anonymous round knows its experts only by their aliases. They cannot be invited. */
export const isAlias = (expertId: string): boolean => expertId.startsWith(ALIAS_PREFIX);

const RATER_SLOT = `${ALIAS_PREFIX}rater-`;

/**
 * The id of a panel entry that holds an anonymous round's ratings, or its nameless conflicts of interest. It is no
 * person: slot 1 has the first rater of each project, who differs from project to project.
 */
export const raterSlotId = (round: number, slot: number): string => `${RATER_SLOT}${round}-${slot}`;

export const isRaterSlot = (id: string): boolean => id.startsWith(RATER_SLOT);

/**
 * Of all that was said of one project on one concern, the round that stands: the latest with a rating that counts, or
 * else the latest. So a round to which nobody returns loses nothing.
 */
export function standingRound(given: readonly { round: number; counts: boolean }[]): number {
  const counted = given.filter(({ counts }) => counts);
  return (counted.length > 0 ? counted : given).reduce((latest, { round }) => Math.max(latest, round), 0);
}
