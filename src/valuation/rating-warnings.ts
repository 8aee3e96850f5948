import type { Case, Concern, CountedRating } from "../model/index.js";
import type { PooledValues } from "./pooling.js";
import { excerpt, warning, type Warning } from "./warning-messages.js";

export function ratingWarnings({ concerns, provisionalRatings = [] }: Case, pooled: PooledValues): Warning[] {
  const inUseOn = ({ id }: Concern): CountedRating[] =>
    [...pooled.values()].flatMap((byConcern) => byConcern.get(id)?.ratings ?? []);
  const open = concerns.filter((concern) => provisionalRatings.includes(concern.id) && inUseOn(concern).length > 0);
  const outdated = concerns.flatMap((concern) => {
    const count = inUseOn(concern).filter(({ review }) => review).length;
    return count === 0 ? [] : [warning("RATINGS_TO_REVIEW", { concern: concern.name, count })];
  });
  if (open.length === 0) return outdated;
  return [warning("PROVISIONAL_RATINGS", { concerns: excerpt(open.map(({ name }) => name)) }), ...outdated];
}
