import { LRUCache } from "lru-cache";
import type { Choice } from "../../portfolio/index.js";

const MOST_PROJECTS_KEPT = 500_000;

/** Values that differ by less than this fraction are the same but for rounding. */
const VALUE_TOLERANCE = 1e-12;

export type KnownPortfolio = Pick<Choice, "status" | "value" | "bound" | "selected" | "starts">;

/** Whether `known` says more than a result does: a higher value, or a proof that the result lacks. */
export function isBetter(known: KnownPortfolio, { status, value }: KnownPortfolio): boolean {
  if (status === "optimal" || known.value === null) return false;
  return known.status === "optimal" || value === null || known.value - value > VALUE_TOLERANCE * Math.abs(value);
}

/**
 * The best portfolio that any search on this server has found for inputs on which one ran out of time. Later searches
 * go on from it, so that asking again never gives a worse answer. Keys are digests of the inputs and the what-if.
 */
export class BestKnown {
  private readonly portfolios = new LRUCache<string, KnownPortfolio>({
    maxSize: MOST_PROJECTS_KEPT,
    sizeCalculation: ({ selected }) => selected.length + 100,
  });

  get(key: string): KnownPortfolio | undefined {
    return this.portfolios.get(key);
  }

  offer(key: string, { status, value, bound, selected, starts }: KnownPortfolio): void {
    const known = this.portfolios.get(key);
    if (value === null || (known === undefined && status === "optimal")) return;
    const offered = { status, value, bound, selected, starts };
    const best = known === undefined || isBetter(offered, known) ? offered : known;
    this.portfolios.set(key, { ...best, bound: Math.min(bound ?? Infinity, known?.bound ?? Infinity) });
  }
}
