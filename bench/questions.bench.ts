import { isBetween, nextQuestion, computeVerdict } from "../src/macbeth/index.js";
import type { Judgment, Matrix } from "../src/model/index.js";
import {
  answerOf,
  elementsOf,
  type Expert,
  expertWith,
  fullMatrixOf,
  pairsOf,
  randomScores,
  seededRandom,
} from "./experts.js";
import { type BenchOptions, median, percentile, printTable } from "./measure.js";

const SIZE = 11;
const HALF = 27;
const PAIRS = pairsOf(SIZE);

type Chooser = (matrix: Matrix, asked: number) => [number, number];

const positionsOf = ({ a, b }: { a: string; b: string }): [number, number] => [Number(a.slice(1)), Number(b.slice(1))];
const advised: Chooser = (matrix) => positionsOf(nextQuestion(matrix).question!);
const byDiagonal = PAIRS.toSorted(([a, b], [c, d]) => b - a - (d - c));

const ORDERS: [string, Chooser][] = [
  ["Next question", advised],
  ["Fixed: neighbours first", (_, asked) => byDiagonal[asked]!],
  ["Fixed: row by row", (_, asked) => PAIRS[asked]!],
];

const ranked = (random: () => number): number[] => randomScores(SIZE, random).sort((a, b) => b - a);

/** The second kind is not what the choice of questions expects: scores crowd low, and each category is 1.5 times wider. */
const KINDS: [string, (random: () => number) => Expert][] = [
  ["Even", (random) => expertWith(ranked(random), random)],
  [
    "Skewed",
    (random) => {
      const scores = ranked(random).map((score) => score ** 2);
      const range = scores[0]! - scores[SIZE - 1]!;
      return { scores, thresholds: [1, 2, 3, 4, 5].map((rank) => (range * (1.5 ** rank - 1)) / (1.5 ** 6 - 1)) };
    },
  ],
];

function ranking(size: number): Matrix {
  const elements = elementsOf(size);
  const judgments = elements
    .slice(1)
    .map((less, index): Judgment => ({ more: elements[index]!, less, difference: "positive" }));
  return { elements, judgments };
}

function withAnswer({ elements, judgments }: Matrix, answer: Judgment): Matrix {
  return { elements, judgments: [...judgments.filter((old) => !isBetween(old, answer.more, answer.less)), answer] };
}

function pointsOf(matrix: Matrix): number[] {
  const verdict = computeVerdict(matrix);
  if (!verdict.consistent) throw new Error("A simulated expert contradicted themselves.");
  const highest = Math.max(...verdict.scale.map(({ score }) => score));
  return verdict.scale.map(({ score }) => (100 * score) / highest);
}

/** How far the worst score is from the scale of the expert's full matrix, in points of 100. */
function errorOf(matrix: Matrix, expert: Expert): number {
  const full = pointsOf(fullMatrixOf(expert));
  return Math.max(...pointsOf(matrix).map((points, index) => Math.abs(points - full[index]!)));
}

function errorAtHalf(expert: Expert, choose: Chooser): number {
  let matrix = ranking(SIZE);
  for (let asked = 0; asked < HALF; asked++) matrix = withAnswer(matrix, answerOf(expert, ...choose(matrix, asked)));
  return errorOf(matrix, expert);
}

function askUntilEnough(expert: Expert): { error: number; times: number[] } {
  let matrix = ranking(expert.scores.length);
  const times: number[] = [];
  for (;;) {
    const start = performance.now();
    const { question, enough } = nextQuestion(matrix);
    times.push(performance.now() - start);
    if (enough || question === undefined) return { error: errorOf(matrix, expert), times };
    matrix = withAnswer(matrix, answerOf(expert, ...positionsOf(question)));
  }
}

const ERROR_HEAD = ["Mean error", "Worst error", "Experts within 5 points"];

function errorCells(errors: number[]): (string | number)[] {
  const mean = errors.reduce((sum, error) => sum + error) / errors.length;
  return [mean, Math.max(...errors), `${errors.filter((error) => error <= 5 + 1e-9).length} of ${errors.length}`];
}

export function run({ quick }: BenchOptions): void {
  // These seeds were not among those on which the method was chosen.
  const seeds = Array.from({ length: quick ? 3 : 100 }, (_, index) => 1000 + index);
  const groups = KINDS.map(([kind, make]): [string, Expert[]] => [kind, seeds.map((seed) => make(seededRandom(seed)))]);
  printTable(
    `Error in points of 100 after a ranking and ${HALF} of ${PAIRS.length} questions`,
    ["Simulated experts", "Order of questions", ...ERROR_HEAD],
    groups.flatMap(([kind, experts]) =>
      ORDERS.map(([order, choose]) => [
        kind,
        order,
        ...errorCells(experts.map((expert) => errorAtHalf(expert, choose))),
      ]),
    ),
  );

  const large = seeds.slice(0, quick ? 1 : 3).map((seed) => {
    const random = seededRandom(seed);
    return expertWith(
      randomScores(30, random).sort((a, b) => b - a),
      random,
    );
  });
  printTable(
    'Asking until "enough"',
    ["Simulated experts", "Elements", "Median questions", ...ERROR_HEAD, "Median ms a question", "95th percentile ms"],
    [...groups, ["Even", large] as const].map(([kind, experts]) => {
      const runs = experts.map(askUntilEnough);
      const times = runs.flatMap((each) => each.times);
      const questions = median(runs.map((each) => each.times.length - 1));
      const errors = errorCells(runs.map(({ error }) => error));
      return [kind, experts[0]!.scores.length, questions, ...errors, median(times), percentile(times, 0.95)];
    }),
  );
}
