import {
  cheapestSpan,
  type Costs,
  judgmentOf,
  sidesOf,
  SIGNED_RANKS,
  type Span,
  spanOf,
  stepsOutside,
} from "../macbeth/axis.js";
import {
  BirnamError,
  type Expert,
  impliedVotes,
  judgedMatrix,
  type Judgment,
  LIMITS,
  type MatrixOutline,
} from "../model/index.js";
import { quoteId } from "../utils/index.js";

/** One expert's judgments in a matrix. A ballot of weight 0 is not counted. */
export interface Ballot {
  weight: number;
  judgments: Judgment[];
}

/** In a case, an expert's order is also a vote on each pair that it implies. */
export interface CaseBallot extends Ballot {
  implied?: Judgment[];
}

export function caseBallotOf(outline: MatrixOutline, { weight, judgments }: Ballot): CaseBallot {
  const elements = outline.elements.map(({ id }) => id);
  return { weight, judgments, implied: impliedVotes(elements, judgments) };
}

/** The ballots of the experts who have a positive weight and have judged this matrix, without their implied votes. */
export function ballotsIn(outline: MatrixOutline, panel: readonly Pick<Expert, "weight" | "judgments">[]): Ballot[] {
  return panel
    .map(({ weight, judgments }) => ({ weight, judgments: judgedMatrix(outline, judgments).judgments }))
    .filter(isCounted);
}

export const isCounted = ({ weight, judgments }: Ballot): boolean => weight > 0 && judgments.length > 0;

export interface Vote {
  weight: number;
  /** The signed ranks of `a` over `b`. */
  span: Span;
  implied: boolean;
}

/** What the panel said about one pair. */
export interface Tally {
  a: string;
  b: string;
  votes: Vote[];
  /** The panel's weighted distance from each signed rank. */
  costs: Costs;
  /** The weighted median. Where it spans both sides of `no`, the side that holds its middle. */
  median: Judgment;
  /** Every vote is implied. Nobody gave a grade, so the median is an order alone. */
  orderOnly: boolean;
}

/** The pairs that have a vote, in the order of the elements. */
export function talliesOf(elements: string[], ballots: CaseBallot[]): Tally[] {
  const positions = new Map(elements.map((element, position) => [element, position]));
  const positionOf = (element: string): number => {
    const position = positions.get(element);
    if (position === undefined)
      throw new BirnamError("INVALID_INPUT", `This matrix has no element ${quoteId(element)}.`);
    return position;
  };
  const votesByPair: Vote[][] = [];
  for (const { weight, judgments, implied = [] } of ballots) {
    if (!(weight >= 0 && weight <= LIMITS.expertWeight)) {
      throw new BirnamError(
        "INVALID_INPUT",
        `An expert's weight must be a number from 0 to ${LIMITS.expertWeight}, not ${weight}.`,
      );
    }
    for (const [index, judgment] of (weight === 0 ? [] : [...judgments, ...implied]).entries()) {
      const [more, less] = [positionOf(judgment.more), positionOf(judgment.less)];
      const span = spanOf(judgment, more < less ? judgment.more : judgment.less);
      const vote = { weight, span, implied: index >= judgments.length };
      (votesByPair[Math.min(more, less) * elements.length + Math.max(more, less)] ??= []).push(vote);
    }
  }
  return votesByPair.flatMap((votes, pair) => {
    const [a, b] = [elements[Math.floor(pair / elements.length)]!, elements[pair % elements.length]!];
    // Sorted, so that sums round the same way whatever the order of the experts.
    votes.sort((one, other) => one.weight - other.weight || one.span[0] - other.span[0] || one.span[1] - other.span[1]);
    const costs = SIGNED_RANKS.map((rank) =>
      votes.reduce((sum, { weight, span }) => sum + weight * stepsOutside(span, rank), 0),
    );
    const median = judgmentOf(a, b, sidesOf(cheapestSpan(costs))[0]!);
    const orderOnly = votes.every(({ implied }) => implied);
    return [{ a, b, votes, costs, median: orderOnly ? orderOf(median) : median, orderOnly }];
  });
}

/** A judgment without its grade. */
export function orderOf({ more, less, difference }: Judgment): Judgment {
  return { more, less, difference: difference === "no" ? "no" : "positive" };
}
