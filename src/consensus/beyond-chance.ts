// Chance-corrected agreement, on the order and on the grades apart. See docs/method/judgments.md, "Agreement". The server
// calls this on its event loop, so it imports nothing that loads a solver.
import { EXTREME, isBetween, type Span } from "../macbeth/axis.js";
import type { Judgment } from "../model/index.js";
import { sum } from "../utils/index.js";
import { INTERVAL, krippendorffAlpha, NOMINAL, totalDifference } from "./krippendorff.js";
import { type CaseBallot, talliesOf, type Tally, type Vote } from "./tally.js";

/** 1 is unanimity, and 0 is what answering at random gives. Null with too few answers to tell. */
export interface BeyondChance {
  /** On which of two elements is ahead. */
  order: number | null;
  /** On the size of the difference, among experts who agree on the order. */
  grade: number | null;
}

/** How the votes on one pair fall. One pair is too little for a coefficient. */
export interface PairSplit {
  a: string;
  b: string;
  /** How many put `a` ahead, `b` ahead, or neither. */
  orderVotes: { a: number; b: number; tied: number };
  /** The mean steps between two graded answers, with a range taken at its middle. Null with fewer than two. */
  meanSteps: number | null;
}

export interface MatrixAgreement extends BeyondChance {
  /** How many votes each coefficient rests on. */
  counts: Record<keyof BeyondChance, number>;
  pairs: PairSplit[];
}

const sideOf = ({ span }: Vote): number => Math.sign(span[0]);
const isOrderOnly = ([lo, hi]: Span): boolean => hi - lo === EXTREME - 1;

/** Signed ranks. An order alone, given or implied, says nothing about the grade. */
const gradesIn = (votes: Vote[]): number[] =>
  votes.filter(({ span }) => !isOrderOnly(span)).map(({ span: [lo, hi] }) => (lo + hi) / 2);

const countPairable = (units: number[][]): number => sum(units.map(({ length }) => (length > 1 ? length : 0)));

/** Every expert of positive weight counts once. Nobody earns credit for keeping an order that is `fixed`. */
export function agreementBeyondChance(
  elements: string[],
  ballots: CaseBallot[],
  fixed: readonly Judgment[] = [],
): MatrixAgreement {
  return beyondChanceOfTallies(talliesOf(elements, ballots), fixed);
}

export function beyondChanceOfTallies(tallies: Tally[], fixed: readonly Judgment[]): MatrixAgreement {
  const orders = tallies
    .filter(({ a, b }) => !fixed.some((judgment) => isBetween(judgment, a, b)))
    .map(({ votes }) => votes.map(sideOf));
  // Each pair is entered both ways round, so that the order in which the elements are listed does not matter.
  const bothWays = orders.flatMap((sides) => [sides, sides.map((side) => -side)]);
  const grades = tallies.flatMap(({ votes }) =>
    [1, -1].map((side) => gradesIn(votes.filter((vote) => sideOf(vote) === side)).map(Math.abs)),
  );
  return {
    order: krippendorffAlpha(bothWays, NOMINAL),
    grade: krippendorffAlpha(grades, INTERVAL),
    counts: { order: countPairable(orders), grade: countPairable(grades) },
    pairs: tallies.map(({ a, b, votes }) => {
      const on = (side: number): number => votes.filter((vote) => sideOf(vote) === side).length;
      return { a, b, orderVotes: { a: on(1), b: on(-1), tied: on(0) }, meanSteps: meanStepsAmong(gradesIn(votes)) };
    }),
  };
}

function meanStepsAmong(ranks: number[]): number | null {
  if (ranks.length < 2) return null;
  return totalDifference(ranks, (one, other) => Math.abs(one - other)) / (ranks.length * (ranks.length - 1));
}

/** Over several matrices: the mean of their coefficients, weighted by the votes that each rests on. */
export function overallBeyondChance(matrices: readonly MatrixAgreement[]): BeyondChance {
  const mean = (part: keyof BeyondChance): number | null => {
    const measured = matrices.filter((matrix) => matrix[part] !== null);
    const total = sum(measured.map(({ counts }) => counts[part]));
    return total === 0 ? null : sum(measured.map((matrix) => matrix[part]! * matrix.counts[part])) / total;
  };
  return { order: mean("order"), grade: mean("grade") };
}
