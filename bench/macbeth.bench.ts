import { type Ballot, propose } from "../src/consensus/index.js";
import { findConflict, findRepairs, computeVerdict } from "../src/macbeth/index.js";
import type { Matrix } from "../src/model/index.js";
import { elementsOf, expertWith, fullMatrixOf, pairsOf, randomScores, seededRandom } from "./experts.js";
import { type BenchOptions, median, printTable, timed } from "./measure.js";

type Random = () => number;

/** Makes an input, and returns the work to time, which says whether its answer is proven. */
type Task = (random: Random) => () => boolean;

function matrixWith(size: number, slips: number, random: Random): Matrix {
  const slipped = new Set<number>();
  while (slipped.size < slips) slipped.add(Math.floor(random() * pairsOf(size).length));
  const expert = expertWith(randomScores(size, random), random);
  return fullMatrixOf(expert, (pair) => (slipped.has(pair) ? Math.sign(random() - 0.5) : 0));
}

const verdict =
  (size: number, graded: number): Task =>
  (random) => {
    const { elements, judgments } = matrixWith(size, 0, random);
    const matrix = { elements, judgments: judgments.filter(() => random() < graded) };
    return () => computeVerdict(matrix).consistent;
  };

const repairs =
  (size: number, slips: number): Task =>
  (random) => {
    let matrix = matrixWith(size, slips, random);
    while (findConflict(matrix) === undefined) matrix = matrixWith(size, slips, random);
    return () => findRepairs(matrix).proven;
  };

/** Each expert's scores stray from common ones within a band of `spread` times their range. */
const proposal =
  (size: number, experts: number, spread: number): Task =>
  (random) => {
    const common = randomScores(size, random);
    const ballots = Array.from({ length: experts }, (): Ballot => {
      const scores = common.map((score) => score + spread * (random() - 0.5));
      return { weight: 1, judgments: fullMatrixOf(expertWith(scores, random)).judgments };
    });
    return () => propose(elementsOf(size), ballots).proven;
  };

const TASKS: [title: string, task: Task, runs: number][] = [
  ["Verdict and scale, 11 elements", verdict(11, 1), 100],
  ["Verdict and scale, 11 elements, half judged", verdict(11, 0.5), 100],
  ["Verdict and scale, 30 elements", verdict(30, 1), 20],
  ["Repairs of up to 3 steps, 11 elements", repairs(11, 3), 100],
  ["Repairs of up to 15 steps, 11 elements", repairs(11, 15), 20],
  ["Repairs of up to 15 steps, 30 elements", repairs(30, 15), 10],
  ["Proposal, 11 elements, 50 experts who roughly agree", proposal(11, 50, 0.3), 30],
  ["Proposal, 11 elements, 50 experts who hardly agree", proposal(11, 50, 5), 30],
  ["Proposal, 11 elements, 5 experts who hardly agree", proposal(11, 5, 5), 30],
  ["Proposal, 30 elements, 50 experts who roughly agree", proposal(30, 50, 0.3), 10],
  ["Proposal, 30 elements, 5 experts who hardly agree", proposal(30, 5, 5), 3],
];

export async function run({ quick }: BenchOptions): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [title, task, runs] of TASKS) {
    task(seededRandom(0))();
    const results = [];
    for (let seed = 1; seed <= (quick ? 1 : runs); seed++) results.push(await timed(task(seededRandom(seed))));
    const times = results.map(({ ms }) => ms);
    const proven = `${results.filter(({ result }) => result).length} of ${results.length}`;
    rows.push([title, median(times), Math.max(...times), proven]);
  }
  printTable(
    "Matrices of simulated experts, after one run to warm up",
    ["Task", "Median ms", "Slowest ms", "Proven"],
    rows,
  );
}
