// People read value in points: 100 times the value of the API, so that a neutral result is 0 and a good one 100.
// A real difference is never written as 0, since 0 means a tie.
import { formatFixed, formatNumber } from "./format.js";

/** A value nearer 0 than this is rounding residue. */
const RESIDUE = 1e-12;
/** The least number of points that two decimals show, and the least that one decimal shows without doubling it. */
const LEAST_SHOWN = 0.005;
const LEAST_WITH_ONE_DECIMAL = 0.095;

/** For a chart's axis or a spreadsheet's cell. 0.07 gives 7, not 7.000000000000001. */
export const toPoints = (value: number): number =>
  Math.abs(value) < RESIDUE ? 0 : Number((value * 100).toPrecision(14));

/** For a cell under a heading that says "points": "167.3", "0.04", "under 0.01" or "0". */
export function formatPoints(value: number): string {
  const points = toPoints(value);
  const size = Math.abs(points);
  if (size === 0) return "0";
  if (size < LEAST_SHOWN) return points > 0 ? "under 0.01" : "just below 0";
  return formatFixed(points, size < LEAST_WITH_ONE_DECIMAL ? 2 : 1);
}

/** For a sentence: "167.3 points". */
export const describePoints = (value: number): string => `${formatPoints(value)} points`;

/** A change, with its sign: "+4.2" or "-0.01". */
export function formatPointsChange(change: number): string {
  const points = toPoints(change);
  if (points <= 0) return formatPoints(change);
  return points < LEAST_SHOWN ? "just above 0" : `+${formatPoints(change)}`;
}

/** The size of a difference against a total: "1.9%" or "under 0.1%". Undefined for a tie, or unless the total is positive. */
export function formatShareOfTotal(difference: number, total: number | null | undefined): string | undefined {
  if (total == null || toPoints(total) <= 0 || toPoints(difference) === 0) return undefined;
  const percent = (100 * Math.abs(difference)) / total;
  return percent < 0.05 ? "under 0.1%" : `${formatNumber(percent, percent < 10 ? 1 : 0)}%`;
}

function withShare(text: string, difference: number, total: number | null | undefined): string {
  const share = formatShareOfTotal(difference, total);
  return share === undefined ? text : `${text} (${share})`;
}

/** The size of a difference, for a sentence that says "less" or "more" itself: "8.6 points (1.9%)". */
export const describeDifference = (difference: number, total: number | null | undefined): string =>
  withShare(describePoints(Math.abs(difference)), difference, total);

/** The size of a difference, for a cell under a heading such as "Points lost": "8.6 (1.9%)". */
export const formatDifference = (difference: number, total: number | null | undefined): string =>
  withShare(formatPoints(Math.abs(difference)), difference, total);

/** A difference with its sign, for a cell: "-8.6 (1.9%)". */
export const formatChange = (change: number, total: number | null | undefined): string =>
  withShare(formatPointsChange(change), change, total);
