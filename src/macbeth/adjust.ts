// Adjusting a scale by hand: each score's feasible interval by linear programming, and the least L1 move of the other
// scores.
// See docs/method/judgments.md, "Adjusting scores".
import { BirnamError, type Judgment, type Matrix, NONE, ranksOf, type Score } from "../model/index.js";
import type { Term } from "../solver/index.js";
import { quoteId } from "../utils/index.js";
import { EXTREME } from "./axis.js";
import { atLeast, atMost, exceeds, Simplex } from "./simplex.js";
import { positionOf, positionsOf, THRESHOLD_RANKS } from "./consistency-lp.js";

export interface Interval {
  /** Null where there is no limit. */
  min: number | null;
  max: number | null;
  /** No score would do, which happens only while judgments are contradicted. Both ends then show the present score. */
  empty: boolean;
}

export interface ScoreInterval extends Score {
  othersFixed: Interval;
  /** For a reference itself, only the other reference is fixed. */
  referencesFixed: Interval;
}

export type References = [upper: string, lower: string];

/**
 * The gap that stands for a strict inequality, in points. Scores are rescaled so that the references are 100 points
 * apart.
 */
const MARGIN = 0.01;
const NOISE = 1e-6;

const isSame = (point: number, other: number): boolean => Math.abs(point - other) < 1e-10;

type Range = [min: number, max: number];

/** `@none` is 0, whether or not it is listed. */
function scoreLookup(scores: Score[]): Map<string, number> {
  return new Map([[NONE, 0], ...scores.map(({ element, score }): [string, number] => [element, score])]);
}

/**
 * The judgments whose order the scores break, and both of any two whose differences they rank the wrong way.
 * Judgments about an element without a score are passed over.
 */
export function contradictedJudgments({ judgments }: Matrix, scores: Score[]): Judgment[] {
  const scoreOf = scoreLookup(scores);
  const noise = 1e-11 * Math.max(0, ...scores.map(({ score }) => Math.abs(score)));
  const measured = judgments.flatMap((judgment) => {
    const [more, less] = [scoreOf.get(judgment.more), scoreOf.get(judgment.less)];
    if (more === undefined || less === undefined) return [];
    const [lo, hi] = ranksOf(judgment.difference);
    const gap = more - less;
    return [{ judgment, lo, hi, gap, inOrder: hi === 0 ? Math.abs(gap) <= noise : gap > noise }];
  });
  const graded = measured.filter(({ inOrder, hi }) => inOrder && hi > 0);
  type Measured = (typeof measured)[number];
  const fallsShort = (larger: Measured, smaller: Measured): boolean =>
    larger.lo > smaller.hi && larger.gap <= smaller.gap + noise;
  return measured
    .filter((one) => !one.inOrder || (one.hi > 0 && graded.some((it) => fallsShort(one, it) || fallsShort(it, one))))
    .map(({ judgment }) => judgment);
}

/** How far each score can move and still respect the judgments, in the order of the elements and the units of the scores. */
export function scoreIntervals(matrix: Matrix, scores: Score[], references: References): ScoreInterval[] {
  const scale = new AdjustableScale(matrix, scores, references);
  return matrix.elements.map((_, position) => scale.intervalsOf(position));
}

/** Sets one score. Where the others cannot stay, they move so that Σ|change| is least. */
export function adjustScore(
  matrix: Matrix,
  scores: Score[],
  references: References,
  element: string,
  score: number,
): Score[] {
  const position = positionOf(matrix.elements, element);
  const scale = new AdjustableScale(matrix, scores, references);
  const { othersFixed, referencesFixed } = scale.intervalsOf(position);
  const alone = scale.holds(othersFixed, score);
  if (!alone && !scale.holds(referencesFixed, score)) {
    const allowed = describeInterval(referencesFixed.empty ? othersFixed : referencesFixed);
    throw new BirnamError("INVALID_INPUT", `The score of ${quoteId(element)} cannot be ${score}: ${allowed}.`);
  }
  const moved = alone ? new Map<string, number>() : scale.moveOthers(position, score);
  moved.set(element, score);
  return scores.map((each) => ({ element: each.element, score: moved.get(each.element) ?? each.score }));
}

function describeInterval({ min, max, empty }: Interval): string {
  if (empty) return "no scale with these references fits the judgments";
  if (min === null) return max === null ? "it must be a number" : `the judgments allow at most ${max}`;
  if (max === null) return `the judgments allow at least ${min}`;
  return min === max ? `it must stay at ${min}` : `the judgments allow ${min} to ${max}`;
}

class AdjustableScale {
  private readonly scores: number[];
  private readonly points: number[];
  private readonly origin: number;
  private readonly unitsPerPoint: number;
  private readonly references: number[];
  private readonly spans: { a: number; b: number; lo: number; hi: number }[];
  private readonly valid: boolean;
  /** Its variables are the points, then the thresholds, then how far each element moves. */
  private readonly simplex: Simplex;
  private readonly orderRows: number;

  constructor(
    private readonly matrix: Matrix,
    scores: Score[],
    references: References,
  ) {
    const { elements, judgments } = matrix;
    const scoreOf = scoreLookup(scores);
    this.scores = elements.map((element) => {
      const score = scoreOf.get(element);
      if (score === undefined) throw new BirnamError("INVALID_INPUT", `${quoteId(element)} has no score.`);
      return score;
    });
    this.references = references.map((reference) => positionOf(elements, reference));
    const [upper, lower] = this.references.toSorted((a, b) => this.scores[b]! - this.scores[a]!) as [number, number];
    const apart = this.scores[upper]! - this.scores[lower]!;
    this.origin = this.scores[lower]!;
    this.unitsPerPoint = (apart || Math.max(...this.scores) - Math.min(...this.scores) || 100) / 100;
    this.points = this.scores.map((score) => this.toPoints(score));
    this.valid = contradictedJudgments(matrix, scores).length === 0;
    this.spans = judgments
      .map((judgment) => {
        const [a, b] = positionsOf(elements, judgment);
        const [lo, hi] = ranksOf(judgment.difference);
        return hi === 0 && a > b ? { a: b, b: a, lo, hi } : { a, b, lo, hi };
      })
      .sort((one, other) => one.a - other.a || one.b - other.b);
    // Equal references would leave the scale without a unit.
    if (apart > 0) this.spans.push({ a: upper, b: lower, lo: 1, hi: EXTREME });
    this.simplex = new Simplex(2 * elements.length + THRESHOLD_RANKS.length);
    this.orderRows = this.addOrderRows();
  }

  intervalsOf(position: number): ScoreInterval {
    const element = this.matrix.elements[position]!;
    const stays: Range | undefined = element === NONE ? [this.points[position]!, this.points[position]!] : undefined;
    return {
      element,
      score: this.scores[position]!,
      othersFixed: this.toInterval(position, stays ?? this.rangeWithOthersFixed(position)),
      referencesFixed: this.toInterval(position, stays ?? this.rangeWithReferencesFixed(position)),
    };
  }

  holds({ min, max, empty }: Interval, score: number): boolean {
    const noise = 1e-9 * this.unitsPerPoint;
    return !empty && Number.isFinite(score) && score >= (min ?? score) - noise && score <= (max ?? score) + noise;
  }

  /** The new scores of the elements that must move for one to take a new value. */
  moveOthers(position: number, score: number): Map<string, number> {
    const { simplex, points } = this;
    this.fixReferences(position);
    this.fix(position, this.toPoints(score));
    const moves = points.map((point, index): Term => {
      const move = points.length + THRESHOLD_RANKS.length + index;
      const back = exceeds(move, index, -point);
      simplex.rows.push(back, { terms: back.terms.map(([variable]) => [variable, 1]), min: point });
      return [move, 1];
    });
    if (simplex.findFeasiblePoint() !== undefined) {
      throw new BirnamError("INVALID_INPUT", "The other scores are too close together to make room for this one.");
    }
    simplex.minimise(moves);
    const moved = new Map<string, number>();
    this.matrix.elements.forEach((element, index) => {
      const point = simplex.point[index]!;
      if (isSame(point, this.toPoints(score))) moved.set(element, score);
      else if (!isSame(point, points[index]!)) moved.set(element, this.toScore(point));
    });
    return moved;
  }

  /** One threshold between two ranks replaces a row for every two differences on either side of it. */
  private addOrderRows(): number {
    const { rows } = this.simplex;
    const threshold = (rank: number): number => this.points.length + rank - 2;
    for (const rank of THRESHOLD_RANKS.slice(1)) rows.push(exceeds(threshold(rank), threshold(rank - 1), 0));
    for (const { a, b, lo, hi } of this.spans) {
      const [down, up] = [exceeds(a, b, hi === 0 ? 0 : MARGIN), exceeds(b, a, 0)];
      rows.push(down);
      if (lo > 1) rows.push({ terms: [...down.terms, [threshold(lo), -1]], min: MARGIN });
      if (hi === 0) rows.push(up);
      else if (hi < EXTREME) rows.push({ terms: [...up.terms, [threshold(hi + 1), 1]], min: 0 });
    }
    return rows.length;
  }

  private fix(position: number, point: number): void {
    this.simplex.rows.push(atLeast(position, point), atMost(position, point));
  }

  private fixReferences(except: number): void {
    this.simplex.rows.length = this.orderRows;
    this.matrix.elements.forEach((element, position) => {
      const isAnchor = element === NONE || this.references.includes(position);
      if (isAnchor && position !== except) this.fix(position, this.points[position]!);
    });
  }

  private rangeWithReferencesFixed(position: number): Range {
    this.fixReferences(position);
    return this.simplex.findFeasiblePoint() === undefined ? this.simplex.rangeOf(position) : [Infinity, -Infinity];
  }

  /**
   * The range with all other scores fixed. Only rows with this score count, so contradictions elsewhere do not block
   * it.
   */
  private rangeWithOthersFixed(position: number): Range {
    const range: Range = [-Infinity, Infinity];
    const require = (slope: number, rest: number, least: number): void => {
      if (slope > 0) range[0] = Math.max(range[0], (least - rest) / slope);
      if (slope < 0) range[1] = Math.min(range[1], (least - rest) / slope);
    };
    const others = this.points.with(position, 0);
    const gaps = this.spans.map(({ a, b, lo, hi }) => {
      return { lo, hi, slope: Number(a === position) - Number(b === position), rest: others[a]! - others[b]! };
    });
    for (const { lo, hi, slope, rest } of gaps.filter((gap) => gap.slope !== 0)) {
      require(slope, rest, hi === 0 ? 0 : MARGIN);
      if (hi === 0) require(-slope, -rest, 0);
      for (const other of hi === 0 ? [] : gaps) {
        if (lo > other.hi && other.hi > 0) require(slope - other.slope, rest - other.rest, MARGIN);
        if (other.lo > hi) require(other.slope - slope, other.rest - rest, MARGIN);
      }
    }
    return range;
  }

  private toInterval(position: number, [min, max]: Range): Interval {
    const point = this.points[position]!;
    const score = this.scores[position]!;
    // A valid score may stand closer to its limit than the margin.
    const range: Range = this.valid ? [Math.min(min, point), Math.max(max, point)] : [min, max];
    if (range[0] > range[1] + NOISE) return { min: score, max: score, empty: true };
    const end = (at: number): number | null =>
      isSame(at, point) ? score : Number.isFinite(at) ? this.toScore(at) : null;
    return { min: end(range[0]), max: end(range[1]), empty: false };
  }

  private toPoints(score: number): number {
    return (score - this.origin) / this.unitsPerPoint;
  }

  private toScore(point: number): number {
    return Number((this.origin + Number(point.toFixed(11)) * this.unitsPerPoint).toPrecision(14)) + 0;
  }
}
