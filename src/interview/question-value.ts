// The expected value of sample information, under a quadratic loss: how much an answer is expected to reduce the
// error in the projects' values. See docs/method/interview.md, "Choosing a question".
import { sum } from "../utils/index.js";
import { addScaled, dot, type SquareMatrix, squaredDistance, traceOfProduct, type Vector } from "./linear-algebra.js";
import type { OpenPair, Posterior } from "./posterior.js";

/** An answer less likely than this is not worth solving a basic scale for. */
const UNLIKELY = 0.05;
/** Later answers remove some of the bias anyway, so until a topic's last questions it counts for less than variance. */
const LEAST_BIAS_WEIGHT = 0.5;
/** Most of the bias comes from the basic scale's coarse steps, and stays whatever is asked. */
const REMOVABLE_BIAS = 0.2;
/** The standard deviation of a difference whose category is known: a category spans about a sixth of the scale. */
const ANSWER_NOISE = 0.06;
/** The variance of 1 / x is about cv² (1 + 8 cv²) / mean², where cv is the coefficient of variation of x. */
const RATIO_ERROR = 8;
const MOST_INFLATION = 5;

const ofDifference = (matrix: SquareMatrix, { a, b }: Pick<OpenPair, "a" | "b">): number =>
  matrix[a]![a]! + matrix[b]![b]! - 2 * matrix[a]![b]!;

/** How many questions are tried on the basic scale, whose linear programs grow quickly with the matrix. */
const shortlistLength = (elements: number): number => (elements <= 12 ? 6 : elements <= 16 ? 3 : 1);

/** The expected squared error of the values that the basic scale gives: their variance plus their squared bias. */
export function expectedError({ covariance, mean, basic }: Posterior, errorCost: SquareMatrix): number {
  return traceOfProduct(errorCost, covariance) + squaredDistance(errorCost, mean, basic);
}

/**
 * A factor is a ratio to the reference type's score. The derivatives understate its error when that score may be near 0,
 * so the cost grows with the score's squared coefficient of variation.
 */
export function withRatioError(
  errorCost: SquareMatrix,
  posterior: Posterior,
  reference: number,
  none: number,
): SquareMatrix {
  const { mean, covariance } = posterior;
  const variance = ofDifference(covariance, { a: reference, b: none });
  const inflation = Math.min(1 + RATIO_ERROR * (variance / (mean[reference]! - mean[none]!) ** 2 || 0), MOST_INFLATION);
  return errorCost.map((row) => row.map((cost) => cost * inflation));
}

/** `pairs` must not be empty. `questionsLeft` is the forecast for this topic, with this question. */
export function bestQuestion(
  posterior: Posterior,
  errorCost: SquareMatrix,
  pairs: OpenPair[],
  questionsLeft: number,
): OpenPair {
  const expectation = ({ outcomes }: OpenPair, of: (outcome: OpenPair["outcomes"][number]) => number): number =>
    sum(outcomes.map((outcome) => outcome.probability * of(outcome)));
  const byVariance = pairs
    .map((pair) => ({ pair, gain: expectation(pair, ({ mean }) => squaredDistance(errorCost, mean, posterior.mean)) }))
    .sort((one, other) => other.gain - one.gain);
  const length = shortlistLength(posterior.mean.length);
  const error = addScaled(posterior.mean, posterior.basic, -1);
  const gradient = errorCost.map((row) => dot(row, error));
  const biasOn = ({ a, b }: OpenPair): number => (error[a]! - error[b]!) * (gradient[a]! - gradient[b]!);
  const byBias = byVariance.slice(length).sort((one, other) => biasOn(other.pair) - biasOn(one.pair));
  const shortlist = [...byVariance.slice(0, length), ...byBias.slice(0, length >> 1)];
  if (shortlist.length === 1) return shortlist[0]!.pair;

  const bias = squaredDistance(errorCost, posterior.mean, posterior.basic);
  const biasWeight = Math.max(LEAST_BIAS_WEIGHT, 1 / Math.sqrt(Math.max(questionsLeft, 1)));
  const biasAfter = (pair: OpenPair): number =>
    expectation(pair, (outcome) => {
      const basic = outcome.probability < UNLIKELY ? undefined : posterior.basicAfter(pair, outcome);
      return basic === undefined ? bias : squaredDistance(errorCost, outcome.mean, basic);
    });
  return shortlist
    .map(({ pair, gain }) => ({ pair, gain: gain + biasWeight * (bias - biasAfter(pair)) }))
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
  let covariance: SquareMatrix = posterior.covariance.map((row, index) =>
    addScaled(row, bias, REMOVABLE_BIAS * bias[index]!),
  );
  const unasked = new Set(pairs);
  const gains: number[] = [];
  while (unasked.size > 0) {
    const weighted = covariance.map((row) => errorCost.map((costs) => dot(costs, row)));
    const products = covariance.map((row) => weighted.map((other) => dot(row, other)));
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
