import { range, ROUNDING } from "../model/arithmetic.js";
import type { Effort } from "../model/effort.js";
import type { Incumbent } from "../model/incumbent.js";
import { extremes } from "../model/limit.js";
import { type Model, type Picks, valueOf } from "../model/model.js";

const MOST_STATES = 250_000;
const WORK_PER_STATE = 30;

/** A selection, as the chain of items in which it differs from the greedy one. */
interface State {
  room: number;
  value: number;
  item: number;
  before: State | undefined;
}

/** One limit, no products, and sums that floating point holds exactly. */
export function isKnapsack({ products, limits: [limit, ...others] }: Model): boolean {
  if (!limit || others.length > 0 || products.length > 0) return false;
  const { least, most } = extremes(limit);
  return most - least <= Number.MAX_SAFE_INTEGER;
}

/** The states with and without a change, from most room to least, each kept only if worth more than those before. */
function merged(
  states: State[],
  change: Omit<State, "before">,
  keep: (room: number, value: number) => boolean,
): State[] {
  const result: State[] = [];
  let highest = -Infinity;
  for (let plain = 0, moved = 0; plain < states.length || moved < states.length;) {
    const isPlain =
      moved === states.length || (plain < states.length && states[plain]!.room >= states[moved]!.room + change.room);
    const state = states[isPlain ? plain++ : moved++]!;
    const room = isPlain ? state.room : state.room + change.room;
    const value = isPlain ? state.value : state.value + change.value;
    if (value <= highest) continue;
    highest = value;
    if (!keep(room, value)) continue;
    if (result.at(-1)?.room === room) result.pop();
    result.push(isPlain ? state : { room, value, item: change.item, before: state });
  }
  return result;
}

/** The picks with a state's changes made. */
function changed(picks: Picks, last: State): Picks {
  const result = picks.slice();
  for (let state = last; state.before; state = state.before) result[state.item]! ^= 1;
  return result;
}

/** The best two states, one from each list, that fit together. */
function bestPair(firsts: State[], seconds: State[]): [State, State] | undefined {
  let best: [State, State] | undefined;
  let at = seconds.length - 1;
  for (const first of firsts) {
    while (at >= 0 && first.room + seconds[at]!.room < 0) at--;
    const second = seconds[at];
    if (second && (!best || first.value + second.value > best[0].value + best[1].value)) best = [first, second];
  }
  return best;
}

/** From the lightest selection, each item offers one change: some gain for some weight. */
interface GreedyFill {
  /** By item. */
  gains: number[];
  weights: number[];
  rates: number[];
  /** The changes that gain, by falling rate. */
  order: number[];
  /** How many of them fit, the selection that they make, and the room that it leaves. */
  taken: number;
  greedy: Picks;
  room: number;
}

function fillGreedily(model: Model): GreedyFill {
  const limit = model.limits[0]!;
  const signed = new Array<number>(model.items).fill(0);
  limit.columns.forEach((item, at) => (signed[item] = Number(limit.weights[at])));
  const greedy = Uint8Array.from(signed, (weight, item) => Number(weight ? weight < 0 : model.values[item]! > 0));
  const gains = model.values.map((value, item) => (greedy[item] ? -value : value));
  const weights = signed.map(Math.abs);
  const rates = gains.map((gain, item) => gain / weights[item]!);
  const order = range(model.items).filter((item) => gains[item]! > 0);
  order.sort((a, b) => rates[b]! - rates[a]!);

  let room = Number(limit.max - extremes(limit).least);
  let taken = 0;
  for (; taken < order.length && weights[order[taken]!]! <= room; taken++) {
    room -= weights[order[taken]!]!;
    greedy[order[taken]!]! ^= 1;
  }
  return { gains, weights, rates, order, taken, greedy, room };
}

/**
 * Dynamic programming outwards from the first item that the greedy selection cannot fit, after Pisinger's expanding
 * core. Returns a bound on what it left unsearched.
 */
export function solveKnapsack(model: Model, incumbent: Incumbent, effort: Effort): number {
  const { gains, weights, rates, order, taken, greedy, room } = fillGreedily(model);
  incumbent.offer(model, greedy);

  // Values are counted from the greedy selection's, which keeps their rounding errors small.
  const base = valueOf(model, greedy);
  function rateAt(rank: number): number {
    if (rank < 0) return Infinity;
    return rank < order.length ? rates[order[rank]!]! : 0;
  }
  const breakRate = rateAt(taken);
  const bound = base + room * breakRate + ROUNDING * Math.abs(base);
  const start = (left: number): State[] => [{ room: left, value: 0, item: -1, before: undefined }];
  let states = start(room);
  // When value follows cost closely, bounds prune nothing. A second list then doubles the items that can be searched.
  let overflow = start(0);
  // The ranks of the next change to make, and of the next to undo.
  let next = taken;
  let last = taken - 1;
  const isDone = (): boolean => states.length === 0 || (last < 0 && next === order.length);
  for (let turn = 0; !isDone() && overflow.length <= MOST_STATES && effort.spend(1); turn++) {
    const adding = last < 0 || (next < order.length && turn % 2 === 0);
    const [item, sign] = adding ? [order[next++]!, 1] : [order[last--]!, -1];
    const change = { room: -sign * weights[item]!, value: sign * gains[item]!, item };
    const needed = incumbent.needed - base;
    if (change.value + (room + change.room) * breakRate < needed) continue;
    effort.spend(WORK_PER_STATE * (states.length + overflow.length));
    if (states.length > MOST_STATES) {
      overflow = merged(overflow, change, () => true);
      continue;
    }
    const [fillRate, emptyRate] = [rateAt(next), rateAt(last)];
    states = merged(states, change, (left, value) => value + left * (left < 0 ? emptyRate : fillRate) >= needed);
    const best = states.findLast((state) => state.room >= 0);
    if (best && best.value >= needed) incumbent.offer(model, changed(greedy, best));
  }
  const pair = bestPair(states, overflow);
  if (pair) incumbent.offer(model, pair.reduce(changed, greedy));
  return isDone() ? -Infinity : bound;
}
