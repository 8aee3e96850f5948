// The Bayesian posterior of one expert's scale, given their judgments in one matrix, by Markov chain Monte Carlo.
// See docs/method/interview.md, "What the expert might have in mind".
import { LRUCache } from "lru-cache";
import { EXTREME } from "../macbeth/axis.js";
import { ConsistencyLp } from "../macbeth/consistency-lp.js";
import { hitAndRun, rankIn } from "../macbeth/sampling.js";
import { solveBasicScale } from "../macbeth/scale.js";
import { isGraded, type Judgment, type Matrix } from "../model/index.js";
import { groupBy } from "../utils/index.js";
import type { SquareMatrix, Vector } from "./linear-algebra.js";

const SAMPLES = 300;

const cache = new LRUCache<string, Posterior>({ max: 400 });

/** One answer that a question might get. */
export interface Outcome {
  /** The signed rank of `a` over `b`. */
  rank: number;
  probability: number;
  /** The posterior mean, once that answer is given. */
  mean: Vector;
}

/** A pair that has no grade yet. Elements go by their positions, and `a` is probably the more attractive. */
export interface OpenPair {
  a: number;
  b: number;
  outcomes: Outcome[];
}

/** Every scale here runs from 0 for the lowest element to 1 for the highest. */
export class Posterior {
  readonly mean: Vector;
  readonly covariance: SquareMatrix;
  /** The basic scale, which is what Birnam computes values from. */
  readonly basic: Vector;
  readonly openPairs: OpenPair[] = [];
  private readonly minRanks: Int8Array;
  private readonly basicAfterCache = new Map<Outcome, Vector | undefined>();

  /** The same on every run. It is cached, so that one answer costs the sampling of one matrix. */
  static of(given: Matrix): Posterior {
    const matrix = withoutImpliedOrder(given);
    const position = (element: string): number => matrix.elements.indexOf(element);
    const judgments = matrix.judgments.map(({ more, less, difference }) => [
      position(more),
      position(less),
      difference,
    ]);
    const key = [matrix.elements.length, ...judgments.map(String).sort()].join(";");
    const posterior = cache.get(key) ?? new Posterior(matrix);
    cache.set(key, posterior);
    return posterior;
  }

  private constructor(matrix: Matrix) {
    const lp = ConsistencyLp.of(matrix);
    const { size } = lp;
    lp.dropConflicts();
    this.minRanks = lp.minRanks.slice();
    const points = hitAndRun(lp, SAMPLES, (point) => priorDensity(point, size));
    const samples = points.map((point) => ({ scores: point.subarray(0, size), thresholds: point.subarray(size) }));
    const scales = samples.map(({ scores }) => normalise([...scores]));
    this.mean = meanOf(scales);
    this.covariance = covarianceOf(scales, this.mean);
    this.basic = normalise(solveBasicScale(this.newLp()));

    const position = (element: string): number => matrix.elements.indexOf(element);
    const keyOf = (a: number, b: number): number => Math.min(a, b) * size + Math.max(a, b);
    const graded = new Set(
      matrix.judgments.filter(isGraded).map(({ more, less }) => keyOf(position(more), position(less))),
    );
    for (let first = 0; first < size; first++) {
      for (let second = first + 1; second < size; second++) {
        if (graded.has(keyOf(first, second))) continue;
        const [a, b] = this.mean[first]! >= this.mean[second]! ? [first, second] : [second, first];
        const byRank: Vector[][] = [];
        samples.forEach((sample, index) => (byRank[rankIn(sample, a, b) + EXTREME] ??= []).push(scales[index]!));
        const outcomes = byRank.flatMap((alike, index) => ({
          rank: index - EXTREME,
          probability: alike.length / samples.length,
          mean: meanOf(alike),
        }));
        this.openPairs.push({ a, b, outcomes });
      }
    }
  }

  /** The basic scale once a pair gets an answer. Undefined if rounding has made that answer inconsistent. */
  basicAfter({ a, b }: OpenPair, outcome: Outcome): Vector | undefined {
    if (!this.basicAfterCache.has(outcome)) {
      const lp = this.newLp();
      lp.setSpan(a, b, [outcome.rank, outcome.rank]);
      this.basicAfterCache.set(outcome, lp.findCertificate() ? undefined : normalise(solveBasicScale(lp)));
    }
    return this.basicAfterCache.get(outcome);
  }

  private newLp(): ConsistencyLp {
    const size = Math.sqrt(this.minRanks.length);
    const lp = new ConsistencyLp(size);
    this.minRanks.forEach((minRank, index) => lp.setMinRank(Math.floor(index / size), index % size, minRank));
    return lp;
  }
}

/** Drops each ungraded judgment that follows from two others. It changes no scale, and would slow the sampling. */
function withoutImpliedOrder({ elements, judgments }: Matrix): Matrix {
  const strict = judgments.filter(({ difference }) => difference !== "no");
  const below = groupBy(strict, ({ more }) => more);
  const isImplied = ({ more, less }: Judgment): boolean =>
    below.get(more)!.some((step) => below.get(step.less)?.some((next) => next.less === less));
  return { elements, judgments: judgments.filter((judgment) => isGraded(judgment) || !isImplied(judgment)) };
}

/**
 * (product of the six categories' widths)³ × (range of the scores)⁸, which favours categories of like width and
 * scores that use them all. A point holds the scores and then the thresholds, all between 0 and 1.
 */
function priorDensity(point: Float64Array, size: number): number {
  let lowest = 1;
  let highest = 0;
  for (let index = 0; index < size; index++) {
    lowest = Math.min(lowest, point[index]!);
    highest = Math.max(highest, point[index]!);
  }
  let widths = point[size]! * (1 - point[point.length - 1]!);
  for (let index = size + 1; index < point.length; index++) widths *= point[index]! - point[index - 1]!;
  // Multiplied out, since `**` would take most of the sampling time.
  const squaredRange = (highest - lowest) * (highest - lowest);
  return widths * widths * widths * squaredRange * squaredRange * squaredRange * squaredRange;
}

function normalise(scores: number[]): number[] {
  const lowest = Math.min(...scores);
  const range = Math.max(...scores) - lowest || 1;
  return scores.map((score) => (score - lowest) / range);
}

function meanOf(vectors: Vector[]): number[] {
  const mean = vectors[0]!.map(() => 0);
  for (const vector of vectors) for (let index = 0; index < mean.length; index++) mean[index]! += vector[index]!;
  return mean.map((total) => total / vectors.length);
}

function covarianceOf(vectors: Vector[], mean: Vector): number[][] {
  return mean.map((rowMean, row) =>
    mean.map((columnMean, column) => {
      let total = 0;
      for (const vector of vectors) total += (vector[row]! - rowMean) * (vector[column]! - columnMean);
      return total / vectors.length;
    }),
  );
}
