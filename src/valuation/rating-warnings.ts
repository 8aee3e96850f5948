import type { Case } from "../model/index.js";
import type { PooledValues } from "./pooling.js";
import { excerpt, warning, type Warning } from "./warning-messages.js";

export function ratingWarnings({ concerns, provisionalRatings = [] }: Case, pooled: PooledValues): Warning[] {
  const isInUse = (concern: string): boolean => [...pooled.values()].some((byConcern) => byConcern.has(concern));
  const open = concerns.filter(({ id }) => provisionalRatings.includes(id) && isInUse(id)).map(({ name }) => name);
  return open.length === 0 ? [] : [warning("PROVISIONAL_RATINGS", { concerns: excerpt(open) })];
}
