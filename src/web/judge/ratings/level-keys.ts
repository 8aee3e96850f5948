import type { RatedConcern, RatedLevel } from "../../../model/index.js";

export const CANNOT_JUDGE_KEY = "X";

/** The key of each level: 1 for the best, up to 9. Levels that are named by numbers take their own digit, or none. */
export function keysOf({ levels }: RatedConcern): (string | undefined)[] {
  const numbers = levels.map(({ name }) => /^\d+([.,]\d+)?/.exec(name)?.[0]);
  if (numbers.includes(undefined)) return levels.map((_, index) => (index < 9 ? String(index + 1) : undefined));
  return numbers.map((number) =>
    number?.length === 1 && numbers.indexOf(number) === numbers.lastIndexOf(number) ? number : undefined,
  );
}

/** Undefined for a key that gives no rating. */
export function levelForKey(concern: RatedConcern, key: string): Exclude<RatedLevel, string[]> | undefined {
  return key.toUpperCase() === CANNOT_JUDGE_KEY ? null : concern.levels[keysOf(concern).indexOf(key)]?.id;
}
