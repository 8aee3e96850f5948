import type { Swap } from "../../../common/portfolio-words.js";
import { useDescribeSwap } from "../../../common/project-names.js";

export const GROUPS_WITHHELD =
  "To keep answers anonymous, a group is shown only after the round has closed, and only if neither it nor the rest " +
  "of the panel has fewer than three answers. Groups count as they were when the first anonymous round closed.";

export const campName = (index: number): string => `Camp ${"ABC"[index]}`;

/** Describes the best portfolio under other scales, by how it differs from today's. */
export function useDescribePortfolio(needed: boolean): (portfolio: Swap & { value: number | null }) => string {
  const describeSwap = useDescribeSwap(needed);
  return (portfolio) => (portfolio.value === null ? "No portfolio was found." : describeSwap(portfolio));
}
