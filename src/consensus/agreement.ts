// Mean pairwise agreement with linear weights. See docs/method/judgments.md, "Agreement". The server calls this on its
// event loop, so it imports nothing that loads a solver.
import { type Span, spanOf } from "../macbeth/axis.js";
import type { Judgment } from "../model/index.js";
import { sum } from "../utils/index.js";
import { type Ballot, type CaseBallot, talliesOf, type Tally, type Vote } from "./tally.js";

export type { Ballot };

export interface PairAgreement {
  a: string;
  b: string;
  /** How many experts judged the pair, or imply its order. */
  votes: number;
  /** How many of those votes are implied. Left out when none is, as always outside a case. */
  impliedVotes?: number;
  /** From 0 to 1. Null with fewer than two answers, unless an implied vote differs from another vote. */
  agreement: number | null;
  /** Someone prefers `a` and someone prefers `b`. */
  orderDisputed: boolean;
  median: Judgment;
}

export interface Agreement {
  /** The mean over the pairs with at least two answers. */
  agreement: number | null;
  /** The pairs that someone judged: lowest agreement first, then disputed orders first, and single votes last. */
  pairs: PairAgreement[];
}

/** Two experts this many steps apart, as `no` is from `strong`, do not agree at all. */
const STEPS_OF_NO_AGREEMENT = 4;

function gapBetween([lo, hi]: Span, [otherLo, otherHi]: Span): number {
  return Math.max(lo - otherHi, otherLo - hi, 0);
}

/** The steps between the nearest categories of two judgments on one pair: 0 when they share a category. */
export function stepsBetween(one: Judgment, other: Judgment): number {
  return gapBetween(spanOf(one, one.more), spanOf(other, one.more));
}

/**
 * Two experts' agreement on a pair is max(0, 1 − steps / 4). The pair's is the weighted mean over every two who judged
 * it.
 */
export function agreementOf(elements: string[], ballots: CaseBallot[]): Agreement {
  return agreementOfTallies(talliesOf(elements, ballots));
}

export function agreementOfTallies(tallies: Tally[]): Agreement {
  const pairs = tallies.map(({ a, b, votes, median }) => ({
    a,
    b,
    votes: votes.length,
    ...(votes.some(({ implied }) => implied) && { impliedVotes: votes.filter(({ implied }) => implied).length }),
    agreement: pairAgreementOf(votes),
    orderDisputed: votes.some(({ span }) => span[0] > 0) && votes.some(({ span }) => span[1] < 0),
    median,
  }));
  pairs.sort(
    (one, other) =>
      (one.agreement ?? 2) - (other.agreement ?? 2) || Number(other.orderDisputed) - Number(one.orderDisputed),
  );
  const measured = measuredAgreements(pairs);
  const agreement = measured.length === 0 ? null : sum(measured) / measured.length;
  return { agreement, pairs };
}

/** The agreement of each pair that two or more experts answered. Other pairs would inflate a mean. */
export function measuredAgreements(pairs: PairAgreement[]): number[] {
  return pairs.flatMap(({ votes, impliedVotes = 0, agreement }) => (votes - impliedVotes < 2 ? [] : (agreement ?? [])));
}

/** An implied vote fits every grade on its side, which is no sign of agreement. So it can only lower the figure. */
function pairAgreementOf(votes: Vote[]): number | null {
  if (votes.length < 2) return null;
  const ofAll = agreementAmong(votes);
  const answers = votes.filter(({ implied }) => !implied);
  if (answers.length === votes.length) return ofAll;
  if (answers.length >= 2) return Math.min(ofAll, agreementAmong(answers));
  return ofAll < 1 ? ofAll : null;
}

// Earlier votes are pooled by answer, so that a thousand experts do not make half a million comparisons a pair.
function agreementAmong(votes: Vote[]): number {
  const heaviest = Math.max(...votes.map(({ weight }) => weight));
  const earlier: Pick<Vote, "span" | "weight">[] = [];
  let agreed = 0;
  let total = 0;
  for (const { span, weight } of votes) {
    // Normalised and floored, so that the product of two tiny weights cannot underflow.
    const relativeWeight = Math.max(weight / heaviest, 1e-100);
    for (const other of earlier) {
      const both = relativeWeight * other.weight;
      total += both;
      agreed += both * Math.max(1 - gapBetween(span, other.span) / STEPS_OF_NO_AGREEMENT, 0);
    }
    const same = earlier.find((other) => other.span[0] === span[0] && other.span[1] === span[1]);
    if (same === undefined) earlier.push({ span, weight: relativeWeight });
    else same.weight += relativeWeight;
  }
  // Rounded, so that a moderator's threshold of 0.75 is not missed by a rounding error.
  return Number((agreed / total).toFixed(12));
}
