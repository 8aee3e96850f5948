import { EXTREME } from "./axis.js";
import { seededRandom, sum } from "../utils/index.js";
import { atLeast, atMost, valueOf } from "./simplex.js";
import { type System, THRESHOLD_RANKS } from "./system.js";

const SWEEPS_BETWEEN_SAMPLES = 3;
const SWEEPS_BEFORE_THE_FIRST = 30;
const THINNEST = 0.02;

/** Scores and thresholds that an expert might have in mind. */
export interface Sample {
  scores: Float64Array;
  thresholds: Float64Array;
  /** The chances of all samples add up to 1. */
  chance: number;
}

/** Likely scales behind the judgments of a consistent system of two elements or more, the same on every run. */
export function sampleScales(system: System, count: number): Sample[] {
  const samples = walkEvenly(system, count).map((point) => {
    const [scores, thresholds] = [point.subarray(0, system.size), point.subarray(system.size)];
    // Categories of like width are taken to be likelier than a sliver beside a wide one.
    const range = Math.max(...scores) - Math.min(...scores) || 1;
    const borders = [0, ...thresholds, range];
    const widths = borders.slice(1).map((border, index) => Math.max((border - borders[index]!) / range, THINNEST));
    return { scores, thresholds, chance: widths.reduce((product, width) => product * Math.min(width, 1), 1) };
  });
  const total = sum(samples.map(({ chance }) => chance));
  return samples.map((sample) => ({ ...sample, chance: sample.chance / total }));
}

/** A random walk over the scores and thresholds between 0 and 1 that give the judgments. */
function walkEvenly(system: System, count: number): Float64Array[] {
  const { size, spare, simplex } = system;
  simplex.satisfy();
  const point = simplex.point.slice(0, spare);
  const lowest = Math.min(...point.subarray(0, size));
  const stretch = 1.01 * Math.max(...point.map((value, index) => (index < size ? value - lowest : value)));
  point.forEach((value, index) => (point[index] = (index < size ? value - lowest : value) / stretch));

  const limits = [
    ...simplex.rows.flatMap((row) => (row === undefined ? [] : [{ terms: row.terms, min: 0 }])),
    ...Array.from(point).flatMap((_, variable) => [atLeast(variable, 0), atMost(variable, 1)]),
  ];
  const slack = Float64Array.from(limits, ({ terms, min }) => valueOf(terms, point) - min);
  const moves = directionsOf(system).map((variables) => {
    const direction = new Float64Array(spare);
    for (const variable of variables) direction[variable] = 1;
    const slopes = limits.map(({ terms }) => valueOf(terms, direction));
    const rows = slopes.flatMap((slope, row) => (slope === 0 ? [] : [row]));
    return { variables, rows, slopes: rows.map((row) => slopes[row]!) };
  });

  const random = seededRandom(size);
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
      for (const variable of variables) point[variable]! += length;
      for (let index = 0; index < rows.length; index++) slack[rows[index]!]! += length * slopes[index]!;
    }
    return point.slice();
  };
  walk(SWEEPS_BEFORE_THE_FIRST);
  return Array.from({ length: count }, () => walk(SWEEPS_BETWEEN_SAMPLES));
}

/** Directions that keep ties: each group of tied elements and each threshold, alone and together with all above it. */
function directionsOf(system: System): number[][] {
  const elements = Array.from({ length: system.size }, (_, element) => element);
  const above = elements.map((element) => {
    const reached = new Set([element]);
    for (const lower of reached) for (const upper of elements) if (system.floor(upper, lower) >= 0) reached.add(upper);
    return [...reached].sort((a, b) => a - b);
  });
  const groups = elements.map((element) => above[element]!.filter((other) => above[other]!.includes(element)));
  const thresholds = THRESHOLD_RANKS.map((rank) => system.threshold(rank));
  const directions = [...groups, ...above, ...thresholds.flatMap((it, index) => [[it], thresholds.slice(index)])];
  return [...new Map(directions.map((variables) => [variables.join(), variables])).values()];
}

/** The signed rank of `a` over `b`. */
export function rankIn({ scores, thresholds }: Sample, a: number, b: number): number {
  const difference = scores[a]! - scores[b]!;
  if (Math.abs(difference) < 1e-9) return 0;
  let rank = 1;
  while (rank < EXTREME && Math.abs(difference) >= thresholds[rank - 1]!) rank++;
  return difference < 0 ? -rank : rank;
}
