import { BirnamError } from "../model/index.js";
import { formatNumber } from "../utils/index.js";

export function checkPageSize(first: number, max: number): number {
  if (first >= 1 && first <= max) return first;
  throw new BirnamError("INVALID_INPUT", `first: ask for 1 to ${formatNumber(max)} at a time.`);
}
