import { type Judgment, type Matrix, ranksOf } from "../model/index.js";
import { EXTREME, isBetween, SIGNED_RANKS } from "./axis.js";
import { sum } from "../utils/index.js";
import { rankIn, type Sample, sampleScales } from "./sampling.js";
import { basicScale } from "./scale.js";
import { sortedById, System } from "./system.js";

export interface QuestionOptions {
  /** What the case implies before anyone judges. `settled` starts from 0 there. */
  implied?: Judgment[];
  /** Pairs not to ask, in either order. They still count as open. */
  skip?: [string, string][];
}

export interface NextQuestion {
  /** `a` is probably the more attractive. Absent when every pair is graded or skipped. */
  question?: { a: string; b: string };
  /** The share of the first uncertainty about the answers that is gone: 1 when all are known, 0 while they conflict. */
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
  /** The entropy of its answer, in bits. */
  doubt: number;
}

/** The open pair whose answer is hardest to foresee. A pair judged only `positive` is open. */
export function nextQuestion(matrix: Matrix, { implied = [], skip = [] }: QuestionOptions = {}): NextQuestion {
  const sorted = sortedById(matrix);
  const { elements } = sorted;
  const { consistent, samples, open } = forecast(sorted);
  const isSkipped = ({ a, b }: OpenPair): boolean =>
    skip.some(([more, less]) => isBetween({ more, less }, elements[a]!, elements[b]!));
  const best = open.toSorted((one, other) => other.doubt - one.doubt).find((pair) => !isSkipped(pair));
  const asked = best === undefined ? {} : { question: { a: elements[best.a]!, b: elements[best.b]! } };
  if (!consistent) return { ...asked, settled: 0, enough: false };
  if (open.length === 0) return { settled: 1, enough: true };

  const doubtIn = (pairs: OpenPair[]): number => sum(pairs.map(({ doubt }) => doubt));
  const atFirst = doubtIn(forecast({ elements, judgments: implied }).open);
  // A first answer can widen what is plausible for the rest, yet it has settled its own pair.
  const answered = 1 - open.length / ((elements.length * (elements.length - 1)) / 2);
  const settled = Math.max(1 - doubtIn(open) / (atFirst || 1), answered);
  return { ...asked, settled, enough: staysClose(sorted, open, samples) };
}

function forecast(matrix: Matrix): { consistent: boolean; samples: Sample[]; open: OpenPair[] } {
  const system = System.of(matrix);
  const { size } = system;
  const graded = new Set(
    matrix.judgments.filter(isGraded).map(({ more, less }) => JSON.stringify([more, less].sort())),
  );
  const consistent = system.clash() === undefined;
  // Questions go on while answers conflict, guided by those that do not.
  for (let clash = system.clash(); clash !== undefined; clash = system.clash()) {
    for (const { a, b } of clash) system.setFloor(a, b, -EXTREME);
  }
  const samples = size < 2 ? [] : sampleScales(system, SAMPLES);
  const open: OpenPair[] = [];
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++) {
      if (graded.has(JSON.stringify([matrix.elements[a], matrix.elements[b]]))) continue;
      const chances = SIGNED_RANKS.map(() => 0);
      for (const sample of samples) chances[rankIn(sample, a, b) + EXTREME]! += sample.chance;
      const doubt = sum(chances.map((chance) => (chance > 0 && chance < 1 ? -chance * Math.log2(chance) : 0)));
      const reversed = sum(chances.slice(0, EXTREME)) > 0.5;
      open.push(reversed ? { a: b, b: a, doubt } : { a, b, doubt });
    }
  }
  return { consistent, samples, open };
}

function isGraded({ difference }: Judgment): boolean {
  const [lo, hi] = ranksOf(difference);
  return lo !== 1 || hi !== EXTREME;
}

/** Whether the basic scale is near that of each of a dozen likely ways to answer the open pairs. */
function staysClose(matrix: Matrix, open: OpenPair[], samples: Sample[]): boolean {
  const sharesOf = (system: System): number[] => {
    const scores = basicScale(system);
    const highest = Math.max(...scores) || 1;
    return scores.map((score) => score / highest);
  };
  const present = sharesOf(System.of(matrix));
  let due = 0.5;
  return samples.every((sample) => {
    due += sample.chance * COMPLETIONS;
    if (due < 1) return true;
    due %= 1;
    const system = System.of(matrix);
    for (const { a, b } of open) system.setSpan(a, b, [rankIn(sample, a, b), rankIn(sample, a, b)]);
    if (system.clash() !== undefined) return false;
    return sharesOf(system).every((share, element) => Math.abs(share - present[element]!) <= CLOSE_ENOUGH);
  });
}
