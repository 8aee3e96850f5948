import { cheapestSpan, costAt, type Costs, isCheaper, type Span } from "./axis.js";
import { loosened, shortClashes } from "./clashes.js";
import { Cover } from "./cover.js";
import { fitRanks, type PricedPair } from "./fit.js";
import { basicScale } from "./scale.js";
import { type Clash, type End, System } from "./system.js";

export const DEFAULT_TIME_LIMIT_MS = 5000;
const SHORT_CLASHES_A_ROUND = 300;

export interface Nearest {
  /** Equally cheap choices of a span for each pair: its cheapest span, or one rank outside it. Never empty. */
  choices: Span[][];
  /** False when time ran out before every cheaper choice was ruled out. */
  proven: boolean;
}

interface Choice {
  spans: Span[];
  /** Above that of the cheapest spans. */
  cost: number;
}

/**
 * The consistent spans of least total cost. The cheapest steps that break all known clashes bound the cost from below;
 * where they leave the matrix inconsistent they reveal more clashes, and mending those bounds it from above.
 * The pairs with infinite costs must be consistent among themselves.
 */
export function nearestConsistent(size: number, pairs: PricedPair[], most: number, timeLimitMs: number): Nearest {
  return new Search(size, pairs, most, performance.now() + timeLimitMs).run();
}

class Search {
  private readonly system: System;
  private readonly cheapest: Span[];
  private readonly firstFloors: Int8Array;
  /** The costs of `a` over `b`, at `a * size + b`. */
  private readonly costs: Costs[] = [];
  private readonly typicalStep: number;
  private readonly cover: Cover;
  private best: Choice[] = [];

  constructor(
    private readonly size: number,
    private readonly pairs: PricedPair[],
    private readonly most: number,
    private readonly deadline: number,
  ) {
    this.system = new System(size);
    this.cheapest = pairs.map(({ costs }) => cheapestSpan(costs));
    for (const { a, b, costs } of pairs)
      [this.costs[a * size + b], this.costs[b * size + a]] = [costs, costs.toReversed()];
    this.take([]);
    this.firstFloors = this.system.floors.slice();
    const prices = this.ends().map((end) => this.priceOf(end));
    const finite = prices.filter(Number.isFinite).sort((a, b) => a - b);
    this.typicalStep = finite[Math.floor(finite.length / 2)] ?? 1;
    this.cover = new Cover(
      (a, b) => this.firstFloor(a, b),
      (step) => this.priceOf(step),
    );
  }

  run(): Nearest {
    if (this.system.clash() === undefined) return { choices: [this.cheapest], proven: true };
    this.fit(0);
    let proven = false;
    this.take([]);
    for (let round = 1; this.timeLeft() > 0; round++) {
      this.mend();
      if (proven && this.best.length >= this.most) break;
      if (!proven && round > 2) this.fit(round);
      const cover = this.cover.cheapest(this.best[0]!.cost, this.timeLeft());
      if (!("steps" in cover)) {
        proven ||= cover.status === "infeasible";
        break;
      }
      this.take(cover.steps);
      if (cover.status === "feasible") {
        if (this.system.clash() === undefined) this.keep();
        break;
      }
      const [bound, least] = [this.choice().cost, this.best[0]!.cost];
      proven ||= !isCheaper(bound, least);
      if (isCheaper(least, bound) || (proven && this.best.length >= this.most)) break;
    }
    return { choices: this.best.map(({ spans }) => spans), proven };
  }

  /** Takes steps until the matrix is consistent, and learns the clashes on the way. */
  private mend(): void {
    const { system } = this;
    for (const clash of shortClashes(system, SHORT_CLASHES_A_ROUND)) this.learn(clash);
    const paid = new Float64Array(this.size ** 2);
    for (let clash = system.clash(); clash !== undefined; clash = system.clash()) {
      if (this.timeLeft() <= 0) return;
      this.learn(clash);
      // Each clash pays towards all its steps, so that a step which many clashes share is soon taken.
      const owed = clash.map((end) => this.priceOf(end) - paid[end.a * this.size + end.b]!);
      const least = Math.min(...owed);
      if (least === Infinity) throw new Error("The judgments that must hold are inconsistent.");
      for (const { a, b } of clash) paid[a * this.size + b]! += least;
      const { a, b, floor } = clash[owed.indexOf(least)]!;
      paid[a * this.size + b] = 0;
      system.setFloor(a, b, floor - 1);
    }
    this.keep();
  }

  private fit(seed: number): void {
    const required = new System(this.size);
    this.pairs.forEach(({ a, b, costs }, index) => {
      if (costs.includes(Infinity)) required.setSpan(a, b, this.cheapest[index]!);
    });
    // Doubling keeps halves apart when they are rounded.
    const start = basicScale(required).map((score) => 2 * score);
    const ranks = fitRanks(this.pairs, start, this.typicalStep, seed);
    this.pairs.forEach(({ a, b }, index) => {
      const [[lo, hi], rank] = [this.cheapest[index]!, ranks[index]!];
      this.system.setSpan(a, b, [Math.min(lo, rank), Math.max(hi, rank)]);
    });
    this.keep();
  }

  /** Undoes the steps that the consistent system does not need, dearest first, and records it if it is among the best. */
  private keep(): void {
    const { system } = this;
    const lastPrice = (end: End): number => this.priceOf({ ...end, floor: end.floor + 1 });
    for (const { a, b } of this.stepped().sort((one, other) => lastPrice(other) - lastPrice(one))) {
      while (system.floor(a, b) < this.firstFloor(a, b)) {
        system.setFloor(a, b, system.floor(a, b) + 1);
        const clash = system.clash();
        if (clash === undefined) continue;
        this.learn(clash);
        system.setFloor(a, b, system.floor(a, b) - 1);
        break;
      }
    }
    const choice = this.choice();
    const least = this.best[0]?.cost ?? Infinity;
    if (isCheaper(choice.cost, least)) this.best = [];
    else if (isCheaper(least, choice.cost) || this.best.length >= this.most) return;
    if (this.best.some(({ spans }) => spans.join() === choice.spans.join())) return;
    this.best.push(choice);
    if (this.most > 1) this.cover.forbid(this.stepped().map((end) => ({ ...end, floor: end.floor + 1 })));
  }

  private learn(clash: Clash): void {
    this.cover.require(loosened(clash));
    this.cover.require(loosened(clash.toReversed()));
  }

  private take(steps: End[]): void {
    this.pairs.forEach(({ a, b }, index) => this.system.setSpan(a, b, this.cheapest[index]!));
    for (const { a, b, floor } of steps) this.system.setFloor(a, b, Math.min(floor - 1, this.system.floor(a, b)));
  }

  /** Where a step is needed, every scale has the rank that the step lets in, so that rank alone is the new span. */
  private choice(): Choice {
    let cost = 0;
    const spans = this.pairs.map(({ a, b, costs }, index): Span => {
      const [[lo, hi], [newLo, newHi]] = [this.cheapest[index]!, this.system.span(a, b)];
      cost += costAt(costs, newLo) - costAt(costs, lo) + (costAt(costs, newHi) - costAt(costs, hi));
      return newLo < lo ? [newLo, newLo] : newHi > hi ? [newHi, newHi] : [lo, hi];
    });
    return { spans, cost };
  }

  private ends(): End[] {
    const end = (a: number, b: number): End => ({ a, b, floor: this.system.floor(a, b) });
    return this.pairs.flatMap(({ a, b }) => [end(a, b), end(b, a)]);
  }

  private stepped(): End[] {
    return this.ends().filter(({ a, b, floor }) => floor < this.firstFloor(a, b));
  }

  private firstFloor(a: number, b: number): number {
    return this.firstFloors[a * this.size + b]!;
  }

  private priceOf({ a, b, floor }: End): number {
    const costs = this.costs[a * this.size + b]!;
    const below = costAt(costs, floor - 1);
    return below === Infinity ? Infinity : below - costAt(costs, floor);
  }

  private timeLeft(): number {
    return this.deadline - performance.now();
  }
}
