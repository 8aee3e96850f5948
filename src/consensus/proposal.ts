// The panel's proposal: the consistent matrix of least weighted L1 distance from the experts' judgments.
// See docs/method/judgments.md, "The proposal".
import {
  costAt,
  type Costs,
  isBetween,
  judgmentOf,
  sidesOf,
  SIGNED_RANKS,
  spanOf,
  stepsOutside,
} from "../macbeth/axis.js";
import {
  findConflict,
  DEFAULT_TIME_LIMIT_MS,
  findNearestConsistent,
  positionsOf,
  type PairCosts,
  ConsistencyLp,
  computeVerdict,
  breaksFloor,
  costsAboveFloor,
  type Floor,
  floorsBeside,
  imposeFloors,
  ordersToKeepFloors,
} from "../macbeth/index.js";
import {
  BirnamError,
  type CaseDefinition,
  impliedJudgments,
  impliedVotes,
  isGraded,
  type Judgment,
  type Matrix,
  type MatrixOutline,
  sameAnswer,
  type Score,
} from "../model/index.js";
import { compareText } from "../utils/index.js";
import { floorsOf } from "./fixed-floors.js";
import { type Ballot, type CaseBallot, caseBallotOf, isCounted, orderOf, talliesOf, type Tally } from "./tally.js";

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
   * conflict was found, and otherwise judgments of the proposal. In a case it is empty where no judgments rule the
   * median out, as when an order that the case fixes does.
   */
  conflict: Judgment[];
}

export interface Proposal {
  /** One for each pair that someone judged. In a case, also the orders that its scale needs on other pairs. */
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
  return findProposal(elements, ballots, [], options);
}

interface AgreedOptions {
  /** Judgments that must hold. One that gives only an order leaves its grade to the panel. */
  agreed?: Judgment[];
  timeLimitMs?: number;
}

/**
 * The proposal for a case's matrix, which counts implied votes and keeps the orders that the case fixes.
 * @throws BirnamError INCONSISTENT if the agreed judgments cannot all hold.
 */
export function proposeInCase(
  definition: Pick<CaseDefinition, "concerns">,
  outline: MatrixOutline,
  ballots: Ballot[],
  options: AgreedOptions = {},
): Proposal {
  const { agreed, timeLimitMs = DEFAULT_TIME_LIMIT_MS } = options;
  const deadline = performance.now() + timeLimitMs;
  const elements = outline.elements.map(({ id }) => id);
  const counted = ballots.filter(isCounted);
  const votes = counted.map((ballot) => caseBallotOf(outline, ballot));
  const search = (floors: Floor[]): Proposal =>
    findProposal(elements, votes, floors, {
      agreed,
      implied: impliedJudgments(outline, agreed),
      timeLimitMs: Math.max(0, deadline - performance.now()),
    });
  // Floors can change which of several equally near matrices is found, so they are added only when one is broken.
  const free = search([]);
  const floors = floorsOf(definition, outline, counted);
  return floors.some((floor) => breaksFloor(free.scale, floor)) ? search(floors) : free;
}

function findProposal(
  elements: string[],
  ballots: CaseBallot[],
  fixed: Floor[],
  options: ProposalOptions & AgreedOptions,
): Proposal {
  const { implied = [], agreed = [], timeLimitMs = DEFAULT_TIME_LIMIT_MS } = options;
  const byId = elements.toSorted(compareText);
  const tallies = talliesOf(byId, ballots);
  const required = [...implied, ...agreed].filter((judgment) => !tallies.some(({ a, b }) => isBetween(judgment, a, b)));
  const requirements = ConsistencyLp.of({ elements, judgments: [...new Set([...required, ...agreed])] });
  if (requirements.findCertificate() !== undefined) {
    throw new BirnamError(
      "INCONSISTENT",
      `The ${agreed.length > 0 ? "agreed" : "implied"} judgments conflict with one another.`,
    );
  }
  // A floor is dropped only where it goes against what is agreed, or the case lists its levels against its references.
  const floors = imposeFloors(requirements, elements, fixed);

  const agreedOn = ({ a, b }: Tally): Judgment | undefined => agreed.find((judgment) => isBetween(judgment, a, b));
  const bounded = tallies.map((tally) => ({ ...tally, costs: costsWithin(tally, agreedOn(tally)) }));
  const { judgments: nearest, proven } = findNearestJudgments(byId, bounded, required, floors, timeLimitMs);
  const results = tallies.map((tally, index) => {
    const given = agreedOn(tally);
    const found = tally.orderOnly ? orderOf(nearest[index]!) : nearest[index]!;
    const judgment = given !== undefined && isGraded(given) ? given : found;
    return {
      tally,
      judgment,
      distance: distanceTo(tally, nearest[index]!),
      departs: judgment !== given && !sameAnswer(tally.median, judgment),
    };
  });
  const proposed = { elements, judgments: [...results.map(({ judgment }) => judgment), ...required] };
  const medians = {
    elements,
    judgments: [...results.map(({ tally, judgment, departs }) => (departs ? tally.median : judgment)), ...required],
  };
  const added = ordersToKeepFloors(proposed, floors);
  const verdict = computeVerdict({ elements, judgments: [...proposed.judgments, ...added] });
  if (!verdict.consistent) throw new Error("The proposal is inconsistent.");

  const listed = results
    .map((result) => ({ ...result, positions: positionsOf(elements, result.judgment).sort((a, b) => a - b) }))
    .sort((one, other) => one.positions[0] - other.positions[0] || one.positions[1] - other.positions[1]);
  const departures = listed
    .filter(({ departs }) => departs)
    .map(({ tally, judgment, distance, positions }) => ({
      a: elements[positions[0]]!,
      b: elements[positions[1]]!,
      median: tally.median,
      proposed: judgment,
      addedDistance: rounded(distance, distanceTo(tally, tally.median)),
      conflict: findConflictWith(tally.median, proposed, medians),
    }));
  const optional = listed
    .filter(({ tally, departs }) => tally.orderOnly && !departs && agreedOn(tally) === undefined)
    .map(({ judgment }) => judgment);
  const redundant = redundantOrders(proposed, optional, implied);
  return {
    judgments: [...listed.map(({ judgment }) => judgment).filter((judgment) => !redundant.has(judgment)), ...added],
    distance: rounded(results.reduce((sum, { distance }) => sum + distance, 0)),
    proven,
    scale: verdict.scale,
    departures,
  };
}

/** A pair's costs, made infinite outside what is agreed on it. */
function costsWithin({ a, costs }: Tally, agreed: Judgment | undefined): Costs {
  if (agreed === undefined) return costs;
  const span = spanOf(agreed, a);
  return SIGNED_RANKS.map((rank, index) => (stepsOutside(span, rank) > 0 ? Infinity : costs[index]!));
}

/** Those of a matrix's optional orders that would hold without being written, by transitivity or as implied judgments. */
function redundantOrders({ elements, judgments }: Matrix, optional: Judgment[], implied: Judgment[]): Set<Judgment> {
  const on = (list: Judgment[], { more, less }: Judgment): Judgment | undefined =>
    list.find((other) => isBetween(other, more, less));
  const chained = new Set(optional.filter((judgment) => on(implied, judgment) === undefined));
  const following = impliedVotes(
    elements,
    judgments.filter((judgment) => !chained.has(judgment)),
  );
  return new Set(
    optional.filter((judgment) => {
      const unwritten = on(implied, judgment) ?? on(following, judgment);
      return unwritten !== undefined && sameAnswer(unwritten, judgment);
    }),
  );
}

function findNearestJudgments(
  elements: string[],
  tallies: Tally[],
  required: Judgment[],
  floors: Floor[],
  timeLimitMs: number,
): { judgments: Judgment[]; proven: boolean } {
  const pairCosts = (more: string, less: string, costs: number[]): PairCosts => {
    const [a, b] = positionsOf(elements, { more, less });
    return { a, b, costs: costsAboveFloor(costs, more, less, floors) };
  };
  const voted = tallies.map(({ a, b, costs }) => pairCosts(a, b, costs));
  const fixed = required.map((judgment) => {
    const costs = SIGNED_RANKS.map((rank) => (stepsOutside(spanOf(judgment, judgment.more), rank) > 0 ? Infinity : 0));
    return pairCosts(judgment.more, judgment.less, costs);
  });
  const open = floorsBeside([...tallies.map(({ median }) => median), ...required], floors);
  const free = SIGNED_RANKS.map(() => 0);
  const unvoted = [...fixed, ...open.map(({ more, less }) => pairCosts(more, less, free))];
  const pairs = [...voted, ...unvoted.sort((one, other) => one.a - other.a || one.b - other.b)];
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
  const [lo, hi] = spanOf(judgment, a);
  // An order alone is nearest the votes at its weakest end. Any other span costs the same throughout.
  return Math.min(costAt(costs, lo), costAt(costs, hi));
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
  return [];
}
