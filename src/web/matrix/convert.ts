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

type ApiJudgment = FragmentOf<typeof JUDGMENT>;

const toCategory = (name: ApiJudgment["difference"]): Category => name.toLowerCase().replace("_", "-") as Category;

export function fromGraphql({ more, less, difference, upTo, reason }: ApiJudgment): Judgment {
  const weakest = toCategory(difference);
  return {
    more,
    less,
    difference: upTo === null ? weakest : [weakest, toCategory(upTo)],
    ...(reason ? { reason } : {}),
  };
}
