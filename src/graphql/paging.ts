import { BirnamError } from "../model/index.js";
import { formatNumber } from "../utils/index.js";

export function checkPageSize(first: number, most: number): number {
  if (first >= 1 && first <= most) return first;
  throw new BirnamError("INVALID_INPUT", `first: ask for 1 to ${formatNumber(most)} at a time.`);
}
