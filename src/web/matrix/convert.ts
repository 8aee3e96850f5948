import type { Category, Judgment } from "../../model/index.js";
import { type FragmentOf, graphql } from "../api/graphql.js";

/** Spread it as `...JudgmentParts`, and pass the result to `fromGraphql`. */
export const JUDGMENT = graphql(`
  fragment JudgmentParts on Judgment {
    more
    less
    difference
    upTo
    reason
  }
`);

type Wire = FragmentOf<typeof JUDGMENT>;

const wordOf = (name: Wire["difference"]): Category => name.toLowerCase().replace("_", "-") as Category;

export function fromGraphql({ more, less, difference, upTo, reason }: Wire): Judgment {
  const weakest = wordOf(difference);
  return { more, less, difference: upTo === null ? weakest : [weakest, wordOf(upTo)], ...(reason ? { reason } : {}) };
}
