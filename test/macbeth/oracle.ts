// The definitions of the method, written out again for GLPK and for brute force, sharing nothing with src/macbeth.
import fc from "fast-check";
import { expect } from "vitest";
import { differenceOf, type Judgment, type Matrix, parseMatrix, ranksOf } from "../../src/model/index.js";
import { glpk, type Row, type Term } from "../../src/solver/index.js";

export const judge = (more: string, difference: Judgment["difference"], less: string): Judgment => ({
  more,
  less,
  difference,
});

export const matrixOf = (...judgments: Judgment[]): Matrix => ({
  elements: [...new Set(judgments.flatMap(({ more, less }) => [more, less]))],
  judgments,
});

/** Variables: the scores, s1 to s6, and the highest score. */
function solve({ elements, judgments }: Matrix) {
  const n = elements.length;
  const row = (min: number, max: number, ...terms: Term[]): Row => ({ terms, min, max });
  const rows = [
    row(0.5, 0.5, [n, 1]),
    ...[1, 2, 3, 4, 5].map((k) => row(1, Infinity, [n + k, 1], [n + k - 1, -1])),
    ...elements.map((_, i) => row(0, Infinity, [n + 6, 1], [i, -1])),
  ];
  for (const { more, less, difference } of judgments) {
    const [lo, hi] = ranksOf(difference);
    const d = [more, less].map((element, side): Term => [elements.indexOf(element), side === 0 ? 1 : -1]);
    rows.push(hi === 0 ? row(0, 0, ...d) : row(0.5, Infinity, ...d, [n + lo - 1, -1]));
    if (hi > 0 && hi < 6) rows.push(row(-Infinity, -0.5, ...d, [n + hi, -1]));
  }
  const variables = Array.from({ length: n + 7 }, (_, i) => ({
    objective: i === n + 6 ? 1 : 0,
    min: 0,
    max: Infinity,
    integer: false,
  }));
  return glpk.solve({ sense: "minimise", variables, rows });
}

export const isConsistent = (matrix: Matrix) => solve(matrix).status === "optimal";

export const leastHighestScore = (matrix: Matrix): number => (solve(matrix) as any).objective;

/** Puts each threshold as low as the scores allow, and checks every judgment against them. */
export function fitsScale({ elements, judgments }: Matrix, scale: { element: string; score: number }[]): boolean {
  const scores = new Map(scale.map(({ element, score }) => [element, score]));
  const gaps = judgments.map(({ more, less, difference }) => {
    const [lo, hi] = ranksOf(difference);
    return { lo, hi, gap: scores.get(more)! - scores.get(less)! };
  });
  const thresholds = [NaN, 0.5];
  for (let rank = 1; rank < 6; rank++) {
    thresholds.push(
      Math.max(thresholds[rank]! + 1, ...gaps.filter(({ hi }) => hi === rank).map(({ gap }) => gap + 0.5)),
    );
  }
  return (
    elements.every((element) => scores.get(element)! >= 0) &&
    gaps.every(({ lo, gap }) => (lo === 0 ? gap === 0 : gap >= thresholds[lo]! + 0.5 - 1e-6))
  );
}

export const samePair = (one: Judgment, other: Judgment) =>
  [one.more, one.less].every((element) => element === other.more || element === other.less);

export const withChanges = ({ elements, judgments }: Matrix, changes: Judgment[]): Matrix => ({
  elements,
  judgments: [...judgments.filter((judgment) => !changes.some((change) => samePair(change, judgment))), ...changes],
});

/** The steps from a judgment to the furthest category of an answer on the same pair. */
export function stepsTo(judgment: Judgment, answer: Judgment): number {
  const [lo, hi] = ranksOf(judgment.difference);
  const ranks = ranksOf(answer.difference).map((rank) => (answer.more === judgment.more ? rank : -rank));
  return Math.max(0, ...ranks.flatMap((rank) => [lo - rank, rank - hi]));
}

export function distanceOf(answers: Judgment[], ballots: { weight: number; judgments: Judgment[] }[]): number {
  let distance = 0;
  for (const { weight, judgments } of ballots) {
    for (const judgment of judgments) {
      const answer = answers.find((each) => samePair(each, judgment))!;
      const ends = ranksOf(answer.difference).map((rank) => ({ ...answer, difference: differenceOf(rank, rank) }));
      distance += (weight * (stepsTo(judgment, ends[0]!) + stepsTo(judgment, ends[1]!))) / 2;
    }
  }
  return distance;
}

export function expectMinimalConflict({ elements, judgments }: Matrix, conflict: Judgment[]) {
  expect(judgments).toEqual(expect.arrayContaining(conflict));
  expect(isConsistent({ elements, judgments: conflict })).toBe(false);
  for (const dropped of conflict) {
    expect(isConsistent({ elements, judgments: conflict.filter((judgment) => judgment !== dropped) })).toBe(true);
  }
}

export function expectValidRepair(matrix: Matrix, { steps, changes }: { steps: number; changes: Judgment[] }) {
  const repaired = parseMatrix(withChanges(matrix, changes));
  expect(repaired.judgments).toHaveLength(matrix.judgments.length);
  expect(isConsistent(repaired)).toBe(true);
  expect(stepsOf(matrix, changes)).toBe(steps);
}

const stepsOf = ({ judgments }: Matrix, changes: Judgment[]) =>
  changes.reduce(
    (sum, change) =>
      sum +
      stepsTo(
        judgments.find((judgment) => samePair(judgment, change))!,
        change,
      ),
    0,
  );

export const allAnswers = (a: string, b: string): Judgment[] =>
  [6, 5, 4, 3, 2, 1, 0, -1, -2, -3, -4, -5, -6].map((rank) => {
    const difference = differenceOf(Math.abs(rank), Math.abs(rank));
    return rank < 0 ? judge(b, difference, a) : judge(a, difference, b);
  });

export const pairsOf = (elements: string[]) =>
  elements.flatMap((a, index) => elements.slice(index + 1).map((b): [string, string] => [a, b]));

export const elementsOf = (size: number) => Array.from({ length: size }, (_, index) => `e${index}`);

/** Judgments read off hidden scores, some skipped, widened into ranges, or moved by up to `noise` steps. */
export function judgmentsArbitrary(elements: string[], noise: number): fc.Arbitrary<Judgment[]> {
  const pairs = pairsOf(elements);
  const exactly = <T>(item: fc.Arbitrary<T>, length: number) =>
    fc.array(fc.noBias(item), { minLength: length, maxLength: length });
  const habit = fc.record({
    style: fc.constantFrom("exact", "exact", "exact", "moved", "moved", "range", "positive", "skipped"),
    shift: fc.integer({ min: -noise, max: noise }),
  });
  return fc.tuple(exactly(fc.nat(14), elements.length), exactly(habit, pairs.length)).map(([scores, habits]) =>
    pairs.flatMap(([a, b], index) => {
      const { style, shift } = habits[index]!;
      const difference = scores[elements.indexOf(a)]! - scores[elements.indexOf(b)]!;
      const signed = Math.sign(difference) * Math.ceil(Math.abs(difference) / 2) + (style === "moved" ? shift : 0);
      const rank = Math.min(Math.abs(signed), 6);
      const [lo, hi] = rank === 0 ? [0, 0] : style === "positive" ? [1, 6] : [rank, rank + Number(style === "range")];
      const said = differenceOf(lo, Math.min(hi, 6));
      return style === "skipped" ? [] : [signed < 0 ? judge(b, said, a) : judge(a, said, b)];
    }),
  );
}

export const matrixArbitrary = (min: number, max: number, noise: number): fc.Arbitrary<Matrix> =>
  fc
    .integer({ min, max })
    .map(elementsOf)
    .chain((elements) => judgmentsArbitrary(elements, noise).map((judgments) => ({ elements, judgments })));

export interface Option {
  judgment: Judgment;
  cost: number;
}

/** Every consistent way to take one option for each pair at a total cost within the limit. */
export function enumerate(fixed: Matrix, options: Option[][], limit: number): Option[][] {
  const floors = options.map((list) => Math.min(...list.map(({ cost }) => cost)));
  const extend = (taken: Option[], left: number): Option[][] => {
    const judgments = [...fixed.judgments, ...taken.map(({ judgment }) => judgment)];
    if (left < 0 || !isConsistent({ ...fixed, judgments })) return [];
    if (taken.length === options.length) return [taken];
    const floor = floors[taken.length]!;
    return options[taken.length]!.flatMap((option) => extend([...taken, option], left - (option.cost - floor)));
  };
  return extend([], limit - floors.reduce((sum, floor) => sum + floor, 0));
}

/** The same matrix, written backwards wherever that means the same. */
export const backwards = ({ elements, judgments }: Matrix): Matrix => ({
  elements: elements.toReversed(),
  judgments: judgments.map((it) => (it.difference === "no" ? judge(it.less, "no", it.more) : it)).reverse(),
});

/** `BIRNAM_RUNS` multiplies the runs, for a longer search. */
export const seeded = (runs: number) => ({
  seed: 2021,
  endOnFailure: true,
  numRuns: runs * Number(process.env.BIRNAM_RUNS ?? 1),
});
