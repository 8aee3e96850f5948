// Uncertainty sampling: asks about the pair whose predicted answer has the highest entropy.
// See docs/method/judgments.md, "The next question".
import { isGraded, type Judgment, type Matrix } from "../model/index.js";
import { EXTREME, isBetween, SIGNED_RANKS } from "./axis.js";
import { sum } from "../utils/index.js";
import { rankIn, type Sample, sampleScales } from "./sampling.js";
import { solveBasicScale } from "./scale.js";
import { sortedById, ConsistencyLp } from "./consistency-lp.js";

export interface QuestionOptions {
  /** What the case implies before anyone judges. `settled` starts from 0 there. */
  implied?: Judgment[];
  /** Pairs not to ask, in either order. They still count as open. */
  skip?: [string, string][];
}

export interface NextQuestion {
  /** `a` is probably the more attractive. Absent when every pair is graded or skipped. */
  question?: { a: string; b: string };
  /** The fraction of the initial entropy that is gone: 1 when all answers are known, 0 while they conflict. */
  settled: number;
  /** The remaining answers are unlikely to move any score by more than 5 points of 100. */
  enough: boolean;
}

const SAMPLES = 200;
const COMPLETIONS = 12;
const CLOSE_ENOUGH = 0.05;

interface OpenPair {
  a: number;
  b: number;
  /** Of its predicted answer, in bits. */
  entropy: number;
}

/** The open pair whose answer is hardest to predict. A pair judged only `positive` is open. */
export function nextQuestion(matrix: Matrix, { implied = [], skip = [] }: QuestionOptions = {}): NextQuestion {
  const sorted = sortedById(matrix);
  const { elements } = sorted;
  const { consistent, samples, open } = forecast(sorted);
  const isSkipped = ({ a, b }: OpenPair): boolean =>
    skip.some(([more, less]) => isBetween({ more, less }, elements[a]!, elements[b]!));
  const best = open.toSorted((one, other) => other.entropy - one.entropy).find((pair) => !isSkipped(pair));
  const asked = best === undefined ? {} : { question: { a: elements[best.a]!, b: elements[best.b]! } };
  if (!consistent) return { ...asked, settled: 0, enough: false };
  if (open.length === 0) return { settled: 1, enough: true };

  const totalEntropy = (pairs: OpenPair[]): number => sum(pairs.map(({ entropy }) => entropy));
  const initialEntropy = totalEntropy(forecast({ elements, judgments: implied }).open);
  // An early answer can raise the entropy of the other pairs, so the fraction of pairs answered is a floor.
  const answered = 1 - open.length / ((elements.length * (elements.length - 1)) / 2);
  const settled = Math.max(1 - totalEntropy(open) / (initialEntropy || 1), answered);
  return { ...asked, settled, enough: staysClose(sorted, open, samples) };
}

function forecast(matrix: Matrix): { consistent: boolean; samples: Sample[]; open: OpenPair[] } {
  const lp = ConsistencyLp.of(matrix);
  const { size } = lp;
  const graded = new Set(
    matrix.judgments.filter(isGraded).map(({ more, less }) => JSON.stringify([more, less].sort())),
  );
  const consistent = lp.findCertificate() === undefined;
  // Questions go on while answers conflict, guided by those that do not.
  lp.dropConflicts();
  const samples = size < 2 ? [] : sampleScales(lp, SAMPLES);
  const open: OpenPair[] = [];
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++) {
      if (graded.has(JSON.stringify([matrix.elements[a], matrix.elements[b]]))) continue;
      const probabilities = SIGNED_RANKS.map(() => 0);
      for (const sample of samples) probabilities[rankIn(sample, a, b) + EXTREME]! += sample.probability;
      const entropy = sum(
        probabilities.map((probability) =>
          probability > 0 && probability < 1 ? -probability * Math.log2(probability) : 0,
        ),
      );
      const reversed = sum(probabilities.slice(0, EXTREME)) > 0.5;
      open.push(reversed ? { a: b, b: a, entropy } : { a, b, entropy });
    }
  }
  return { consistent, samples, open };
}

/**
 * Whether the basic scale stays close when the open pairs are filled in from samples, drawn by systematic resampling.
 */
function staysClose(matrix: Matrix, open: OpenPair[], samples: Sample[]): boolean {
  const normalisedScale = (lp: ConsistencyLp): number[] => {
    const scores = solveBasicScale(lp);
    const highest = Math.max(...scores) || 1;
    return scores.map((score) => score / highest);
  };
  const present = normalisedScale(ConsistencyLp.of(matrix));
  let due = 0.5;
  return samples.every((sample) => {
    due += sample.probability * COMPLETIONS;
    if (due < 1) return true;
    due %= 1;
    const lp = ConsistencyLp.of(matrix);
    for (const { a, b } of open) lp.setSpan(a, b, [rankIn(sample, a, b), rankIn(sample, a, b)]);
    if (lp.findCertificate() !== undefined) return false;
    return normalisedScale(lp).every((score, element) => Math.abs(score - present[element]!) <= CLOSE_ENOUGH);
  });
}
