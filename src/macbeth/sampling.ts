// Hit-and-run sampling along fixed directions, with importance weights. It draws scales that fit the judgments.
// See docs/method/judgments.md, "The next question".
import { EXTREME } from "./axis.js";
import { seededRandom, sum } from "../utils/index.js";
import { atLeast, atMost, valueOf } from "./simplex.js";
import { type ConsistencyLp, THRESHOLD_RANKS } from "./consistency-lp.js";

const SWEEPS_BETWEEN_SAMPLES = 3;
const SWEEPS_BEFORE_THE_FIRST = 30;
/** A category counts as at least this wide, relative to the range of the scores, so that no sample has weight 0. */
const MIN_CATEGORY_WIDTH = 0.02;

/** Scores and thresholds that an expert might have in mind. */
export interface Sample {
  scores: Float64Array;
  thresholds: Float64Array;
  /** The importance weight. Those of all samples add up to 1. */
  probability: number;
}

/** Scales that fit the judgments, the same on every run. They must be consistent, and on two elements or more. */
export function sampleScales(lp: ConsistencyLp, count: number): Sample[] {
  const samples = hitAndRun(lp, count).map((point) => {
    const [scores, thresholds] = [point.subarray(0, lp.size), point.subarray(lp.size)];
    // The prior is the product of the categories' widths, which favours even widths.
    const range = Math.max(...scores) - Math.min(...scores) || 1;
    const boundaries = [0, ...thresholds, range];
    const widths = boundaries
      .slice(1)
      .map((border, index) => Math.max((border - boundaries[index]!) / range, MIN_CATEGORY_WIDTH));
    return { scores, thresholds, probability: widths.reduce((product, width) => product * Math.min(width, 1), 1) };
  });
  const total = sum(samples.map(({ probability }) => probability));
  return samples.map((sample) => ({ ...sample, probability: sample.probability / total }));
}

/**
 * Samples from the polytope of scores and thresholds in [0, 1] that fit the judgments: uniformly, or in proportion to
 * `density`, by a Metropolis test of each move.
 */
export function hitAndRun(lp: ConsistencyLp, count: number, density?: (point: Float64Array) => number): Float64Array[] {
  const { size, spare, simplex } = lp;
  simplex.findFeasiblePoint();
  const point = simplex.point.slice(0, spare);
  const lowest = Math.min(...point.subarray(0, size));
  const stretch = 1.01 * Math.max(...point.map((value, index) => (index < size ? value - lowest : value)));
  point.forEach((value, index) => (point[index] = (index < size ? value - lowest : value) / stretch));

  const constraints = [
    ...simplex.rows.flatMap((row) => (row === undefined ? [] : [{ terms: row.terms, min: 0 }])),
    ...Array.from(point).flatMap((_, variable) => [atLeast(variable, 0), atMost(variable, 1)]),
  ];
  const slack = Float64Array.from(constraints, ({ terms, min }) => valueOf(terms, point) - min);
  const moves = directionsOf(lp).map((variables) => {
    const direction = new Float64Array(spare);
    for (const variable of variables) direction[variable] = 1;
    const slopes = constraints.map(({ terms }) => valueOf(terms, direction));
    const rows = slopes.flatMap((slope, row) => (slope === 0 ? [] : [row]));
    return {
      variables: Int32Array.from(variables),
      rows: Int32Array.from(rows),
      slopes: Float64Array.from(rows, (row) => slopes[row]!),
    };
  });

  const random = seededRandom(size);
  const shift = (variables: Int32Array, length: number): void => {
    for (let index = 0; index < variables.length; index++) point[variables[index]!]! += length;
  };
  let presentDensity = density?.(point) ?? 1;
  const walk = (sweeps: number): Float64Array => {
    for (let step = 0; step < sweeps * moves.length; step++) {
      const { variables, rows, slopes } = moves[step % moves.length]!;
      let back = -Infinity;
      let ahead = Infinity;
      for (let index = 0; index < rows.length; index++) {
        const room = -Math.max(slack[rows[index]!]!, 0) / slopes[index]!;
        if (slopes[index]! > 0) back = Math.max(back, room);
        else ahead = Math.min(ahead, room);
      }
      const length = back + random() * (ahead - back);
      shift(variables, length);
      if (density !== undefined) {
        const proposedDensity = density(point);
        if (proposedDensity < presentDensity * random()) {
          shift(variables, -length);
          continue;
        }
        presentDensity = proposedDensity;
      }
      for (let index = 0; index < rows.length; index++) slack[rows[index]!]! += length * slopes[index]!;
    }
    return point.slice();
  };
  walk(SWEEPS_BEFORE_THE_FIRST);
  return Array.from({ length: count }, () => walk(SWEEPS_BETWEEN_SAMPLES));
}

/** Directions that keep ties: each group of tied elements and each threshold, alone and together with all above it. */
function directionsOf(lp: ConsistencyLp): number[][] {
  const elements = Array.from({ length: lp.size }, (_, element) => element);
  const above = elements.map((element) => {
    const reached = new Set([element]);
    for (const lower of reached) for (const upper of elements) if (lp.minRank(upper, lower) >= 0) reached.add(upper);
    return [...reached].sort((a, b) => a - b);
  });
  const groups = elements.map((element) => above[element]!.filter((other) => above[other]!.includes(element)));
  const thresholds = THRESHOLD_RANKS.map((rank) => lp.threshold(rank));
  const directions = [...groups, ...above, ...thresholds.flatMap((it, index) => [[it], thresholds.slice(index)])];
  return [...new Map(directions.map((variables) => [variables.join(), variables])).values()];
}

/** The signed rank of `a` over `b`. */
export function rankIn({ scores, thresholds }: Omit<Sample, "probability">, a: number, b: number): number {
  const difference = scores[a]! - scores[b]!;
  if (Math.abs(difference) < 1e-9) return 0;
  let rank = 1;
  while (rank < EXTREME && Math.abs(difference) >= thresholds[rank - 1]!) rank++;
  return difference < 0 ? -rank : rank;
}
