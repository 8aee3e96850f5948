// Dynamic programming for the 0-1 knapsack problem on an expanding core (after Pisinger), with meet in the middle when
// the states grow too many.
// See docs/method/solving.md, "Exact searches".
import { range, ROUNDING } from "../program/arithmetic.js";
import type { WorkBudget } from "../program/work-budget.js";
import type { Incumbent } from "../program/incumbent.js";
import { activityBounds } from "../program/constraint.js";
import { type BinaryProgram, type Picks, valueOf } from "../program/binary-program.js";

const MOST_STATES = 250_000;
const WORK_PER_STATE = 30;

/** A selection, as the chain of items in which it differs from the greedy one. */
interface State {
  slack: number;
  value: number;
  item: number;
  before: State | undefined;
}

/** One constraint, no products, and sums that floating point holds exactly. */
export function isKnapsack({ products, constraints: [constraint, ...others] }: BinaryProgram): boolean {
  if (!constraint || others.length > 0 || products.length > 0) return false;
  const { least, most } = activityBounds(constraint);
  return most - least <= Number.MAX_SAFE_INTEGER;
}

/** Merges the states with and without a flip, by falling slack, and drops the dominated ones. */
function mergeStates(
  states: State[],
  flip: Omit<State, "before">,
  keep: (slack: number, value: number) => boolean,
): State[] {
  const result: State[] = [];
  let highest = -Infinity;
  for (let plain = 0, moved = 0; plain < states.length || moved < states.length;) {
    const isPlain =
      moved === states.length || (plain < states.length && states[plain]!.slack >= states[moved]!.slack + flip.slack);
    const state = states[isPlain ? plain++ : moved++]!;
    const slack = isPlain ? state.slack : state.slack + flip.slack;
    const value = isPlain ? state.value : state.value + flip.value;
    if (value <= highest) continue;
    highest = value;
    if (!keep(slack, value)) continue;
    if (result.at(-1)?.slack === slack) result.pop();
    result.push(isPlain ? state : { slack, value, item: flip.item, before: state });
  }
  return result;
}

/** The picks with a state's flips applied. */
function applyFlips(picks: Picks, last: State): Picks {
  const result = picks.slice();
  for (let state = last; state.before; state = state.before) result[state.item]! ^= 1;
  return result;
}

/** Meet in the middle: the best two states, one from each list, that fit together. */
function bestPair(firsts: State[], seconds: State[]): [State, State] | undefined {
  let best: [State, State] | undefined;
  let at = seconds.length - 1;
  for (const first of firsts) {
    while (at >= 0 && first.slack + seconds[at]!.slack < 0) at--;
    const second = seconds[at];
    if (second && (!best || first.value + second.value > best[0].value + best[1].value)) best = [first, second];
  }
  return best;
}

/** The greedy solution. Starting from the lightest selection, each item offers one flip: some gain for some weight. */
interface GreedyFill {
  /** By item. */
  gains: number[];
  weights: number[];
  ratios: number[];
  /** The items whose flip gains, by falling ratio of gain to weight. */
  order: number[];
  /** How many of them fit (the rank of the break item), the selection that they make, and its slack. */
  taken: number;
  greedy: Picks;
  slack: number;
}

function fillGreedily(program: BinaryProgram): GreedyFill {
  const constraint = program.constraints[0]!;
  const signed = new Array<number>(program.items).fill(0);
  constraint.columns.forEach((item, at) => (signed[item] = Number(constraint.weights[at])));
  const greedy = Uint8Array.from(signed, (weight, item) => Number(weight ? weight < 0 : program.values[item]! > 0));
  const gains = program.values.map((value, item) => (greedy[item] ? -value : value));
  const weights = signed.map(Math.abs);
  const ratios = gains.map((gain, item) => gain / weights[item]!);
  const order = range(program.items).filter((item) => gains[item]! > 0);
  order.sort((a, b) => ratios[b]! - ratios[a]!);

  let slack = Number(constraint.max - activityBounds(constraint).least);
  let taken = 0;
  for (; taken < order.length && weights[order[taken]!]! <= slack; taken++) {
    slack -= weights[order[taken]!]!;
    greedy[order[taken]!]! ^= 1;
  }
  return { gains, weights, ratios, order, taken, greedy, slack };
}

/**
 * Works outwards from the break item, the first that the greedy selection cannot fit. Returns an upper bound on what it
 * left unsearched.
 */
export function solveKnapsack(program: BinaryProgram, incumbent: Incumbent, workBudget: WorkBudget): number {
  const { gains, weights, ratios, order, taken, greedy, slack } = fillGreedily(program);
  incumbent.offer(program, greedy);

  // Values are counted from the greedy selection's, which keeps their rounding errors small.
  const base = valueOf(program, greedy);
  function ratioAt(rank: number): number {
    if (rank < 0) return Infinity;
    return rank < order.length ? ratios[order[rank]!]! : 0;
  }
  const breakRatio = ratioAt(taken);
  const bound = base + slack * breakRatio + ROUNDING * Math.abs(base);
  const start = (left: number): State[] => [{ slack: left, value: 0, item: -1, before: undefined }];
  let states = start(slack);
  // When value follows cost closely, bounds prune nothing. A second list then doubles the items that can be searched.
  let overflow = start(0);
  // The ranks of the next item to add, and of the next to remove.
  let next = taken;
  let last = taken - 1;
  const isDone = (): boolean => states.length === 0 || (last < 0 && next === order.length);
  for (let turn = 0; !isDone() && overflow.length <= MOST_STATES && workBudget.spend(1); turn++) {
    const adding = last < 0 || (next < order.length && turn % 2 === 0);
    const [item, sign] = adding ? [order[next++]!, 1] : [order[last--]!, -1];
    const flip = { slack: -sign * weights[item]!, value: sign * gains[item]!, item };
    const cutoff = incumbent.cutoff - base;
    if (flip.value + (slack + flip.slack) * breakRatio < cutoff) continue;
    workBudget.spend(WORK_PER_STATE * (states.length + overflow.length));
    if (states.length > MOST_STATES) {
      overflow = mergeStates(overflow, flip, () => true);
      continue;
    }
    const [fillRatio, emptyRatio] = [ratioAt(next), ratioAt(last)];
    states = mergeStates(states, flip, (left, value) => value + left * (left < 0 ? emptyRatio : fillRatio) >= cutoff);
    const best = states.findLast((state) => state.slack >= 0);
    if (best && best.value >= cutoff) incumbent.offer(program, applyFlips(greedy, best));
  }
  const pair = bestPair(states, overflow);
  if (pair) incumbent.offer(program, pair.reduce(applyFlips, greedy));
  return isDone() ? -Infinity : bound;
}
