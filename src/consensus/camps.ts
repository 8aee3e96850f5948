// Camps among experts' scales: k-means clustering, kept only where the mean silhouette width shows a clear split.
// See docs/method/judgments.md, "Camps and the average".
import { sum } from "../utils/index.js";

type Point = readonly number[];

const MOST_CAMPS = 3;
const FEWEST_IN_A_CAMP = 2;
const LEAST_SHARE_OF_A_CAMP = 0.2;
/** k-means finds a local optimum, so it starts from this many of the points in turn. */
const STARTS = 8;
const MOST_ITERATIONS = 50;

/** Chance alone gives wide silhouettes to points on a line or a plane, so these need more. By free dimensions, from 1. */
const LEAST_SILHOUETTE = [0.85, 0.7, 0.6, 0.5];

const distance = (one: Point, other: Point): number => Math.hypot(...one.map((value, axis) => value - other[axis]!));

export function meanOf(points: readonly Point[], weights: readonly number[] = points.map(() => 1)): number[] {
  const total = sum(weights);
  return points[0]!.map((_, axis) => sum(points.map((point, index) => point[axis]! * weights[index]!)) / total);
}

interface CampOptions {
  /** How many of the coordinates can vary on their own. */
  dimensions: number;
  /** Every two camps' means must be this far apart in some coordinate. */
  leastGap: number;
}

/** The positions of each camp's points, the largest camp first. Empty when the points form no camps. */
export function findCamps(points: readonly Point[], { dimensions, leastGap }: CampOptions): number[][] {
  const fewest = Math.max(FEWEST_IN_A_CAMP, LEAST_SHARE_OF_A_CAMP * points.length);
  // Sorted, so that the result does not depend on the order of the experts.
  const order = points.map((_, index) => index).sort((one, other) => compare(points[one]!, points[other]!));
  const sorted = order.map((index) => points[index]!);
  const distances = sorted.map((one) => sorted.map((other) => distance(one, other)));
  const areApart = (camps: number[][]): boolean => {
    const means = camps.map((camp) => meanOf(camp.map((index) => sorted[index]!)));
    return means.every((one, index) =>
      means.slice(0, index).every((other) => one.some((value, axis) => Math.abs(value - other[axis]!) >= leastGap)),
    );
  };

  let best: number[][] = [];
  let widest = LEAST_SILHOUETTE[Math.min(Math.max(dimensions, 1), LEAST_SILHOUETTE.length) - 1]!;
  const starts = Math.min(STARTS, points.length);
  for (let count = 2; count <= MOST_CAMPS && count * fewest <= points.length; count++) {
    for (let start = 0; start < starts; start++) {
      const camps = kMeans(sorted, farthestFirst(distances, Math.floor((start * points.length) / starts), count));
      if (camps.some(({ length }) => length < fewest) || !areApart(camps)) continue;
      const width = meanSilhouette(camps, distances);
      if (width <= widest) continue;
      best = camps;
      widest = width;
    }
  }
  return best
    .sort((one, other) => other.length - one.length || one[0]! - other[0]!)
    .map((camp) => camp.map((index) => order[index]!).sort((one, other) => one - other));
}

function compare(one: Point, other: Point): number {
  const axis = one.findIndex((value, index) => value !== other[index]);
  return axis < 0 ? 0 : other[axis]! - one[axis]!;
}

const positionOfLeast = (values: number[]): number => values.indexOf(Math.min(...values));

/** Each further seed is the point farthest from those before it. */
function farthestFirst(distances: number[][], first: number, count: number): number[] {
  const seeds = [first];
  while (seeds.length < count) {
    seeds.push(positionOfLeast(distances.map((row) => -Math.min(...seeds.map((seed) => row[seed]!)))));
  }
  return seeds;
}

/** Lloyd's algorithm. A cluster may come out empty. */
function kMeans(points: Point[], seeds: number[]): number[][] {
  let centres = seeds.map((seed) => points[seed]!);
  let clusters: number[][] = [];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const nearest = points.map((point) => positionOfLeast(centres.map((centre) => distance(point, centre))));
    const next = centres.map((_, cluster) => nearest.flatMap((each, index) => (each === cluster ? [index] : [])));
    if (next.join(";") === clusters.join(";") || next.some(({ length }) => length === 0)) return next;
    clusters = next;
    centres = clusters.map((cluster) => meanOf(cluster.map((index) => points[index]!)));
  }
  return clusters;
}

/** The mean of (b − a) / max(a, b), for a point's mean distance a within its cluster and b to the nearest other. */
function meanSilhouette(clusters: number[][], distances: number[][]): number {
  const widths = clusters.flatMap((own) =>
    own.map((point) => {
      const totalTo = (cluster: number[]): number => sum(cluster.map((other) => distances[point]![other]!));
      const within = totalTo(own) / (own.length - 1);
      const between = Math.min(...clusters.filter((each) => each !== own).map((each) => totalTo(each) / each.length));
      return (between - within) / Math.max(within, between);
    }),
  );
  return sum(widths) / widths.length;
}
