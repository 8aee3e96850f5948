// The expected value of sample information, under a quadratic loss: how much an answer is expected to reduce the
// error in the projects' values. See docs/method/interview.md, "Choosing a question".
import { sum } from "../utils/index.js";
import { addScaled, dot, type SquareMatrix, squaredDistance, traceOfProduct, type Vector } from "./linear-algebra.js";
import type { OpenPair, Posterior } from "./posterior.js";

/** An answer less likely than this is not worth solving a basic scale for. */
const UNLIKELY = 0.05;
/** Later answers remove some of the bias anyway, so a question's effect on it counts for less than that on variance. */
const BIAS_WEIGHT = 0.5;
/** The standard deviation of a difference whose category is known: a category spans about a sixth of the scale. */
const ANSWER_NOISE = 0.06;

/** How many questions are tried on the basic scale, whose linear programs grow quickly with the matrix. */
const shortlistLength = (elements: number): number => (elements <= 12 ? 6 : elements <= 16 ? 3 : 1);

/** The expected squared error of the values that the basic scale gives: their variance plus their squared bias. */
export function expectedError({ covariance, mean, basic }: Posterior, errorCost: SquareMatrix): number {
  return traceOfProduct(errorCost, covariance) + squaredDistance(errorCost, mean, basic);
}

/** `pairs` must not be empty. */
export function bestQuestion(posterior: Posterior, errorCost: SquareMatrix, pairs: OpenPair[]): OpenPair {
  const expectation = ({ outcomes }: OpenPair, of: (outcome: OpenPair["outcomes"][number]) => number): number =>
    sum(outcomes.map((outcome) => outcome.probability * of(outcome)));
  const shortlist = pairs
    .map((pair) => ({ pair, gain: expectation(pair, ({ mean }) => squaredDistance(errorCost, mean, posterior.mean)) }))
    .sort((one, other) => other.gain - one.gain)
    .slice(0, shortlistLength(posterior.mean.length));
  if (shortlist.length === 1) return shortlist[0]!.pair;

  const bias = squaredDistance(errorCost, posterior.mean, posterior.basic);
  const biasAfter = (pair: OpenPair): number =>
    expectation(pair, (outcome) => {
      const basic = outcome.probability < UNLIKELY ? undefined : posterior.basicAfter(pair, outcome);
      return basic === undefined ? bias : squaredDistance(errorCost, outcome.mean, basic);
    });
  return shortlist
    .map(({ pair, gain }) => ({ pair, gain: gain + BIAS_WEIGHT * (bias - biasAfter(pair)) }))
    .reduce((best, each) => (each.gain > best.gain ? each : best)).pair;
}

/**
 * The gains of the next questions, in falling order, for as long as they exceed `floor`. Each answer is treated as a
 * noisy measurement of a difference of two scores, whose effect on the covariance is known in advance (a Kalman update).
 */
export function forecastGains(
  posterior: Posterior,
  errorCost: SquareMatrix,
  pairs: OpenPair[],
  floor: number,
): number[] {
  const bias = addScaled(posterior.mean, posterior.basic, -1);
  // About the basic scale and not the mean, so that bias counts as error that answers can remove.
  let covariance: SquareMatrix = posterior.covariance.map((row, index) => addScaled(row, bias, bias[index]!));
  const unasked = new Set(pairs);
  const gains: number[] = [];
  while (unasked.size > 0) {
    const weighted = covariance.map((row) => errorCost.map((costs) => dot(costs, row)));
    const products = covariance.map((row) => weighted.map((other) => dot(row, other)));
    const ofDifference = (matrix: SquareMatrix, { a, b }: OpenPair): number =>
      matrix[a]![a]! + matrix[b]![b]! - 2 * matrix[a]![b]!;
    let best: { pair: OpenPair; gain: number; variance: number } | undefined;
    for (const pair of unasked) {
      const variance = ofDifference(covariance, pair) + ANSWER_NOISE ** 2;
      const gain = ofDifference(products, pair) / variance;
      if (gain > (best?.gain ?? floor)) best = { pair, gain, variance };
    }
    if (best === undefined) break;
    const { pair, gain, variance } = best;
    gains.push(Math.min(gain, gains.at(-1) ?? Infinity));
    unasked.delete(pair);
    const effect: Vector = addScaled(covariance[pair.a]!, covariance[pair.b]!, -1);
    covariance = covariance.map((row, index) => addScaled(row, effect, -effect[index]! / variance));
  }
  return gains;
}
