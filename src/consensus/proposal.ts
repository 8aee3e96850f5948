// The panel's proposal: the consistent matrix of least weighted L1 distance from the experts' judgments.
// See docs/method/judgments.md, "The proposal".
import { costAt, isBetween, judgmentOf, sidesOf, SIGNED_RANKS, spanOf, stepsOutside } from "../macbeth/axis.js";
import {
  findConflict,
  DEFAULT_TIME_LIMIT_MS,
  findNearestConsistent,
  positionsOf,
  type PairCosts,
  ConsistencyLp,
  computeVerdict,
} from "../macbeth/index.js";
import { BirnamError, type Judgment, type Matrix, sameAnswer, type Score } from "../model/index.js";
import { compareText } from "../utils/index.js";
import { type Ballot, talliesOf, type Tally } from "./tally.js";

/** A pair on which the proposal is not the panel's median. */
export interface Departure {
  a: string;
  b: string;
  median: Judgment;
  proposed: Judgment;
  /** 0 when the panel is so evenly split that the proposed answer is as near as the median. */
  addedDistance: number;
  /**
   * A minimal conflict that holds the median. Its other judgments are medians and implied judgments where such a
   * conflict was found, and otherwise judgments of the proposal.
   */
  conflict: Judgment[];
}

export interface Proposal {
  /** One for each pair that someone judged. */
  judgments: Judgment[];
  /** Σ weight × steps, from each expert's judgments to the proposal's. */
  distance: number;
  /** False when time ran out before every nearer matrix was ruled out. */
  proven: boolean;
  scale: Score[];
  departures: Departure[];
}

export interface ProposalOptions {
  /** Implied judgments on pairs that nobody judged must hold, and shape the scale, but are not part of the proposal. */
  implied?: Judgment[];
  /** Default: 5 seconds. */
  timeLimitMs?: number;
}

/** The consistent matrix nearest the panel. */
export function propose(elements: string[], ballots: Ballot[], options: ProposalOptions = {}): Proposal {
  const { implied = [], timeLimitMs = DEFAULT_TIME_LIMIT_MS } = options;
  const byId = elements.toSorted(compareText);
  const tallies = talliesOf(byId, ballots);
  const required = implied.filter((judgment) => !tallies.some(({ a, b }) => isBetween(judgment, a, b)));
  if (ConsistencyLp.of({ elements, judgments: required }).findCertificate() !== undefined) {
    throw new BirnamError("INCONSISTENT", "The implied judgments conflict with one another.");
  }

  const { judgments, proven } = findNearestJudgments(byId, tallies, required, timeLimitMs);
  const proposed = { elements, judgments: [...judgments, ...required] };
  const verdict = computeVerdict(proposed);
  if (!verdict.consistent) throw new Error("The proposal is inconsistent.");

  const medians = { elements, judgments: [...tallies.map(({ median }) => median), ...required] };
  const listed = tallies
    .map((tally, index) => {
      const positions = positionsOf(elements, tally.median).sort((a, b) => a - b);
      return { tally, judgment: judgments[index]!, positions };
    })
    .sort((one, other) => one.positions[0] - other.positions[0] || one.positions[1] - other.positions[1]);
  const departures = listed
    .filter(({ tally, judgment }) => !sameAnswer(tally.median, judgment))
    .map(({ tally, judgment, positions }) => ({
      a: elements[positions[0]]!,
      b: elements[positions[1]]!,
      median: tally.median,
      proposed: judgment,
      addedDistance: rounded(distanceTo(tally, judgment), distanceTo(tally, tally.median)),
      conflict: findConflictWith(tally.median, proposed, medians),
    }));
  return {
    judgments: listed.map(({ judgment }) => judgment),
    distance: rounded(tallies.reduce((sum, tally, index) => sum + distanceTo(tally, judgments[index]!), 0)),
    proven,
    scale: verdict.scale,
    departures,
  };
}

function findNearestJudgments(
  elements: string[],
  tallies: Tally[],
  required: Judgment[],
  timeLimitMs: number,
): { judgments: Judgment[]; proven: boolean } {
  const pairCosts = (more: string, less: string, costs: number[]): PairCosts => {
    const [a, b] = positionsOf(elements, { more, less });
    return { a, b, costs };
  };
  const voted = tallies.map(({ a, b, costs }) => pairCosts(a, b, costs));
  const fixed = required.map((judgment) => {
    const costs = SIGNED_RANKS.map((rank) => (stepsOutside(spanOf(judgment, judgment.more), rank) > 0 ? Infinity : 0));
    return pairCosts(judgment.more, judgment.less, costs);
  });
  const pairs = [...voted, ...fixed.sort((one, other) => one.a - other.a || one.b - other.b)];
  const { choices, proven } = findNearestConsistent(elements.length, pairs, 1, timeLimitMs);

  // A judgment cannot span both sides of `no`, so such a span is narrowed to a side that keeps the matrix consistent.
  const lp = new ConsistencyLp(elements.length);
  pairs.forEach(({ a, b }, index) => lp.setSpan(a, b, choices[0]![index]!));
  const judgments = voted.map(({ a, b }) => {
    const sides = sidesOf(lp.span(a, b));
    const side = sides.find((span, index) => index === sides.length - 1 || lp.allows(a, b, span))!;
    lp.setSpan(a, b, side);
    return judgmentOf(elements[a]!, elements[b]!, side);
  });
  return { judgments, proven };
}

function distanceTo({ a, costs }: Tally, judgment: Judgment): number {
  return costAt(costs, spanOf(judgment, a)[0]);
}

/** distance − less, without the rounding residue of fractional weights. */
function rounded(distance: number, less = 0): number {
  return distance - less <= distance * 1e-12 ? 0 : Number((distance - less).toPrecision(12));
}

function findConflictWith(median: Judgment, proposed: Matrix, medians: Matrix): Judgment[] {
  const isKept = (judgment: Judgment, index: number): boolean => sameAnswer(judgment, proposed.judgments[index]!);
  const others = proposed.judgments.filter((judgment) => !isBetween(judgment, median.more, median.less));
  // The rest is consistent in both cases, so any conflict holds this median.
  for (const rest of [medians.judgments.filter(isKept), others]) {
    const conflict = findConflict({ elements: proposed.elements, judgments: [median, ...rest] });
    if (conflict !== undefined) return conflict;
  }
  throw new Error("The proposal leaves a median that it could have kept.");
}
