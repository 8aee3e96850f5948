// How the votes on one pair are ranked and worded, the same in the web app, the report and the command line.
import { formatNumber } from "./format.js";

export interface VoteSplit {
  orderVotes: { a: number; b: number; tied: number };
  meanSteps: number | null;
}

/** The share of the votes that goes against the largest side: 0 for one side, and ½ for an even split in two. */
export function minorityShare({ orderVotes: { a, b, tied } }: VoteSplit): number {
  return 1 - Math.max(a, b, tied) / (a + b + tied);
}

export const isOrderDisputed = ({ orderVotes: { a, b } }: VoteSplit): boolean => a > 0 && b > 0;

export const isDisputed = (split: VoteSplit): boolean => minorityShare(split) > 0 || (split.meanSteps ?? 0) > 0;

/** Disputes about the order first, the most even of them first, and then by the steps between the answers. */
export function byDispute(one: VoteSplit, other: VoteSplit): number {
  const evenness = (split: VoteSplit): number => (isOrderDisputed(split) ? minorityShare(split) : 0);
  return evenness(other) - evenness(one) || (other.meanSteps ?? 0) - (one.meanSteps ?? 0);
}

/** For example "order split 4–3, 1 tied" or "1.5 steps apart". */
export function describeSplit(split: VoteSplit): string {
  const { orderVotes, meanSteps } = split;
  const { a, b, tied } = orderVotes;
  if (isOrderDisputed(split)) return `order split ${Math.max(a, b)}–${Math.min(a, b)}${tied ? `, ${tied} tied` : ""}`;
  if (meanSteps !== null && meanSteps > 0) {
    const steps = formatNumber(Math.max(meanSteps, 0.1), 1);
    return `${steps} ${steps === "1" ? "step" : "steps"} apart`;
  }
  if (minorityShare(split) > 0) return `${tied} of ${a + b + tied} tied`;
  if (a + b + tied === 1) return "one vote";
  return meanSteps === null ? "same order" : "same answer";
}
